package org.salpa.floor;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.Instruction;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.event.MachineReport;
import org.salpa.floor.event.ModelChange;
import org.salpa.model.Limits;
import org.salpa.model.Spelling;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.Policy;
import org.salpa.model.shop.Route;
import org.salpa.model.shop.ShopIndex;
import org.salpa.model.shop.Station;
import org.salpa.model.shop.Step;

/** Decides whether a floor can take an event now, later or never. */
public final class Admission {
  private static final long CLOCK_SKEW = Duration.ofDays(1).toMillis();
  private static final long LONGEST_LEAP = Duration.ofDays(30).toMillis();
  private static final long FURTHEST_START = Duration.ofDays(3653).toMillis();

  private final Floor floor;

  /** Upper bounds, so that the lots are counted only when a limit may be near. */
  private long lotsAtMost = Limits.LOTS.most();

  private long operationsAtMost;

  public Admission(Floor floor) {
    this.floor = floor;
  }

  /** Why the event cannot be recorded, if it cannot. */
  public Optional<Verdict> objection(FloorEvent event, long wallTime) {
    if (event instanceof ModelChange change) {
      return tooLate(
          event,
          wallTime
              + (change.shop().policy().clock() == Policy.Clock.WALL
                  ? CLOCK_SKEW
                  : FURTHEST_START));
    }
    if (!floor.hasModel()) {
      return Optional.of(new Verdict(Verdict.Kind.AWAITS_MODEL, "the shop has no model"));
    }
    return tooLate(event, latestPlausible(wallTime)).or(() -> objectionToContent(event));
  }

  private long latestPlausible(long wallTime) {
    if (floor.shop().policy().clock() == Policy.Clock.WALL) {
      return wallTime + CLOCK_SKEW;
    }
    long latest = floor.marks().latest();
    return latest == Long.MIN_VALUE
        ? wallTime + FURTHEST_START
        : Math.max(wallTime + CLOCK_SKEW, latest + LONGEST_LEAP);
  }

  private static Optional<Verdict> tooLate(FloorEvent event, long limit) {
    return event.time() <= limit
        ? Optional.empty()
        : Optional.of(
            Verdict.refused(
                "time: %s (%d) is too far in the future; the latest that is taken now is %s"
                    .formatted(
                        Instant.ofEpochMilli(event.time()),
                        event.time(),
                        Instant.ofEpochMilli(limit))));
  }

  private Optional<Verdict> objectionToContent(FloorEvent event) {
    if (event instanceof MachineReport report) {
      return unknownMachine(report.machineId());
    }
    if (event instanceof LotReport report) {
      if (report.type() == LotReport.Type.ARRIVED) {
        return objectionToArrival(report);
      }
      return (report.type().isOnMachine()
              ? unknownMachine(report.machineId())
              : Optional.<Verdict>empty())
          .or(() -> unknownStep(report.lotId(), report.step(), report.time()));
    }
    Instruction instruction = (Instruction) event;
    Optional<Verdict> machine =
        instruction.action() instanceof Instruction.SetPin set
            ? unknownMachine(set.pin().machineId())
            : Optional.empty();
    return machine.or(
        () ->
            instruction
                .step()
                .flatMap(step -> unknownStep(step.lotId(), step.step(), event.time())));
  }

  private Optional<Verdict> objectionToArrival(LotReport arrival) {
    ShopIndex shop = floor.index();
    LotRecord known = floor.lot(arrival.lotId());
    if (known != null && LotReport.ORDER.compare(arrival, known.arrival()) <= 0) {
      return Optional.of(Verdict.SUPERSEDED);
    }
    List<Step> steps = arrival.details().steps();
    String routeId = arrival.details().route();
    if (routeId != null) {
      Route route = shop.route(routeId);
      if (route == null) {
        return unknown("route", "route", routeId, shop.shop().routes().stream().map(Route::id));
      }
      steps = route.steps();
    }
    for (int i = 0; routeId == null && i < steps.size(); i++) {
      if (shop.station(steps.get(i).station()) == null) {
        return unknown(
            "steps[" + i + "].station",
            "station",
            steps.get(i).station(),
            shop.shop().stations().stream().map(Station::id));
      }
    }
    if (arrival.step() > steps.size()) {
      return Optional.of(
          new Verdict(
              Verdict.Kind.UNKNOWN_NAME,
              "nextStep: %d is not one of the lot's %d steps"
                  .formatted(arrival.step(), steps.size())));
    }
    if (known == null && arrival.time() <= floor.marks().forgottenArrival()) {
      return Optional.of(
          Verdict.refused(
              "time: %s is before the retention window, so lot %s may be one that finished long ago; if it is in process, send it with a current time"
                  .formatted(Instant.ofEpochMilli(arrival.time()), arrival.lotId())));
    }
    return known != null && !floor.isDone(known)
        ? Optional.empty()
        : pastLimit(steps.size() - arrival.step() + 1);
  }

  private Optional<Verdict> pastLimit(int operations) {
    if (!Limits.LOTS.allows(lotsAtMost + 1)
        || !Limits.OPERATIONS.allows(operationsAtMost + operations)) {
      lotsAtMost = floor.wip();
      operationsAtMost =
          floor
              .lotsInProcess()
              .mapToLong(
                  lot ->
                      Math.max(
                          0, lot.steps(floor.index()).size() - floor.position(lot).nextStep() + 1))
              .sum();
    }
    if (!Limits.LOTS.allows(lotsAtMost + 1)) {
      return Optional.of(Verdict.refused(Limits.LOTS.refusal(lotsAtMost + 1)));
    }
    if (!Limits.OPERATIONS.allows(operationsAtMost + operations)) {
      return Optional.of(Verdict.refused(Limits.OPERATIONS.refusal(operationsAtMost + operations)));
    }
    lotsAtMost++;
    operationsAtMost += operations;
    return Optional.empty();
  }

  private Optional<Verdict> unknownStep(String lotId, int step, long time) {
    LotRecord lot = floor.lot(lotId);
    if (lot == null) {
      return Optional.of(
          new Verdict(Verdict.Kind.AWAITS_ARRIVAL, "lotId: lot " + lotId + " has not arrived"));
    }
    int steps = lot.steps(floor.index()).size();
    boolean possible = step <= steps || steps == 0 || time < lot.arrival().time();
    return possible
        ? Optional.empty()
        : Optional.of(
            new Verdict(
                Verdict.Kind.UNKNOWN_NAME,
                "step: %d is not one of the %d steps of lot %s".formatted(step, steps, lotId)));
  }

  private Optional<Verdict> unknownMachine(String id) {
    return floor.knowsMachine(id)
        ? Optional.empty()
        : unknown("machineId", "machine", id, floor.shop().machines().stream().map(Machine::id));
  }

  private static Optional<Verdict> unknown(
      String field, String kind, String name, Stream<String> known) {
    return Optional.of(
        new Verdict(
            Verdict.Kind.UNKNOWN_NAME,
            field + ": " + Spelling.unknown(kind, name, known.toList())));
  }
}
