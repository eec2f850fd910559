package org.salpa.model.shop;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.salpa.model.Interval;
import org.salpa.model.Limits;
import org.salpa.model.shop.Tariff.Daily;
import org.salpa.model.shop.Tariff.Dated;
import org.salpa.model.shop.Tariff.Row;

/**
 * Lays one figure of a tariff out in time.
 *
 * <p>Rows without an end are steps: each holds until the next. Rows with one are bands, and lie
 * over the steps. Where two of a kind meet, a dated row wins, and then the narrower one. Daily rows
 * follow the clock on the wall, so a skipped hour is skipped and a repeated one repeated.
 */
final class RateSeries {
  /** Every weekday of every month comes round within this many days. */
  private static final int CYCLE_DAYS = 372;

  private record DailyRate(Daily when, double rate) {
    /** The hours of a year that it speaks of, in proportion. */
    long breadth() {
      LocalTime end = requireNonNullElse(when.to(), when.from());
      LocalDate day = LocalDate.EPOCH;
      return Duration.between(day.atTime(when.from()), DailyPeriod.endOn(day, when.from(), end))
              .toSeconds()
          * when.days().size()
          * when.months().size();
    }
  }

  private record Band(long from, long to, double rate) {}

  /** A stretch in which the zone's offset does not change. */
  private record Season(long from, long to, ZoneOffset offset) {
    long instant(LocalDateTime local) {
      return local.toInstant(offset).toEpochMilli();
    }
  }

  private final long from;
  private final long to;
  private final List<DailyRate> daily = new ArrayList<>();
  private final NavigableMap<Long, Double> steps = new TreeMap<>();

  /** NaN where no band holds. */
  private final NavigableMap<Long, Double> bands =
      new TreeMap<>(Map.of(Long.MIN_VALUE, Double.NaN));

  private final List<Interval> stated = new ArrayList<>();
  private double lastDailyStep = Double.NaN;

  RateSeries(
      List<Row> rows, Function<Row, @Nullable Double> figure, ZoneId zone, long from, long to) {
    this.from = from;
    this.to = Math.max(from, to);
    NavigableMap<Long, Double> datedSteps = new TreeMap<>();
    List<Band> datedBands = new ArrayList<>();
    for (Row row : rows) {
      Double rate = figure.apply(row);
      if (rate != null && row.when() instanceof Daily when) {
        daily.add(new DailyRate(when, rate));
      } else if (rate != null && row.when() instanceof Dated when) {
        Long end = when.to();
        if (end == null) {
          datedSteps.put(when.from(), rate);
        } else {
          datedBands.add(new Band(when.from(), end, rate));
        }
      }
    }
    if (!daily.isEmpty()) {
      addDaily(zone);
    }
    addDatedSteps(datedSteps);
    addDatedBands(datedBands);
  }

  /** Where no row holds, the figure before does, or else the first that there is. */
  NavigableMap<Long, Double> rates() {
    TreeSet<Long> times = new TreeSet<>(steps.subMap(from, false, to, true).keySet());
    times.addAll(bands.subMap(from, false, to, true).keySet());
    double rate = rateAt(from, nearestRate());
    NavigableMap<Long, Double> rates = new TreeMap<>(Map.of(from, rate));
    for (long time : times) {
      double next = rateAt(time, rate);
      if (next != rate) {
        rates.put(time, next);
      }
      rate = next;
    }
    return rates;
  }

  List<Interval> gaps() {
    boolean hasRows = !daily.isEmpty() || !stated.isEmpty();
    return hasRows ? Interval.gaps(Interval.merge(stated), from, to) : List.of();
  }

  private double rateAt(long time, double otherwise) {
    double band = requireNonNull(bands.floorEntry(time)).getValue();
    Map.Entry<Long, Double> step = steps.floorEntry(time);
    return !Double.isNaN(band) ? band : step == null ? otherwise : step.getValue();
  }

  private double nearestRate() {
    return bands.headMap(from, true).descendingMap().values().stream()
        .filter(rate -> !rate.isNaN())
        .findFirst()
        .or(() -> steps.values().stream().findFirst())
        .or(() -> bands.values().stream().filter(rate -> !rate.isNaN()).findFirst())
        .orElse(0.0);
  }

  private void addDaily(ZoneId zone) {
    daily.sort(Comparator.comparingLong(DailyRate::breadth).reversed());
    LocalDate first = DailyPeriod.dateOf(from, zone).minusDays(1);
    boolean hasSteps = daily.stream().anyMatch(row -> row.when.to() == null);
    for (int back = 0; back < CYCLE_DAYS && !hasRowOn(first, hasSteps); back++) {
      first = first.minusDays(1);
    }
    List<List<Band>> bandsByRow = new ArrayList<>();
    daily.forEach(row -> bandsByRow.add(new ArrayList<>()));
    long start = first.atStartOfDay(zone).toInstant().toEpochMilli();
    long end = Math.min(to, from + Limits.PATTERN_LENGTH) + 1;
    while (start < end) {
      Instant instant = Instant.ofEpochMilli(start);
      ZoneOffsetTransition jump = zone.getRules().nextTransition(instant);
      Season season =
          new Season(
              start,
              jump == null ? end : Math.min(end, jump.getInstant().toEpochMilli()),
              zone.getRules().getOffset(instant));
      LocalDate last = DailyPeriod.dateOf(season.to, season.offset);
      for (LocalDate day = DailyPeriod.dateOf(start, season.offset).minusDays(1);
          !day.isAfter(last);
          day = day.plusDays(1)) {
        addDay(day, season, bandsByRow);
      }
      start = season.to;
    }
    bandsByRow.forEach(own -> own.forEach(this::paint));
  }

  private boolean hasRowOn(LocalDate day, boolean step) {
    return daily.stream().anyMatch(row -> row.when.isOn(day) && (row.when.to() == null) == step);
  }

  private void addDay(LocalDate day, Season season, List<List<Band>> bandsByRow) {
    NavigableMap<LocalTime, Double> daySteps = new TreeMap<>();
    for (int i = 0; i < daily.size(); i++) {
      DailyRate row = daily.get(i);
      LocalTime end = row.when.to();
      if (row.when.isOn(day) && end == null) {
        daySteps.put(row.when.from(), row.rate);
      } else if (row.when.isOn(day) && end != null) {
        bandsByRow
            .get(i)
            .add(
                new Band(
                    Math.max(season.from, season.instant(day.atTime(row.when.from()))),
                    Math.min(
                        season.to, season.instant(DailyPeriod.endOn(day, row.when.from(), end))),
                    row.rate));
      }
    }
    long dayStart = Math.max(season.from, season.instant(day.atStartOfDay()));
    long dayEnd = Math.min(season.to, season.instant(day.plusDays(1).atStartOfDay()));
    if (daySteps.isEmpty() || dayStart >= dayEnd) {
      return;
    }
    stated.add(new Interval(dayStart, dayEnd));
    LocalTime opening = LocalTime.ofInstant(Instant.ofEpochMilli(dayStart), season.offset);
    double openingRate =
        requireNonNullElse(daySteps.floorEntry(opening), daySteps.lastEntry()).getValue();
    // A midnight at which nothing changes is no row, and does not end a dated step.
    if (openingRate != lastDailyStep) {
      addDailyStep(dayStart, openingRate);
    }
    daySteps.forEach(
        (time, rate) -> {
          long start = season.instant(day.atTime(time));
          if (start >= dayStart && start < dayEnd) {
            addDailyStep(start, rate);
          }
        });
  }

  private void addDailyStep(long time, double rate) {
    steps.put(time, rate);
    lastDailyStep = rate;
  }

  /** The last of a series is taken to be stated for as long as the longest of the others. */
  private void addDatedSteps(NavigableMap<Long, Double> dated) {
    if (dated.isEmpty()) {
      return;
    }
    steps.putAll(dated);
    long longest = 0;
    long previous = dated.firstKey();
    for (long time : dated.keySet()) {
      longest = Math.max(longest, time - previous);
      previous = time;
    }
    stated.add(new Interval(dated.firstKey(), longest == 0 ? Long.MAX_VALUE : previous + longest));
  }

  /** A year of day-ahead prices is long, so those that cannot matter here are left out. */
  private void addDatedBands(List<Band> dated) {
    long lastEnd =
        dated.stream().mapToLong(Band::to).filter(end -> end <= from).max().orElse(Long.MIN_VALUE);
    long firstStart = dated.stream().mapToLong(Band::from).min().orElse(to);
    dated.stream()
        .filter(band -> band.to >= lastEnd && band.from <= Math.max(to, firstStart))
        .sorted(Comparator.comparingLong(band -> band.from - band.to))
        .forEach(this::paint);
  }

  private void paint(Band band) {
    if (band.from < band.to) {
      bands.put(band.to, requireNonNull(bands.floorEntry(band.to)).getValue());
      bands.subMap(band.from, band.to).clear();
      bands.put(band.from, band.rate);
      stated.add(new Interval(band.from, band.to));
    }
  }
}
