package org.salpa.replan;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.salpa.floor.Snapshot;
import org.salpa.model.Preference;
import org.salpa.model.plan.Objectives;
import org.salpa.model.plan.Plan;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.Problem;
import org.salpa.model.problem.StepId;
import org.salpa.model.shop.Shop;

/**
 * A plan as it goes out.
 *
 * @param listed what the dispatch lists hold: running operations and those that start within the
 *     horizon
 * @param front the plan's objectives, and those of the alternatives that its search found
 * @param moved operations of the previous lists that changed machine or order
 * @param forced operations that a disruption drove from their place
 * @param causedAt the wall-clock time at which the cause became known
 */
public record Publication(
    long version,
    Cause cause,
    long causedAt,
    Snapshot snapshot,
    Plan plan,
    List<Operation> listed,
    List<Objectives> front,
    Set<StepId> moved,
    Set<StepId> forced,
    Map<StepId, String> brokenPins) {
  /** The plan of a shop file, which follows no other. */
  public static Publication of(
      Problem problem, Preference prefer, Plan plan, List<Objectives> front) {
    return new Publication(
        1,
        Cause.IMPROVED,
        problem.now(),
        Snapshot.of(problem, prefer),
        plan,
        listed(plan, problem),
        front,
        Set.of(),
        Set.of(),
        Map.of());
  }

  public Problem problem() {
    return snapshot.problem();
  }

  public Shop shop() {
    return problem().shop();
  }

  public long horizonEnd() {
    return problem().now() + shop().policy().horizon();
  }

  /** What the dispatch lists of this plan hold. */
  static List<Operation> listed(Plan plan, Problem problem) {
    return plan.startingBefore(problem.now() + problem.shop().policy().horizon());
  }
}
