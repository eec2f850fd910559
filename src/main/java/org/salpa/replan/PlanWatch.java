package org.salpa.replan;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.salpa.floor.Floor;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.event.MachineReport;
import org.salpa.floor.lot.LotRecord;
import org.salpa.floor.lot.Position;
import org.salpa.model.plan.MachineSpan;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.StepId;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.Station;

/** Follows the floor along the published lists, and notices where the two part. */
final class PlanWatch {
  private final Floor floor;
  private final long plannedAt;
  private final Map<String, Deque<Operation>> lists = new HashMap<>();
  private final Map<String, List<MachineSpan>> sleeps = new HashMap<>();

  PlanWatch(Floor floor, long plannedAt, Lists published) {
    this.plannedAt = plannedAt;
    this.floor = floor;
    published.operations().forEach(operation -> list(operation.machineId()).add(operation));
    published
        .sleeps()
        .forEach(
            sleep -> sleeps.computeIfAbsent(sleep.machineId(), id -> new ArrayList<>()).add(sleep));
  }

  /** Whether a list holds the step that a report is about. */
  boolean lists(LotReport report) {
    Lot lot = floor.lotAt(report);
    Station station =
        lot == null ? null : floor.index().station(lot.step(lot.nextStep()).station());
    StepId step = stepOf(report);
    return station != null
        && station.machines().stream()
            .flatMap(machine -> list(machine.id()).stream())
            .anyMatch(operation -> operation.id().equals(step));
  }

  /** What a start or a finish that moved its lot calls for; nothing if the plan foresaw it. */
  Optional<Cause> judge(LotReport report) {
    Operation planned = inTurn(report);
    if (planned == null) {
      return Optional.of(Cause.LOT);
    }
    long expected = report.type() == LotReport.Type.STARTED ? planned.start() : planned.end();
    long off = Math.abs(report.time() - expected);
    // Topics have no order between them, so a plan may have been made in ignorance of this report.
    if (report.time() <= plannedAt
        && off > Math.min(tolerance(), (planned.end() - planned.start()) / 10)) {
      return Optional.of(Cause.LOT);
    }
    return off > tolerance() ? Optional.of(Cause.DRIFT) : Optional.empty();
  }

  /** Whether the plan has this setup, sleep or waking at about the time of the report. */
  boolean foresaw(MachineReport report) {
    if (report.isSetup()) {
      return list(report.machineId()).stream()
          .filter(operation -> !isBehindItsLot(operation) && !isRunning(operation))
          .limit(1)
          .anyMatch(
              next ->
                  Objects.equals(report.recipe(), floor.recipeOf(next.id()))
                      && report.readyAt() <= next.start() + tolerance());
    }
    Machine machine = floor.index().machine(report.machineId());
    long wakeTime = machine == null ? 0 : machine.power().wakeTime();
    return sleeps.getOrDefault(report.machineId(), List.of()).stream()
        .anyMatch(
            sleep ->
                report.isAsleep()
                    ? report.time() >= sleep.start() - tolerance() && report.time() <= sleep.end()
                    : Math.abs(report.readyAt() - sleep.end() - wakeTime) <= tolerance());
  }

  /** An operation that should have started or finished well before now, if there is one. */
  Optional<Operation> overdue(long now) {
    for (Deque<Operation> list : lists.values()) {
      while (!list.isEmpty() && isBehindItsLot(list.getFirst())) {
        list.removeFirst();
      }
      for (Operation next : list) {
        if (next.start() + tolerance() >= now) {
          break;
        }
        if (!isBehindItsLot(next) && (!isRunning(next) || now > next.end() + tolerance())) {
          return Optional.of(next);
        }
      }
    }
    return Optional.empty();
  }

  /**
   * The listed operation that a report is about, unless one before it is neither over nor in the
   * machine with it.
   */
  private @Nullable Operation inTurn(LotReport report) {
    StepId step = stepOf(report);
    Deque<Operation> list = list(report.machineId());
    while (!list.isEmpty()
        && !list.getFirst().id().equals(step)
        && isBehindItsLot(list.getFirst())) {
      list.removeFirst();
    }
    Operation planned =
        list.stream().filter(operation -> operation.id().equals(step)).findFirst().orElse(null);
    return planned != null
            && list.stream()
                .takeWhile(operation -> operation.start() < planned.start())
                .allMatch(
                    earlier ->
                        isBehindItsLot(earlier)
                            || (earlier.end() > planned.start() && isRunning(earlier)))
        ? planned
        : null;
  }

  private long tolerance() {
    return floor.shop().policy().drift();
  }

  private boolean isBehindItsLot(Operation operation) {
    LotRecord lot = floor.lot(operation.lotId());
    return lot == null || nextStep(floor.position(lot)) > operation.step();
  }

  private boolean isRunning(Operation operation) {
    LotRecord lot = floor.lot(operation.lotId());
    Position position = lot == null ? null : floor.position(lot);
    return position != null && position.start() != null && nextStep(position) == operation.step();
  }

  /** A running step that a revision has removed is listed under its old number. */
  private int nextStep(Position position) {
    LotReport start = position.start();
    return start == null || position.doubt() == null ? position.nextStep() : stepOf(start).step();
  }

  private StepId stepOf(LotReport report) {
    Lot lot = floor.lotAt(report);
    return new StepId(report.lotId(), lot == null ? 0 : lot.nextStep());
  }

  private Deque<Operation> list(String machineId) {
    return lists.computeIfAbsent(machineId, id -> new ArrayDeque<>());
  }
}
