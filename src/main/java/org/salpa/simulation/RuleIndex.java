package org.salpa.simulation;

import org.salpa.engine.LotState;
import org.salpa.engine.policy.DispatchRule;

/** A {@link Rule} as the priorities that the engine takes. */
record RuleIndex(Rule rule, long meanDuration) implements DispatchRule {
  /** A batch waits for its minimum, but not for ever. Energy only breaks ties between machines. */
  private static final Settings SETTINGS =
      new Settings(
          /* patience= */ 0,
          /* energyWeight= */ 1e-3,
          /* emptinessWeight= */ 0,
          /* fillWait= */ 0,
          /* minBatchWait= */ 3,
          /* holdBack= */ 0);

  /** Makes whole numbers of the indices that are ratios. */
  private static final double RATIO_SCALE = 1e6;

  /** Indices stay within this, and a unit of weight counts for more. */
  private static final double WIDEST_INDEX = 0x1p40;

  private static final double PER_WEIGHT = 16 * WIDEST_INDEX;

  @Override
  public long priority(LotState lot, long now) {
    double untilDue = (double) (lot.lot.due - now);
    double weight = lot.lot.source.weight();
    double index =
        switch (rule.kind()) {
          case FIFO -> (double) lot.readyAt;
          case EDD -> (double) lot.lot.due;
          case CRITICAL_RATIO -> untilDue * scale(lot);
          case ATC ->
              Math.max(0, untilDue - rule.flowFactor() * timeLeft(lot)) * scale(lot)
                  - RATIO_SCALE * Math.log(weight / (double) lot.task.duration);
        };
    return (long)
        (Math.max(-WIDEST_INDEX, Math.min(WIDEST_INDEX, index))
            - (rule.kind() == Rule.Kind.ATC ? 0 : PER_WEIGHT * weight));
  }

  @Override
  public double penalty(LotState lot, long timeLost) {
    return rule.setupAversion() * (double) timeLost * scale(lot);
  }

  @Override
  public Settings settings() {
    return SETTINGS;
  }

  @Override
  public boolean ages() {
    return rule.kind() == Rule.Kind.CRITICAL_RATIO || rule.kind() == Rule.Kind.ATC;
  }

  /** What a millisecond of slack adds to the index. */
  private double scale(LotState lot) {
    return switch (rule.kind()) {
      case FIFO, EDD -> 1;
      case CRITICAL_RATIO -> RATIO_SCALE / timeLeft(lot);
      case ATC -> RATIO_SCALE / (rule.lookAhead() * (double) meanDuration);
    };
  }

  private static double timeLeft(LotState lot) {
    return (double) (lot.task.duration + lot.workAfter);
  }
}
