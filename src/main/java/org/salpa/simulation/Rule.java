package org.salpa.simulation;

import org.salpa.model.problem.Lot;

/**
 * A dispatch rule with its settings. Under all but ATC, which weighs them itself, heavier lots go
 * first.
 *
 * @param setupAversion how many units of urgency it takes to justify a unit of time lost to a setup
 *     or a slow machine
 * @param lookAhead ATC's k: the slack, in mean operations, at which urgency falls to 1/e
 * @param flowFactor how many times its time without queueing ATC expects a lot still to need
 * @param sleepAfter a machine sleeps once it has idled this many times as long as it takes for a
 *     sleep to pay; infinite for never
 */
public record Rule(
    Kind kind, double setupAversion, double lookAhead, double flowFactor, double sleepAfter) {
  /** What makes a lot urgent. */
  public enum Kind {
    FIFO,
    EDD,
    CRITICAL_RATIO,
    /** Apparent tardiness cost, with setups. */
    ATC
  }

  /** Settings that suit the array line at 85% load, with machines that never sleep. */
  public static Rule usual(Kind kind) {
    return new Rule(kind, kind == Kind.CRITICAL_RATIO ? 4 : 64, 0.5, 1, Double.POSITIVE_INFINITY);
  }

  public Rule sleepingAfter(double breakEvens) {
    return new Rule(kind, setupAversion, lookAhead, flowFactor, breakEvens);
  }

  /** The lot with the lowest index goes first. */
  double index(Job job, long lostTime, long now, long transport, long meanDuration) {
    Lot lot = job.lot;
    Long due = lot.due();
    double untilDue = due == null ? 1e12 : (double) (due - now);
    double left = (double) Scenario.timeLeft(lot.steps(), job.nextStep, transport);
    double penalty = setupAversion * (double) lostTime;
    return switch (kind) {
      case FIFO -> (double) (job.readyAt - now) + penalty;
      case EDD -> untilDue + penalty;
      case CRITICAL_RATIO -> (untilDue + penalty) / left;
      case ATC ->
          (Math.max(0, untilDue - flowFactor * left) + penalty)
                  / (lookAhead * (double) meanDuration)
              - Math.log(lot.weight() / (double) job.step().duration());
    };
  }

  /** The lot with the lowest rank goes first, whatever its index. */
  double rank(Job job) {
    return kind == Kind.ATC ? 0 : -job.lot.weight();
  }
}
