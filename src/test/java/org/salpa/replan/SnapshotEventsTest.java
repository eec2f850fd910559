package org.salpa.replan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.salpa.replan.SmallShop.at;
import static org.salpa.replan.SmallShop.model;
import static org.salpa.replan.SmallShop.policy;
import static org.salpa.replan.SmallShop.step;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Operation;
import org.salpa.model.shop.Step;
import org.salpa.testing.Plans;

/** Loading and resynchronising the work in process. */
class SnapshotEventsTest {
  private final SmallShop shop = new SmallShop();

  @Test
  void aSnapshotStatesAWaitingAHeldAndARunningLot() {
    shop.send("w", "SNAPSHOT", 10, "'route':'r','nextStep':2");
    shop.send("h", "SNAPSHOT", 10, "'route':'r','held':true,'reason':'SPC'");
    shop.send("r", "SNAPSHOT", 10, "'route':'r','machineId':'A-2','startedAt':" + at(4));

    Publication plan = shop.repair();
    assertThat(plan.problem().fixed()).containsExactly(new Operation("r", 1, "A-2", at(4), at(14)));
    assertThat(plan.snapshot().unplanned()).containsExactly(Map.entry("h", "held: SPC"));
    assertThat(shop.stationsLeft("w")).isEqualTo("B");
  }

  @Test
  void itOverrulesEarlierEventsAndGivesWayToLaterOnes() {
    shop.arrive("x", 0, 1, 90, 3);
    shop.send("x", "HELD", 1, "");
    shop.start("x", 2, "B-1", 2);
    shop.send("x", "SNAPSHOT", 10, "'route':'r','held':false");
    assertThat(shop.stationsLeft("x")).isEqualTo("A B");
    assertThat(shop.lot("x")).returns(at(90), Lot::due).returns(3.0, Lot::weight);
    assertThat(shop.doubts()).isEmpty();

    shop.finish("x", 1, "A-1", 11);
    assertThat(shop.stationsLeft("x")).isEqualTo("B");
  }

  @Test
  void oneThatAgreesKeepsTheStartAndEachHold() {
    shop.arrive("x", 0);
    shop.start("x", 1, "A-1", 1);
    shop.send("x", "HELD", 2, "'holdId':'a'");
    shop.send("x", "HELD", 2, "'holdId':'b'");
    shop.send("x", "SNAPSHOT", 3, "'route':'r','machineId':'A-1','held':true");
    shop.send("x", "SNAPSHOT", 4, "'route':'r','machineId':'A-1','held':true");
    shop.send("x", "RESUMED", 5, "'holdId':'a'");

    assertThat(shop.snapshot().problem().fixed())
        .containsExactly(new Operation("x", 1, "A-1", at(1), at(11)));
    assertThat(shop.snapshot().unplanned()).containsEntry("x", "held: b");
  }

  @Test
  void onceItIsCompleteTheLotsThatItLacksLeave() {
    Stream.of("gone", "kept", "busy").forEach(lot -> shop.arrive(lot, 0));
    shop.start("busy", 1, "A-1", 11);
    shop.send("kept", "SNAPSHOT", 10, "'route':'r','snapshotId':'s','lotCount':2");
    shop.repair();
    assertThat(shop.snapshot().wip()).isEqualTo(3);
    assertThat(shop.doubts()).containsExactly("INCOMPLETE_SNAPSHOT");

    shop.send("new", "SNAPSHOT", 10.5, "'route':'r','snapshotId':'s','lotCount':2");
    shop.restart();

    assertThat(Plans.byLot(shop.repair().plan())).containsOnlyKeys("kept", "busy", "new");
    assertThat(shop.doubts()).isEmpty();

    shop.send("kept", "SNAPSHOT", 12, "'route':'r','snapshotId':'s','lotCount':1");
    assertThat(shop.warnings())
        .singleElement()
        .matches(warning -> warning.message().contains("used again"));
  }

  @Test
  void snapshotsThatAreSentAgainAndAgainAreNotAllKept() {
    for (int minute = 0; minute < 900; minute += 10) {
      shop.send("x", "SNAPSHOT", minute, "'route':'r','lotCount':1,'snapshotId':" + minute);
    }
    shop.restart();

    // The first, the last hour's, and the model.
    assertThat(shop.replanner.floor().retained()).hasSize(9);
    assertThat(shop.stationsLeft("x")).isEqualTo("A B");
  }

  @Test
  void lotsThatASnapshotFindsInOneBatchShareIt() {
    SmallShop furnace =
        new SmallShop(
            model(
                policy(0, 0),
                List.of(
                    Step.builder("B").duration(1_200_000).batch(new Step.Batch(3, 1)).build(),
                    step("A", 5))));
    furnace.arrive("x", 0);
    furnace.start("x", 1, "B-1", 0);
    furnace.send("y", "SNAPSHOT", 15, "'route':'r','machineId':'B-1','startedAt':" + at(0));

    assertThat(furnace.repair().problem().fixed())
        .extracting(Operation::end)
        .containsExactly(at(20), at(20));
  }

  @Test
  void whatIsStampedBeforeAFirstArrivalCountsButNotBeforeASecond() {
    shop.arrive("x", 60, 2, 5000, 1);
    shop.start("x", 2, "B-1", 55);
    shop.send("x", "HELD", 0, "");
    assertThat(shop.snapshot().problem().fixed())
        .containsExactly(new Operation("x", 2, "B-1", at(55), at(75)));
    assertThat(shop.snapshot().unplanned()).containsKey("x");

    shop.send("x", "ARRIVED", 61, "'route':'r'");
    shop.restart();

    assertThat(shop.stationsLeft("x")).isEqualTo("A B");
    assertThat(shop.warnings())
        .singleElement()
        .matches(
            warning ->
                warning
                    .message()
                    .contains(
                        "lost its hold, place, due date. To state a lot anew, send SNAPSHOT"));
  }

  @Test
  void anIdThatIsUsedAgainForANewLotIsNoDoubt() {
    shop.arrive("x", 0);
    shop.finish("x", 2, "B-1", 30);
    shop.arrive("x", 40);

    assertThat(shop.stationsLeft("x")).isEqualTo("A B");
    assertThat(shop.doubts()).isEmpty();
  }

  @Test
  void aSilentLotIsInDoubtUnlessItIsHeld() {
    shop.arrive("x", 0);
    shop.arrive("y", 0);
    shop.send("y", "HELD", 0, "");
    shop.passTimeTo(4000);
    assertThat(shop.doubts()).isEmpty();

    shop.passTimeTo(4400);
    assertThat(shop.doubts()).containsExactly("SILENT_LOT x");
  }
}
