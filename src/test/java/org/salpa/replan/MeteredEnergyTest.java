package org.salpa.replan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.salpa.replan.SmallShop.START;
import static org.salpa.replan.SmallShop.WALL;
import static org.salpa.replan.SmallShop.at;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.salpa.avro.EnergyActuals;
import org.salpa.avro.StationActuals;
import org.salpa.floor.Calibration;
import org.salpa.floor.Verdict;
import org.salpa.floor.event.MeterReport;
import org.salpa.kpi.HourlyEnergy;
import org.salpa.model.Limits;
import org.salpa.model.shop.PowerRating;
import org.salpa.wire.records.EnergyRecords;

/** B-1 is rated at 60 kW working and 30 idle, and has the meter. idle at 6 kW. */
class MeteredEnergyTest {
  private final SmallShop shop = new SmallShop();

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "a plain counter, 100 110 120 130 140, 40, 40",
    "a wrap at 10000, 9975 9985 9995 5 15, 40, 40",
    "a wrap at 16 bits, 65511 65521 65531 5 15, 40, 40",
    "a reset, 5000 5010 5020 6 16, 36, 36",
    "a reset to nothing, 5000 5010 5020 0 10, 37.5, 30",
    "one reading of zero, 5000 5010 0 5030 5040, 40, 40",
    "a new meter, 100 110 88000 88010 88020, 37.5, 30",
    "a gap, 100 - - 130 140, 40, 40",
    "a meter that stops, 100 110 120 - -, 35, 20",
  })
  void aCounterGivesTheHoursEnergy(String name, String totals, double total, double metered) {
    read("energy", 15, totals);

    HourlyEnergy.Hour hour = hour(0);
    assertThat(hour.actual().get("B").total()).as(name).isCloseTo(total, within(1e-9));
    assertThat(hour.metered().get("B")).isCloseTo(metered, within(1e-9));
  }

  @Test
  void aPowerHoldsUntilTheNextReadingButNotAcrossAGap() {
    read("power", 5, "24 24 48 48 - - - - - - 24 24 24");

    // 10 minutes at 24, 5 at 48, 35 at the rated 30, and 10 at 24.
    assertThat(hour(0).actual().get("B").total()).isCloseTo(4 + 4 + 17.5 + 4, within(1e-9));
    assertThat(hour(0).metered().get("B")).isCloseTo(12, within(1e-9));
  }

  @Test
  void aTotalIsSharedOutOverStatesAndPricesAndTheRecordSaysWhatIsMetered() {
    shop.arrive("x", 0, 2, 5000, 1);
    shop.start("x", 2, "B-1", 40);
    shop.finish("x", 2, "B-1", 60);
    read("energy", 120, "0 140");

    // Rated, the two hours are 20 + 20 and 30 kWh. The meter has twice that.
    EnergyActuals first = EnergyRecords.actuals(hour(0));
    assertThat(first.getStations())
        .extracting(StationActuals::getBasis, StationActuals::getMetered)
        .containsExactly(
            tuple("computed from reported states and rated power, not metered", null),
            tuple("metered", 80.0));
    assertThat(first.getBasis().toString()).startsWith("partly metered");
    assertThat(first.getActual().getProcessing()).isCloseTo(40, within(1e-9));
    assertThat(hour(1).actual().get("B").cost()).isCloseTo(60 * 0.3, within(1e-9));
  }

  @Test
  void aLateReadingCorrectsBothOfItsHours() {
    read("energy", 60, "0 - 60 90");
    HourlyEnergy hours = shop.accounts();
    hours.changes(Calibration.NONE, WALL);

    MeterReport late = new MeterReport("late", "B-1", at(60), 10, true);
    shop.apply(late);
    hours.eventApplied(late);

    assertThat(hours.changes(Calibration.NONE, WALL))
        .extracting(hour -> hour.actual().get("B").total())
        .containsExactly(10.0, 50.0);
  }

  @ParameterizedTest
  @CsvSource({"energy", "power"})
  void eachStatesPowerIsLearnedAndPlannedWith(String kind) {
    double total = 0;
    for (int minute = 0; minute <= 900; minute++) {
      boolean works = minute % 47 < 20;
      String lot = "x" + minute / 47;
      if (minute % 47 == 0) {
        shop.arrive(lot, minute, 2, 5000, 1);
        shop.start(lot, 2, "B-1", minute);
      } else if (minute % 47 == 20) {
        shop.finish(lot, 2, "B-1", minute);
      }
      double power = (works ? 90 : 12) * (minute == 300 ? 20 : 1);
      if (minute % 15 == 0) {
        shop.send(
            minute,
            "'machineId':'B-1','%s':%s".formatted(kind, kind.equals("power") ? power : total));
      }
      total += power / 60;
    }
    shop.restart();

    PowerRating learned = shop.repair().shop().machines().get(2).power();
    assertThat(learned.processing()).isCloseTo(90, within(0.01));
    assertThat(learned.idle()).isCloseTo(12, within(0.01));
    assertThat(learned.sleep()).isEqualTo(6);
    assertThat(shop.doubts()).containsExactly("MODEL_DEVIATION B-1", "MODEL_DEVIATION B-1");
  }

  @Test
  void aSilentMeterIsInDoubtUntilItIsReadAgain() {
    read("power", 5, "30 30 30");
    shop.passTimeTo(30);
    assertThat(shop.doubts()).containsExactly("METER_FAULT B-1");

    shop.send(31, "'machineId':'B-1','power':30");
    assertThat(shop.doubts()).isEmpty();
  }

  @Test
  void theReadingsThatAreKeptAreBoundedAndStillGiveTheLatestHour() {
    for (int tick = 0; tick <= 180 * 1200; tick++) {
      shop.apply(new MeterReport("r", "B-1", START + 50L * tick, tick / 1200.0, true));
    }
    shop.restart();

    assertThat(shop.replanner.floor().retained()).hasSizeLessThan(Limits.METER_READINGS.most());
    assertThat(hour(2).actual().get("B").total()).isCloseTo(60, within(1e-6));
    assertThat(shop.send(30, "'machineId':'B-1','energy':30").kind())
        .isEqualTo(Verdict.Kind.REFUSED);
  }

  /** A dash is a reading that is missing. */
  private void read(String kind, int period, String values) {
    String[] each = values.split(" ", -1);
    for (int i = 0; i < each.length; i++) {
      if (!each[i].equals("-")) {
        shop.send(i * period, "'machineId':'B-1','%s':%s".formatted(kind, each[i]));
      }
    }
    shop.passTimeTo((each.length - 1) * period);
  }

  private HourlyEnergy.Hour hour(int number) {
    return shop.accounts().changes(Calibration.NONE, WALL).stream()
        .filter(hour -> hour.start() == at(60 * number))
        .findAny()
        .orElseThrow();
  }
}
