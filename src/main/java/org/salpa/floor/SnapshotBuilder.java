package org.salpa.floor;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.salpa.floor.event.EquipmentState;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.event.MachineReport;
import org.salpa.floor.lot.LotRecord;
import org.salpa.floor.lot.NamedSteps;
import org.salpa.floor.lot.Position;
import org.salpa.model.problem.Feasibility;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.LotHistory;
import org.salpa.model.problem.MachineCondition;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.Problem;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.RunClock;
import org.salpa.model.shop.ShopIndex;
import org.salpa.model.shop.WorkCalendar;

/** Works out what is left to plan on a floor. */
final class SnapshotBuilder {
  /** Work that runs over its time is taken to need this share of its duration more. */
  private static final double OVERRUN = 0.1;

  /** When a run began, and how much working time it should take with its stops. */
  private record Span(long began, long duration) {
    Span with(Span other) {
      return new Span(Math.max(began, other.began), Math.max(duration, other.duration));
    }
  }

  private final Floor floor;
  private final ShopIndex shop;
  private final PlannedSteps planned;
  private final Feasibility feasibility;
  private final Decisions decisions;
  private final NamedSteps named = new NamedSteps();
  private final long now;
  private final Map<String, Lot> lots = new LinkedHashMap<>();
  private final List<Operation> running = new ArrayList<>();

  /** By machine, the batch that it runs. Its lots are seldom reported at one instant. */
  private final Map<String, Span> batches = new HashMap<>();

  private final Map<String, Long> batchEnds = new HashMap<>();
  private final SortedMap<String, String> unplanned = new TreeMap<>();
  private final SortedMap<String, Long> assumedDown = new TreeMap<>();
  private final Map<String, EquipmentState> states = new HashMap<>();

  SnapshotBuilder(Floor floor, PlannedSteps planned, long now) {
    this.floor = floor;
    this.planned = planned;
    this.now = now;
    shop = floor.index();
    feasibility = new Feasibility(shop);
    decisions = floor.decisions();
  }

  Snapshot build() {
    List<LotRecord> inProcess = floor.lotsInProcess();
    inProcess.forEach(this::noteBatch);
    inProcess.forEach(this::addLot);
    Set<String> busy = running.stream().map(Operation::machineId).collect(Collectors.toSet());
    Map<String, Map<String, Long>> resources = ResourceLocations.of(floor, running, lots, now);
    Map<String, MachineCondition> conditions = new HashMap<>();
    for (Machine machine : shop.shop().machines()) {
      String id = machine.id();
      conditions.put(id, condition(id, busy.contains(id), resources.getOrDefault(id, Map.of())));
    }
    Problem problem =
        new Problem(
            decisions.withDowntime(planned.calibration().applyTo(shop.shop())),
            now,
            List.copyOf(lots.values()),
            running,
            conditions,
            List.of());
    return new Snapshot(
        problem
            .withPins(decisions.pins())
            .expediting(
                decisions.expedited().stream()
                    .filter(lots::containsKey)
                    .collect(Collectors.toSet())),
        floor.preference(),
        inProcess.size(),
        unplanned,
        assumedDown,
        states,
        planned.calibration().deviations());
  }

  private void noteBatch(LotRecord record) {
    Position position = floor.position(record);
    LotReport start = position.start();
    Lot lot = start == null ? null : floor.lotAt(start);
    if (start != null && lot != null && lot.step(lot.nextStep()).batch() != null) {
      batches.merge(start.machineId(), span(position, lot), Span::with);
    }
  }

  private void addLot(LotRecord record) {
    Position position = floor.position(record);
    LotReport start = position.start();
    Lot inMachine = start == null ? null : floor.lotAt(start);
    Operation operation = inMachine == null ? null : running(position, inMachine);
    Optional.ofNullable(operation).ifPresent(running::add);
    Optional<String> obstacle = whyNoPlace(record, position);
    if (obstacle.isEmpty()) {
      Lot lot = operation == null ? lot(record, position) : lot(record, position).after(operation);
      obstacle =
          decisions
              .hold(record)
              .or(() -> planned.whyNoMachine(lot))
              .or(() -> feasibility.whyImpossible(lot));
      if (obstacle.isEmpty()) {
        lots.put(record.id(), lot);
        return;
      }
    }
    unplanned.put(record.id(), obstacle.get());
    if (inMachine != null && operation != null) {
      // The running step still takes its machine. The completion is unknown, so it is not late.
      int step = inMachine.nextStep();
      lots.put(
          record.id(),
          new Lot(
                  record.id(),
                  record.routeId(),
                  inMachine.steps().subList(0, step),
                  record.quantity(),
                  step,
                  now,
                  null,
                  record.weight(),
                  position.doubt() == null
                      ? record.history(position, named.of(record.steps()))
                      : LotHistory.NONE)
              .after(operation));
    }
  }

  private static Optional<String> whyNoPlace(LotRecord record, Position position) {
    if (record.steps().isEmpty()) {
      return Optional.of("route " + record.routeId() + " is no longer in the model");
    }
    String doubt =
        position.doubt() == null && position.nextStep() > record.steps().size()
            ? "the revised route has none of the steps that it had left"
            : position.doubt();
    return Optional.ofNullable(doubt)
        .map(why -> why + "; say where it is with a SNAPSHOT, or an UPDATED with nextStep");
  }

  private Lot lot(LotRecord record, Position position) {
    boolean begun = position.start() != null || position.nextStep() > record.firstStep();
    return new Lot(
        record.id(),
        record.routeId(),
        planned.of(record),
        record.quantity(),
        position.nextStep(),
        begun ? now : record.release(),
        decisions.due(record),
        record.weight(),
        record.history(position, named.of(record.steps())));
  }

  private Operation running(Position position, Lot lot) {
    String machineId = requireNonNull(position.start()).machineId();
    boolean alone = lot.step(lot.nextStep()).batch() == null;
    Span span = alone ? span(position, lot) : requireNonNull(batches.get(machineId));
    long end =
        alone
            ? end(position, lot, span)
            : batchEnds.computeIfAbsent(machineId, id -> end(position, lot, span));
    return new Operation(lot.id(), lot.nextStep(), machineId, span.began, end);
  }

  private long end(Position position, Lot lot, Span span) {
    String machineId = requireNonNull(position.start()).machineId();
    long resumed = requireNonNullElse(downUntil(machineId), now);
    RunClock clock = floor.runs().clock(requireNonNull(position.start()), span.began);
    long worked = clock.worked(resumed);
    long overrun = Math.max(1, Math.round(OVERRUN * (double) planned.duration(lot, machineId)));
    return clock.end(span.duration > worked ? span.duration : worked + overrun);
  }

  private Span span(Position position, Lot lot) {
    String machineId = requireNonNull(position.start()).machineId();
    Runs.Running run = (Runs.Running) floor.runs().outcome(position);
    Long pausedSince = run.pausedSince();
    long began = Math.min(position.startedAt(), now);
    RunClock clock = floor.runs().clock(requireNonNull(position.start()), began);
    long pause =
        pausedSince == null
            ? 0
            : clock.worked(requireNonNullElse(downUntil(machineId), now))
                - clock.worked(pausedSince);
    return new Span(began, planned.duration(lot, machineId) + run.paused() + Math.max(0, pause));
  }

  /** When a machine that is down is expected back; null for one that is up. */
  private @Nullable Long downUntil(String machineId) {
    MachineHistory history = floor.history(machineId);
    MachineReport down = history.state().filter(last -> last.state().isDown()).orElse(null);
    if (down == null) {
      return null;
    }
    Long expected = down.expectedUntil();
    if (expected != null && expected >= now) {
      return expected;
    }
    WorkCalendar calendar = requireNonNull(shop.machine(machineId)).calendar();
    if (calendar != null && down.state() == EquipmentState.NON_SCHEDULED) {
      long opening = calendar.reopening(shop.shop().zone(), now);
      if (opening > now) {
        return opening;
      }
    }
    OptionalLong since = history.brokenSince();
    OptionalLong learned =
        since.isEmpty()
            ? since
            : planned.calibration().repairTimeLeft(machineId, now - since.getAsLong());
    long until = now + learned.orElse(shop.shop().policy().assumedDowntime());
    assumedDown.put(machineId, until);
    return until;
  }

  private MachineCondition condition(String machineId, boolean busy, Map<String, Long> resources) {
    MachineHistory history = floor.history(machineId);
    Optional<MachineReport> setup = history.setup();
    EquipmentState state = history.state().map(MachineReport::state).orElse(EquipmentState.STANDBY);
    Long until = downUntil(machineId);
    states.put(machineId, busy && until == null ? EquipmentState.PRODUCTIVE : state);
    if (busy && until != null) {
      // Its run is paused, and a cascading tool takes no other lot meanwhile.
      return new MachineCondition(null, false, floor.recipeOn(machineId), false, until, resources);
    }
    if (busy) {
      return new MachineCondition(
          null,
          false,
          setup.map(MachineReport::recipe).orElse(null),
          setup.isPresent(),
          setup.map(MachineReport::readyAt).orElse(MachineCondition.LONG_AGO),
          resources);
    }
    return new MachineCondition(
        until,
        history.state().filter(MachineReport::isAsleep).isPresent(),
        floor.recipeOn(machineId),
        setup.isPresent(),
        history
            .state()
            .filter(last -> last.isWaking() || last.isSetup())
            .map(MachineReport::readyAt)
            .orElse(MachineCondition.LONG_AGO),
        resources);
  }
}
