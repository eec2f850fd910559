package org.salpa.wire.records;

import static java.util.Objects.requireNonNull;
import static org.apache.commons.lang3.StringUtils.length;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.salpa.avro.DispatchList;
import org.salpa.avro.DispatchedOperation;
import org.salpa.avro.SleepSpan;
import org.salpa.avro.Span;
import org.salpa.floor.event.EquipmentState;
import org.salpa.kpi.NextLoad;
import org.salpa.kpi.Visit;
import org.salpa.model.Interval;
import org.salpa.model.plan.BatchRun;
import org.salpa.model.plan.MachineSpan;
import org.salpa.model.plan.OperationTable;
import org.salpa.model.plan.WaitBreach;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.Pin;
import org.salpa.model.problem.Problem;
import org.salpa.model.problem.StepId;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.Station;
import org.salpa.model.shop.Step;
import org.salpa.replan.Publication;

/** Builds a plan's list for every machine. */
final class DispatchLists {
  /**
   * {@link SizeLimit} counts generously, and a setup and a sleep for each operation fit in what is
   * left.
   */
  private static final int OPERATION_BYTES = 700_000;

  private static final int MOST_SPANS = 4_000;

  private final Publication publication;
  private final Problem problem;
  private final Map<String, Lot> lots;
  private final Set<Operation> running;
  private final Set<StepId> pinned;
  private final Set<StepId> moved;
  private final NextLoad.Explainer explainer;
  private final Map<StepId, String> batchIds;
  private final Map<String, List<Operation>> operations;
  private final Map<String, List<MachineSpan>> setups;
  private final Map<String, List<MachineSpan>> sleeps;

  DispatchLists(Publication publication, Set<StepId> moved, Map<String, List<Visit>> visits) {
    this.moved = moved;
    this.publication = publication;
    problem = publication.problem();
    explainer = new NextLoad.Explainer(problem, publication.plan(), visits);
    lots = problem.lotsById();
    running = new HashSet<>(problem.fixed());
    pinned = problem.pins().stream().map(Pin::step).collect(Collectors.toSet());
    batchIds = BatchRun.idsOf(BatchRun.in(publication.plan(), problem, publication.horizonEnd()));
    operations = publication.listed().stream().collect(Collectors.groupingBy(Operation::machineId));
    setups = withinHorizon(publication.plan().setups());
    sleeps = withinHorizon(publication.plan().sleeps());
  }

  List<DispatchList> build() {
    return problem.shop().stations().stream()
        .flatMap(station -> station.machines().stream().map(machine -> list(station, machine)))
        .toList();
  }

  private DispatchList list(Station station, Machine machine) {
    SizeLimit size = new SizeLimit(OPERATION_BYTES);
    List<DispatchedOperation> listed = new ArrayList<>();
    List<Operation> nextLoad = new ArrayList<>();
    for (Operation operation : operations.getOrDefault(machine.id(), List.of())) {
      Lot lot = requireNonNull(lots.get(operation.lotId()));
      Step step = lot.step(operation.step());
      String batchId = batchIds.get(operation.id());
      boolean isRunning = operation.start() <= problem.now() && running.contains(operation);
      boolean isNext =
          !isRunning && (nextLoad.isEmpty() || nextLoad.get(0).start() == operation.start());
      if (isNext) {
        nextLoad.add(operation);
      }
      Operation then = isRunning || isNext ? following(lot, operation) : null;
      String thenAt = then == null ? null : lot.step(then.step()).station();
      String thenOn = then == null ? null : then.machineId();
      Long latestStart =
          isRunning
              ? null
              : WaitBreach.latestStart(lot, operation.step(), publication.plan().operations());
      if (size.takes(
          operation.lotId().length()
              + length(step.recipe())
              + length(step.id())
              + length(batchId)
              + length(thenAt)
              + length(thenOn)
              + length(String.join(" ", step.resources())))) {
        listed.add(
            new DispatchedOperation(
                operation.lotId(),
                operation.step(),
                at(operation.start()),
                at(operation.end()),
                step.recipe(),
                isRunning,
                pinned.contains(operation.id()),
                operation.deferred(),
                moved.contains(operation.id()),
                step.id(),
                batchId,
                step.resources().isEmpty() ? null : List.<CharSequence>copyOf(step.resources()),
                latestStart == null ? null : at(latestStart),
                thenAt,
                thenOn));
      }
    }
    long planEnd = problem.now() + publication.plan().objectives().makespan();
    // A listed sleep may reach past the horizon, up to the next closure.
    long until = publication.horizonEnd() + Duration.ofDays(8).toMillis();
    List<Interval> downtime = problem.downtime(machine, until);
    List<Interval> pauses = problem.pauses(machine, until);
    Set<Long> closings =
        Interval.union(downtime, pauses).stream().map(Interval::start).collect(Collectors.toSet());
    return new DispatchList(
        problem.shop().id(),
        machine.id(),
        publication.version(),
        listed,
        station.id(),
        publication.snapshot().states().getOrDefault(machine.id(), EquipmentState.STANDBY).name(),
        setups.getOrDefault(machine.id(), List.of()).stream()
            .limit(MOST_SPANS)
            .map(setup -> new Span(at(setup.start()), at(setup.end())))
            .toList(),
        sleeps.getOrDefault(machine.id(), List.of()).stream()
            .limit(MOST_SPANS)
            .map(
                sleep ->
                    sleep(sleep, machine, sleep.end() < planEnd && !closings.contains(sleep.end())))
            .toList(),
        spans(downtime),
        size.overflowed(),
        machine.calendar() == null ? null : spans(pauses),
        nextLoad.isEmpty() ? null : explainer.why(station, machine, nextLoad).name());
  }

  /** The operation that follows this one of its lot, if any does. */
  private @Nullable Operation following(Lot lot, Operation operation) {
    OperationTable table = publication.plan().operations();
    return IntStream.rangeClosed(operation.step() + 1, lot.steps().size())
        .mapToObj(step -> table.find(new StepId(lot.id(), step)))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  private List<Span> spans(List<Interval> closures) {
    return closures.stream()
        .filter(window -> window.start() < publication.horizonEnd())
        .limit(MOST_SPANS)
        .map(window -> new Span(at(window.start()), at(window.end())))
        .toList();
  }

  private static SleepSpan sleep(MachineSpan sleep, Machine machine, boolean wakes) {
    return new SleepSpan(
        at(sleep.start()),
        at(sleep.end()),
        wakes ? at(sleep.end() + machine.power().wakeTime()) : null);
  }

  private Map<String, List<MachineSpan>> withinHorizon(List<MachineSpan> spans) {
    return spans.stream()
        .filter(span -> span.start() < publication.horizonEnd())
        .collect(Collectors.groupingBy(MachineSpan::machineId));
  }

  private static Instant at(long time) {
    return Instant.ofEpochMilli(time);
  }
}
