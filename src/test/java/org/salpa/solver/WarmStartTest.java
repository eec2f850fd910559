package org.salpa.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.salpa.model.Sketch.ALWAYS_ON;
import static org.salpa.model.Sketch.MINUTE;
import static org.salpa.model.Sketch.SLEEPER;
import static org.salpa.model.Sketch.machine;
import static org.salpa.model.Sketch.step;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.salpa.engine.PlanBuilder;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.Timetable;
import org.salpa.model.Preference;
import org.salpa.model.Sketch;
import org.salpa.model.problem.MachineCondition;
import org.salpa.model.problem.Operation;
import org.salpa.solver.search.BaselineSchedule;
import org.salpa.solver.swarm.DispatchDecoder;
import org.salpa.solver.swarm.Relabelling;
import org.salpa.solver.swarm.SalpRule;
import org.salpa.solver.swarm.Seeds;

/** What the swarm does differently under a running plan. */
class WarmStartTest {
  private final Sketch sketch = new Sketch();

  @Test
  void likeMachinesGetTheirOwnWorkBack() {
    sketch
        .station("S", 0, machine("one", ALWAYS_ON), machine("two", ALWAYS_ON))
        .lot("A", 0, 99, 1, step("S", 3))
        .lot("B", 1, 99, 1, step("S", 3))
        .lot("C", 5, 99, 1, step("S", 3));
    FlatProblem problem = new FlatProblem(sketch.problem());
    List<Operation> running =
        List.of(
            sketch.operation("A", 1, "two", 0, 3),
            sketch.operation("B", 1, "one", 1, 4),
            sketch.operation("C", 1, "two", 5, 8));
    Timetable timetable = new Timetable(problem);
    timetable.set(0, 0, 0, 3 * MINUTE);
    timetable.set(1, 1, MINUTE, 4 * MINUTE);
    timetable.set(2, 1, 5 * MINUTE, 8 * MINUTE);

    new Relabelling(problem, new BaselineSchedule(problem, running, Preference.TARDINESS))
        .apply(timetable);

    assertThat(PlanBuilder.build(problem, timetable).operations()).isEqualTo(running);
  }

  @Test
  void anEnergySavingLotWaitsForABusyMachineRatherThanWakeAnother() {
    // Waking costs as much as 4 minutes of idling, and B need wait only 1.
    sketch
        .station("S", 0, machine("awake", SLEEPER), machine("asleep", SLEEPER))
        .station("bottleneck", ALWAYS_ON)
        .condition("asleep", new MachineCondition(null, true, null))
        .lot("A", 0, 99, 1, step("S", 4))
        .lot("B", 3, 99, 1, step("S", 4))
        .lot("C", 0, 99, 1, step("bottleneck", 20));

    assertThat(decodeWithEnergyWeight(0)).contains("B.1 asleep 3-7");
    assertThat(decodeWithEnergyWeight(0.5)).contains("B.1 awake 4-8");
  }

  private List<String> decodeWithEnergyWeight(double energyWeight) {
    FlatProblem problem = new FlatProblem(sketch.problem());
    double[] salp =
        new SalpRule(problem).withPatience(new Seeds(problem).weightedDueDate(), 1, energyWeight);
    DispatchDecoder decoder = new DispatchDecoder(problem);
    decoder.decode(salp);
    return sketch.describe(PlanBuilder.build(problem, decoder.timetable()));
  }
}
