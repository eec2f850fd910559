package org.salpa.replan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.salpa.replan.SmallShop.at;
import static org.salpa.replan.SmallShop.minutes;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.salpa.floor.FloorStatistics;
import org.salpa.floor.Snapshot;
import org.salpa.floor.event.EquipmentState;
import org.salpa.floor.event.LotReport;
import org.salpa.model.problem.Stops;
import org.salpa.model.shop.Step;

/** What a floor forgets after its retention of 1,000 minutes, and what it must not. */
class ExpiryTest {
  private final SmallShop shop = new SmallShop();

  @ParameterizedTest
  @ValueSource(strings = {"'state':'UNSCHEDULED_DOWN'", "'state':'STANDBY'"})
  void aRunThatEndedUnreportedKeepsNoLaterHistoryOfItsMachine(String report) {
    shop.arrive("x", 0);
    shop.start("x", 1, "A-1", 0);
    shop.send(9.5, "'machineId':'A-1'," + report);
    shop.report(LotReport.Type.HELD, "x", 10, "SPC");
    for (int minute = 20; minute <= 9_000; minute += 10) {
      shop.state("A-1", EquipmentState.STANDBY, minute);
    }
    Snapshot before = shop.snapshot();

    shop.restart();

    assertThat(shop.replanner.floor().retained()).hasSizeLessThan(110);
    assertThat(shop.snapshot()).isEqualTo(before);
  }

  @Test
  void aLotWhoseLastFinishWasLostStaysFinishedAfterAnUpdate() {
    shop.arrive("x", 0, 2, 100, 1);
    shop.start("x", 2, "B-1", 0);
    for (int minute = 30; minute < 200; minute += 30) {
      shop.arrive("y" + minute, minute, 2, 100, 1);
      shop.start("y" + minute, 2, "B-1", minute);
      shop.finish("y" + minute, 2, "B-1", minute + 20);
    }
    shop.update("x", 900, at(2000), null);
    shop.passTimeTo(1500);

    shop.restart();

    assertThat(shop.snapshot().wip()).isZero();
  }

  @Test
  void aMachineKeepsTheRecipeOfALotThatIsLongGone() {
    shop.arrive("x", 0, List.of(Step.builder("A").duration(minutes(5)).recipe("red").build()));
    shop.start("x", 1, "A-1", 0);
    shop.finish("x", 1, "A-1", 5);
    shop.passTimeTo(5_000);

    shop.restart();

    assertThat(shop.replanner.floor().recipeOn("A-1")).isEqualTo("red");
  }

  @Test
  void aStopFromBeforeTheRetentionIsNotLearnedFrom() {
    shop.state("A-1", EquipmentState.UNSCHEDULED_DOWN, 0);
    shop.state("A-1", EquipmentState.STANDBY, 10);
    shop.state("A-1", EquipmentState.STANDBY, 3_000);
    shop.passTimeTo(3_500);

    shop.restart();

    assertThat(FloorStatistics.stops(shop.replanner.floor(), at(3_500))).isEqualTo(Stops.NONE);
  }
}
