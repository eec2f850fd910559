package org.salpa.replan;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.salpa.engine.policy.Freeze;
import org.salpa.floor.ArrivalHistory;
import org.salpa.floor.Calibration;
import org.salpa.floor.Floor;
import org.salpa.floor.PlannedSteps;
import org.salpa.floor.Snapshot;
import org.salpa.model.problem.Arrivals;
import org.salpa.model.problem.MachineCondition;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.Problem;
import org.salpa.model.problem.Readiness;
import org.salpa.solver.rolling.Learned;
import org.salpa.solver.rolling.PolicyPlan;
import org.salpa.solver.rolling.RollingSwarm;
import org.salpa.solver.rolling.Salp;
import org.salpa.solver.rolling.Window;

/**
 * All that a plan or a search is made from. It shares nothing with the floor, so any thread may use
 * it.
 *
 * @param open the snapshot's problem, with the work inside the freeze fixed
 */
public record Situation(Snapshot snapshot, Problem open, Arrivals arrivals, Learned learned) {
  /** The operations are those of the lists that the floor follows. */
  static Situation of(
      Floor floor,
      Calibration calibration,
      List<Operation> listed,
      Learned learned,
      long wallTime) {
    PlannedSteps steps = new PlannedSteps(floor, calibration);
    Snapshot bare = Snapshot.of(floor, steps, wallTime);
    Arrivals arrivals = ArrivalHistory.expected(floor, steps, bare.problem().now());
    Snapshot snapshot = bare.with(bare.problem().with(ReadinessRule.of(bare, arrivals)));
    return new Situation(snapshot, Freeze.apply(snapshot.problem(), listed), arrivals, learned);
  }

  Situation with(Learned other) {
    return new Situation(snapshot, open, arrivals, other);
  }

  /** The same moment, once these lists have been published. */
  Situation following(List<Operation> listed, Learned other) {
    return new Situation(snapshot, Freeze.apply(snapshot.problem(), listed), arrivals, other);
  }

  /**
   * The same moment, with as little as possible to go wrong: no freeze and no pins, and each
   * machine left alone until it has ended its running work, its setup or its waking.
   */
  Situation cautious() {
    Problem problem = snapshot.problem();
    Map<String, MachineCondition> conditions = new HashMap<>(problem.conditions());
    problem
        .fixed()
        .forEach(
            run ->
                conditions.computeIfPresent(
                    run.machineId(),
                    (id, condition) ->
                        condition.closedUntil(Math.max(run.end(), condition.readyAt()) + 1)));
    Problem plain =
        new Problem(
            problem.shop(),
            problem.now(),
            problem.lots(),
            problem.fixed(),
            conditions,
            List.of(),
            Readiness.NONE,
            problem.expedited());
    return new Situation(snapshot.with(plain), plain, arrivals, learned);
  }

  long now() {
    return open.now();
  }

  PolicyPlan plan(Salp salp) {
    return new PolicyPlan(open, arrivals.areExpected(), salp);
  }

  public RollingSwarm swarm() {
    return new RollingSwarm(
        Window.of(open, arrivals, learned.flowFactors()),
        snapshot.prefer(),
        learned.rule(),
        learned.published());
  }

  /** How far ahead the fast search looks on a line that is fed. */
  public long window() {
    return Window.usualLength(open, arrivals);
  }
}
