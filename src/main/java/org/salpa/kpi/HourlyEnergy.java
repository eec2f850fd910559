package org.salpa.kpi;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.salpa.energy.EnergyLedger;
import org.salpa.energy.EnergyUse;
import org.salpa.energy.PowerProfile;
import org.salpa.floor.Calibration;
import org.salpa.floor.Floor;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.MeterReport;
import org.salpa.floor.event.ModelChange;
import org.salpa.floor.meter.MeteredEnergy;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.Shop;
import org.salpa.model.shop.Station;

/** A shop's energy hour by hour: what the events add up to, beside what had been planned. */
public final class HourlyEnergy {
  private static final long HOUR = Duration.ofHours(1).toMillis();
  private static final long NOTHING = Long.MAX_VALUE;

  /** Lots come in one by one, so the first plans of a shop hold only some of them. */
  private static final long LOADING_TIME = Duration.ofMinutes(5).toMillis();

  /** One stray event may be decades old, and no shop has run for longer than this. */
  private static final long MOST_HOURS = 100_000;

  /**
   * One hour, by station id.
   *
   * @param metered the part of the actual energy that meters gave, for stations with readings
   * @param planned empty if no plan covered the hour
   */
  public record Hour(
      long start,
      boolean complete,
      Map<String, EnergyUse> actual,
      Map<String, Double> metered,
      Map<String, EnergyUse> planned,
      List<QuarterHours.Quarter> quarters) {}

  private final Floor floor;
  private final NavigableMap<Long, Map<String, EnergyUse>> planned;
  private final NavigableMap<Long, Hour> reported = new TreeMap<>();

  private @Nullable PowerProfile profile;
  private long staleFrom;

  /** The latest hour that began without a plan, and until when a new plan replaces its figure. */
  private long unplannedHour = Long.MIN_VALUE;

  private long loadingUntil;

  /**
   * Resumes the accounts.
   *
   * @param planned what was planned for each hour so far; this object adds to it and trims it
   * @param staleFrom from {@link #staleFrom()} before a restart, or {@link Long#MAX_VALUE}
   */
  public HourlyEnergy(
      Floor floor, NavigableMap<Long, Map<String, EnergyUse>> planned, long staleFrom) {
    this.floor = floor;
    this.planned = planned;
    this.staleFrom = staleFrom;
  }

  /** The earliest time whose figures may have changed since they were last reported. */
  public long staleFrom() {
    return staleFrom;
  }

  public void eventApplied(FloorEvent event) {
    if (event instanceof MeterReport reading) {
      // A reading bears on all the time since the one before, and on how that one is judged.
      NavigableMap<Long, MeterReport> readings = floor.meters().of(reading.machineId());
      long previous = requireNonNullElse(readings.lowerKey(reading.time()), reading.time());
      staleFrom =
          Math.min(staleFrom, hourOf(requireNonNullElse(readings.lowerKey(previous), previous)));
    } else if (!(event instanceof ModelChange)) {
      staleFrom = Math.min(staleFrom, hourOf(event.time()));
    }
  }

  /** Hours that have begun keep the plan under which they began. */
  public void planPublished(PowerProfile itsProfile, Calibration calibration, long wallTime) {
    long now = floor.now(wallTime);
    long hour = hourOf(now);
    if (hour == unplannedHour && now <= loadingUntil) {
      planned.remove(hour);
    } else {
      settlePlanned(calibration, wallTime);
      if (!planned.containsKey(hour) && itsProfile.end() > now) {
        unplannedHour = hour;
        loadingUntil = now + LOADING_TIME;
      }
    }
    profile = itsProfile;
  }

  /** The hours whose figures differ from when they were last returned. */
  public List<Hour> changes(Calibration calibration, long wallTime) {
    settlePlanned(calibration, wallTime);
    long now = floor.now(wallTime);
    long opening = Math.max(floor.marks().earliest(), oldestHour(now));
    if (staleFrom == NOTHING || opening > now) {
      return List.of();
    }
    long longestWaking =
        floor.shop().machines().stream()
            .mapToLong(machine -> machine.power().wakeTime())
            .max()
            .orElse(0);
    List<Hour> changed = new ArrayList<>();
    for (long start = hourOf(Math.max(opening, staleFrom - longestWaking));
        start <= now;
        start = hourOf(start + HOUR)) {
      long from = Math.max(start, opening);
      long to = Math.min(now, start + HOUR);
      Hour hour = actual(calibration, start, from, to);
      if (!hour.equals(reported.put(start, hour))) {
        changed.add(hour);
      }
    }
    staleFrom = hourOf(now);
    reported.headMap(opening - HOUR).clear();
    planned.headMap(oldestHour(now)).clear();
    return changed;
  }

  /** The start of every hour that may ever have been returned, latest first. */
  public LongStream hours(long wallTime) {
    return !floor.hasModel() || floor.marks().earliest() == Long.MAX_VALUE
        ? LongStream.empty()
        : LongStream.iterate(
                hourOf(Math.max(floor.now(wallTime), floor.marks().latest())),
                start -> start > floor.marks().earliest() - HOUR,
                start -> hourOf(start - 1))
            .limit(MOST_HOURS);
  }

  /** The first hour for which the whole history is still at hand. */
  private long oldestHour(long now) {
    long kept = Math.max(now - floor.shop().policy().retention(), floor.meters().keptFrom());
    return Math.min(hourOf(now), hourOf(kept + HOUR));
  }

  private void settlePlanned(Calibration calibration, long wallTime) {
    if (profile == null || profile.end() == profile.problem().now()) {
      return;
    }
    long now = floor.now(wallTime);
    Long settled = planned.floorKey(now);
    long first =
        Math.max(
            Math.max(profile.problem().now(), oldestHour(now)),
            settled == null ? Long.MIN_VALUE : settled + HOUR);
    for (long start = hourOf(first);
        start <= now && start < profile.end();
        start = hourOf(start + HOUR)) {
      Map<String, EnergyUse> uses =
          byStation(
              profile.problem().shop(),
              start,
              start + HOUR,
              profile.lastingUntil(start + HOUR)::read);
      long from = Math.max(start, floor.marks().earliest());
      if (from < profile.problem().now()) {
        // What went before the plan is no deviation from it.
        actual(calibration, start, from, profile.problem().now())
            .actual()
            .forEach((id, use) -> uses.merge(id, use, EnergyUse::plus));
      }
      planned.put(start, uses);
    }
  }

  private Hour actual(Calibration calibration, long start, long from, long to) {
    Map<String, Double> metered = new HashMap<>();
    QuarterHours quarters = new QuarterHours(floor.shop(), start, from, to);
    Map<String, EnergyUse> actual =
        byStation(
            floor.shop(),
            from,
            to,
            readers -> {
              for (Station station : floor.shop().stations()) {
                PowerProfile.Reader reader = readers.apply(station);
                for (Machine rated : station.machines()) {
                  if (rated.power().drawsPower() || !floor.meters().of(rated.id()).isEmpty()) {
                    Machine machine = calibration.applyTo(rated);
                    new MeteredEnergy(floor, machine, from, to)
                        .read(
                            span -> {
                              reader.span(machine, span);
                              quarters.add(machine, span, true);
                              metered.merge(station.id(), span.energy(), Double::sum);
                            },
                            span -> {
                              reader.span(machine, span);
                              quarters.add(machine, span, false);
                            });
                  }
                }
              }
            });
    return new Hour(
        start,
        to == start + HOUR,
        actual,
        metered,
        planned.getOrDefault(start, Map.of()),
        quarters.list());
  }

  /** Sums what a source tells a reader for each station. */
  private static Map<String, EnergyUse> byStation(
      Shop shop, long from, long to, Consumer<Function<Station, PowerProfile.Reader>> source) {
    EnergyLedger ledger = new EnergyLedger(shop, from);
    Map<String, EnergyLedger.Account> accounts = new LinkedHashMap<>();
    source.accept(
        station -> {
          EnergyLedger.Account account =
              accounts.computeIfAbsent(station.id(), id -> ledger.open());
          return (machine, span) -> span.part(from, to).ifPresent(account::add);
        });
    Map<String, EnergyUse> uses = new LinkedHashMap<>();
    accounts.forEach((id, account) -> uses.put(id, account.use()));
    return uses;
  }

  /** Hours begin on the shop's own clock, which in some zones is not on the UTC hour. */
  private long hourOf(long time) {
    long offset =
        floor
                .shop()
                .zone()
                .getRules()
                .getStandardOffset(Instant.ofEpochMilli(time))
                .getTotalSeconds()
            * 1000L;
    return time - Math.floorMod(time + offset, HOUR);
  }
}
