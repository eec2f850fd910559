package org.salpa.simulation;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.salpa.floor.Floor;
import org.salpa.floor.Snapshot;
import org.salpa.model.plan.Plan;
import org.salpa.model.problem.Operation;
import org.salpa.solver.Algorithm;
import org.salpa.solver.SolveRequest;
import org.salpa.solver.Solver;
import org.salpa.solver.search.Budget;
import org.salpa.solver.search.SearchObserver;

/**
 * A line that is planned anew at fixed times with the published algorithm, and keeps to each plan's
 * order.
 */
final class PeriodicSolve {
  private PeriodicSolve() {}

  static Outcome run(Trial trial, long evaluations, long period) {
    Floor floor = new Floor(Floor.Marks.NONE);
    ScoredLine scored = new ScoredLine(trial.scenario(), trial.seed(), floor::record);
    Line line = scored.line;
    DoubleSummaryStatistics moved = new DoubleSummaryStatistics();
    List<Operation> before = List.of();
    for (long now = line.now(); now < trial.end(); now += period) {
      line.advanceTo(now);
      floor.advanceTo(now);
      Snapshot snapshot = Snapshot.of(floor, now);
      SolveRequest request =
          new SolveRequest(
              snapshot.problem(),
              Algorithm.IMSSA_PAPER,
              new Budget.Evaluations(evaluations),
              snapshot.prefer(),
              now,
              1);
      Plan plan = Solver.solve(request, SearchObserver.NONE).choose(snapshot.prefer());
      moved.accept(ClosedLoop.movedShare(before, plan.operations(), snapshot.problem()));
      before = plan.operations();
      line.followStrictly(plan);
    }
    line.advanceTo(trial.end());
    return scored.outcome(moved);
  }
}
