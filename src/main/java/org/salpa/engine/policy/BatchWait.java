package org.salpa.engine.policy;

import org.jspecify.annotations.Nullable;
import org.salpa.engine.Engine;
import org.salpa.engine.LotState;
import org.salpa.engine.Run;
import org.salpa.engine.ShopState;
import org.salpa.engine.flat.Feature;
import org.salpa.engine.flat.FlatShop;
import org.salpa.engine.flat.QueueTimeLimit;
import org.salpa.engine.flat.Task;

/**
 * Decides how long a batch that is not full waits for more lots. One for each run of the engine.
 */
final class BatchWait {
  /** On a line that is fed, this share of a limit's room is kept for what no plan foresees. */
  private static final double MARGIN = 0.4;

  private final DispatchRule rule;
  private final DispatchRule.Settings settings;

  /** By family, the operations that have not started; null where more may come. */
  private final int @Nullable [] open;

  BatchWait(Engine engine, DispatchRule rule) {
    this.rule = rule;
    settings = rule.settings();
    FlatShop problem = engine.state.problem;
    open = !rule.expectsArrivals() && problem.has(Feature.BATCHES) ? count(engine.state) : null;
  }

  /**
   * When the run stops waiting. It never waits past a member's queue-time limit or pinned start,
   * and never with an expedited lot.
   */
  long until(Run run) {
    if (run.emptiness() == 0 || (open != null && open[run.lot(0).task.family] == run.size())) {
      return Long.MIN_VALUE;
    }
    double forMin = run.isBelowMin() ? settings.minBatchWait() : 0;
    double forMore = settings.fillWait() * (run.emptiness() - settings.spareRoom());
    long until = Long.MAX_VALUE;
    for (int i = 0; i < run.size(); i++) {
      LotState lot = run.lot(i);
      double patience = lot.lot.expedited ? 0 : Math.max(forMin, forMore * rule.batchPatience(lot));
      until = Math.min(until, lot.waitingSince() + (long) (patience * (double) run.length()));
      QueueTimeLimit limit = lot.task.limits.pending();
      long margin =
          limit != null && rule.expectsArrivals() ? (long) (MARGIN * (double) limit.room()) : 0;
      until = Math.min(until, Math.min(lot.latestStart() - margin, lot.task.pinnedStart));
    }
    return until;
  }

  void started(Run run) {
    if (open != null && run.lot(0).task.family != Task.NONE) {
      open[run.lot(0).task.family] -= run.size();
    }
  }

  private static int[] count(ShopState state) {
    int[] open = new int[state.problem.familyCount()];
    for (LotState lot : state.lots) {
      for (int position = lot.position; position < lot.lot.tasks.length; position++) {
        int family = lot.lot.tasks[position].family;
        if (family != Task.NONE) {
          open[family]++;
        }
      }
    }
    return open;
  }
}
