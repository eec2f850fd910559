package org.salpa.engine.policy;

import java.util.List;
import java.util.Set;
import org.salpa.engine.Engine;
import org.salpa.engine.PlanBuilder;
import org.salpa.engine.ShopState;
import org.salpa.engine.TimeSource;
import org.salpa.engine.TimetableRecorder;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.FlatShop;
import org.salpa.engine.flat.Timetable;
import org.salpa.model.plan.Plan;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.Problem;
import org.salpa.model.problem.StepId;

/**
 * Fits an earlier plan to a changed problem, moving as little as it can: the engine follows the
 * plan's lists from the problem's state.
 */
public final class PlanRepair {
  /**
   * A repaired plan.
   *
   * @param forced the operations within the horizon that could not keep their place
   */
  public record Result(Plan plan, Set<StepId> forced) {}

  private PlanRepair() {}

  /** Operations that were to start within {@code freeze} from now hold their place longest. */
  public static Result repair(Problem source, List<Operation> previous, long freeze) {
    FlatShop problem = new FlatShop(source);
    PlanBuilder builder = new PlanBuilder(problem);
    ListPolicy policy = follow(problem, previous, freeze, builder);
    return new Result(builder.plan(), policy.displacedBefore(source.shop().policy().horizon()));
  }

  /** As {@link #repair}, for a search to start from. */
  public static Timetable timetable(FlatProblem problem, List<Operation> previous, long freeze) {
    TimetableRecorder recorder = new TimetableRecorder(problem);
    follow(problem, previous, freeze, recorder);
    return recorder.timetable;
  }

  private static ListPolicy follow(
      FlatShop problem, List<Operation> previous, long freeze, Engine.Listener listener) {
    long calmFrom = Math.max(freeze, problem.source.shop().policy().horizon());
    ListPolicy.Settings settings =
        new ListPolicy.Settings(
            problem.meanDuration() / 2,
            freeze > 0 ? freeze : Long.MIN_VALUE,
            calmFrom,
            /* reassigns= */ true,
            /* startsUnlisted= */ true);
    ListPolicy policy = new ListPolicy(problem, previous, settings, ListPolicy.Preparation.NONE);
    Engine engine = new Engine(new ShopState(problem), TimeSource.PLANNED, policy, listener);
    engine.resume();
    engine.runUntil(calmFrom);
    policy.sweep(listener);
    engine.finish();
    return policy;
  }
}
