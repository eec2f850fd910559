package org.salpa.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.LotHistory;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.SetupTable;
import org.salpa.model.shop.Step;
import org.salpa.model.shop.Tariff;

class ModelTest {
  @Test
  void theMostSpecificSetupRowWins() {
    SetupTable table =
        new SetupTable(
            Map.of(
                new SetupTable.Change("a", "b"), 1L,
                new SetupTable.Change("*", "b"), 2L,
                new SetupTable.Change("c", "*"), 3L,
                new SetupTable.Change("*", "*"), 4L));

    assertThat(table.between("a", "b")).isEqualTo(1);
    assertThat(table.between("c", "b")).isEqualTo(2);
    assertThat(table.between("c", "a")).isEqualTo(3);
    assertThat(table.between("b", "a")).isEqualTo(4);
    assertThat(table.between("a", "a")).isZero();
    assertThat(table.between(null, "a")).isZero();
  }

  @Test
  void intervalsThatTouchOrOverlapMerge() {
    assertThat(
            Interval.merge(
                List.of(
                    new Interval(8, 9),
                    new Interval(0, 5),
                    new Interval(5, 7),
                    new Interval(1, 2))))
        .containsExactly(new Interval(0, 7), new Interval(8, 9));
  }

  @Test
  void aRunningOperationHoldsOffPlannedDowntime() {
    Machine machine = Sketch.machineDown("M", Sketch.ALWAYS_ON, 2, 10);
    Sketch sketch = new Sketch().station("S", 0, machine).lot("A", Sketch.step("S", 5));
    sketch.fix(sketch.operation("A", 1, "M", -1, 4));

    assertThat(sketch.problem().downtime(machine, Long.MAX_VALUE))
        .containsExactly(new Interval(sketch.at(4), sketch.at(10)));
  }

  @Test
  void aDatedRowHoldsUntilTheNextAndKeepsFiguresThatItLeavesOut() {
    Tariff tariff =
        new Tariff(
            List.of(
                new Tariff.Row(new Tariff.Dated(100L), 1.0, 0.5),
                new Tariff.Row(new Tariff.Dated(200L), -2.0, null),
                new Tariff.Row(new Tariff.Dated(900L), 3.0, 0.1)));

    assertThat(tariff.prices(ZoneOffset.UTC, 150, 500)).isEqualTo(Map.of(150L, 1.0, 200L, -2.0));
    assertThat(tariff.carbon(ZoneOffset.UTC, 250, 500)).isEqualTo(Map.of(250L, 0.5));
  }

  @Test
  void aPreferencePicksThePointThatCostsLeast() {
    // The sizes are 100, 100 and 5, so the balanced costs are 2.9, 2.4 and 3, times a third.
    List<double[]> points =
        List.of(new double[] {100, 90, 5}, new double[] {120, 20, 5}, new double[] {200, 0, 5});

    assertThat(Preference.MAKESPAN.choose(points)).isEqualTo(0);
    assertThat(Preference.BALANCED.choose(points)).isEqualTo(1);
    assertThat(Preference.TARDINESS.choose(points)).isEqualTo(2);
  }

  @Test
  void balancedDoesNotBuyASmallGainWithALargeLoss() {
    List<double[]> points = List.of(new double[] {600, 217, 985}, new double[] {601, 0, 1000});

    assertThat(Preference.BALANCED.choose(points)).isEqualTo(1);
  }

  @Test
  void aLotWithoutADueDateIsNeverLate() {
    List<Step> steps = List.of(Step.at("S", 1));

    assertThat(Lot.of("A", steps, 0, null, 3).tardiness(50)).isZero();
    assertThat(Lot.of("A", steps, 0, 40L, 3).tardiness(50)).isEqualTo(30);
  }

  @Test
  void impossibleValuesAreRefusedByName() {
    List<Step> steps = List.of(Step.at("S", 1));

    assertRefused(() -> Step.at("S", 0), "station S must take at least 1 ms");
    assertRefused(
        () -> new Lot("A", null, steps, 1, 3, 0, null, 1, LotHistory.NONE), "lot A: nextStep 3");
    assertRefused(() -> Lot.of("A", steps, 0, null, Double.NaN), "lot A: weight NaN");
    assertRefused(() -> new Interval(5, 5), "must end after it starts");
    assertRefused(() -> new Preference(0, 0, 0), "one must be above 0");
    assertRefused(
        () -> new Sketch().station("S", Sketch.SLEEPER).station("S", Sketch.SLEEPER).problem(),
        "station id \"S\" is used twice");
  }

  private static void assertRefused(Supplier<Object> making, String message) {
    assertThatThrownBy(making::get)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }
}
