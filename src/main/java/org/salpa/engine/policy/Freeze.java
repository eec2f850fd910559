package org.salpa.engine.policy;

import java.util.List;
import org.salpa.engine.Engine;
import org.salpa.engine.PlanBuilder;
import org.salpa.engine.ShopState;
import org.salpa.engine.TimeSource;
import org.salpa.engine.flat.FlatShop;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.Problem;

/**
 * Keeps the work of the next {@code policy.freeze} on its machines and in its order.
 *
 * <p>Frozen work still shifts in time. It loses its place if its machine is down or gone, or if its
 * lot has lost a place earlier on its route. New lots go into the gaps.
 */
public final class Freeze {
  private Freeze() {}

  /** The problem with that work fixed, as the engine gets it by following the previous lists. */
  public static Problem apply(Problem problem, List<Operation> previous) {
    long freeze = problem.shop().policy().freeze();
    if (freeze == 0 || previous.isEmpty()) {
      return problem;
    }
    FlatShop flat = new FlatShop(problem);
    PlanBuilder builder = new PlanBuilder(flat);
    ListPolicy policy =
        new ListPolicy(
            flat,
            previous,
            new ListPolicy.Settings(
                flat.meanDuration() / 2, freeze, /* reassigns= */ true, /* startsUnlisted= */ true),
            ListPolicy.Preparation.NONE);
    Engine engine = new Engine(new ShopState(flat), TimeSource.PLANNED, policy, builder);
    engine.resume();
    engine.runUntil(freeze - 1);
    List<Operation> started = builder.soFar();
    return problem.withFixed(started.subList(problem.fixed().size(), started.size()));
  }
}
