package org.salpa.model.shop;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.time.LocalTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.salpa.model.Interval;

/**
 * The periods by which a shop reports. Each runs from the start of one shift to that of the next,
 * so together they cover all time.
 */
public final class Shifts {
  private static final List<DailyPeriod> USUAL =
      IntStream.of(6, 14, 22)
          .mapToObj(
              hour ->
                  new DailyPeriod(
                      DailyPeriod.EVERY_DAY,
                      LocalTime.of(hour, 0),
                      LocalTime.of((hour + 8) % 24, 0)))
          .toList();

  private Shifts() {}

  /** The one that holds this time, and up to {@code count - 1} before it, earliest first. */
  public static List<Interval> upTo(Shop shop, long time, int count) {
    List<DailyPeriod> periods = periodsOf(shop);
    LocalDate today = DailyPeriod.dateOf(time, shop.zone());
    NavigableSet<Long> starts = new TreeSet<>();
    for (LocalDate day : today.minusWeeks(1).datesUntil(today.plusDays(8)).toList()) {
      periods.stream()
          .filter(period -> period.days().contains(day.getDayOfWeek()))
          .forEach(
              period -> starts.add(DailyPeriod.firstShown(day.atTime(period.from()), shop.zone())));
    }
    return starts.headSet(time, true).descendingSet().stream()
        .limit(count)
        .sorted()
        .map(start -> new Interval(start, requireNonNull(starts.higher(start))))
        .toList();
  }

  /** Those of the calendar that most machines follow. */
  private static List<DailyPeriod> periodsOf(Shop shop) {
    return shop.machines().stream()
        .map(Machine::calendar)
        .filter(calendar -> calendar != null && !calendar.open().isEmpty())
        .collect(
            Collectors.groupingBy(
                calendar -> requireNonNull(calendar).open(),
                LinkedHashMap::new,
                Collectors.counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(USUAL);
  }
}
