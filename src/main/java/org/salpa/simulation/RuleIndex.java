package org.salpa.simulation;

import org.salpa.engine.LotState;
import org.salpa.engine.flat.FlatShop;
import org.salpa.engine.policy.Deadlines;
import org.salpa.engine.policy.DispatchRule;
import org.salpa.solver.rolling.RuleSetting;
import org.salpa.stream.config.Settings;

/** The simple kinds of {@link Rule}, as the priorities that the engine takes. */
final class RuleIndex implements DispatchRule {
  /** Makes whole numbers of the indices that are ratios. */
  private static final double RATIO_SCALE = 1e6;

  /** Indices stay within this, and a unit of weight counts for more. */
  private static final double WIDEST_INDEX = 0x1p40;

  private static final double PER_WEIGHT = 16 * WIDEST_INDEX;

  private final Rule.Kind kind;
  private final double lossAversion;
  private final Settings settings;
  private final Deadlines deadlines;
  private final long origin;

  RuleIndex(Rule rule, FlatShop problem) {
    kind = rule.kind();
    lossAversion = rule.settings().get(RuleSetting.LOSS_AVERSION);
    deadlines = new Deadlines(problem);
    origin = problem.source.now();
    // A batch waits for its minimum, but not for ever. Energy only breaks ties between machines.
    settings =
        new Settings(
            /* patience= */ 0,
            /* energyWeight= */ 1e-3,
            /* emptinessWeight= */ 0,
            /* fillWait= */ 0,
            /* spareRoom= */ 0,
            /* minBatchWait= */ 3,
            kind == Rule.Kind.EARLIEST_LIMIT ? rule.settings().get(RuleSetting.HOLD_BACK) : 0);
  }

  @Override
  public long priority(LotState lot, long now) {
    long urgent = kind == Rule.Kind.EARLIEST_LIMIT ? deadlines.priority(lot) : Deadlines.NONE;
    if (urgent != Deadlines.NONE) {
      return urgent;
    }
    double index =
        switch (kind) {
          case FIFO -> (double) lot.readyAt;
          case CRITICAL_RATIO -> (double) (lot.lot.due - now) * scale(lot);
          case EARLIEST_LIMIT -> operationDue(lot);
          default -> (double) lot.lot.due;
        };
    return (long)
        (Math.max(-WIDEST_INDEX, Math.min(WIDEST_INDEX, index)) - PER_WEIGHT * lot.lot.weight);
  }

  @Override
  public double penalty(LotState lot, long timeLost) {
    return lossAversion * (double) timeLost * scale(lot);
  }

  @Override
  public Settings settings() {
    return settings;
  }

  @Override
  public boolean ages() {
    return kind == Rule.Kind.CRITICAL_RATIO;
  }

  private double operationDue(LotState lot) {
    double allowed = (double) (lot.lot.due - (lot.lot.source.release() - origin));
    return (double) lot.lot.due - allowed * (double) lot.workAfter / (double) lot.lot.work;
  }

  /** What a millisecond of slack adds to the index. */
  private double scale(LotState lot) {
    return kind == Rule.Kind.CRITICAL_RATIO
        ? RATIO_SCALE / (double) (lot.task.duration + lot.workAfter)
        : 1;
  }
}
