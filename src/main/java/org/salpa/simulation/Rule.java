package org.salpa.simulation;

import org.salpa.engine.flat.FlatShop;
import org.salpa.engine.policy.DispatchRule;
import org.salpa.solver.rolling.AtcRule;
import org.salpa.solver.rolling.RuleSetting;
import org.salpa.solver.rolling.Salp;

/**
 * A dispatch rule with its settings. Under all but ATC, which weighs them itself, heavier lots go
 * first.
 *
 * @param settings ATC takes them all. The others take the loss aversion, and the earliest limit the
 *     hold-back too.
 * @param sleepAfter a machine sleeps once it has idled this many times as long as it takes for a
 *     sleep to pay; infinite for never
 */
public record Rule(Kind kind, Salp settings, double sleepAfter) {
  /** What makes a lot urgent. */
  public enum Kind {
    FIFO,
    EDD,
    CRITICAL_RATIO,
    /**
     * The queue-time limit that ends first, and else the operation's share of the time until the
     * due date.
     */
    EARLIEST_LIMIT,
    /** Apparent tardiness cost, with setups. */
    ATC
  }

  /** Untuned settings, with machines that never sleep. */
  public static Rule usual(Kind kind) {
    return new Rule(
        kind,
        kind == Kind.CRITICAL_RATIO ? Salp.USUAL.with(RuleSetting.LOSS_AVERSION, 4) : Salp.USUAL,
        Double.POSITIVE_INFINITY);
  }

  public Rule sleepingAfter(double breakEvens) {
    return new Rule(kind, settings, breakEvens);
  }

  /** A rule lets energy and its price do little more than break ties between machines. */
  DispatchRule on(FlatShop problem) {
    return kind == Kind.ATC
        ? new AtcRule(problem, true, settings.ignoringEnergy())
        : new RuleIndex(this, problem);
  }
}
