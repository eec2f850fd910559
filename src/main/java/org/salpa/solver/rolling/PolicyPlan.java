package org.salpa.solver.rolling;

import org.jspecify.annotations.Nullable;
import org.salpa.energy.PowerProfile;
import org.salpa.engine.Engine;
import org.salpa.engine.PlanBuilder;
import org.salpa.engine.ShopState;
import org.salpa.engine.TimeSource;
import org.salpa.engine.flat.FlatShop;
import org.salpa.engine.policy.RulePolicy;
import org.salpa.model.plan.Plan;
import org.salpa.model.problem.Problem;

/**
 * The plan that a salp makes of a problem. What the dispatch lists hold is worked out at once, and
 * the rest only if it is asked for.
 */
public final class PolicyPlan {
  private final Engine engine;
  private final PlanBuilder builder;
  private final Plan near;
  private @Nullable Plan whole;

  public PolicyPlan(Problem problem, boolean expectsArrivals, Salp salp) {
    this(problem, expectsArrivals, salp, TimeSource.PLANNED);
  }

  public PolicyPlan(Problem problem, boolean expectsArrivals, Salp salp, TimeSource times) {
    FlatShop flat = new FlatShop(problem);
    builder = new PlanBuilder(flat);
    engine =
        new Engine(
            new ShopState(flat),
            times,
            new RulePolicy(flat, new AtcRule(flat, expectsArrivals, salp)),
            builder);
    engine.resume();
    engine.runUntil(problem.shop().policy().horizon());
    near = builder.isComplete() ? whole() : new PowerProfile(problem, builder.soFar()).toPlan();
  }

  /** A plan of at least the operations that start within the horizon. */
  public Plan near() {
    return near;
  }

  public Plan whole() {
    if (whole == null) {
      engine.runUntil(Long.MAX_VALUE - 1);
      whole = builder.plan();
    }
    return whole;
  }
}
