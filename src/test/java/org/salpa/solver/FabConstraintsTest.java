package org.salpa.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.salpa.model.Preference.MAKESPAN;
import static org.salpa.model.Preference.TARDINESS;
import static org.salpa.model.Sketch.ALWAYS_ON;
import static org.salpa.model.Sketch.MINUTE;
import static org.salpa.model.Sketch.machine;
import static org.salpa.model.Sketch.machineDown;
import static org.salpa.model.Sketch.step;
import static org.salpa.model.Sketch.taking;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.salpa.model.Preference;
import org.salpa.model.Sketch;
import org.salpa.model.plan.BatchRun;
import org.salpa.model.plan.Plan;
import org.salpa.model.plan.WaitBreach;
import org.salpa.model.problem.Lot;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.Step;

/** One problem for each constraint of a fab, small enough to work out the best plan. */
class FabConstraintsTest {
  private final Sketch sketch = new Sketch();

  @Test
  void aStepTakesLongerForEachPiece() {
    // 2 + 3 × 1 on the fast machine and 6 + 1 × 1 on the slow one end at 7. The other way round, 9.
    Step step =
        Step.builder("S")
            .durationByMachine(Map.of("fast", 2 * MINUTE, "slow", 6 * MINUTE))
            .durationPerPiece(MINUTE)
            .build();
    sketch
        .station("S", 0, machine("fast", ALWAYS_ON), machine("slow", ALWAYS_ON))
        .lot("large", 3, step)
        .lot("small", 1, step);

    assertThat(best(MAKESPAN)).containsExactlyInAnyOrder("large.1 fast 0-5", "small.1 slow 0-7");
  }

  @Test
  void aBatchTakesItsLongestTimeAndDrawsPowerOnce() {
    // Only two fit. 9 with 8 and then 2 alone end at 11, and any other pairing at 17.
    sketch
        .station("S", ALWAYS_ON)
        .lot("A", bake(9, 2, 1))
        .lot("B", bake(2, 2, 1))
        .lot("C", bake(8, 2, 1));

    Plan plan = Solving.best(sketch, MAKESPAN);

    assertThat(BatchRun.in(plan, sketch.problem(), Long.MAX_VALUE))
        .extracting(BatchRun::id, BatchRun::pieces)
        .containsExactlyInAnyOrder(tuple("A/1", 2), tuple("B/1", 1));
    assertThat(plan.objectives().makespan()).isEqualTo(11 * MINUTE);
    assertThat(plan.objectives().energy()).isCloseTo(11 * 10, within(1e-9));
  }

  @Test
  void eachMachineHasItsOwnCapacity() {
    // All end at 10 only if the small furnace takes the lot of 2, and the large one 3 + 3.
    sketch
        .station(
            "S",
            0,
            new Machine("small", ALWAYS_ON, List.of(), 2),
            new Machine("large", ALWAYS_ON, List.of(), 6))
        .lot("A", 3, bake(10, 8, 1))
        .lot("B", 2, bake(10, 8, 1))
        .lot("C", 3, bake(10, 8, 1));

    assertThat(best(MAKESPAN))
        .containsExactlyInAnyOrder("A.1 large 0-10", "B.1 small 0-10", "C.1 large 0-10");
  }

  @Test
  void otherRecipesDoNotShareABatch() {
    // There is room for both, but they take 10 each.
    sketch
        .station("S", ALWAYS_ON)
        .lot("A", bake(10, 2, 1))
        .lot("B", taking("S", 10).recipe("other").batch(new Step.Batch(2, 1)).build());

    assertThat(Solving.best(sketch, MAKESPAN).objectives().makespan()).isEqualTo(20 * MINUTE);
  }

  @Test
  void aBatchWaitsForALotWhenThatPays() {
    // Waiting until 2 makes A late by 2. Starting at once makes B late by 8.
    sketch
        .station("S", ALWAYS_ON)
        .lot("A", 0, 10, 1, bake(10, 2, 1))
        .lot("B", 2, 12, 1, bake(10, 2, 1));

    assertThat(best(TARDINESS)).containsExactlyInAnyOrder("A.1 S 2-12", "B.1 S 2-12");
  }

  @Test
  void aBatchIsSplitForAHotLot() {
    // Together they end at 12, and the hot lot costs 5 × 2. Apart, the other is still in time.
    sketch
        .station("S", ALWAYS_ON)
        .lot("hot", 0, 10, 5, bake(10, 2, 1))
        .lot("plain", 0, 30, 1, bake(12, 2, 1));

    assertThat(best(TARDINESS)).containsExactly("hot.1 S 0-10", "plain.1 S 10-22");
  }

  @Test
  void aBatchReachesItsMinimumEvenIfALotIsThenLate() {
    // Alone at 0, A would be in time, but both runs would be short.
    sketch
        .station("S", ALWAYS_ON)
        .lot("A", 0, 10, 1, bake(10, 2, 2))
        .lot("B", 15, 99, 1, bake(10, 2, 2));

    assertThat(best(TARDINESS)).containsExactlyInAnyOrder("A.1 S 15-25", "B.1 S 15-25");
  }

  @Test
  void aMinimumThatCannotBeReachedIsListed() {
    sketch.station("S", ALWAYS_ON).lot("A", 2, bake(10, 6, 4));

    assertThat(BatchRun.belowMin(Solving.best(sketch, MAKESPAN), sketch.problem()))
        .extracting(BatchRun::id, BatchRun::pieces, BatchRun::min)
        .containsExactly(tuple("A/1", 2, 4));
  }

  @Test
  void aCascadingToolTakesTheNextLotAfterItsIntervalAndDrawsPowerOnce() {
    // A frees the tool after 1 + 2 × 1, so B ends at 9, inside A's 10. With B first, A ends at 12.
    Step.Cascade cascade = new Step.Cascade(MINUTE, MINUTE);
    sketch
        .station("S", ALWAYS_ON)
        .lot("A", 2, taking("S", 10).cascade(cascade).build())
        .lot("B", 1, taking("S", 6).cascade(cascade).build());

    Plan plan = Solving.best(sketch, MAKESPAN);

    assertThat(sketch.describe(plan)).containsExactly("A.1 S 0-10", "B.1 S 3-9");
    assertThat(plan.objectives().energy()).isCloseTo(10 * 10, within(1e-9));
  }

  @Test
  void aCascadingToolIsEmptyBeforeADowntime() {
    // The second lot could enter at 2, but would still be inside at 11.
    Step step = taking("S", 10).cascade(new Step.Cascade(2 * MINUTE, 0)).build();
    sketch
        .station("S", 0, machineDown("M", ALWAYS_ON, 11, 20))
        .lot("A", 0, 10, 1, step)
        .lot("B", 0, 99, 1, step);

    assertThat(best(TARDINESS)).containsExactly("A.1 M 0-10", "B.1 M 20-30");
  }

  @Test
  void aMaskStaysOnItsMachine() {
    // The one copy serves both lots on M by 10. On the faster N, B would end at 5 + 3 + 4.
    sketch
        .station("S", 0, machine("M", ALWAYS_ON), machine("N", ALWAYS_ON))
        .resource("mask", 1, 3)
        .lot("A", 0, 5, 1, expose(Map.of("M", 5 * MINUTE)))
        .lot("B", 0, 9, 1, expose(Map.of("M", 5 * MINUTE, "N", 4 * MINUTE)));

    assertThat(best(TARDINESS)).containsExactly("A.1 M 0-5", "B.1 M 5-10");
  }

  @Test
  void aCopyTakesTimeToMoveAndASecondCopyRunsBesideIt() {
    // Two copies start at 0. The third lot has its copy from M at 4 + 3.
    sketch
        .station("S", 0, machine("M", ALWAYS_ON), machine("N", ALWAYS_ON), machine("O", ALWAYS_ON))
        .resource("mask", 2, 3)
        .lot("A", 0, 4, 9, expose(Map.of("M", 4 * MINUTE)))
        .lot("B", 0, 6, 9, expose(Map.of("N", 6 * MINUTE)))
        .lot("C", 0, 0, 1, expose(Map.of("O", 5 * MINUTE)));

    assertThat(best(TARDINESS)).containsExactlyInAnyOrder("A.1 M 0-4", "B.1 N 0-6", "C.1 O 7-12");
  }

  @Test
  void aDedicatedLotChoosesItsMachineForBothSteps() {
    // M takes 1 + 9 and N 3 + 3. Without the dedication, 1 + 3 would do.
    sketch
        .station("S", 0, machine("M", ALWAYS_ON), machine("N", ALWAYS_ON))
        .lot(
            "A",
            Step.builder("S").durationByMachine(Map.of("M", MINUTE, "N", 3 * MINUTE)).build(),
            Step.builder("S")
                .durationByMachine(Map.of("M", 9 * MINUTE, "N", 3 * MINUTE))
                .sameMachineAs(1)
                .build());

    assertThat(best(MAKESPAN)).containsExactly("A.1 N 0-3", "A.2 N 3-6");
  }

  @Test
  void aLotIsHeldBackBeforeALimitThatSpansSeveralSteps() {
    // The oven is back at 20, so the clean must end at 20 − 6 or later, and by 17 for the check.
    sketch
        .station("clean", ALWAYS_ON)
        .station("check", ALWAYS_ON)
        .station("bake", 0, machineDown("oven", ALWAYS_ON, 0, 20))
        .lot(
            "A",
            step("clean", 2),
            step("check", 3),
            taking("bake", 1).maxWait(6 * MINUTE).maxWaitFrom(1).build());

    Plan plan = Solving.best(sketch, MAKESPAN);

    assertThat(plan.operations().get(0).end()).isBetween(14 * MINUTE, 17 * MINUTE);
    assertThat(plan.objectives().makespan()).isEqualTo(21 * MINUTE);
    assertThat(WaitBreach.in(plan, sketch.problem())).isEmpty();
  }

  @Test
  void otherWorkFillsALeastWait() {
    // A cools from 2 to 8, which transport does not add to. B fits in between, so all ends at 9.
    sketch
        .station("S", ALWAYS_ON)
        .transport(1)
        .lot("A", step("S", 2), taking("S", 1).minWait(6 * MINUTE).build())
        .lot("B", step("S", 6));

    assertThat(best(MAKESPAN)).containsExactly("A.1 S 0-2", "B.1 S 2-8", "A.2 S 8-9");
  }

  @Test
  void aSampledStepIsLeftOutUnlessItIsNextAndSoIsTheLimitThatCountsFromIt() {
    // Step 2 is left out, so the wait of 5 before step 3 breaks no limit.
    Step never = taking("S", 1).sampling(0).build();
    sketch
        .station("S", ALWAYS_ON)
        .transport(5)
        .lot("A", never, never, taking("S", 1).maxWait(MINUTE).build());

    Plan plan = Solving.best(sketch, MAKESPAN);

    assertThat(sketch.describe(plan)).containsExactly("A.1 S 0-1", "A.3 S 6-7");
    assertThat(WaitBreach.in(plan, sketch.problem())).isEmpty();
  }

  @Test
  void samplingPicksAboutItsShareOfTheLots() {
    List<Step> steps = List.of(step("S", 1), taking("S", 1).sampling(0.3).build());

    assertThat(
            IntStream.range(0, 2000)
                .filter(lot -> Lot.of("L" + lot, steps, 0, null, 1).runs(2))
                .count())
        .isBetween(540L, 660L);
  }

  private static Step bake(int minutes, int max, int min) {
    return taking("S", minutes).recipe("bake").batch(new Step.Batch(max, min)).build();
  }

  private static Step expose(Map<String, Long> times) {
    return Step.builder("S").durationByMachine(times).resources(List.of("mask")).build();
  }

  private List<String> best(Preference prefer) {
    return sketch.describe(Solving.best(sketch, prefer));
  }
}
