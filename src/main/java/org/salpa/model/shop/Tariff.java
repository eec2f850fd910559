package org.salpa.model.shop;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.salpa.model.InvalidInputException;

/**
 * The price and the carbon intensity of energy over time. A row holds until the next; a figure that
 * a row leaves out stays as it was.
 */
public record Tariff(List<Row> rows) {
  public static final Tariff NONE = new Tariff(List.of());

  /**
   * A daily pattern is followed for ten years at most, so that one absurd time cannot fill the
   * heap.
   */
  private static final long LONGEST_PATTERN = Duration.ofDays(3653).toMillis();

  /** A change of rates, either every day at a local time or once at an instant. */
  public record Row(
      @Nullable LocalTime daily,
      @Nullable Long dated,
      @Nullable Double price,
      @Nullable Double carbon) {
    public Row {
      InvalidInputException.require(
          (daily == null) != (dated == null),
          "a tariff row starts at a time of day or at a timestamp");
    }
  }

  public Tariff {
    rows = List.copyOf(rows);
  }

  public boolean hasPrices() {
    return rows.stream().anyMatch(row -> row.price != null);
  }

  public boolean hasCarbon() {
    return rows.stream().anyMatch(row -> row.carbon != null);
  }

  /** The price by the time it takes effect, from {@code from} (always a key) until {@code to}. */
  public NavigableMap<Long, Double> prices(ZoneId zone, long from, long to) {
    return series(Row::price, zone, from, to);
  }

  /** As {@link #prices}, for kg CO₂e per unit of energy. */
  public NavigableMap<Long, Double> carbon(ZoneId zone, long from, long to) {
    return series(Row::carbon, zone, from, to);
  }

  private NavigableMap<Long, Double> series(
      Function<Row, @Nullable Double> figure, ZoneId zone, long from, long to) {
    NavigableMap<LocalTime, Double> daily = new TreeMap<>();
    NavigableMap<Long, Double> dated = new TreeMap<>();
    for (Row row : rows) {
      Double value = figure.apply(row);
      if (value != null && row.daily != null) {
        daily.put(row.daily, value);
      } else if (value != null && row.dated != null) {
        dated.put(row.dated, value);
      }
    }
    NavigableMap<Long, Double> all =
        unroll(daily, zone, from, Math.min(to, from + LONGEST_PATTERN));
    all.putAll(dated);
    // Before a dated series begins, its first figure is the best guess there is.
    Map.Entry<Long, Double> opening =
        all.floorKey(from) == null ? all.firstEntry() : all.floorEntry(from);
    NavigableMap<Long, Double> series =
        new TreeMap<>(all.subMap(from, false, Math.max(from, to), true));
    series.put(from, opening == null ? 0 : opening.getValue());
    return series;
  }

  /** Follows the clock on the wall, so a skipped hour is skipped and a repeated one repeated. */
  private static NavigableMap<Long, Double> unroll(
      NavigableMap<LocalTime, Double> daily, ZoneId zone, long from, long to) {
    NavigableMap<Long, Double> changes = new TreeMap<>();
    if (daily.isEmpty()) {
      return changes;
    }
    ZoneRules rules = zone.getRules();
    LocalDate firstDay = LocalDate.ofInstant(Instant.ofEpochMilli(from), zone).minusDays(2);
    LocalDate lastDay = LocalDate.ofInstant(Instant.ofEpochMilli(to), zone);
    for (LocalDate day = firstDay; !day.isAfter(lastDay); day = day.plusDays(1)) {
      for (Map.Entry<LocalTime, Double> row : daily.entrySet()) {
        LocalDateTime local = day.atTime(row.getKey());
        for (ZoneOffset offset : rules.getValidOffsets(local)) {
          changes.put(local.toInstant(offset).toEpochMilli(), row.getValue());
        }
      }
    }
    for (ZoneOffsetTransition jump = rules.nextTransition(firstDay.atStartOfDay(zone).toInstant());
        jump != null && jump.getInstant().toEpochMilli() <= to;
        jump = rules.nextTransition(jump.getInstant())) {
      Map.Entry<LocalTime, Double> row = daily.floorEntry(jump.getDateTimeAfter().toLocalTime());
      changes.put(
          jump.getInstant().toEpochMilli(), (row == null ? daily.lastEntry() : row).getValue());
    }
    return changes;
  }
}
