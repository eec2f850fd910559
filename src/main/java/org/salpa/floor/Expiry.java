package org.salpa.floor;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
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

  /** The machines' events that tell what became of runs whose end was not reported. */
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
    lots.all().forEach(this::keepOpenRun);
    machines.values().forEach(this::trim);
    long forgotten = lots.expire(now, cutOff, isOver(), needed.stream());
    commands.expire(cutOff);
    floor.meters().expire(now, cutOff);
    floor.models().expire(now, cutOff, oldMentionsOfSteps(commands));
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
      if (step != null
          && step.batch() != null
          && event instanceof LotReport other
          && other.isStart()
          && floor.runs().shareMachine(start, other)) {
        needed.add(other);
      }
    }
  }

  private void trim(MachineHistory machine) {
    machine.forgetBefore(cutOff, evidence);
    // A snapshot would bring its forgotten lot back after a restart.
    machine.workBackwards().filter(report -> report.type().describesLot()).forEach(needed::add);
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

  /** By the route of each lot, the times before the cut-off at which its steps were named. */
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
            });
    for (Instruction command : commands.all()) {
      LotRecord lot =
          command.action() instanceof Instruction.OnStep pin ? lots.get(pin.lotId()) : null;
      if (lot != null) {
        ofRoute.apply(lot).add(command.time());
      }
    }
    return times;
  }
}
