package org.salpa.simulation;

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
}
