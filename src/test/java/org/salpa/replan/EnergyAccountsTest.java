package org.salpa.replan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.salpa.floor.event.EquipmentState.SLEEPING;
import static org.salpa.floor.event.EquipmentState.STANDBY;
import static org.salpa.floor.event.EquipmentState.UNSCHEDULED_DOWN;
import static org.salpa.replan.SmallShop.WALL;
import static org.salpa.replan.SmallShop.at;
import static org.salpa.replan.SmallShop.step;

import java.util.List;
import org.assertj.core.util.DoubleComparator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.salpa.energy.EnergyUse;
import org.salpa.energy.PowerProfile;
import org.salpa.floor.Calibration;
import org.salpa.floor.event.MachineReport;
import org.salpa.kpi.HourlyEnergy;
import org.salpa.kpi.PlanEnergy;
import org.salpa.kpi.PowerSamples;

/** One lot has A-1 from 0 to 50 and B-1 from 50 to 70. B-1 is planned to sleep until 45. */
class EnergyAccountsTest {
  private final SmallShop shop = new SmallShop();
  private final HourlyEnergy hours = shop.accounts();
  private Publication plan;
  private PowerProfile profile;

  @BeforeEach
  void planOneLot() {
    shop.arrive("x", 0, List.of(step("A", 50), step("B", 20)));
    plan = shop.repair();
    profile = plan.profile();
    hours.planPublished(profile, Calibration.NONE);
  }

  @Test
  void aPlanStatesItsPeakAndWhatSleepSaves() {
    PlanEnergy energy = PlanEnergy.of(profile).shop();

    // B-1 works at 60 kW while both of A idle at 6. Idling for 50 minutes would take 25 kWh;
    // sleeping takes 4.5 and waking 4.
    assertThat(energy.peakPower()).isCloseTo(72, within(1e-9));
    assertThat(energy.sleepSaving()).isCloseTo(16.5, within(1e-9));
  }

  @Test
  void samplesGiveTheMeanDrawAndPrice() {
    List<PowerSamples.Sample> samples = PowerSamples.of(profile, at(1000));

    // A-1 works and A-2 idles while B-1 sleeps. In the end B-1 works and both of A idle.
    assertThat(List.of(samples.get(0), samples.get(samples.size() - 1)))
        .usingRecursiveComparison()
        .withEqualsForType(EnergyAccountsTest::close, Double.class)
        .isEqualTo(
            List.of(
                new PowerSamples.Sample(at(0), at(1), 24, 0.1, 0),
                new PowerSamples.Sample(at(69), at(70), 72, 0.3, 0)));
  }

  @Test
  void theFirstHourIsPlannedWithAllTheLotsOfTheFirstLoad() {
    shop.arrive("y", 1, List.of(step("A", 59)));
    shop.start("x", 1, "A-1", 0);
    plan = shop.repair();
    hours.planPublished(plan.profile(), Calibration.NONE);
    shop.passTimeTo(30);

    // At 12 kW, x works for 50 minutes and y for 59. The other 11 are idle, at 6 kW.
    assertUse(
        hours.changes(Calibration.NONE, WALL).get(0).planned().get("A"), 21.8, 1.1, 0, 0, 2.29);
  }

  @Test
  void theQuartersHoldWhatSleepHasSavedSoFar() {
    shop.state("B-1", SLEEPING, 10);
    shop.passTimeTo(40);

    // Asleep it draws 24 kW less than idle: for 5, 15 and 10 minutes.
    assertThat(hours.changes(Calibration.NONE, WALL).get(0).quarters())
        .extracting(quarter -> quarter.sleepSaving().total())
        .usingComparatorForType(new DoubleComparator(1e-9), Double.class)
        .containsExactly(2.0, 6.0, 4.0, 0.0);
  }

  @Test
  void anHourSetsWhatHappenedBesideWhatWasPlanned() {
    shop.state("B-1", SLEEPING, 10);
    shop.start("x", 2, "B-1", 55);
    shop.finish("x", 2, "B-1", 75);

    List<HourlyEnergy.Hour> changes = hours.changes(Calibration.NONE, WALL);

    // Idle for 10 minutes, asleep for 40, waking for 5 and at work for 5; then at work for 15.
    assertThat(changes).extracting(HourlyEnergy.Hour::complete).containsExactly(true, false);
    assertUse(changes.get(0).actual().get("B"), 5, 5, 4, 4, 1.8);
    assertUse(changes.get(0).planned().get("B"), 10, 0, 4.5, 4, 1.85);
    assertUse(changes.get(1).actual().get("B"), 15, 0, 0, 0, 4.5);
    assertThat(hours.changes(Calibration.NONE, WALL)).isEmpty();
  }

  @Test
  void aLateEventCorrectsItsHourAndNoOther() {
    shop.state("B-1", STANDBY, 40);
    shop.passTimeTo(200);
    assertUse(hours.changes(Calibration.NONE, WALL).get(0).actual().get("B"), 0, 30, 0, 0, 3);

    MachineReport late = new MachineReport("late", "B-1", UNSCHEDULED_DOWN, at(20), null, null);
    shop.apply(late);
    hours.eventApplied(late);
    List<HourlyEnergy.Hour> changes = hours.changes(Calibration.NONE, WALL);

    // It drew nothing from 20 to 40.
    assertThat(changes).extracting(HourlyEnergy.Hour::start).containsExactly(at(0));
    assertUse(changes.get(0).actual().get("B"), 0, 20, 0, 0, 2);
  }

  private static void assertUse(
      EnergyUse use, double processing, double idle, double sleep, double wake, double cost) {
    assertThat(use)
        .usingRecursiveComparison()
        .withEqualsForType(EnergyAccountsTest::close, Double.class)
        .isEqualTo(new EnergyUse(processing, idle, sleep, wake, cost, 0));
  }

  private static boolean close(Double a, Double b) {
    return Math.abs(a - b) < 1e-9;
  }
}
