package org.salpa.solver;

import org.salpa.model.Preference;
import org.salpa.model.problem.Problem;
import org.salpa.solver.search.Budget;

/** What to solve, and how. */
public record SolveRequest(
    Problem problem,
    Algorithm algorithm,
    Budget budget,
    Preference prefer,
    long seed,
    int threads) {
  /** A search with the default algorithm. */
  public static SolveRequest of(
      Problem problem, Budget budget, Preference prefer, long seed, int threads) {
    return new SolveRequest(problem, Algorithm.IMSSA, budget, prefer, seed, threads);
  }

  public SolveRequest with(Algorithm other) {
    return new SolveRequest(problem, other, budget, prefer, seed, threads);
  }
}
