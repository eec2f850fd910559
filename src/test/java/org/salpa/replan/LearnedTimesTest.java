package org.salpa.replan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.salpa.replan.SmallShop.at;
import static org.salpa.replan.SmallShop.find;
import static org.salpa.replan.SmallShop.minutes;
import static org.salpa.replan.SmallShop.model;
import static org.salpa.replan.SmallShop.policy;
import static org.salpa.replan.SmallShop.step;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.salpa.floor.event.EquipmentState;
import org.salpa.floor.warning.Warning;
import org.salpa.model.DurationUnit;
import org.salpa.model.problem.Operation;
import org.salpa.model.shop.Step;

class LearnedTimesTest {
  private static final List<Step> ROUTE = List.of(step("A", 10), step("B", 20), step("A", 10));

  private final SmallShop shop = new SmallShop(model(policy(0, 0), ROUTE));
  private double clock;
  private int lots;

  @Test
  void aSlowStationIsPlannedAsItRunsAndSaysSo() {
    repeat(12, () -> run(2, "B-1", 26));

    assertThat(planned(2, "B-1")).isEqualTo(26);
    assertThat(shop.warnings())
        .extracting(Warning::message)
        .anyMatch(
            text ->
                text.startsWith(
                    "The duration of station B is 26 min on the floor and 20 min in the model"));
  }

  @Test
  void oneSlowMachineAndOneSlowStepAreToldApart() {
    repeat(
        8,
        () -> {
          run(1, "A-1", 10);
          run(3, "A-1", 15);
          run(1, "A-2", 20);
          run(3, "A-2", 30);
        });

    assertThat(List.of(planned(1, "A-1"), planned(3, "A-1"), planned(1, "A-2"), planned(3, "A-2")))
        .zipSatisfy(
            List.of(10, 15, 20, 30),
            (found, real) -> assertThat(found).isCloseTo(real, within(0.5)));
  }

  @Test
  void aSlowStepWithMostOfItsStationsRunsIsTheOneThatIsNamed() {
    repeat(12, () -> run(1, "A-1", 13));
    repeat(8, () -> run(3, "A-1", 10));

    assertThat(List.of(planned(1, "A-1"), planned(3, "A-1"))).containsExactly(13.0, 10.0);
    assertThat(shop.warnings())
        .filteredOn(warning -> warning.kind() == Warning.Kind.MODEL_DEVIATION)
        .extracting(Warning::message)
        .singleElement()
        .asString()
        .startsWith("The duration of step 1 of route r is 13 min on the floor and 10 min");
  }

  @Test
  void aStepThatKeepsItsTimeAtASlowStationIsNotListed() {
    repeat(30, () -> run(1, "A-1", 13));
    repeat(6, () -> run(3, "A-1", 10));

    assertThat(List.of(planned(1, "A-1"), planned(3, "A-1"))).containsExactly(13.0, 10.0);
    assertThat(shop.replanner.calibration().deviations())
        .isNotEmpty()
        .allSatisfy(deviation -> assertThat(deviation.learned()).isGreaterThan(deviation.model()));
  }

  @Test
  void outliersLostFinishesAndBrokenRunsDoNotCount() {
    repeat(8, () -> run(2, "B-1", 26));
    run(2, "B-1", 150);
    run(2, "B-1", 0);
    repeat(
        9,
        () -> {
          shop.start(newLot(), 2, "B-1", clock);
          clock += 30;
          shop.down("B-1", clock + 5, clock + 20);
          run(2, "B-1", 41);
        });

    assertThat(planned(2, "B-1")).isEqualTo(26);
  }

  @Test
  void noiseAroundTheModelsTimeChangesNothing() {
    Random random = new Random(1);
    repeat(
        40,
        () -> {
          run(2, "B-1", 20 * (0.6 + 0.8 * random.nextDouble()));
          assertThat(shop.replanner.calibration().deviations()).isEmpty();
        });
  }

  @Test
  void itOutlastsARestartFollowsAChangeAndCanBeSwitchedOff() {
    repeat(12, () -> run(2, "B-1", 26));
    shop.restart();
    assertThat(planned(2, "B-1")).isEqualTo(26);

    shop.remodel(model(policy(0, 0).learning(false), ROUTE), clock);
    assertThat(planned(2, "B-1")).isEqualTo(20);

    shop.remodel(model(policy(0, 0), ROUTE), clock);
    repeat(40, () -> run(2, "B-1", 16));
    assertThat(planned(2, "B-1")).isEqualTo(16);
  }

  @Test
  void aTimePerPieceIsLearnedToo() {
    shop.remodel(
        model(policy(0, 0), List.of(Step.builder("B").durationPerPiece(minutes(2)).build())), 0);
    repeat(6, () -> run(1, "B-1", 3));
    shop.send("large", "ARRIVED", clock, "'route':'r','quantity':10");

    Operation operation = find(shop.repair(), "large", 1);
    assertThat(operation.end() - operation.start()).isEqualTo(minutes(30));
  }

  @Test
  void aBreakdownIsAssumedToLastAsEarlierOnesDid() {
    for (int length : List.of(8, 10, 10, 12, 30, 400)) {
      shop.state("A-1", EquipmentState.UNSCHEDULED_DOWN, clock);
      clock += length;
      shop.state("A-1", EquipmentState.STANDBY, clock++);
    }
    shop.state("A-1", EquipmentState.UNSCHEDULED_DOWN, 500);
    assertThat(shop.snapshot().assumedDown()).containsEntry("A-1", at(510));

    // Of those that lasted over 20 minutes, half were over after 30.
    shop.passTimeTo(520);
    assertThat(shop.snapshot().assumedDown()).containsEntry("A-1", at(530));

    shop.passTimeTo(950);
    assertThat(shop.snapshot().assumedDown()).containsEntry("A-1", at(1010));
  }

  private void run(int step, String machine, double length) {
    String lot = newLot();
    shop.start(lot, step, machine, clock);
    clock += length;
    shop.finish(lot, step, machine, clock);
    shop.send(lot, "SCRAPPED", clock++, "");
  }

  private double planned(int step, String machine) {
    return DurationUnit.MINUTES.fromMillis(
        (double) shop.lot(newLot()).step(step).durationOn(machine, 1));
  }

  private String newLot() {
    shop.arrive("lot" + ++lots, clock);
    return "lot" + lots;
  }

  private static void repeat(int times, Runnable action) {
    IntStream.range(0, times).forEach(unused -> action.run());
  }
}
