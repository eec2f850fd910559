package org.salpa.model.shop;

import static java.util.Objects.requireNonNullElse;
import static org.salpa.model.InvalidInputException.require;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneId;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.salpa.model.Interval;

/**
 * The electricity bill: the price and the carbon intensity of energy over time, and the price of
 * the peak. {@link RateSeries} has the rules by which rows apply.
 *
 * @param currency a label for costs; nothing is converted
 */
public record Tariff(
    List<Row> rows, @Nullable DemandCharge demandCharge, @Nullable String currency) {
  public static final Tariff NONE = new Tariff(List.of());

  /** Figures for a time. One that a row leaves out stays as it was. */
  public record Row(When when, @Nullable Double price, @Nullable Double carbon) {}

  /** When a row holds. Without an end, it holds until the next row. */
  public sealed interface When {}

  /**
   * Local hours, on the dates that have one of these days and months.
   *
   * @param to on the next day, if it is at or before {@code from}
   */
  public record Daily(
      LocalTime from, @Nullable LocalTime to, Set<DayOfWeek> days, Set<Month> months)
      implements When {
    public static final Set<Month> EVERY_MONTH =
        Collections.unmodifiableSet(EnumSet.allOf(Month.class));

    public Daily {
      require(!days.isEmpty() && !months.isEmpty(), "the tariff row from %s is on no day", from);
      days = Collections.unmodifiableSet(EnumSet.copyOf(days));
      months = Collections.unmodifiableSet(EnumSet.copyOf(months));
    }

    public Daily(LocalTime from) {
      this(from, null, DailyPeriod.EVERY_DAY, EVERY_MONTH);
    }

    boolean isOn(LocalDate date) {
      return days.contains(date.getDayOfWeek()) && months.contains(date.getMonth());
    }
  }

  /** Once, from an instant. */
  public record Dated(long from, @Nullable Long to) implements When {
    public Dated {
      require(to == null || to > from, "a dated tariff row must end after it starts");
    }

    public Dated(long from) {
      this(from, null);
    }
  }

  public Tariff {
    rows = List.copyOf(rows);
  }

  public Tariff(List<Row> rows) {
    this(rows, null, null);
  }

  /** Whether it gives a plan no figure besides its energy. */
  public boolean isEmpty() {
    return rows.isEmpty() && demandCharge == null;
  }

  /** Whether a plan has a cost: for its energy, for its peak, or both. */
  public boolean hasPrices() {
    return demandCharge != null || rows.stream().anyMatch(row -> row.price != null);
  }

  public boolean hasCarbon() {
    return rows.stream().anyMatch(row -> row.carbon != null);
  }

  /** The demand charge, or one that only says how the peak is measured. */
  public DemandCharge demand() {
    return requireNonNullElse(demandCharge, DemandCharge.FREE);
  }

  /** The price by the time it takes effect, from {@code from} (always a key) until {@code to}. */
  public NavigableMap<Long, Double> prices(ZoneId zone, long from, long to) {
    return new RateSeries(rows, Row::price, zone, from, to).rates();
  }

  /** As {@link #prices}, for kg CO₂e per unit of energy. */
  public NavigableMap<Long, Double> carbon(ZoneId zone, long from, long to) {
    return new RateSeries(rows, Row::carbon, zone, from, to).rates();
  }

  /** The times for which {@link #prices} can only guess. None, if no row has a price. */
  public List<Interval> priceGaps(ZoneId zone, long from, long to) {
    return new RateSeries(rows, Row::price, zone, from, to).gaps();
  }

  /** As {@link #priceGaps}, for {@link #carbon}. */
  public List<Interval> carbonGaps(ZoneId zone, long from, long to) {
    return new RateSeries(rows, Row::carbon, zone, from, to).gaps();
  }

  public Tariff with(@Nullable DemandCharge other) {
    return new Tariff(rows, other, currency);
  }

  /** This tariff with its dated rows later by this much. */
  public Tariff movedBy(long time) {
    return new Tariff(
        rows.stream()
            .map(
                row ->
                    row.when instanceof Dated dated
                        ? new Row(
                            new Dated(dated.from + time, dated.to == null ? null : dated.to + time),
                            row.price,
                            row.carbon)
                        : row)
            .toList(),
        demandCharge,
        currency);
  }
}
