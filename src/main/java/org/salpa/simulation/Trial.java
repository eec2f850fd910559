package org.salpa.simulation;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.salpa.model.Preference;
import org.salpa.model.check.PlanChecker;
import org.salpa.model.plan.Plan;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Problem;
import org.salpa.replan.Publication;
import org.salpa.replan.Searcher;
import org.salpa.solver.SolveRequest;
import org.salpa.solver.Solver;
import org.salpa.solver.search.Budget;
import org.salpa.solver.search.SearchObserver;

/**
 * One seeded stretch of a line's life. Each way of running it meets the same arrivals, times and
 * failures, and gives the same outcome every time.
 */
public record Trial(Scenario scenario, long seed, long length) {
  /**
   * How much searching a planner gets. Searches take no simulated time, and run on one thread.
   *
   * @param evaluations for each search
   * @param gap the least simulated time between two searches; replans in between are only repaired
   */
  public record Searching(long evaluations, long gap) {}

  public Outcome byRule(Rule rule) {
    return unattended(line -> line.follow(rule), Long.MIN_VALUE);
  }

  /** The service's own replanning, in closed loop. The listener sees every plan. */
  public Outcome replanning(
      Searching searching, Searcher searcher, Consumer<Publication> listener) {
    return new ClosedLoop(this, searching, searcher, listener).run();
  }

  /**
   * One plan, made at the start and with all arrivals known, whose order is then kept whatever
   * happens.
   */
  public Outcome plannedOnce(long evaluations) {
    List<Lot> coming =
        new Disturbances(scenario, seed)
            .arrivals().stream()
                .flatMap(source -> source.takeWhile(lot -> lot.release() <= end()))
                .toList();
    List<Lot> lots = Stream.concat(scenario.lots().stream(), coming.stream()).toList();
    Problem problem = Problem.of(scenario.shop(), scenario.start(), lots);
    Preference prefer = scenario.shop().policy().prefer();
    Plan plan =
        Solver.solve(
                SolveRequest.of(problem, new Budget.Evaluations(evaluations), prefer, seed, 1),
                SearchObserver.NONE)
            .choose(prefer);
    return unattended(line -> line.followStrictly(PlanChecker.requireValid(problem, plan)), end());
  }

  long end() {
    return scenario.start() + length;
  }

  private Outcome unattended(Consumer<Line> orders, long knownUntil) {
    ScoredLine scored = new ScoredLine(scenario, seed, event -> {}, knownUntil);
    Line line = scored.line;
    orders.accept(line);
    line.advanceTo(end());
    return scored.outcome();
  }
}
