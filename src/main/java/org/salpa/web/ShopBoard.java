package org.salpa.web;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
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
import org.salpa.avro.PlannerDecision;
import org.salpa.avro.Schedule;
import org.salpa.avro.SearchFront;
import org.salpa.avro.ShopStatus;
import org.salpa.avro.ShopWarning;
import org.salpa.replan.Cause;
import org.salpa.wire.Topic;
import org.salpa.wire.records.PlanRecords;

/**
 * The latest of all that the topics say about one shop. Taking a record only stores it: JSON is
 * made by whoever asks, on their own thread, and a reader who falls behind skips to the latest.
 */
final class ShopBoard {
  private static final int MOST_LISTED_HOURS = 48;

  /** A whole week, also one with a change of daylight saving. */
  private static final int MOST_HOURS = 8 * 24;

  /** The latest content of one kind of server-sent event. */
  record Update(String name, long revision, Supplier<Object> body) {}

  /** An hour's energy for the whole shop. */
  record Hour(
      long hour,
      boolean complete,
      EnergySplit actual,
      @Nullable EnergySplit planned,
      String basis,
      @Nullable Double metered) {
    static Hour of(EnergyActuals actuals) {
      return new Hour(
          actuals.getHour().toEpochMilli(),
          actuals.getComplete(),
          actuals.getActual(),
          actuals.getPlanned(),
          actuals.getBasis().toString(),
          actuals.getMetered());
    }
  }

  private final String shopId;
  private final Map<String, Update> updates = new HashMap<>();
  private final ReplanHistory replans = new ReplanHistory();
  private final NavigableMap<Instant, EnergyActuals> hours = new TreeMap<>();

  /** By shop: its own, and those of unknown shops whose ids resemble this one's. */
  private final Map<String, List<ShopWarning>> warnings = new TreeMap<>();

  private @Nullable PlanRecords plan;
  private @Nullable ShopStatus status;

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
    announce("version", () -> Map.of("version", whole.schedule().getVersion()));
    announcePeriods();
  }

  synchronized void take(SpecificRecordBase record) {
    if (record instanceof Schedule schedule) {
      remember(schedule);
    } else if (record instanceof EnergyActuals actuals) {
      remember(actuals);
    } else if (record instanceof SearchFront front) {
      announce("front", () -> FrontView.of(front));
    } else if (record instanceof ShopStatus latest) {
      status = latest;
      reportedNow = latest.getNow().toEpochMilli();
      announce("status", () -> latest);
      announcePeriods();
    }
  }

  /** Whether the shop has a model, as far as the topics have told. */
  synchronized boolean exists() {
    return updates.containsKey("replans") || updates.containsKey("status");
  }

  /** Whether it holds nothing, as that of a mistyped id does once its warning has ended. */
  synchronized boolean isBlank() {
    return !exists()
        && warnings.isEmpty()
        && removedVersion == 0
        && updates.keySet().stream().allMatch("warnings"::equals);
  }

  /** Takes a tombstone of this shop. */
  synchronized void retract(Topic topic) {
    switch (topic) {
      case SCHEDULES -> {
        removedVersion = Math.max(removedVersion, replans.clear());
        plan = null;
        List.of("plan", "version", "replans", "changes", "energy").forEach(updates::remove);
      }
      case ENERGY_ACTUALS -> {
        hours.clear();
        updates.remove("energy-actuals");
      }
      case FRONTS -> updates.remove("front");
      case SHOP_STATUS -> {
        status = null;
        updates.remove("status");
      }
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

  synchronized Optional<ReplanHistory.Replan> replan(long version) {
    return replans.find(version);
  }

  /** The version of a plan that follows this command: the first, unless it was one of a burst. */
  synchronized Optional<Long> answerTo(String eventId) {
    return replans
        .answerTo(eventId)
        .or(
            () ->
                plan()
                    .map(PlanRecords::schedule)
                    .filter(
                        schedule ->
                            requireNonNullElse(schedule.getDecisions(), List.<PlannerDecision>of())
                                .stream()
                                .anyMatch(decision -> eventId.contentEquals(decision.getEventId())))
                    .map(Schedule::getVersion));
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
    replans.add(schedule);
    List<ReplanHistory.Line> latest = replans.latest();
    announce("replans", () -> latest);
    if (!Cause.PROGRESS.name().contentEquals(schedule.getCause())) {
      List<ReplanHistory.Line> changes = replans.changes();
      announce("changes", () -> changes);
    }
  }

  private void remember(EnergyActuals actuals) {
    hours.put(actuals.getHour(), withoutStations(actuals));
    if (hours.size() > MOST_HOURS) {
      hours.pollFirstEntry();
    }
    List<EnergyActuals> all = List.copyOf(hours.values());
    announce(
        "energy-actuals",
        () ->
            all.stream().skip(Math.max(0, all.size() - MOST_LISTED_HOURS)).map(Hour::of).toList());
    announcePeriods();
  }

  private static EnergyActuals withoutStations(EnergyActuals actuals) {
    return new EnergyActuals(
        actuals.getShopId(),
        actuals.getHour(),
        actuals.getComplete(),
        actuals.getUnit(),
        actuals.getBasis(),
        actuals.getActual(),
        actuals.getPlanned(),
        List.of(),
        actuals.getMetered(),
        actuals.getQuarters());
  }

  private void announcePeriods() {
    PlanRecords ofPlan = plan;
    ShopStatus ofStatus = status;
    if (ofPlan != null && ofStatus != null) {
      List<EnergyActuals> all = List.copyOf(hours.values());
      announce("energy", () -> EnergyPeriods.of(all, ofPlan, ofStatus));
    }
  }

  private void announce(String name, Supplier<Object> body) {
    updates.put(name, new Update(name, ++revision, body));
    notifyAll();
  }
}
