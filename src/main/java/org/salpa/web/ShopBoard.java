package org.salpa.web;

import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;
import org.salpa.avro.EnergyActuals;
import org.salpa.avro.EnergySplit;
import org.salpa.avro.Schedule;
import org.salpa.avro.SearchFront;
import org.salpa.avro.ShopStatus;
import org.salpa.avro.ShopWarning;
import org.salpa.wire.Topic;
import org.salpa.wire.records.PlanRecords;

/**
 * The latest of all that the topics say about one shop. Taking a record only stores it: JSON is
 * made by whoever asks, on their own thread, and a reader who falls behind skips to the latest.
 */
final class ShopBoard {
  private static final int MOST_REPLANS = 50;
  private static final int MOST_HOURS = 48;

  /** The latest content of one kind of server-sent event. */
  record Update(String name, long revision, Supplier<Object> body) {}

  /** A line in the history of plans. */
  record Replan(
      long version,
      long plannedAt,
      String cause,
      int movedOperations,
      int lateLots,
      long tookMillis) {}

  /** An hour's energy for the whole shop. */
  record Hour(
      long hour,
      boolean complete,
      EnergySplit actual,
      @Nullable EnergySplit planned,
      String basis,
      @Nullable Double metered) {}

  private final String shopId;
  private final Map<String, Update> updates = new HashMap<>();
  private final NavigableMap<Long, Replan> replans = new TreeMap<>();
  private final NavigableMap<Long, Hour> hours = new TreeMap<>();

  /** By shop: its own, and those of unknown shops whose ids resemble this one's. */
  private final Map<String, List<ShopWarning>> warnings = new TreeMap<>();

  private @Nullable PlanRecords plan;

  /** Plans up to this version are those of a shop that has been removed. */
  private long removedVersion;

  private long revision;
  private long reportedNow;
  private long lastCommandTime;

  ShopBoard(String shopId) {
    this.shopId = shopId;
  }

  String shopId() {
    return shopId;
  }

  synchronized Optional<PlanRecords> plan() {
    return Optional.ofNullable(plan);
  }

  synchronized void show(PlanRecords whole) {
    if (whole.schedule().getVersion() <= removedVersion) {
      return;
    }
    plan = whole;
    reportedNow = Math.max(reportedNow, whole.schedule().getPlannedAt().toEpochMilli());
    announce("plan", whole::schedule);
  }

  synchronized void take(SpecificRecordBase record) {
    if (record instanceof Schedule schedule) {
      remember(schedule);
    } else if (record instanceof EnergyActuals actuals) {
      remember(actuals);
    } else if (record instanceof SearchFront front) {
      announce("front", () -> FrontView.of(front));
    } else if (record instanceof ShopStatus status) {
      reportedNow = status.getNow().toEpochMilli();
      announce("status", () -> status);
    }
  }

  /** Whether the shop has a model, as far as the topics have told. */
  synchronized boolean exists() {
    return updates.containsKey("replans") || updates.containsKey("status");
  }

  /** Takes a tombstone of this shop. */
  synchronized void retract(Topic topic) {
    switch (topic) {
      case SCHEDULES -> {
        removedVersion = replans.isEmpty() ? removedVersion : replans.lastKey();
        plan = null;
        replans.clear();
        updates.remove("plan");
        updates.remove("replans");
      }
      case ENERGY_ACTUALS -> {
        hours.clear();
        updates.remove("energy-actuals");
      }
      case FRONTS -> updates.remove("front");
      case SHOP_STATUS -> updates.remove("status");
      default -> {}
    }
  }

  /** Replaces the warnings that came under this shop id. */
  synchronized void warn(String source, List<ShopWarning> current) {
    if (!current.equals(warnings.getOrDefault(source, List.of())) || source.equals(shopId)) {
      warnings.compute(source, (id, old) -> current.isEmpty() ? null : current);
      List<ShopWarning> all = warnings();
      announce("warnings", () -> all);
    }
  }

  synchronized List<ShopWarning> warnings() {
    return warnings.values().stream().flatMap(List::stream).toList();
  }

  synchronized Optional<Update> latest(String name) {
    return Optional.ofNullable(updates.get(name));
  }

  /** What has changed since a revision, the plan first. Empty if nothing does within the time. */
  synchronized List<Update> awaitAfter(long seen, Duration patience) throws InterruptedException {
    long deadline = System.nanoTime() + patience.toNanos();
    while (revision <= seen && deadline - System.nanoTime() > 0) {
      TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
    }
    return updates.values().stream()
        .filter(update -> update.revision() > seen)
        .sorted(Comparator.comparing(update -> !update.name().equals("plan")))
        .toList();
  }

  /** The shop's now, but after the previous command, since the later of two preferences wins. */
  synchronized long nextCommandTime(long wallTime) {
    boolean followsEvents = plan != null && "events".contentEquals(plan.schedule().getClock());
    lastCommandTime = Math.max(lastCommandTime + 1, followsEvents ? reportedNow : wallTime);
    return lastCommandTime;
  }

  private void remember(Schedule schedule) {
    replans.put(
        schedule.getVersion(),
        new Replan(
            schedule.getVersion(),
            schedule.getPlannedAt().toEpochMilli(),
            schedule.getCause().toString(),
            schedule.getMovedOperations(),
            schedule.getLateLots(),
            schedule.getTookMillis()));
    announceNewest("replans", replans, MOST_REPLANS);
  }

  private void remember(EnergyActuals actuals) {
    long start = actuals.getHour().toEpochMilli();
    hours.put(
        start,
        new Hour(
            start,
            actuals.getComplete(),
            actuals.getActual(),
            actuals.getPlanned(),
            actuals.getBasis().toString(),
            actuals.getMetered()));
    announceNewest("energy-actuals", hours, MOST_HOURS);
  }

  private void announceNewest(String name, NavigableMap<Long, ?> history, int most) {
    if (history.size() > most) {
      history.pollFirstEntry();
    }
    List<?> oldestFirst = List.copyOf(history.values());
    announce(name, () -> oldestFirst);
  }

  private void announce(String name, Supplier<Object> body) {
    updates.put(name, new Update(name, ++revision, body));
    notifyAll();
  }
}
