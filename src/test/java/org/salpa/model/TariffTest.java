package org.salpa.model;

import static java.time.DayOfWeek.FRIDAY;
import static java.time.DayOfWeek.MONDAY;
import static java.time.DayOfWeek.SATURDAY;
import static java.time.DayOfWeek.SUNDAY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.salpa.model.shop.DailyPeriod.EVERY_DAY;
import static org.salpa.model.shop.Tariff.Daily.EVERY_MONTH;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.salpa.model.shop.DemandCharge;
import org.salpa.model.shop.Tariff;

/** Times are local to Berlin, in 2026. 2 March is a Monday. */
class TariffTest {
  private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");
  private static final Set<DayOfWeek> WEEKDAYS = EnumSet.range(MONDAY, FRIDAY);
  private static final DateTimeFormatter SHOWN =
      DateTimeFormatter.ofPattern("E HH:mmx", Locale.ENGLISH).withZone(BERLIN);

  private final List<Tariff.Row> rows = new ArrayList<>();

  @Test
  void beforeADatesFirstRowItsOwnLastOneHolds() {
    daily("16:00", null, WEEKDAYS, EVERY_MONTH, 5);
    daily("21:00", null, WEEKDAYS, EVERY_MONTH, 2);
    daily("12:00", null, Set.of(SATURDAY, SUNDAY), EVERY_MONTH, 1);

    assertThat(prices("03-06T08:00", "03-09T17:00"))
        .containsExactly(
            "Fri 08:00+01 2.0",
            "Fri 16:00+01 5.0",
            "Fri 21:00+01 2.0",
            "Sat 00:00+01 1.0",
            "Mon 00:00+01 2.0",
            "Mon 16:00+01 5.0");
  }

  @Test
  void aSeasonBeginsAtTheLocalMidnightOfItsMonthAndOverridesTheRowForAllYear() {
    daily("00:00", null, EVERY_DAY, EnumSet.range(Month.JUNE, Month.SEPTEMBER), 3);
    daily("00:00", null, EVERY_DAY, EVERY_MONTH, 1);

    assertThat(prices("05-30T00:00", "10-02T00:00"))
        .containsExactly("Sat 00:00+02 1.0", "Mon 00:00+02 3.0", "Thu 00:00+02 1.0");
  }

  @Test
  void aBandOverridesTheRowsWithoutAnEndAndRunsIntoTheNextDay() {
    daily("22:00", "06:00", Set.of(FRIDAY), EVERY_MONTH, 1);
    daily("00:00", null, EVERY_DAY, EVERY_MONTH, 2);
    daily("04:00", null, EVERY_DAY, EVERY_MONTH, 3);

    assertThat(prices("03-06T21:00", "03-08T01:00"))
        .containsExactly(
            "Fri 21:00+01 3.0", "Fri 22:00+01 1.0", "Sat 06:00+01 3.0", "Sun 00:00+01 2.0");
  }

  @Test
  void ofTwoBandsTheDatedOneWinsAndThenTheNarrower() {
    dated("03-02T13:00", "03-02T19:00", 9);
    daily("12:00", "14:00", EVERY_DAY, EVERY_MONTH, 5);
    daily("08:00", "08:00", EVERY_DAY, EVERY_MONTH, 2);

    assertThat(prices("03-02T07:00", "03-02T23:00"))
        .containsExactly(
            "Mon 07:00+01 2.0", "Mon 12:00+01 5.0", "Mon 13:00+01 9.0", "Mon 19:00+01 2.0");
  }

  @Test
  void aDatedRowWithoutAnEndHoldsOverMidnightUntilTheNextDailyOne() {
    daily("08:00", null, EVERY_DAY, EVERY_MONTH, 5);
    daily("22:00", null, EVERY_DAY, EVERY_MONTH, 2);
    dated("03-02T22:00", null, 1);

    assertThat(prices("03-02T21:00", "03-03T09:00"))
        .containsExactly("Mon 21:00+01 5.0", "Mon 22:00+01 1.0", "Tue 08:00+01 5.0");
  }

  @Test
  void aBandFollowsTheClockThroughTheRepeatedHour() {
    daily("00:00", null, EVERY_DAY, EVERY_MONTH, 1);
    daily("02:30", "04:00", EVERY_DAY, EVERY_MONTH, 5);

    assertThat(prices("10-25T01:00", "10-25T05:00"))
        .containsExactly(
            "Sun 01:00+02 1.0",
            "Sun 02:30+02 5.0",
            "Sun 02:00+01 1.0",
            "Sun 02:30+01 5.0",
            "Sun 04:00+01 1.0");
  }

  @Test
  void aBandLosesTheSkippedHour() {
    daily("00:00", null, EVERY_DAY, EVERY_MONTH, 1);
    daily("02:10", "02:20", EVERY_DAY, EVERY_MONTH, 9);
    daily("02:30", "04:00", EVERY_DAY, EVERY_MONTH, 5);

    assertThat(prices("03-29T01:00", "03-29T05:00"))
        .containsExactly("Sun 01:00+01 1.0", "Sun 03:00+02 5.0", "Sun 04:00+02 1.0");
  }

  @Test
  void aDayWithoutRowsKeepsThePriceBeforeItAndIsAGap() {
    daily("06:00", null, WEEKDAYS, EVERY_MONTH, 5);
    daily("22:00", null, WEEKDAYS, EVERY_MONTH, 2);

    assertThat(prices("03-08T12:00", "03-08T13:00")).containsExactly("Sun 12:00+01 2.0");
    assertThat(new Tariff(rows).priceGaps(BERLIN, at("03-05T00:00"), at("03-10T00:00")))
        .containsExactly(new Interval(at("03-07T00:00"), at("03-09T00:00")));
  }

  @Test
  void aDatedSeriesCoversOneStepBeyondItsLastRow() {
    dated("03-02T08:00", null, 5);
    dated("03-02T09:00", null, 2);

    assertThat(new Tariff(rows).priceGaps(BERLIN, at("03-02T07:00"), at("03-02T12:00")))
        .containsExactly(
            new Interval(at("03-02T07:00"), at("03-02T08:00")),
            new Interval(at("03-02T10:00"), at("03-02T12:00")));
    assertThat(new Tariff(rows).carbonGaps(BERLIN, at("03-02T07:00"), at("03-02T12:00"))).isEmpty();
  }

  @Test
  void outsideItsBandsTheNearestEarlierPriceHoldsOrElseTheFirst() {
    dated("03-03T08:00", "03-03T09:00", 5);
    dated("03-03T09:00", "03-03T10:00", 2);

    assertThat(prices("03-02T00:00", "03-02T01:00")).containsExactly("Mon 00:00+01 5.0");
    assertThat(prices("03-04T00:00", "03-04T01:00")).containsExactly("Wed 00:00+01 2.0");
  }

  @Test
  void demandWindowsBeginOnTheLocalHour() {
    long time = Instant.parse("2026-03-02T10:05:00Z").toEpochMilli();

    // It is 15:50 in Kathmandu.
    assertThat(
            new DemandCharge(1, 0, 60 * Sketch.MINUTE)
                .windowStart(time, ZoneId.of("Asia/Kathmandu")))
        .isEqualTo(time - 50 * Sketch.MINUTE);
    assertThatThrownBy(() -> new DemandCharge(1, 0, 45 * Sketch.MINUTE))
        .hasMessageContaining("divide an hour");
  }

  private void daily(String from, String to, Set<DayOfWeek> days, Set<Month> months, double price) {
    rows.add(
        new Tariff.Row(
            new Tariff.Daily(
                LocalTime.parse(from), to == null ? null : LocalTime.parse(to), days, months),
            price,
            null));
  }

  private void dated(String from, String to, double price) {
    rows.add(new Tariff.Row(new Tariff.Dated(at(from), to == null ? null : at(to)), price, null));
  }

  private List<String> prices(String from, String to) {
    return new Tariff(rows)
        .prices(BERLIN, at(from), at(to)).entrySet().stream()
            .map(
                change ->
                    SHOWN.format(Instant.ofEpochMilli(change.getKey())) + " " + change.getValue())
            .toList();
  }

  private static long at(String local) {
    return LocalDateTime.parse("2026-" + local).atZone(BERLIN).toInstant().toEpochMilli();
  }
}
