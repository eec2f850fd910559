package org.salpa.replan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.salpa.model.Sketch.hours;
import static org.salpa.model.Sketch.shifts;
import static org.salpa.replan.SmallShop.START;
import static org.salpa.replan.SmallShop.WALL;
import static org.salpa.replan.SmallShop.at;
import static org.salpa.replan.SmallShop.find;
import static org.salpa.replan.SmallShop.step;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.salpa.floor.Calibration;
import org.salpa.floor.event.EquipmentState;
import org.salpa.kpi.DeliveryForecast;
import org.salpa.kpi.HourlyEnergy;
import org.salpa.model.problem.Operation;
import org.salpa.model.shop.Shop;
import org.salpa.model.shop.Tariff;

/** B-1 is manned from minute 0 to 60, and from 600 to 720. Lot x needs 100 minutes there. */
class ShiftEventsTest {
  private final Shop model =
      SmallShop.model(SmallShop.policy(0, 0), List.of(step("B", 100)))
          .withMachines(
              machine -> machine.with(shifts(hours("00:00", "01:00"), hours("10:00", "12:00"))));
  private final SmallShop shop = new SmallShop(model);

  @BeforeEach
  void addTheLot() {
    shop.arrive("x", 0);
  }

  @Test
  void aRunThatIsPausedIsNeitherLateNorDoubted() {
    shop.start("x", 1, "B-1", 20);
    shop.state("B-1", EquipmentState.STANDBY, 60);
    shop.passTimeTo(590);

    assertThat(find(shop.repair(), "x", 1))
        .isEqualTo(new Operation("x", 1, "B-1", at(20), at(660)));
    assertThat(shop.doubts()).isEmpty();
  }

  @Test
  void aStationsLoadIsOfItsOpenTime() {
    Publication plan = shop.repair();

    assertThat(plan.plan().objectives().makespan()).isEqualTo(at(640) - START);
    assertThat(DeliveryForecast.of(plan.snapshot(), plan.plan()).load()).isEqualTo(1);
  }

  @Test
  void theEndOfAShiftMayBeReportedAndALateOpeningDelaysTheRun() {
    shop.start("x", 1, "B-1", 20);
    shop.state("B-1", EquipmentState.NON_SCHEDULED, 60);
    assertThat(find(shop.repair(), "x", 1).end()).isEqualTo(at(660));

    shop.state("B-1", EquipmentState.PRODUCTIVE, 615);
    assertThat(find(shop.repair(), "x", 1).end()).isEqualTo(at(675));
  }

  @Test
  void aRunThatBeginsWhileClosedIsOvertime() {
    shop.start("x", 1, "B-1", 100);

    Publication plan = shop.repair();

    assertThat(find(plan, "x", 1).end()).isEqualTo(at(200));
    assertThat(plan.plan().objectives().energy()).isCloseTo(100, within(1e-9));
  }

  @Test
  void closedHoursUseNoEnergy() {
    HourlyEnergy hours = shop.accounts();
    shop.start("x", 1, "B-1", 20);
    shop.finish("x", 1, "B-1", 660);

    // Idle at 30 kW for 20 minutes, and at work at 60 kW for 40 and for 60.
    assertThat(hours.changes(Calibration.NONE, WALL))
        .map(hour -> Math.round(hour.actual().get("B").total()))
        .containsExactly(50L, 0L, 0L, 0L, 0L, 0L, 0L, 0L, 0L, 0L, 60L, 0L);
  }

  @Test
  void pricesThatHaveRunOutAreWarnedOf() {
    shop.remodel(
        model.with(new Tariff(List.of(new Tariff.Row(new Tariff.Dated(at(0), at(30)), 0.1, null)))),
        0);
    assertThat(shop.doubts()).isEmpty();

    shop.passTimeTo(30);
    assertThat(shop.doubts()).containsExactly("TARIFF_GAP");
  }
}
