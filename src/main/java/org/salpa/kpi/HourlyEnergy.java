package org.salpa.kpi;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.salpa.energy.EnergyLedger;
import org.salpa.energy.EnergyUse;
import org.salpa.energy.PowerProfile;
import org.salpa.floor.Calibration;
import org.salpa.floor.Floor;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.MeterReport;
import org.salpa.floor.event.ModelChange;
import org.salpa.model.shop.Shop;

/** A shop's energy hour by hour: what the events add up to, beside what had been planned. */
public final class HourlyEnergy {
  private static final long HOUR = Duration.ofHours(1).toMillis();
  private static final long NOTHING = Long.MAX_VALUE;

  /** Lots come in one by one, so the first plans of a shop hold only some of them. */
  private static final long LOADING_TIME = Duration.ofMinutes(5).toMillis();

  /** A plan is renewed long before this, unless the service or the MES is away. */
  private static final int HOURS_PLANNED = 24;

  /** One stray event may be decades old, and no shop has run for longer than this. */
  private static final long MOST_HOURS = 100_000;

  /**
   * One hour, by station id.
   *
   * @param shop the model that tells which figures it has
   * @param metered the part of the actual energy that meters gave, for stations with readings
   * @param planned empty if no plan covered the hour
   */
  public record Hour(
      Shop shop,
      long start,
      boolean complete,
      Map<String, EnergyUse> actual,
      Map<String, Double> metered,
      Map<String, EnergyUse> planned,
      List<QuarterHours.Quarter> quarters) {}

  /**
   * What must survive a restart, besides the planned hours.
   *
   * @param staleFrom the earliest time whose figures may have changed since they were last reported
   * @param unplannedAt when the latest hour that began without a plan got its first
   */
  public record Memo(long staleFrom, long unplannedAt) {
    public static final Memo NONE = new Memo(NOTHING, 0);
  }

  private final Floor floor;
  private final NavigableMap<Long, Map<String, EnergyUse>> planned;
  private final NavigableMap<Long, Hour> reported = new TreeMap<>();

  private long staleFrom;
  private long unplannedAt;

  /** Resumes the accounts. It adds to the planned hours, and trims them. */
  public HourlyEnergy(Floor floor, NavigableMap<Long, Map<String, EnergyUse>> planned, Memo memo) {
    this.floor = floor;
    this.planned = planned;
    staleFrom = memo.staleFrom;
    unplannedAt = memo.unplannedAt;
  }

  public Memo memo() {
    return new Memo(staleFrom, unplannedAt);
  }

  public void eventApplied(FloorEvent event) {
    if (event instanceof MeterReport reading) {
      // A reading bears on all the time since the one before, and on how that one is judged.
      NavigableMap<Long, MeterReport> readings = floor.meters().of(reading.machineId());
      long previous = requireNonNullElse(readings.lowerKey(reading.time()), reading.time());
      staleFrom =
          Math.min(staleFrom, hourOf(requireNonNullElse(readings.lowerKey(previous), previous)));
    } else if (!(event instanceof ModelChange model) || floor.models().ratings().holds(model)) {
      staleFrom = Math.min(staleFrom, hourOf(event.time()));
    }
  }

  /** Hours that have begun keep the plan under which they began. */
  public void planPublished(PowerProfile profile, Calibration calibration) {
    long now = profile.problem().now();
    long hour = hourOf(now);
    boolean loading = hour == hourOf(unplannedAt) && now <= unplannedAt + LOADING_TIME;
    planned.tailMap(hour, loading).clear();
    if (profile.end() == now) {
      return;
    }
    NavigableMap<Long, Map<String, EnergyUse>> ahead = byHour(profile);
    if (!planned.containsKey(hour)) {
      unplannedAt = loading ? unplannedAt : now;
      long from = Math.max(hour, floor.marks().earliest());
      if (from < now) {
        // What went before the plan is no deviation from it.
        actual(calibration, hour, from, now, now)
            .byStation
            .forEach((id, use) -> ahead.firstEntry().getValue().merge(id, use, EnergyUse::plus));
      }
    }
    ahead.forEach(planned::putIfAbsent);
  }

  /** The hours whose figures differ from when they were last returned. */
  public List<Hour> changes(Calibration calibration, long wallTime) {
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
      ActualEnergy actual = actual(calibration, start, from, to, now);
      Hour hour =
          new Hour(
              actual.shop,
              start,
              to == start + HOUR,
              actual.byStation,
              actual.metered,
              planned.getOrDefault(start, Map.of()),
              actual.quarters);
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
    long kept =
        Math.max(
            floor.remembersFrom(), Math.max(floor.meters().keptFrom(), floor.models().keptFrom()));
    long whole = hourOf(kept + HOUR);
    return floor.marks().historyFrom() > hourOf(now) ? whole : Math.min(hourOf(now), whole);
  }

  private ActualEnergy actual(Calibration calibration, long hour, long from, long to, long now) {
    return new ActualEnergy(
        floor, calibration, hour, floor.models().ratings().periods(from, to, now));
  }

  /** What a plan draws in the hour of its making and in the next ones, by station. */
  private NavigableMap<Long, Map<String, EnergyUse>> byHour(PowerProfile profile) {
    Shop shop = profile.problem().shop();
    long first = hourOf(profile.problem().now());
    int hours = (int) Math.min(HOURS_PLANNED, (profile.end() - 1 - first) / HOUR + 1);
    EnergyLedger ledger = new EnergyLedger(shop, first);
    Map<String, List<EnergyLedger.Account>> accounts = new LinkedHashMap<>();
    profile
        .lastingUntil(first + hours * HOUR)
        .read(
            station -> {
              List<EnergyLedger.Account> own = Stream.generate(ledger::open).limit(hours).toList();
              accounts.put(station.id(), own);
              return (machine, span) -> {
                for (long i = Math.max(0, span.start() - first) / HOUR;
                    i < hours && first + i * HOUR <= span.end();
                    i++) {
                  span.part(first + i * HOUR, first + (i + 1) * HOUR)
                      .ifPresent(own.get((int) i)::add);
                }
              };
            });
    NavigableMap<Long, Map<String, EnergyUse>> byHour = new TreeMap<>();
    accounts.forEach(
        (id, own) ->
            IntStream.range(0, hours)
                .forEach(
                    i ->
                        byHour
                            .computeIfAbsent(first + i * HOUR, start -> new LinkedHashMap<>())
                            .put(id, own.get(i).use())));
    return byHour;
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
