package org.salpa.floor;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.salpa.floor.event.LotReport;
import org.salpa.model.shop.Route;
import org.salpa.model.shop.ShopIndex;
import org.salpa.model.shop.Step;

/**
 * What is known of one lot: the latest report of each kind. Keeping the latest is what makes the
 * result independent of the order and the repetition of events.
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

  /** Whether the report was news. */
  boolean add(LotReport report) {
    return switch (report.type()) {
      case ARRIVED -> keep(Slot.ARRIVAL, report);
      case STARTED -> keep(Slot.START, report);
      case FINISHED, ABORTED -> keep(Slot.END, report);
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
    return latest.values();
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

  long lastHeardOf() {
    return latest.values().stream().mapToLong(LotReport::time).max().orElseThrow();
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

  /** An arrival begins a new life, in which earlier reports do not count. */
  private @Nullable LotReport current(Slot slot) {
    LotReport report = latest.get(slot);
    return report == null || report.time() < arrival().time() ? null : report;
  }

  private boolean keep(Slot slot, LotReport report) {
    LotReport held = latest.get(slot);
    if (held != null && LotReport.ORDER.compare(report, held) <= 0) {
      return false;
    }
    latest.put(slot, report);
    return true;
  }
}
