package org.salpa.model.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.salpa.model.Sketch.ALWAYS_ON;
import static org.salpa.model.Sketch.MINUTE;
import static org.salpa.model.Sketch.SLEEPER;
import static org.salpa.model.Sketch.machine;
import static org.salpa.model.Sketch.machineDown;
import static org.salpa.model.Sketch.step;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.salpa.model.Sketch;
import org.salpa.model.plan.MachineSpan;
import org.salpa.model.plan.Objectives;
import org.salpa.model.plan.OperationTable;
import org.salpa.model.plan.Plan;
import org.salpa.model.problem.MachineCondition;
import org.salpa.model.problem.Operation;
import org.salpa.model.shop.Step;

/** Each test breaks one rule of a valid plan. */
class PlanCheckerTest {
  private final Sketch sketch =
      new Sketch()
          .transport(1)
          .price("00:00", 2)
          .station("S", 3, machine("M", SLEEPER), machineDown("N", ALWAYS_ON, 30, 40))
          .station("T", ALWAYS_ON)
          .lot("A", 1, 5, 1, step("S", 2, "red"), step("T", 2))
          .lot(
              "B",
              Step.builder("S").durationByMachine(Map.of("M", 4 * MINUTE)).recipe("blue").build());
  private final Operation a1 = sketch.operation("A", 1, "M", 1, 3);
  private final Operation a2 = sketch.operation("A", 2, "T", 4, 6);
  private final Operation b1 = sketch.operation("B", 1, "M", 20, 24);
  private final Plan valid = sketch.plan(a1, a2, b1);

  @Test
  void theValidPlanPasses() {
    assertThat(PlanChecker.violations(sketch.problem(), valid)).isEmpty();
    assertThat(valid.setups()).containsExactly(span("M", 17, 20));
    assertThat(valid.sleeps()).containsExactly(span("M", 3, 15));
  }

  @Test
  void everyStepIsPlannedExactlyOnce() {
    assertFails(running(a1, a2), "lot B step 1 is missing");
    assertFails(running(a1, a2, b1, b1), "lot B step 1 is planned twice");
    assertFails(running(a1, a2, b1, sketch.operation("C", 1, "T", 9, 10)), "not part of");
  }

  @Test
  void aStepNeedsAnEligibleMachineOfItsStation() {
    assertFails(running(a1, a2, sketch.operation("B", 1, "N", 20, 24)), "cannot run it");
    assertFails(running(a1, sketch.operation("A", 2, "N", 4, 6), b1), "cannot run it");
  }

  @Test
  void aStepTakesItsDuration() {
    assertFails(running(a1, a2, sketch.operation("B", 1, "M", 20, 23)), "wrong duration");
  }

  @Test
  void aLotWaitsForItsReleaseAndItsTransport() {
    assertFails(running(sketch.operation("A", 1, "M", 0, 2), a2, b1), "before its release");
    assertFails(running(a1, sketch.operation("A", 2, "T", 3, 5), b1), "before the lot can arrive");
  }

  @Test
  void aMachineHoldsOneLotAtATime() {
    assertFails(
        running(a1, a2, sketch.operation("B", 1, "M", 0, 4)), "on M, Use[activity=OPERATION");
  }

  @Test
  void noOperationSpansADowntime() {
    assertFails(
        running(sketch.operation("A", 1, "N", 29, 31), sketch.operation("A", 2, "T", 32, 34), b1),
        "overlaps a downtime of N");
  }

  @Test
  void aChangeOfRecipeNeedsItsWholeSetup() {
    assertFails(around(List.of(), valid.sleeps()), "lacks its setup");
    assertFails(around(List.of(span("M", 18, 20)), valid.sleeps()), "lacks its setup");
  }

  @Test
  void wakingMustBeOverBeforeTheSetup() {
    assertFails(around(valid.setups(), List.of(span("M", 3, 16))), "Use[activity=WAKING");
  }

  @Test
  void onlyAMachineWithSleepPowerSleepsAndOnlyWithinThePlan() {
    assertFails(around(valid.setups(), List.of(span("T", 6, 24))), "has no sleepPower");
    assertFails(around(valid.setups(), List.of(span("M", 24, 30))), "sleeps outside the plan");
  }

  @Test
  void aSleepingMachineCannotBePlannedAsAwake() {
    sketch.condition("M", new MachineCondition(null, true, null));

    assertFails(valid, "M is asleep");
  }

  @Test
  void aFixedOperationStays() {
    sketch.fix(sketch.operation("B", 1, "M", 21, 25));

    assertFails(valid, "is fixed, but was moved");
  }

  @Test
  void pinsAreKept() {
    sketch.pin("A", 1, "N", null).pin("B", 1, "M", 22);

    assertFails(valid, "lot A step 1 ignores its pin");
    assertFails(valid, "lot B step 1 ignores its pin");
  }

  @Test
  void everyObjectiveIsRecomputed() {
    Plan boastful =
        new Plan(
            new Objectives(1, 0, 1, 1.0, 1.0, 1.0),
            valid.operations(),
            valid.setups(),
            valid.sleeps());

    assertThat(PlanChecker.violations(sketch.problem(), boastful))
        .map(violation -> violation.split(" ", 2)[0])
        .containsExactly(
            "makespan", "totalTardiness", "energy", "energyCost", "peakPower", "carbon");
    assertThatThrownBy(() -> PlanChecker.requireValid(sketch.problem(), boastful))
        .hasMessageStartingWith("invalid plan: makespan");
  }

  @Test
  void theCheckEndsAtAHundredViolations() {
    Operation[] strangers =
        IntStream.range(0, 500)
            .mapToObj(i -> sketch.operation("X" + i, 1, "nowhere", 1, 2))
            .toArray(Operation[]::new);

    assertThat(PlanChecker.violations(sketch.problem(), running(strangers)))
        .hasSize(100)
        .startsWith("lot A step 1 is missing")
        .endsWith("lot X96 step 1 is not part of the problem");
  }

  @Test
  void anIndexThatDisagreesWithItsRowsIsNotBelieved() {
    OperationTable.Builder rows = new OperationTable.Builder(List.of("M", "T"), 3);
    int ofA = rows.addLot("A", 2);
    int ofB = rows.addLot("B", 1);
    rows.add(ofB, 0, 1, 0, a1.start(), a1.end(), false);
    rows.add(ofA + 1, 0, 2, 1, a2.start(), a2.end(), false);
    rows.add(ofA, 1, 1, 0, b1.start(), b1.end(), false);
    OperationTable swapped = rows.build(new int[] {0, 1, 2});

    assertFails(
        new Plan(valid.objectives(), swapped, valid.setups(), valid.sleeps()),
        "lot A step 1 is missing");
  }

  private Plan running(Operation... operations) {
    return new Plan(valid.objectives(), List.of(operations), valid.setups(), valid.sleeps());
  }

  private Plan around(List<MachineSpan> setups, List<MachineSpan> sleeps) {
    return new Plan(valid.objectives(), valid.operations(), setups, sleeps);
  }

  private static MachineSpan span(String machineId, int start, int end) {
    return new MachineSpan(machineId, start * MINUTE, end * MINUTE);
  }

  private void assertFails(Plan plan, String violation) {
    assertThat(PlanChecker.violations(sketch.problem(), plan))
        .anyMatch(found -> found.contains(violation));
  }
}
