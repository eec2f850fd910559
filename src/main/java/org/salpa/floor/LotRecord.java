package org.salpa.floor;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.salpa.floor.event.LotReport;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.LotHistory;
import org.salpa.model.shop.Route;
import org.salpa.model.shop.ShopIndex;
import org.salpa.model.shop.Step;

/**
 * What is known of one lot: the latest report of each kind, and of each step. Keeping the latest is
 * what makes the result independent of the order and the repetition of events.
 */
public final class LotRecord {
  private enum Slot {
    ARRIVAL,
    START,
    END,
    REWORK,
    HOLD,
    SCRAP,
    DUE,
    WEIGHT
  }

  /**
   * Where a lot is on its route, by its own reports.
   *
   * @param start the start of {@code nextStep}, if it has begun
   */
  public record Position(int nextStep, @Nullable Long previousEnd, @Nullable LotReport start) {}

  private final Map<Slot, LotReport> latest = new EnumMap<>(Slot.class);

  /** The latest start, finish or skip of each step. */
  private final NavigableMap<Integer, LotReport> byStep = new TreeMap<>();

  /** Whether the report was news. */
  boolean add(LotReport report) {
    return switch (report.type()) {
      case ARRIVED -> keep(Slot.ARRIVAL, report);
      case STARTED, FINISHED -> {
        boolean newForStep = keep(byStep, report.step(), report);
        yield keep(report.type() == LotReport.Type.STARTED ? Slot.START : Slot.END, report)
            || newForStep;
      }
      case ABORTED -> keep(Slot.END, report);
      case SKIPPED -> keep(byStep, report.step(), report);
      case REWORKED -> keep(Slot.REWORK, report);
      case HELD, RESUMED -> keep(Slot.HOLD, report);
      case SCRAPPED -> keep(Slot.SCRAP, report);
      case UPDATED -> {
        boolean newDue = report.details().due() != null && keep(Slot.DUE, report);
        boolean newWeight = report.details().weight() != null && keep(Slot.WEIGHT, report);
        yield newDue || newWeight;
      }
    };
  }

  Collection<LotReport> reports() {
    return Stream.concat(latest.values().stream(), byStep.values().stream()).toList();
  }

  boolean hasArrived() {
    return latest.containsKey(Slot.ARRIVAL);
  }

  public LotReport arrival() {
    return requireNonNull(latest.get(Slot.ARRIVAL));
  }

  public boolean isScrapped() {
    return current(Slot.SCRAP) != null;
  }

  /** The report that holds the lot, unless it has been resumed. */
  public Optional<LotReport> hold() {
    return Optional.ofNullable(current(Slot.HOLD))
        .filter(report -> report.type() == LotReport.Type.HELD);
  }

  public @Nullable Long due() {
    return requireNonNullElse(current(Slot.DUE), arrival()).details().due();
  }

  public double weight() {
    return requireNonNullElse(
        requireNonNullElse(current(Slot.WEIGHT), arrival()).details().weight(), 1.0);
  }

  int quantity() {
    return requireNonNullElse(arrival().details().quantity(), 1);
  }

  long lastHeardOf() {
    return reports().stream().mapToLong(LotReport::time).max().orElseThrow();
  }

  /** The lot's steps under this model; none if its route is gone. */
  List<Step> steps(ShopIndex shop) {
    String routeId = arrival().details().route();
    if (routeId == null) {
      return arrival().details().steps();
    }
    Route route = shop.route(routeId);
    return route == null ? List.of() : route.steps();
  }

  /** The lot under this model, with nothing known of its past. Its route must have this step. */
  Lot at(int step, ShopIndex shop) {
    return new Lot(
        arrival().lotId(),
        arrival().details().route(),
        steps(shop),
        quantity(),
        step,
        0,
        due(),
        weight(),
        LotHistory.NONE);
  }

  /** Of the steps behind the lot, it holds only these. */
  LotHistory history(Position position, IntPredicate named) {
    int open = position().nextStep;
    Map<Integer, LotHistory.Visit> visits = new HashMap<>();
    Set<Integer> skipped = new HashSet<>();
    byStep.forEach(
        (step, report) -> {
          if ((step >= open || named.test(step)) && skipOf(step) != null) {
            skipped.add(step);
          } else if (step < position.nextStep
              && named.test(step)
              && report.type().isOnMachine()
              && report.time() >= arrival().time()) {
            visits.put(
                step,
                new LotHistory.Visit(
                    report.machineId(),
                    report.type() == LotReport.Type.FINISHED ? report.time() : null));
          }
        });
    return new LotHistory(position.previousEnd, visits, skipped);
  }

  /** Drops the reports of the steps behind the lot, but for these. */
  void forgetStepsBut(IntPredicate needed) {
    byStep.headMap(position().nextStep).keySet().removeIf(step -> !needed.test(step));
  }

  /** Moves a lot that is waiting on to the first step that it does not skip. */
  Position pastSkips(Position position) {
    Position past = position;
    for (LotReport skip = skipOf(past.nextStep);
        skip != null && past.start == null;
        skip = skipOf(past.nextStep)) {
      past =
          new Position(past.nextStep + 1, requireNonNullElse(past.previousEnd, skip.time()), null);
    }
    return past;
  }

  /** Skips are left out of account. */
  Position position() {
    LotReport start = current(Slot.START);
    LotReport end = current(Slot.END);
    LotReport rework = current(Slot.REWORK);
    if (rework != null && isNotBefore(rework, start) && isNotBefore(rework, end)) {
      boolean redoing =
          start != null
              && start.time() == rework.time()
              && start.step() == rework.step()
              && (end == null || end.time() < start.time() || !isSameWork(start, end));
      return new Position(rework.step(), null, redoing ? start : null);
    }
    if (start != null && (end == null || follows(start, end, rework))) {
      return new Position(start.step(), null, start);
    }
    if (end == null) {
      return new Position(arrival().step(), null, null);
    }
    return end.type() == LotReport.Type.FINISHED
        ? new Position(end.step() + 1, end.time(), null)
        : new Position(end.step(), null, null);
  }

  /** Tools' clocks differ, so a step's end may be stamped after the start of a later step. */
  private static boolean follows(LotReport start, LotReport end, @Nullable LotReport rework) {
    return LotReport.ORDER.compare(start, end) > 0
        || (end.step() < start.step() && (rework == null || rework.time() < start.time()))
        || movedAtOnce(end, start);
  }

  /** A step that is aborted on one machine and, in the same instant, started on another. */
  private static boolean movedAtOnce(LotReport end, LotReport start) {
    return end.type() == LotReport.Type.ABORTED
        && end.time() == start.time()
        && end.step() == start.step()
        && !isSameWork(start, end);
  }

  private static boolean isSameWork(LotReport start, LotReport end) {
    return start.step() == end.step() && start.machineId().equals(end.machineId());
  }

  private static boolean isNotBefore(LotReport report, @Nullable LotReport other) {
    return other == null || report.time() >= other.time();
  }

  /** A rework reopens the steps that it goes back over. */
  private @Nullable LotReport skipOf(int step) {
    LotReport report = byStep.get(step);
    if (report == null
        || report.type() != LotReport.Type.SKIPPED
        || report.time() < arrival().time()) {
      return null;
    }
    LotReport rework = current(Slot.REWORK);
    return rework != null && rework.step() <= step && rework.time() > report.time() ? null : report;
  }

  /** An arrival begins a new life, in which earlier reports do not count. */
  private @Nullable LotReport current(Slot slot) {
    LotReport report = latest.get(slot);
    return report == null || report.time() < arrival().time() ? null : report;
  }

  private boolean keep(Slot slot, LotReport report) {
    return keep(latest, slot, report);
  }

  private static <K> boolean keep(Map<K, LotReport> reports, K key, LotReport report) {
    LotReport held = reports.get(key);
    if (held != null && LotReport.ORDER.compare(report, held) <= 0) {
      return false;
    }
    reports.put(key, report);
    return true;
  }
}
