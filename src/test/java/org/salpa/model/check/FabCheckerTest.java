package org.salpa.model.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.salpa.model.Sketch.ALWAYS_ON;
import static org.salpa.model.Sketch.MINUTE;
import static org.salpa.model.Sketch.machine;
import static org.salpa.model.Sketch.step;
import static org.salpa.model.Sketch.taking;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.salpa.model.Sketch;
import org.salpa.model.plan.Plan;
import org.salpa.model.problem.Operation;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.Step;

/** Each test has a plan that keeps one rule of a fab, and plans that break it. */
class FabCheckerTest {
  private final Sketch sketch =
      new Sketch()
          .station("S", 0, new Machine("M", ALWAYS_ON, List.of(), 4), machine("N", ALWAYS_ON));

  @Test
  void aStepTakesItsTimeForEachPieceOnAMachineThatHoldsTheLot() {
    sketch.lot("A", 5, taking("S", 2).durationPerPiece(MINUTE).build());

    assertThat(violations("A.1 N 0-7")).isEmpty();
    assertThat(violations("A.1 N 0-3")).contains("wrong duration");
    assertThat(violations("A.1 M 0-7")).contains("cannot run it");
  }

  @Test
  void aBatchHasOneRecipeOneEndAndRoomForItsPieces() {
    sketch
        .lot("A", 3, bake("red", 5))
        .lot("B", 2, bake("red", 7))
        .lot("C", 1, bake("blue", 7))
        .lot("D", 2, bake("red", 7));

    assertThat(violations("A.1 N 0-7", "B.1 N 0-7", "C.1 N 7-14", "D.1 M 0-7")).isEmpty();
    assertThat(violations("A.1 N 0-5", "B.1 N 0-7", "C.1 N 7-14", "D.1 M 0-7"))
        .contains("wrong duration");
    assertThat(violations("A.1 N 2-7", "B.1 N 0-7", "C.1 N 7-14", "D.1 M 0-7"))
        .contains("overlaps the run before it");
    assertThat(violations("A.1 N 0-7", "B.1 N 0-7", "C.1 N 0-7", "D.1 M 0-7"))
        .contains("cannot share a batch");
    assertThat(violations("A.1 N 0-7", "B.1 N 0-7", "C.1 M 0-7", "D.1 N 0-7"))
        .contains("7 pieces, too many");
    assertThat(violations("A.1 M 0-7", "B.1 M 0-7", "C.1 N 7-14", "D.1 N 0-7"))
        .contains("5 pieces, too many");
  }

  @Test
  void aCascadeKeepsItsInterval() {
    Step step = taking("S", 10).cascade(new Step.Cascade(MINUTE, MINUTE)).build();
    sketch.lot("A", 2, step).lot("B", 1, step);

    assertThat(violations("A.1 M 0-10", "B.1 M 3-13")).isEmpty();
    assertThat(violations("A.1 M 0-10", "B.1 M 2-12")).contains("overlaps the run before it");
  }

  @Test
  void aCopyIsInOnePlaceAndTakesTimeToMove() {
    Step step = taking("S", 5).resources(List.of("mask")).build();
    sketch.resource("mask", 1, 2).lot("A", step).lot("B", step);

    assertThat(violations("A.1 M 0-5", "B.1 M 5-10")).isEmpty();
    assertThat(violations("A.1 M 0-5", "B.1 N 7-12")).isEmpty();
    assertThat(violations("A.1 M 0-5", "B.1 N 6-11")).contains("has no copy of mask");
  }

  @Test
  void dedicatedStepsShareAMachine() {
    sketch.lot("A", step("S", 1), taking("S", 1).sameMachineAs(1).build());

    assertThat(violations("A.1 N 0-1", "A.2 N 1-2")).isEmpty();
    assertThat(violations("A.1 N 0-1", "A.2 M 1-2")).contains("is dedicated to N");
  }

  @Test
  void aLeastWaitIsKept() {
    sketch.lot("A", step("S", 1), taking("S", 1).minWait(5 * MINUTE).build());

    assertThat(violations("A.1 N 0-1", "A.2 N 6-7")).isEmpty();
    assertThat(violations("A.1 N 0-1", "A.2 N 5-6")).contains("before its minWait is over");
  }

  @Test
  void aStepThatSamplingLeavesOutIsNotPlanned() {
    sketch.lot("A", step("S", 1), taking("S", 1).sampling(0).build());

    assertThat(violations("A.1 N 0-1")).isEmpty();
    assertThat(violations("A.1 N 0-1", "A.2 N 1-2")).contains("not part of the problem");
  }

  private static Step bake(String recipe, int minutes) {
    return taking("S", minutes).recipe(recipe).batch(new Step.Batch(6, 1)).build();
  }

  /** Each operation is given as "lot.step machine start-end". */
  private String violations(String... operations) {
    Plan plan =
        sketch.plan(
            Arrays.stream(operations)
                .map(text -> text.split("[. -]", -1))
                .map(
                    parts ->
                        sketch.operation(
                            parts[0],
                            Integer.parseInt(parts[1]),
                            parts[2],
                            Integer.parseInt(parts[3]),
                            Integer.parseInt(parts[4])))
                .toArray(Operation[]::new));
    return String.join("; ", PlanChecker.violations(sketch.problem(), plan));
  }
}
