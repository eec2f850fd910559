package org.salpa.floor;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.Instruction;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.event.MachineReport;
import org.salpa.floor.event.MeterReport;
import org.salpa.floor.event.ModelChange;
import org.salpa.floor.event.StepName;
import org.salpa.floor.lot.LotRecord;
import org.salpa.floor.route.RouteHistory;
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
  /** The furthest that an event may be ahead of the wall clock. */
  public static final long CLOCK_SKEW = Duration.ofDays(1).toMillis();

  private static final long LONGEST_LEAP = Duration.ofDays(30).toMillis();
  private static final long FURTHEST_START = Duration.ofDays(3653).toMillis();

  private final Floor floor;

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
    if (event instanceof MeterReport reading) {
      return unknownMachine(reading.machineId()).or(() -> tooOld(reading));
    }
    if (event instanceof LotReport report) {
      return (report.isOnMachine() ? unknownMachine(report.machineId()) : Optional.<Verdict>empty())
          .or(() -> report.type().describesLot() ? objectionToLot(report) : objectionTo(report));
    }
    return objectionTo((Instruction) event);
  }

  private Optional<Verdict> objectionTo(Instruction command) {
    Instruction.Action action = command.action();
    if (floor.command(command.eventId()).isPresent()) {
      return Optional.empty();
    }
    if (action instanceof Instruction.Undo undo) {
      return objectionTo(undo);
    }
    if (action instanceof Instruction.PlanLot lot) {
      return floor.lot(lot.lotId()) == null
          ? objectionToLot(lot.arrival(command.eventId(), command.time()))
          : Optional.of(Verdict.refused("lotId: there is already a lot " + lot.lotId()));
    }
    return Optional.ofNullable(command.machineId())
        .flatMap(this::unknownMachine)
        .or(() -> Optional.ofNullable(command.lotId()).flatMap(id -> unknownLot("lotId", id)))
        .or(
            () ->
                action instanceof Instruction.OnStep onStep
                    ? unknownStep(onStep.lotId(), onStep.step(), command.time())
                    : Optional.empty());
  }

  private Optional<Verdict> objectionTo(Instruction.Undo undo) {
    Instruction target = floor.command(undo.commandId()).orElse(null);
    if (target == null) {
      return Optional.of(
          new Verdict(
              Verdict.Kind.UNKNOWN_NAME, "commandId: there is no command " + undo.commandId()));
    }
    return target.action() instanceof Instruction.Undo
            || target.action() instanceof Instruction.Replan
        ? Optional.of(
            Verdict.refused(
                "commandId: %s is a command of type %s, which cannot be undone"
                    .formatted(undo.commandId(), target.type())))
        : Optional.empty();
  }

  private Optional<Verdict> tooOld(MeterReport reading) {
    long keptFrom = floor.meters().keptFrom();
    return reading.time() >= keptFrom
        ? Optional.empty()
        : Optional.of(
            Verdict.refused(
                "time: %s is too late to correct its hour; there is room for the readings since %s"
                    .formatted(
                        Instant.ofEpochMilli(reading.time()), Instant.ofEpochMilli(keptFrom))));
  }

  /** For a report about a lot that must be known. */
  private Optional<Verdict> objectionTo(LotReport report) {
    if (floor.lot(report.lotId()) == null) {
      return unknownLot("lotId", report.lotId());
    }
    if (!Limits.CHILDREN.allows(report.children().size())) {
      return Optional.of(
          Verdict.refused("children: " + Limits.CHILDREN.refusal(report.children().size())));
    }
    if (report.extra() instanceof LotReport.Merge merge) {
      return unknownLot("into", merge.into());
    }

    return report.details().route() == null
        ? unknownStep(report.lotId(), report.step(), report.time())
        : objectionToRoute(report);
  }

  private Optional<Verdict> objectionToLot(LotReport report) {
    Optional<Verdict> objection = objectionToRoute(report);
    if (objection.isPresent()) {
      return objection;
    }
    if (floor.lot(report.lotId()) == null && report.time() <= floor.marks().forgottenArrival()) {
      return Optional.of(
          Verdict.refused(
              "time: %s is before the retention window, so lot %s may be one that finished long ago; if it is in process, send it with a current time"
                  .formatted(Instant.ofEpochMilli(report.time()), report.lotId())));
    }
    return Optional.empty();
  }

  private Optional<Verdict> objectionToRoute(LotReport report) {
    ShopIndex shop = floor.index();
    String routeId = report.details().route();
    if (routeId != null && shop.route(routeId) == null) {
      return unknown("route", "route", routeId, shop.shop().routes().stream().map(Route::id));
    }
    List<Step> steps = report.details().steps();
    for (int i = 0; i < steps.size(); i++) {
      if (shop.station(steps.get(i).station()) == null) {
        return unknown(
            "steps[" + i + "].station",
            "station",
            steps.get(i).station(),
            shop.shop().stations().stream().map(Station::id));
      }
    }
    RouteHistory route = floor.routeOf(report);
    return route.find(report.step(), report.time(), null) != null
        ? Optional.empty()
        : noSuchStep(
            report.step(),
            route.steps(),
            "nextStep: %d is not one of the lot's %d steps"
                .formatted(report.step().position(), route.steps().size()));
  }

  private Optional<Verdict> unknownLot(String field, String lotId) {
    return floor.lot(lotId) != null
        ? Optional.empty()
        : Optional.of(
            new Verdict(
                Verdict.Kind.AWAITS_ARRIVAL, field + ": lot " + lotId + " has not arrived", lotId));
  }

  private Optional<Verdict> unknownStep(String lotId, StepName step, long time) {
    LotRecord lot = requireNonNull(floor.lot(lotId));
    boolean possible =
        !step.isGiven()
            || lot.find(step, time, null) != null
            || lot.steps().isEmpty()
            || time <= lot.onRouteSince()
            || time < lot.birth().time();
    return possible
        ? Optional.empty()
        : noSuchStep(
                step,
                lot.steps(),
                "step: %d is not one of the %d steps of lot %s"
                    .formatted(step.position(), lot.steps().size(), lotId))
            .map(verdict -> new Verdict(verdict.kind(), verdict.reason(), lotId));
  }

  private static Optional<Verdict> noSuchStep(StepName step, List<Step> steps, String byPosition) {
    List<String> ids = steps.stream().map(Step::id).filter(Objects::nonNull).toList();
    String id = step.id();
    String reason;
    if (id == null) {
      boolean isId = ids.contains(Integer.toString(step.position()));
      reason = byPosition + (isId ? "; send an operation code as stepId" : "");
    } else {
      reason =
          "stepId: "
              + (ids.isEmpty()
                  ? id + " is not known, since the route's steps have no id in the model"
                  : Spelling.unknown("step", id, ids));
    }
    return Optional.of(new Verdict(Verdict.Kind.UNKNOWN_NAME, reason));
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
