package org.salpa.floor;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.Instruction;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.lot.LotRecord;
import org.salpa.floor.lot.Lots;
import org.salpa.model.shop.Step;

/** Drops what is older than a floor's retention, but for what its present still rests on. */
final class Expiry {
  private final Floor floor;
  private final Lots lots;
  private final long now;
  private final long cutOff;

  /** The old events that the machines need. */
  private final Set<FloorEvent> evidence = Collections.newSetFromMap(new IdentityHashMap<>());

  /** The reports whose lots the machines' histories need. */
  private final List<LotReport> needed = new ArrayList<>();

  Expiry(Floor floor, long now) {
    this.floor = floor;
    this.now = now;
    lots = floor.lots();
    cutOff = floor.remembersFrom();
  }

  /** Returns the latest time at which a lot that is now forgotten was described. */
  long run(Map<String, MachineHistory> machines, CommandLog commands) {
    // A command that old reports have ended must go with them, and one for a lot with that lot.
    commands.expire(cutOff);
    lots.all()
        .flatMap(lot -> Stream.of(lot, floor.asItEnded(lot)))
        .filter(Objects::nonNull)
        .forEach(this::keepOpenRun);
    machines.values().forEach(this::keepState);
    long forgotten =
        lots.expire(
            now, cutOff, isOver(), floor::asItEnded, needed.stream(), this::isKeptByMachine);
    // A restart would give a machine back what its lots remember, and must change nothing.
    machines
        .values()
        .forEach(
            machine ->
                machine.forgetBefore(
                    cutOff,
                    event ->
                        evidence.contains(event)
                            || (event instanceof LotReport report && lots.holds(report))));
    commands.expire(cutOff);
    floor.meters().expire(now, cutOff);
    if (floor.models().expire(now, cutOff, oldMentionsOfSteps(commands))) {
      floor.modelChanged();
    }
    return forgotten;
  }

  private void keepOpenRun(LotRecord lot) {
    LotReport start = lot.position().start();
    if (start == null || start.time() >= cutOff) {
      return;
    }
    Runs.Outcome outcome = floor.runs().outcome(lot.position());
    long decidedAt = Runs.decidedAt(outcome);
    Step step = floor.stepAt(start);
    evidence.add(start);
    for (FloorEvent event : floor.history(start.machineId()).after(start)) {
      if (event.time() > decidedAt) {
        break;
      }
      evidence.add(event);
      if (event instanceof LotReport other && other.isStart()) {
        floor.history(start.machineId()).nextOfLot(other).ifPresent(evidence::add);
        if (step != null && step.batch() != null && floor.runs().shareMachine(start, other)) {
          needed.add(other);
        }
      }
    }
  }

  private boolean isKeptByMachine(LotReport report) {
    return report.isOnMachine() && (report.time() >= cutOff || evidence.contains(report));
  }

  private void keepState(MachineHistory machine) {
    machine.restsOn(cutOff).forEach(evidence::add);
    // A snapshot would bring its forgotten lot back after a restart.
    machine
        .workBackwards()
        .filter(report -> report.type().describesLot() && isKeptByMachine(report))
        .forEach(needed::add);
    machine
        .lastWork()
        .filter(work -> Optional.ofNullable(floor.stepAt(work)).map(Step::recipe).isPresent())
        .ifPresent(needed::add);
    machine.reachingBack(cutOff, (earlier, later) -> false).stream()
        .limit(1)
        .forEach(
            lead -> {
              if (lead instanceof LotReport start && start.isStart()) {
                floor.runs().exit(start).ifPresent(needed::add);
              }
            });
  }

  private Predicate<LotRecord> isOver() {
    // The machines' topic may be far ahead of the lots', which then still holds a run's finish.
    long heardUntil = lots.all().mapToLong(LotRecord::lastHeardOf).max().orElse(now);
    return lot ->
        floor.isDone(lot)
            && (lot.position().start() == null
                || lots.hasLeft(lot)
                || lot.lastHeardOf() < heardUntil - (now - cutOff));
  }

  /** By the route of each lot, the times at which old events named its steps or ended it. */
  private Map<String, NavigableSet<Long>> oldMentionsOfSteps(CommandLog commands) {
    Map<String, NavigableSet<Long>> times = new HashMap<>();
    Function<LotRecord, Set<Long>> ofRoute =
        lot ->
            times.computeIfAbsent(requireNonNullElse(lot.routeId(), ""), route -> new TreeSet<>());
    lots.all()
        .forEach(
            lot -> {
              Set<Long> own = ofRoute.apply(lot);
              lot.reports().stream()
                  .filter(report -> report.time() < cutOff && report.step().isGiven())
                  .forEach(report -> own.add(report.time()));
              floor.completion(lot).ifPresent(own::add);
            });
    BiConsumer<String, FloorEvent> mention =
        (lotId, event) ->
            Optional.ofNullable(lots.get(lotId))
                .ifPresent(lot -> ofRoute.apply(lot).add(event.time()));
    needed.forEach(report -> mention.accept(report.lotId(), report));
    for (Instruction command : commands.all()) {
      if (command.action() instanceof Instruction.OnStep pin) {
        mention.accept(pin.lotId(), command);
      }
    }
    return times;
  }
}
