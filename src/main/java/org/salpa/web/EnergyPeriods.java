package org.salpa.web;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.salpa.avro.Demand;
import org.salpa.avro.EnergyActuals;
import org.salpa.avro.EnergySplit;
import org.salpa.avro.ExpectedEnergy;
import org.salpa.avro.PowerSample;
import org.salpa.avro.QuarterActuals;
import org.salpa.avro.ShiftOutput;
import org.salpa.avro.ShopStatus;
import org.salpa.energy.EnergyWindows;
import org.salpa.files.shop.ShopWriter;
import org.salpa.kpi.QuarterHours;
import org.salpa.model.DurationUnit;
import org.salpa.model.PowerUnit;
import org.salpa.wire.records.PlanRecords;

/**
 * Sums a shop's energy for this shift, today and this week: what has passed, and what is planned.
 */
final class EnergyPeriods {
  private static final long QUARTER = QuarterHours.LENGTH;

  /** Cost and carbon are null where the tariff has none. */
  record Amount(double energy, @Nullable Double cost, @Nullable Double carbon) {
    static final Amount NONE = new Amount(0, null, null);

    static Amount of(EnergySplit use) {
      return new Amount(use.getTotal(), use.getCost(), use.getCarbon());
    }

    Amount times(double factor) {
      return new Amount(
          factor * energy,
          cost == null ? null : factor * cost,
          carbon == null ? null : factor * carbon);
    }

    Amount plus(Amount other) {
      return new Amount(energy + other.energy, sum(cost, other.cost), sum(carbon, other.carbon));
    }

    private static @Nullable Double sum(@Nullable Double a, @Nullable Double b) {
      return a == null ? b : b == null ? a : Double.valueOf(a + b);
    }
  }

  /**
   * The part of a period for which there are figures.
   *
   * @param peakPower the highest mean of a window; null if the part holds no whole window
   */
  record Part(long start, long end, @JsonUnwrapped Amount use, @Nullable Double peakPower) {}

  /**
   * One period.
   *
   * @param metered the part of the actual energy that meters gave
   * @param sleepSaving how much more the actual part would have used if no machine had slept
   */
  record Period(
      String period,
      long start,
      long end,
      @Nullable Part actual,
      double metered,
      Amount sleepSaving,
      @Nullable Part forecast) {}

  /** The periods. The window of their peaks is in milliseconds. */
  record Report(List<Period> periods, long peakWindow, boolean withArrivals) {}

  private record Slice(long start, long end, Amount use, double metered, Amount saving) {}

  private final ZoneId zone;
  private final LocalDate today;
  private final boolean withArrivals;
  private final ShopStatus status;
  private final long now;
  private final long powerPeriod;
  private final long window;
  private final List<Slice> passed;
  private final List<Slice> ahead;

  private EnergyPeriods(Collection<EnergyActuals> hours, PlanRecords plan, ShopStatus status) {
    this.status = status;
    now = status.getNow().toEpochMilli();
    powerPeriod =
        Stream.of(PowerUnit.values())
            .filter(unit -> unit.symbol().contentEquals(plan.kpis().getPowerUnit()))
            .findAny()
            .orElseThrow()
            .periodMillis();
    Demand demand = plan.kpis().getDemand();
    long charged =
        demand == null
            ? QUARTER
            : Stream.of(DurationUnit.values())
                .filter(unit -> ShopWriter.label(unit).contentEquals(plan.schedule().getTimeUnit()))
                .findAny()
                .orElseThrow()
                .toMillis(demand.getWindow());
    window = charged % QUARTER == 0 ? charged : QUARTER;
    // A shop's first hour also has the quarters before it began.
    passed =
        hours.stream()
            .flatMap(EnergyPeriods::quarters)
            .dropWhile(slice -> slice.use.energy == 0)
            .toList();
    zone = plan.zone();
    today = status.getNow().atZone(zone).toLocalDate();
    ExpectedEnergy expected = plan.kpis().getExpected();
    withArrivals = expected != null && expected.getProfile() != null;
    ahead =
        (withArrivals ? expected.getProfile() : plan.kpis().getProfile())
            .stream().map(this::slice).toList();
  }

  /** The hours come earliest first. */
  static Report of(Collection<EnergyActuals> hours, PlanRecords plan, ShopStatus status) {
    return new EnergyPeriods(hours, plan, status).report();
  }

  private Report report() {
    LocalDate monday = today.with(TemporalAdjusters.previousOrSame(DayOfWeek.MONDAY));
    List<Period> periods = new ArrayList<>();
    List<ShiftOutput> shifts = requireNonNullElse(status.getShifts(), List.of());
    if (!shifts.isEmpty()) {
      ShiftOutput shift = shifts.get(shifts.size() - 1);
      periods.add(period("shift", shift.getStart(), shift.getEnd()));
    }
    periods.add(period("today", midnight(today), midnight(today.plusDays(1))));
    periods.add(period("week", midnight(monday), midnight(monday.plusWeeks(1))));
    return new Report(periods, window, withArrivals);
  }

  private Instant midnight(LocalDate day) {
    return day.atStartOfDay(zone).toInstant();
  }

  private Period period(String name, Instant from, Instant to) {
    long start = from.toEpochMilli();
    long end = to.toEpochMilli();
    List<Slice> actual =
        within(passed, start, Long.MAX_VALUE).stream().filter(slice -> slice.start < now).toList();
    return new Period(
        name,
        start,
        end,
        part(actual, now),
        actual.stream().mapToDouble(Slice::metered).sum(),
        actual.stream().map(Slice::saving).reduce(Amount.NONE, Amount::plus),
        part(within(ahead, now, end), end));
  }

  /** Windows are counted from midnight, as a demand meter counts them. */
  private @Nullable Part part(List<Slice> slices, long until) {
    if (slices.isEmpty()) {
      return null;
    }
    long start = slices.get(0).start;
    long end = Math.min(until, slices.get(slices.size() - 1).end);
    long dayStart = midnight(today).toEpochMilli();
    long first = start + Math.floorMod(dayStart - start, window);
    long last = end - Math.floorMod(end - dayStart, window);
    EnergyWindows windows = new EnergyWindows(first, window);
    within(slices, first, last)
        .forEach(slice -> windows.add(slice.start, slice.end, slice.use.energy));
    return new Part(
        start,
        end,
        slices.stream().map(Slice::use).reduce(Amount.NONE, Amount::plus),
        first < last ? windows.peak(powerPeriod) : null);
  }

  /** A slice that reaches over an edge counts in proportion. */
  private static List<Slice> within(List<Slice> slices, long from, long to) {
    List<Slice> parts = new ArrayList<>();
    for (Slice slice : slices) {
      long start = Math.max(from, slice.start);
      long end = Math.min(to, slice.end);
      if (start < end) {
        double share = (double) (end - start) / (double) (slice.end - slice.start);
        parts.add(
            new Slice(
                start,
                end,
                slice.use.times(share),
                share * slice.metered,
                slice.saving.times(share)));
      }
    }
    return parts;
  }

  /** An hour that was published without quarters is spread evenly over them. */
  private static Stream<Slice> quarters(EnergyActuals hour) {
    return IntStream.range(0, QuarterHours.PER_HOUR)
        .mapToObj(
            i -> {
              long start = hour.getHour().toEpochMilli() + i * QUARTER;
              if (hour.getQuarters() == null) {
                double share = 1.0 / QuarterHours.PER_HOUR;
                return new Slice(
                    start,
                    start + QUARTER,
                    Amount.of(hour.getActual()).times(share),
                    share * requireNonNullElse(hour.getMetered(), 0.0),
                    Amount.NONE);
              }
              QuarterActuals quarter = hour.getQuarters().get(i);
              return new Slice(
                  start,
                  start + QUARTER,
                  Amount.of(quarter.getActual()),
                  quarter.getMetered(),
                  Amount.of(quarter.getSleepSaving()));
            });
  }

  private Slice slice(PowerSample sample) {
    long start = sample.getStart().toEpochMilli();
    long end = sample.getEnd().toEpochMilli();
    double energy = sample.getPower() * (double) (end - start) / (double) powerPeriod;
    return new Slice(
        start,
        end,
        new Amount(1, sample.getPrice(), sample.getCarbon()).times(energy),
        0,
        Amount.NONE);
  }
}
