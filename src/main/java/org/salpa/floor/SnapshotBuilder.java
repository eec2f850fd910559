package org.salpa.floor;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.salpa.floor.event.EquipmentState;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.event.MachineReport;
import org.salpa.model.problem.Feasibility;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.MachineCondition;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.Problem;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.ShopIndex;
import org.salpa.model.shop.Step;

/** Works out what is left to plan on a floor. */
final class SnapshotBuilder {
  /** Work that runs over its time is taken to need this share of its duration more. */
  private static final double OVERRUN = 0.1;

  /** When a run began, and how long it should take. */
  private record Span(long began, long duration) {
    Span with(Span other) {
      return new Span(Math.max(began, other.began), Math.max(duration, other.duration));
    }
  }

  private final Floor floor;
  private final ShopIndex shop;
  private final Feasibility feasibility;
  private final NamedSteps named = new NamedSteps();
  private final long now;
  private final Map<String, Lot> lots = new LinkedHashMap<>();
  private final List<Operation> running = new ArrayList<>();

  /** By machine, the batch that it runs. Its lots are seldom reported at one instant. */
  private final Map<String, Span> batches = new HashMap<>();

  private final SortedMap<String, String> unplanned = new TreeMap<>();
  private final SortedMap<String, Long> assumedDown = new TreeMap<>();
  private final Map<String, EquipmentState> states = new HashMap<>();

  SnapshotBuilder(Floor floor, long now) {
    this.floor = floor;
    this.now = now;
    shop = floor.index();
    feasibility = new Feasibility(shop);
  }

  Snapshot build() {
    List<LotRecord> inProcess = floor.lotsInProcess().toList();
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
        new Problem(shop.shop(), now, List.copyOf(lots.values()), running, conditions, List.of());
    return new Snapshot(
        problem.withPins(floor.pins()),
        floor.preference(),
        inProcess.size(),
        unplanned,
        assumedDown,
        states);
  }

  private void noteBatch(LotRecord record) {
    LotReport start = floor.position(record).start();
    Lot lot = start == null ? null : floor.lotAt(start);
    if (start != null && lot != null && lot.step(start.step()).batch() != null) {
      batches.merge(start.machineId(), span(start, lot), Span::with);
    }
  }

  private void addLot(LotRecord record) {
    LotReport arrival = record.arrival();
    String id = arrival.lotId();
    String route = arrival.details().route();
    List<Step> steps = record.steps(shop);
    LotRecord.Position position = floor.position(record);
    if (position.nextStep() > steps.size()) {
      unplanned.put(
          id,
          steps.isEmpty()
              ? "route " + route + " is no longer in the model"
              : "its route has no step " + position.nextStep() + " any more");
      return;
    }
    LotReport start = position.start();
    boolean begun = position.nextStep() > arrival.step() || start != null;
    long release =
        begun
            ? now
            : Math.max(
                arrival.time(), requireNonNullElse(arrival.details().release(), arrival.time()));
    Lot lot =
        new Lot(
            id,
            route,
            steps,
            record.quantity(),
            position.nextStep(),
            release,
            record.due(),
            record.weight(),
            record.history(position, named.of(steps)));
    if (start != null) {
      Operation operation = running(start, lot);
      running.add(operation);
      lot = lot.after(operation);
    }
    Optional<String> obstacle = record.hold().map(SnapshotBuilder::whyHeld);
    if (obstacle.isEmpty()) {
      obstacle = feasibility.whyImpossible(lot);
    }
    obstacle.ifPresent(reason -> unplanned.put(id, reason));
    if (obstacle.isEmpty()) {
      lots.put(id, lot);
    } else if (start != null) {
      // The running step still takes its machine. The completion is unknown, so it is not late.
      lots.put(
          id,
          new Lot(
              id,
              route,
              steps.subList(0, start.step()),
              lot.quantity(),
              start.step() + 1,
              release,
              null,
              lot.weight(),
              lot.history()));
    }
  }

  private Operation running(LotReport start, Lot lot) {
    Span span =
        lot.step(start.step()).batch() == null
            ? span(start, lot)
            : requireNonNull(batches.get(start.machineId()));
    long end =
        span.began + span.duration > now
            ? span.began + span.duration
            : now + Math.max(1, Math.round(OVERRUN * (double) span.duration));
    return new Operation(start.lotId(), start.step(), start.machineId(), span.began, end);
  }

  private Span span(LotReport start, Lot lot) {
    return new Span(
        Math.min(start.time(), now),
        lot.step(start.step()).durationOn(start.machineId(), lot.quantity()));
  }

  private static String whyHeld(LotReport hold) {
    String reason = hold.details().reason();
    return reason == null ? "held" : "held: " + reason;
  }

  private MachineCondition condition(String machineId, boolean busy, Map<String, Long> resources) {
    MachineHistory history = floor.history(machineId);
    Optional<MachineReport> setup = history.setup();
    if (busy) {
      states.put(machineId, EquipmentState.PRODUCTIVE);
      return new MachineCondition(
          null,
          false,
          setup.map(MachineReport::recipe).orElse(null),
          setup.map(MachineReport::readyAt).orElse(MachineCondition.LONG_AGO),
          resources);
    }
    EquipmentState state = history.state().map(MachineReport::state).orElse(EquipmentState.STANDBY);
    states.put(machineId, state);
    Long until = null;
    if (state.isDown()) {
      until =
          history
              .state()
              .map(MachineReport::expectedUntil)
              .filter(expected -> expected >= now)
              .orElse(null);
      if (until == null) {
        until = now + shop.shop().policy().assumedDowntime();
        assumedDown.put(machineId, until);
      }
    }
    return new MachineCondition(
        until,
        history.state().filter(MachineReport::isAsleep).isPresent(),
        floor.recipeOn(machineId),
        history
            .state()
            .filter(last -> last.isWaking() || last.isSetup())
            .map(MachineReport::readyAt)
            .orElse(MachineCondition.LONG_AGO),
        resources);
  }
}
