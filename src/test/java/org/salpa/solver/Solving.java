package org.salpa.solver;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.salpa.model.Preference;
import org.salpa.model.Sketch;
import org.salpa.model.check.PlanChecker;
import org.salpa.model.plan.Plan;
import org.salpa.model.problem.Problem;
import org.salpa.model.shop.PowerRating;
import org.salpa.model.shop.Step;
import org.salpa.solver.search.Budget;
import org.salpa.solver.search.SearchObserver;

/** Short ways to run the solver. Every plan that comes out has passed the checker. */
public final class Solving {
  private Solving() {}

  public static SolveRequest request(Problem problem, Preference prefer, long evaluations) {
    return SolveRequest.of(problem, new Budget.Evaluations(evaluations), prefer, 1, 1);
  }

  static Front front(SolveRequest request) {
    return front(request, SearchObserver.NONE);
  }

  static Front front(SolveRequest request, SearchObserver observer) {
    return checked(request.problem(), Solver.solve(request, observer));
  }

  public static Plan best(SolveRequest request) {
    return front(request).choose(request.prefer());
  }

  static Plan best(Sketch sketch, Preference prefer) {
    return best(request(sketch.problem(), prefer, 2_000));
  }

  /** Also checks the objectives that the front states without building the plan. */
  public static Front checked(Problem problem, Front front) {
    for (Front.Member member : front.members()) {
      Plan plan = PlanChecker.requireValid(problem, member.plan());
      PlanChecker.requireValid(
          problem, new Plan(member.objectives(), plan.operations(), plan.setups(), plan.sleeps()));
    }
    return front;
  }

  /** A busy re-entrant line: three passes over four stations of two machines. */
  static Sketch busyLine(int lots, PowerRating power) {
    SplittableRandom random = new SplittableRandom(lots);
    Sketch sketch = new Sketch();
    for (int s = 0; s < 4; s++) {
      sketch.station(
          "S" + s, 0, Sketch.machine("S" + s + "a", power), Sketch.machine("S" + s + "b", power));
    }
    for (int lot = 0; lot < lots; lot++) {
      Step[] steps = new Step[12];
      Arrays.setAll(steps, i -> Sketch.step("S" + i % 4, random.nextInt(1, 6 + 2 * (i % 4))));
      sketch.lot("L" + lot, 0, random.nextInt(50, 50 + 5 * lots), random.nextInt(1, 4), steps);
    }
    return sketch;
  }
}
