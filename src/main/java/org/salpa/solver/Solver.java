package org.salpa.solver;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.salpa.engine.PlanBuilder;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.Timetable;
import org.salpa.model.InvalidInputException;
import org.salpa.model.plan.Plan;
import org.salpa.model.problem.Problem;
import org.salpa.solver.paper.PaperImssa;
import org.salpa.solver.paper.PsDecoder;
import org.salpa.solver.search.Budget;
import org.salpa.solver.search.BudgetTracker;
import org.salpa.solver.search.SearchObserver;
import org.salpa.solver.search.SearchParameters;

/** The solver's front door. */
public final class Solver {
  private Solver() {}

  public static Front solve(SolveRequest request, SearchObserver observer) {
    return solve(request, observer, EnumSet.allOf(SearchMethod.class));
  }

  /** Solves with only these methods of {@code imssa}, to measure what each adds. */
  public static Front solve(
      SolveRequest request, SearchObserver observer, Set<SearchMethod> methods) {
    BudgetTracker tracker = BudgetTracker.of(request.budget(), observer::isCancelled);
    boolean published = request.algorithm() == Algorithm.IMSSA_PAPER;
    if (!published && request.budget() instanceof Budget.Iterations) {
      throw new InvalidInputException(
          "imssa takes a budget of time or evaluations; only imssa-paper counts iterations");
    }
    FlatProblem problem = new FlatProblem(request.problem());
    if (problem.size == 0) {
      return only(problem, new Timetable(problem), 0);
    }
    FrontBuilder builder = new FrontBuilder(problem);
    List<Front.Member> members = new ArrayList<>();
    if (published) {
      new PaperImssa(problem, PaperImssa.Settings.PUBLISHED, request.seed(), tracker)
          .run(observer)
          .forEach(
              found ->
                  members.add(
                      builder.member(
                          found.score(),
                          () -> new PsDecoder(problem).timetable(found.solution()))));
    } else {
      new Imssa(problem, request, methods, SearchParameters.DEFAULT, tracker, observer)
          .run()
          .forEach(found -> members.add(builder.member(found.score(), found::solution)));
    }
    return new Front(members, request.problem().shop().energyObjective(), tracker.evaluations());
  }

  /** PS-decodes one order, which must name every lot that has work left exactly once. */
  public static Front decode(Problem source, List<String> lotOrder) {
    FlatProblem problem = new FlatProblem(source);
    double[] keys = new double[problem.lotCount];
    for (int position = 0; position < lotOrder.size(); position++) {
      String id = lotOrder.get(position);
      int lot = problem.lotNumber(id);
      if (lot < 0 || keys[lot] > 0) {
        throw new InvalidInputException(
            "the order names lot \""
                + id
                + (lot < 0 ? "\", which is not in the shop" : "\" twice"));
      }
      keys[lot] = (position + 1.0) / lotOrder.size();
    }
    for (int lot = 0; lot < problem.lotCount; lot++) {
      if (keys[lot] == 0) {
        throw new InvalidInputException(
            "the order leaves out lot \"" + problem.lots.get(lot).source.id() + "\"");
      }
    }
    return only(problem, new PsDecoder(problem).timetable(keys), 1);
  }

  private static Front only(FlatProblem problem, Timetable timetable, long evaluations) {
    Plan plan = PlanBuilder.build(problem, timetable);
    return new Front(
        List.of(new Front.Member(plan.objectives(), () -> plan)),
        problem.source.shop().energyObjective(),
        evaluations);
  }
}
