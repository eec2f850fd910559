package org.salpa.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.salpa.model.Preference.MAKESPAN;
import static org.salpa.model.Preference.TARDINESS;
import static org.salpa.model.Sketch.ALWAYS_ON;
import static org.salpa.model.Sketch.MINUTE;
import static org.salpa.model.Sketch.machine;
import static org.salpa.model.Sketch.machineDown;
import static org.salpa.model.Sketch.step;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.salpa.model.Preference;
import org.salpa.model.Sketch;
import org.salpa.model.plan.MachineSpan;
import org.salpa.model.plan.Plan;
import org.salpa.model.plan.WaitBreach;
import org.salpa.model.problem.MachineCondition;
import org.salpa.model.problem.StepId;
import org.salpa.model.shop.Step;

/** One problem for each constraint, small enough to have an obvious best plan. */
class ConstraintsTest {
  private final Sketch sketch = new Sketch();

  @Test
  void lotsOfOneRecipeRunTogetherBeginningWithTheRecipeInPlace() {
    sketch
        .station("S", 5, machine("M", ALWAYS_ON))
        .condition("M", new MachineCondition(null, false, "red"))
        .lot("A", step("S", 1, "blue"))
        .lot("B", step("S", 2, "red"))
        .lot("C", step("S", 3, "blue"));

    Plan plan = Solving.best(sketch, MAKESPAN);

    assertThat(plan.setups()).containsExactly(new MachineSpan("M", 2 * MINUTE, 7 * MINUTE));
    assertThat(plan.objectives().makespan()).isEqualTo(11 * MINUTE);
  }

  @Test
  void aSetupRunsBeforeTheLotArrives() {
    sketch
        .station("S", 5, machine("M", ALWAYS_ON))
        .condition("M", new MachineCondition(null, false, "red"))
        .lot("A", 6, 99, 1, step("S", 1, "blue"));

    assertThat(best(MAKESPAN)).containsExactly("A.1 M 6-7");
  }

  @Test
  void aLotTakesTheSlowMachineWhenAnotherNeedsTheFastOne() {
    sketch
        .station("S", 0, machine("fast", ALWAYS_ON), machine("slow", ALWAYS_ON))
        .lot(
            "A",
            Step.builder("S")
                .durationByMachine(Map.of("fast", 3 * MINUTE, "slow", 5 * MINUTE))
                .build())
        .lot("B", Step.builder("S").durationByMachine(Map.of("fast", 4 * MINUTE)).build());

    assertThat(best(MAKESPAN)).containsExactlyInAnyOrder("A.1 slow 0-5", "B.1 fast 0-4");
  }

  @Test
  void transportSeparatesTheStepsOfALot() {
    sketch.station("S", ALWAYS_ON).transport(3).lot("A", step("S", 2), step("S", 1));

    assertThat(best(MAKESPAN)).containsExactly("A.1 S 0-2", "A.2 S 5-6");
  }

  @Test
  void onlyWorkThatFitsGoesBeforeADowntime() {
    sketch
        .station("S", 0, machineDown("M", ALWAYS_ON, 4, 10))
        .lot("long", step("S", 5))
        .lot("short", step("S", 4));

    assertThat(best(MAKESPAN)).containsExactly("short.1 M 0-4", "long.1 M 10-15");
  }

  @Test
  void aMachineThatIsDownWorksOnceItIsBack() {
    sketch
        .station("S", ALWAYS_ON)
        .condition("S", new MachineCondition(7 * MINUTE, false, null))
        .lot("A", step("S", 2));

    assertThat(best(MAKESPAN)).containsExactly("A.1 S 7-9");
  }

  @Test
  void aMachineWaitsForAnUrgentLotThatIsAboutToBeReleased() {
    sketch
        .station("S", ALWAYS_ON)
        .lot("relaxed", 0, 99, 1, step("S", 10))
        .lot("urgent", 1, 3, 1, step("S", 2));

    assertThat(best(TARDINESS)).containsExactly("urgent.1 S 1-3", "relaxed.1 S 3-13");
  }

  @Test
  void aHotLotGoesBeforeOneThatIsDueSooner() {
    // Hot first costs 1 × 5. The other way round costs 10 × 3.
    sketch
        .station("S", ALWAYS_ON)
        .lot("plain", 0, 3, 1, step("S", 3))
        .lot("hot", 0, 5, 10, step("S", 5));

    assertThat(Solving.best(sketch, TARDINESS).objectives().totalTardiness())
        .isEqualTo(5.0 * MINUTE);
  }

  @Test
  void aRunningOperationHoldsItsMachineAndItsLot() {
    sketch
        .station("S", ALWAYS_ON)
        .station("T", ALWAYS_ON)
        .lot("A", step("S", 6), step("T", 1))
        .lot("B", step("S", 2))
        .fix(sketch.operation("A", 1, "S", -2, 4));

    assertThat(best(MAKESPAN)).containsExactlyInAnyOrder("A.1 S -2-4", "A.2 T 4-5", "B.1 S 4-6");
  }

  @Test
  void pinsHoldAMachineAndAStart() {
    sketch
        .station("S", 0, machine("M", ALWAYS_ON), machine("spare", ALWAYS_ON))
        .lot("A", step("S", 4))
        .lot("B", step("S", 2))
        .pin("A", 1, "M", null)
        .pin("B", 1, "M", 3);

    assertThat(best(MAKESPAN)).containsExactly("B.1 M 3-5", "A.1 M 5-9");
  }

  @Test
  void aLotIsHeldBackRatherThanWaitTooLongForItsNextStep() {
    sketch
        .station("coat", ALWAYS_ON)
        .station("bake", 0, machineDown("oven", ALWAYS_ON, 0, 20))
        .lot(
            "A",
            step("coat", 2),
            Step.builder("bake").duration(MINUTE).maxWait(3 * MINUTE).build());

    Plan plan = Solving.best(sketch, MAKESPAN);

    assertThat(plan.operations().get(0).end()).isBetween(17 * MINUTE, 20 * MINUTE);
    assertThat(sketch.describe(plan)).endsWith("A.2 oven 20-21");
    assertThat(plan.operations().get(0).deferred()).isTrue();
    assertThat(WaitBreach.in(plan, sketch.problem())).isEmpty();
  }

  @Test
  void aWaitLimitThatCannotBeKeptIsListed() {
    sketch
        .station("S", ALWAYS_ON)
        .transport(5)
        .lot("A", step("S", 2), Step.builder("S").duration(MINUTE).maxWait(3 * MINUTE).build());

    assertThat(WaitBreach.in(Solving.best(sketch, MAKESPAN), sketch.problem()))
        .containsExactly(new WaitBreach(new StepId("A", 2), 5 * MINUTE, 3 * MINUTE));
  }

  private List<String> best(Preference prefer) {
    return sketch.describe(Solving.best(sketch, prefer));
  }
}
