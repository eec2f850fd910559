package org.salpa.bench.peers;

import java.util.EnumSet;
import org.salpa.bench.Instance;
import org.salpa.model.Preference;
import org.salpa.model.plan.Plan;
import org.salpa.solver.SearchMethod;
import org.salpa.solver.SolveRequest;
import org.salpa.solver.Solver;
import org.salpa.solver.search.Budget;
import org.salpa.solver.search.SearchObserver;

/** The plan that every peer starts from: the best of the rules that seed Salpa's own search. */
public final class Start {
  /** More than there are seeds. */
  private static final Budget ENOUGH = new Budget.Evaluations(10_000);

  private Start() {}

  public static Plan of(Instance instance, Goal goal) {
    Preference prefer = goal == Goal.MAKESPAN ? Preference.MAKESPAN : Preference.TARDINESS;
    return Solver.solve(
            SolveRequest.of(instance.problem(), ENOUGH, prefer, 1, 1),
            SearchObserver.NONE,
            EnumSet.of(SearchMethod.SEEDS))
        .choose(prefer);
  }
}
