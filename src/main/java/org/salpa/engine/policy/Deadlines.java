package org.salpa.engine.policy;

import org.jspecify.annotations.Nullable;
import org.salpa.engine.LotState;
import org.salpa.engine.flat.Feature;
import org.salpa.engine.flat.FlatShop;
import org.salpa.engine.flat.Task;

/**
 * Puts the steps that lead up to a pinned start before all others, then those inside a queue-time
 * limit, and then expedited lots.
 */
public final class Deadlines {
  /** The priority of a lot that has no deadline to meet. */
  public static final long NONE = FlatShop.NEVER;

  /** Ahead of every ordinary priority. */
  private static final long URGENT = -(1L << 50);

  private final boolean hasWaitLimits;

  /** By lot, the last task with a pinned start. Empty if nothing is pinned. */
  private final @Nullable Task[] lastPinned;

  public Deadlines(FlatShop problem) {
    hasWaitLimits = problem.hasWaitLimits();
    lastPinned = new Task[problem.has(Feature.PINNED_STARTS) ? problem.lotCount : 0];
    for (int lot = 0; lot < lastPinned.length; lot++) {
      for (Task task : problem.lots.get(lot).tasks) {
        lastPinned[lot] = task.isPinned() ? task : lastPinned[lot];
      }
    }
  }

  public long priority(LotState lot) {
    Task pinned = lot.number < lastPinned.length ? lastPinned[lot.number] : null;
    if (pinned != null && lot.task.step <= pinned.step) {
      return (lot.task.step == pinned.step ? 3 : 2) * URGENT + pinned.pinnedStart;
    }
    long latestStart = hasWaitLimits ? lot.latestStart() : FlatShop.NEVER;
    if (latestStart != FlatShop.NEVER) {
      return URGENT + latestStart;
    }
    return lot.lot.expedited ? URGENT / 2 + lot.waitingSince() : NONE;
  }
}
