package org.salpa.floor;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.event.MachineReport;
import org.salpa.floor.event.MachineState;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.MachineCondition;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.Problem;
import org.salpa.model.shop.ShopIndex;
import org.salpa.model.shop.Step;

/** Works out what is left to plan on a floor. */
final class SnapshotBuilder {
  /** Work that runs over its time is taken to need this share of its duration more. */
  private static final double OVERRUN = 0.1;

  private final Floor floor;
  private final ShopIndex shop;
  private final long now;
  private final List<Lot> lots = new ArrayList<>();
  private final Map<String, Operation> runningOn = new LinkedHashMap<>();
  private final SortedMap<String, String> unplanned = new TreeMap<>();
  private final SortedMap<String, Long> assumedDown = new TreeMap<>();
  private final Map<String, MachineState> states = new HashMap<>();
  private final IdentityHashMap<List<Step>, Integer> lastImpossibleStep = new IdentityHashMap<>();

  SnapshotBuilder(Floor floor, long now) {
    this.floor = floor;
    this.shop = floor.index();
    this.now = now;
  }

  Snapshot build() {
    List<LotRecord> inProcess = floor.lotsInProcess().toList();
    inProcess.forEach(this::addLot);
    Map<String, MachineCondition> conditions = new HashMap<>();
    shop.shop()
        .machines()
        .forEach(machine -> conditions.put(machine.id(), condition(machine.id())));
    Problem problem =
        new Problem(shop.shop(), now, lots, List.copyOf(runningOn.values()), conditions, List.of());
    return new Snapshot(
        problem.withPins(floor.pins()),
        floor.preference(),
        inProcess.size(),
        unplanned,
        assumedDown,
        states);
  }

  private void addLot(LotRecord record) {
    LotReport arrival = record.arrival();
    String id = arrival.lotId();
    List<Step> steps = record.steps(shop);
    LotRecord.Position position = floor.position(record);
    if (position.nextStep() > steps.size()) {
      String route = arrival.details().route();
      unplanned.put(
          id,
          steps.isEmpty()
              ? "route " + route + " is no longer in the model"
              : "its route has no step " + position.nextStep() + " any more");
      return;
    }
    boolean begun = position.nextStep() > arrival.step() || position.start() != null;
    long release =
        begun
            ? now
            : Math.max(
                arrival.time(), requireNonNullElse(arrival.details().release(), arrival.time()));
    Lot lot =
        new Lot(
            id,
            steps,
            position.nextStep(),
            release,
            record.due(),
            record.weight(),
            position.previousEnd());
    LotReport start = position.start();
    if (start != null) {
      Operation running = running(start, lot.step(start.step()));
      runningOn.put(start.machineId(), running);
      lot = lot.after(running);
    }
    Optional<String> obstacle = record.hold().map(SnapshotBuilder::whyHeld);
    if (obstacle.isEmpty()) {
      obstacle = whyImpossible(lot);
    }
    obstacle.ifPresent(reason -> unplanned.put(id, reason));
    if (obstacle.isEmpty()) {
      lots.add(lot);
    } else if (start != null) {
      // The running step still takes its machine; the lot's completion is unknown, so it is not
      // late.
      lots.add(
          new Lot(
              id,
              steps.subList(0, start.step()),
              lot.nextStep(),
              release,
              null,
              lot.weight(),
              lot.previousEnd()));
    }
  }

  private Operation running(LotReport start, Step step) {
    long duration = step.durationOn(start.machineId());
    long began = Math.min(start.time(), now);
    long end =
        began + duration > now
            ? began + duration
            : now + Math.max(1, Math.round(OVERRUN * (double) duration));
    return new Operation(start.lotId(), start.step(), start.machineId(), began, end);
  }

  private static String whyHeld(LotReport hold) {
    String reason = hold.details().reason();
    return reason == null ? "held" : "held: " + reason;
  }

  private Optional<String> whyImpossible(Lot lot) {
    int number =
        lastImpossibleStep.computeIfAbsent(
            lot.steps(),
            steps -> {
              int last = steps.size();
              while (last > 0 && shop.canRun(steps.get(last - 1))) {
                last--;
              }
              return last;
            });
    if (number < lot.nextStep()) {
      return Optional.empty();
    }
    String station = lot.step(number).station();
    return Optional.of(
        shop.station(station) == null
            ? "step %d needs station %s, which is not in the model".formatted(number, station)
            : "no machine of station %s is eligible for step %d".formatted(station, number));
  }

  private MachineCondition condition(String machineId) {
    if (runningOn.containsKey(machineId)) {
      states.put(machineId, MachineState.PRODUCTIVE);
      return MachineCondition.READY;
    }
    MachineHistory history = floor.history(machineId);
    MachineState state = history.state().map(MachineReport::state).orElse(MachineState.STANDBY);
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
        state == MachineState.SLEEPING,
        history.lastWork().flatMap(this::recipeOf).orElse(null));
  }

  private Optional<String> recipeOf(LotReport work) {
    return Optional.ofNullable(floor.lot(work.lotId()))
        .map(lot -> lot.steps(shop))
        .filter(steps -> work.step() <= steps.size())
        .map(steps -> steps.get(work.step() - 1).recipe());
  }
}
