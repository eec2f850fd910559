package org.salpa.simulation;

import java.util.Locale;
import org.salpa.solver.Algorithm;

/** The ways of running a line that {@code salpa simulate} compares. */
public enum ControlPolicy {
  SALPA,
  PLANNED_ONCE,
  IMSSA_PAPER,
  FIFO,
  EDD,
  CRITICAL_RATIO,
  ATC;

  /** The one plan covers a whole run, so it gets the evaluations of this many searches. */
  private static final int SEARCHES_FOR_ONE_PLAN = 5;

  /**
   * Runs the trial this way.
   *
   * @param sleepAfter the rules' timer; see {@link Rule#sleepAfter}
   */
  public Outcome run(Trial trial, Trial.Searching searching, double sleepAfter) {
    return switch (this) {
      case SALPA -> trial.replanning(Algorithm.IMSSA, searching, publication -> {});
      case IMSSA_PAPER -> trial.replanning(Algorithm.IMSSA_PAPER, searching, publication -> {});
      case PLANNED_ONCE -> trial.plannedOnce(SEARCHES_FOR_ONE_PLAN * searching.evaluations());
      case FIFO, EDD, CRITICAL_RATIO, ATC ->
          trial.byRule(Rule.usual(Rule.Kind.valueOf(name())).sleepingAfter(sleepAfter));
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
