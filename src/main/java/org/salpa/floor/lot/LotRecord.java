package org.salpa.floor.lot;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.event.StepName;
import org.salpa.floor.route.Place;
import org.salpa.floor.route.RouteHistory;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.LotHistory;
import org.salpa.model.shop.ShopIndex;
import org.salpa.model.shop.Station;
import org.salpa.model.shop.Step;

/** What is known of one lot, under the present model. */
public final class LotRecord {
  private final LotLog log;
  private final Life life;
  private final ShopIndex shop;
  private final Pieces pieces;
  private final RouteHistory route;
  private final RouteProgress progress;
  private final Holds holds = new Holds();

  /** The latest arrival or snapshot, which may be a parent's. */
  private final LotReport origin;

  /** The latest report that gave a route. */
  private LotReport routing;

  /** The reports on either side of the latest change of route, if there was one. */
  private List<LotReport> rerouting = List.of();

  private @Nullable LotReport due;

  /** The report that last changed the due date, and the one before it that gave any. */
  private List<LotReport> dueChange = List.of();

  private @Nullable LotReport weight;
  private @Nullable LotReport ending;

  /** Reports of work up to this time cannot be added, since others depend on their order. */
  private long orderedUntil = Long.MIN_VALUE;

  /** This lot under an earlier version of its route. */
  private @Nullable LotRecord asItWas;

  /** The life must hold a report that describes the lot. */
  LotRecord(
      LotLog log, Life life, Pieces pieces, ShopIndex shop, Function<String, RouteHistory> routes) {
    this.log = log;
    this.life = life;
    this.pieces = pieces;
    this.shop = shop;
    List<LotReport> descriptions =
        life.reports().stream().filter(report -> report.type().describesLot()).toList();
    routing = descriptions.get(0);
    origin = descriptions.get(descriptions.size() - 1);
    life.reports().forEach(this::readDetails);
    String routeId = routeId();
    route = routeId == null ? RouteHistory.of(routing.details().steps()) : routes.apply(routeId);
    progress = new RouteProgress(log.lotId);
    life.reports().forEach(this::readStep);
  }

  public String id() {
    return log.lotId;
  }

  /** Its own arrival; null if a snapshot or a split made it known. */
  public @Nullable LotReport arrival() {
    LotReport birth = life.birth();
    return birth != null && birth.type() == LotReport.Type.ARRIVED ? birth : null;
  }

  /** Its arrival or split, or else its latest snapshot. */
  public LotReport birth() {
    return requireNonNullElse(life.birth(), origin);
  }

  /** The latest arrival or snapshot. */
  public LotReport origin() {
    return origin;
  }

  /** The report by which it was scrapped or merged into another lot. */
  public Optional<LotReport> ending() {
    return Optional.ofNullable(ending).filter(report -> report.time() >= origin.time());
  }

  /** Whether it is another lot than the one that had its id at this time, or that one has ended. */
  public boolean isNewSince(long time) {
    LotReport birth = life.birth();
    return (birth != null && birth.time() > time) || (ending != null && ending.time() > time);
  }

  /** Whether it has been reported through or beyond this step after this time. */
  public boolean hasPassed(int step, long since) {
    for (LotReport report : life.reports()) {
      LotReport.Type type = report.type();
      RouteHistory.Found found =
          report.time() > since && (type.isWork() || type == LotReport.Type.SKIPPED)
              ? find(report)
              : null;
      if (found != null
          && (found.present() == step
              ? type == LotReport.Type.FINISHED || type == LotReport.Type.SKIPPED
              : found.present() > step && type.isWork())) {
        return true;
      }
    }
    return false;
  }

  public Holds holds() {
    return holds;
  }

  public @Nullable Long due() {
    return due == null ? null : due.details().due();
  }

  /** A report that only repeats the due date is no change. */
  public long dueChangedAt() {
    return dueChange.isEmpty() ? Long.MIN_VALUE : dueChange.get(0).time();
  }

  public double weight() {
    return weight == null ? 1 : requireNonNull(weight.details().weight());
  }

  public Pieces pieces() {
    return pieces;
  }

  public int quantity() {
    return pieces.quantity();
  }

  /** The earliest start of its first step. */
  public long release() {
    return Math.max(birth().time(), requireNonNullElse(origin.details().release(), Long.MIN_VALUE));
  }

  /** The step at which it entered its route; 0 if that is not known. */
  public int firstStep() {
    RouteHistory.Found found = find(requireNonNullElse(arrival(), origin));
    return found == null ? 0 : found.version().before(found.position()).step();
  }

  public long lastHeardOf() {
    return log.lastHeardOf();
  }

  /** The reports of this life that are still remembered. */
  public List<LotReport> reports() {
    return life.reports();
  }

  /** Null for a lot with steps of its own. */
  public @Nullable String routeId() {
    return routing.details().route();
  }

  /** None if its route is gone. */
  public List<Step> steps() {
    return route.steps();
  }

  /** The step that a report means; null if that was on another route, or on none. */
  public RouteHistory.@Nullable Found find(LotReport report) {
    Station station = report.isOnMachine() ? shop.stationOf(report.machineId()) : null;
    // Work that ends in the instant of a change belongs to the route before it.
    return find(
        report.step(),
        report.type().endsRun() ? report.time() - 1 : report.time(),
        station == null ? null : station.id());
  }

  public RouteHistory.@Nullable Found find(StepName step, long time, @Nullable String station) {
    return time < onRouteSince() ? null : route.find(step, time, station);
  }

  /** When it was put on its present route, if it had another before. */
  public long onRouteSince() {
    return rerouting.isEmpty() ? Long.MIN_VALUE : rerouting.get(1).time();
  }

  /** The lot at one of these steps, with nothing known of its past. */
  public Lot at(List<Step> steps, int step) {
    return new Lot(id(), routeId(), steps, quantity(), step, 0, due(), weight(), LotHistory.NONE);
  }

  /** By its own reports, with skips left out of account. */
  public Position position() {
    return progress.position();
  }

  /** Where it is if its run ended at this time. */
  public Position finished(Position running, long time) {
    RouteHistory.Found found = find(requireNonNull(running.start()));
    if (found == null) {
      return running.unstarted();
    }
    Place place = found.version().after(found.position());
    return Position.waiting(place.step(), time, place.doubt());
  }

  public Position pastSkips(Position position) {
    return progress.pastSkips(position);
  }

  /** Of the steps behind the lot, it holds only these. */
  public LotHistory history(Position position, IntPredicate named) {
    return progress.history(position, named);
  }

  /** This lot under its route as that was at the given time; null if it is the same now. */
  public @Nullable LotRecord underRouteOf(long time) {
    RouteHistory earlier = route.until(time);
    if (earlier.equals(route)) {
      return null;
    }
    if (asItWas == null || !asItWas.route.equals(earlier)) {
      asItWas = new LotRecord(log, life, pieces, shop, id -> earlier);
    }
    return asItWas;
  }

  /** Takes in a new report of its own, if that can be done without reading all of them again. */
  boolean takes(LotReport report) {
    boolean simple = report.type().isWork() || report.type() == LotReport.Type.SKIPPED;
    if (!simple || report.time() <= Math.max(orderedUntil, birth().time())) {
      return false;
    }
    List<LotReport> reports = life.reports();
    int index = reports.size();
    while (index > 0 && LotLog.ORDER.compare(reports.get(index - 1), report) > 0) {
      index--;
    }
    reports.add(index, report);

    readStep(report);
    asItWas = null;
    return true;
  }

  /** The reports without which it would read differently. */
  Stream<LotReport> restsOn(IntPredicate named, long cutOff) {
    return Stream.of(
            life.bounds().stream(),
            Stream.of(origin, routing, due, weight, ending, log.latest()).filter(Objects::nonNull),
            rerouting.stream(),
            dueChange.stream(),
            pieces.restsOn().stream(),
            holds.restsOn(cutOff),
            progress.restsOn(named))
        .flatMap(reports -> reports);
  }

  private void readDetails(LotReport report) {
    LotReport.Details details = report.details();
    LotReport.Type type = report.type();
    if ((type.describesLot() || details.route() != null) && report.time() >= routing.time()) {
      boolean same =
          Objects.equals(details.route(), routeId())
              && details.steps().equals(routing.details().steps());
      rerouting = same ? rerouting : List.of(routing, report);
      routing = report;
    }
    if (details.due() != null) {
      if (due == null ? type == LotReport.Type.UPDATED : !details.due().equals(due())) {
        dueChange = due == null ? List.of(report) : List.of(report, due);
      }
      due = report;
    }
    weight = details.weight() == null ? weight : report;
    ending = log.isEndedBy(report) ? report : ending;
    if (type == LotReport.Type.HELD
        || type == LotReport.Type.RESUMED
        || (type == LotReport.Type.SNAPSHOT && log.isOwn(report))) {
      holds.add(report);
    }
    if (type.describesLot() || type == LotReport.Type.UPDATED) {
      orderedUntil = Math.max(orderedUntil, report.time());
    }
  }

  private void readStep(LotReport report) {
    boolean onEarlierRoute =
        report.time() < onRouteSince()
            || (report.time() == onRouteSince()
                && !report.isStart()
                && !report.equals(rerouting.get(1)));
    if (report.step().isGiven() && !onEarlierRoute) {
      progress.add(report, find(report));
    }
  }
}
