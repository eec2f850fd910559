package org.salpa.engine.policy;

import java.util.List;
import java.util.Set;
import org.salpa.engine.Engine;
import org.salpa.engine.PlanBuilder;
import org.salpa.engine.ShopState;
import org.salpa.engine.TimeSource;
import org.salpa.engine.TimetableRecorder;
import org.salpa.engine.flat.FlatProblem;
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

  private final ListPolicy policy;
  private final Timetable timetable;

  /** Operations that were to start within {@code freeze} from now hold their place longest. */
  public PlanRepair(FlatProblem problem, List<Operation> previous, long freeze) {
    ListPolicy.Settings settings =
        new ListPolicy.Settings(
            problem.meanDuration() / 2,
            freeze > 0 ? freeze : Long.MIN_VALUE,
            /* reassigns= */ true,
            /* startsUnlisted= */ true);
    policy = new ListPolicy(problem, previous, settings, ListPolicy.Preparation.NONE);
    TimetableRecorder recorder = new TimetableRecorder(problem);
    timetable =
        recorder.record(new Engine(new ShopState(problem), TimeSource.PLANNED, policy, recorder));
  }

  public static Result repair(Problem source, List<Operation> previous, long freeze) {
    FlatProblem problem = new FlatProblem(source);
    PlanRepair repair = new PlanRepair(problem, previous, freeze);
    return new Result(
        PlanBuilder.build(problem, repair.timetable),
        repair.policy.displacedBefore(source.shop().policy().horizon()));
  }

  public Timetable timetable() {
    return timetable;
  }
}
