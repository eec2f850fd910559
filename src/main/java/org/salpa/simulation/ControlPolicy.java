package org.salpa.simulation;

import java.util.Locale;
import org.salpa.replan.Search;
import org.salpa.replan.StepwiseReplanner;

/** The ways of running a line that {@code salpa simulate} compares. */
public enum ControlPolicy {
  SALPA,
  PLANNED_ONCE,
  IMSSA_PAPER,
  FIFO,
  EDD,
  CRITICAL_RATIO,
  ATC,
  EARLIEST_LIMIT;

  /** The one plan covers a whole run, so it gets the evaluations of this many searches. */
  private static final int SEARCHES_FOR_ONE_PLAN = 5;

  private static final int EVALUATIONS_PER_SOLVE = 1000;
  private static final int OPERATIONS_PER_SOLVE = 2;

  /** Salpa searches little and often, as the service does. The others solve the whole shop anew. */
  public Trial.Searching usualSearching(Scenario scenario) {
    long mean = scenario.meanDuration();
    return this == SALPA
        ? new Trial.Searching(StepwiseReplanner.Effort.USUAL_EVALUATIONS / 3, mean / 3)
        : new Trial.Searching(EVALUATIONS_PER_SOLVE, OPERATIONS_PER_SOLVE * mean);
  }

  /**
   * Runs the trial this way.
   *
   * @param sleepAfter the rules' timer; see {@link Rule#sleepAfter}
   */
  public Outcome run(Trial trial, Trial.Searching searching, double sleepAfter) {
    return switch (this) {
      case SALPA -> trial.replanning(searching, Search::run, publication -> {});
      case IMSSA_PAPER ->
          PeriodicSolve.run(trial, searching.evaluations(), Math.max(1, searching.gap()));
      case PLANNED_ONCE -> trial.plannedOnce(SEARCHES_FOR_ONE_PLAN * searching.evaluations());
      case FIFO, EDD, CRITICAL_RATIO, ATC, EARLIEST_LIMIT ->
          trial.byRule(Rule.usual(Rule.Kind.valueOf(name())).sleepingAfter(sleepAfter));
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
