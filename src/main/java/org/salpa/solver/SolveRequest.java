package org.salpa.solver;

import java.util.List;
import org.salpa.model.Preference;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.Problem;
import org.salpa.solver.search.Budget;

/**
 * What to solve, and how.
 *
 * @param previous a plan to start from, earliest first; may be empty, partial or out of date
 * @param focus the search moves the operations that start within this time from now
 */
public record SolveRequest(
    Problem problem,
    List<Operation> previous,
    Algorithm algorithm,
    Budget budget,
    Preference prefer,
    long seed,
    int threads,
    long focus) {
  /** A fresh search of the whole problem with the default algorithm. */
  public static SolveRequest of(
      Problem problem, Budget budget, Preference prefer, long seed, int threads) {
    return new SolveRequest(
        problem, List.of(), Algorithm.IMSSA, budget, prefer, seed, threads, Long.MAX_VALUE);
  }

  public SolveRequest with(Algorithm other) {
    return new SolveRequest(problem, previous, other, budget, prefer, seed, threads, focus);
  }
}
