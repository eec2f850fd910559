package org.salpa.files;

import static java.time.DayOfWeek.FRIDAY;
import static java.time.DayOfWeek.MONDAY;
import static java.time.DayOfWeek.SATURDAY;
import static java.time.DayOfWeek.SUNDAY;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalTime;
import java.time.Month;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.salpa.files.json.Field;
import org.salpa.files.json.Findings;
import org.salpa.files.shop.ShopReader;
import org.salpa.files.shop.ShopWriter;
import org.salpa.model.Interval;
import org.salpa.model.shop.DailyPeriod;
import org.salpa.model.shop.DemandCharge;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.Shop;
import org.salpa.model.shop.Tariff;
import org.salpa.model.shop.WorkCalendar;

/** Shifts, holidays and the whole tariff, in each form that a shop can take. */
class CalendarFormsTest {
  private static final Path EXAMPLE = Path.of("examples/two-shifts.yaml");

  private final Shop shop = ShopFiles.read(EXAMPLE).shop();

  @TempDir Path folder;

  private static long at(String instant) {
    return Instant.parse(instant).toEpochMilli();
  }

  @Test
  void yamlGivesCalendarsAndDailyDowntime() {
    assertThat(shop.machines().get(1).calendar())
        .isEqualTo(
            new WorkCalendar(
                "two-shifts",
                List.of(
                    new DailyPeriod(
                        EnumSet.range(MONDAY, FRIDAY), LocalTime.of(6, 0), LocalTime.of(22, 0)),
                    new DailyPeriod(Set.of(SATURDAY), LocalTime.of(6, 0), LocalTime.NOON)),
                List.of(new Interval(at("2026-04-02T22:00:00Z"), at("2026-04-06T22:00:00Z")))));
    Machine oven = shop.machines().get(2);
    assertThat(oven.calendar()).isNull();
    assertThat(oven.dailyDowntime())
        .containsExactly(new DailyPeriod(Set.of(SUNDAY), LocalTime.of(22, 0), LocalTime.of(2, 0)));
    assertThat(shop.routes().get(0).steps().get(2).unbroken()).isTrue();
  }

  @Test
  void yamlGivesTheWholeBill() {
    Tariff tariff = shop.tariff();
    assertThat(tariff.rows().subList(3, 5))
        .extracting(Tariff.Row::when)
        .containsExactly(
            new Tariff.Daily(
                LocalTime.of(17, 0),
                LocalTime.of(20, 0),
                EnumSet.range(MONDAY, FRIDAY),
                Set.of(Month.NOVEMBER, Month.DECEMBER, Month.JANUARY, Month.FEBRUARY, Month.MARCH)),
            new Tariff.Dated(at("2026-04-02T22:00:00Z"), at("2026-04-03T22:00:00Z")));
    assertThat(tariff.demandCharge()).isEqualTo(new DemandCharge(12, 200, 15 * 60_000));
    assertThat(tariff.currency()).isEqualTo("EUR");
  }

  @Test
  void tablesGiveTheSameShop() {
    assertThat(ShopFiles.read(Path.of("examples/two-shifts"))).isEqualTo(ShopFiles.read(EXAMPLE));
  }

  @Test
  void aWrittenModelReadsBackTheSame() {
    Findings findings = new Findings();
    assertThat(ShopReader.readModel(Field.root(ShopWriter.model(shop), findings))).contains(shop);
    assertThat(findings.errors()).isEmpty();
    assertThat(findings.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      calendar: two-shifts | calendar: two-shift | unknown calendar two-shift; did you mean two-shifts?
      days: Sat,           | days: Sabbat,       | expected days such as Mon-Fri
      months: Nov-Mar      | months: 13          | expected months such as 6-9
      to: "12:00"          | to: noonish         | expected a time of day
      days: weekend        | days: Fri-Sun       | a time that no other row of the tariff has with another price
      above: 200           | window: 25          | divide an hour
      price: 12,           | ''                  | is missing; expected a number
      to: 2026-04-03 24:00 | days: Fri           | since the row has days or months
      end: 2026-04-06 24:00 | end: 2026-04-01    | expected a time after the start
      """)
  void aFaultIsNamed(String good, String bad, String message) throws IOException {
    String text = Files.readString(EXAMPLE).replace(good, bad);
    assertThat(SampleShops.errors(Files.writeString(folder.resolve("shop.yaml"), text)))
        .isNotEmpty()
        .allMatch(error -> error.contains(message));
  }
}
