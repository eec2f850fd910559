package org.salpa.floor;

import static java.util.Objects.requireNonNullElse;

import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.Instruction;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.lot.LotRecord;
import org.salpa.floor.lot.Lots;
import org.salpa.floor.lot.Retention;
import org.salpa.model.shop.Step;

/** Drops what is older than a floor's retention, but for what its present still rests on. */
final class Expiry implements Retention {
  private final Floor floor;
  private final Lots lots;
  private final long now;
  private final long cutOff;

  /** The machines' topic may be far ahead of the lots', which then still holds a run's finish. */
  private final long lotsCutOff;

  /** The old events that the machines need. */
  private final Set<FloorEvent> evidence = Collections.newSetFromMap(new IdentityHashMap<>());

  Expiry(Floor floor, long now) {
    this.floor = floor;
    this.now = now;
    lots = floor.lots();
    cutOff = floor.remembersFrom();
    lotsCutOff = lots.all().mapToLong(LotRecord::lastHeardOf).max().orElse(now) - (now - cutOff);
  }

  /** Returns the latest time at which a lot that is now forgotten was described. */
  long run(Collection<MachineHistory> machines, CommandLog commands) {
    // A command that old reports have ended must go with them, and one for a lot with that lot.
    commands.expire(cutOff);
    List<LotReport> needed = machines.stream().flatMap(this::keepState).toList();
    long forgotten = lots.expire(now, cutOff, this, needed.stream());
    commands.expire(cutOff);
    // A restart would give a machine back what its lots remember, and must change nothing.
    Predicate<FloorEvent> kept =
        event ->
            evidence.contains(event) || (event instanceof LotReport report && lots.holds(report));
    machines.forEach(machine -> machine.forgetBefore(cutOff, kept));
    floor.meters().expire(now, cutOff);
    if (floor.models().expire(now, cutOff, oldMentionsOfSteps(needed, commands))) {
      floor.modelChanged();
    }
    return forgotten;
  }

  @Override
  public boolean isOver(LotRecord lot) {
    return floor.isDone(lot)
        && (lot.position().start() == null || lots.hasLeft(lot) || lot.lastHeardOf() < lotsCutOff);
  }

  @Override
  public @Nullable LotRecord asItEnded(LotRecord lot) {
    Long ended = floor.position(lot).previousEnd();
    return ended == null ? null : lot.underRouteOf(ended - 1);
  }

  @Override
  public Stream<LotReport> keepOpenRun(LotRecord lot) {
    LotReport start = lot.position().start();
    if (start == null || start.time() >= cutOff) {
      return Stream.empty();
    }
    MachineHistory machine = floor.history(start.machineId());
    long decidedAt = Runs.decidedAt(floor.runs().outcome(lot.position()));
    List<FloorEvent> events =
        machine.after(start).stream()
            .takeWhile(event -> event.time() <= decidedAt)
            .flatMap(
                event ->
                    event instanceof LotReport other && other.isStart()
                        ? Stream.concat(Stream.of(event), machine.nextOfLot(other).stream())
                        : Stream.of(event))
            .toList();
    evidence.addAll(events);
    boolean batched = Optional.ofNullable(floor.stepAt(start)).map(Step::batch).isPresent();
    return reportsAmong(events.stream())
        .filter(
            other ->
                bringsItsLotBack(other)
                    || (batched && other.isStart() && floor.runs().shareMachine(start, other)));
  }

  @Override
  public boolean isKeptByMachine(LotReport report) {
    return report.isOnMachine() && (report.time() >= cutOff || evidence.contains(report));
  }

  /**
   * Keeps what tells a machine's state, recipe and power, and gives the reports whose lots that
   * needs.
   */
  private Stream<LotReport> keepState(MachineHistory machine) {
    machine.restsOn(cutOff).forEach(evidence::add);
    return Stream.of(
            machine
                .workBackwards()
                .filter(report -> bringsItsLotBack(report) && isKeptByMachine(report)),
            machine
                .lastWork()
                .filter(
                    work -> Optional.ofNullable(floor.stepAt(work)).map(Step::recipe).isPresent())
                .stream(),
            reportsAmong(machine.reachingBack(cutOff, (earlier, later) -> false).stream().limit(1))
                .filter(LotReport::isStart)
                .flatMap(start -> floor.runs().exit(start).stream()))
        .flatMap(reports -> reports);
  }

  /** By the route of each lot, the times at which old events named its steps or ended it. */
  private Map<String, NavigableSet<Long>> oldMentionsOfSteps(
      List<LotReport> ofMachines, CommandLog commands) {
    Map<String, NavigableSet<Long>> times = new HashMap<>();
    Function<LotRecord, Set<Long>> ofRoute =
        lot ->
            times.computeIfAbsent(requireNonNullElse(lot.routeId(), ""), route -> new TreeSet<>());
    for (LotRecord lot : lots.all().toList()) {
      Set<Long> own = ofRoute.apply(lot);
      lot.reports().stream()
          .filter(report -> report.time() < cutOff && report.step().isGiven())
          .forEach(report -> own.add(report.time()));
      floor.completion(lot).ifPresent(own::add);
    }
    BiConsumer<String, FloorEvent> mention =
        (lotId, event) ->
            Optional.ofNullable(lots.get(lotId))
                .ifPresent(lot -> ofRoute.apply(lot).add(event.time()));
    ofMachines.forEach(report -> mention.accept(report.lotId(), report));
    for (Instruction command : commands.all()) {
      if (command.action() instanceof Instruction.OnStep pin) {
        mention.accept(pin.lotId(), command);
      }
    }
    return times;
  }

  /** A snapshot does that after a restart, so its lot must not be forgotten before it. */
  private static boolean bringsItsLotBack(LotReport report) {
    return report.type().describesLot();
  }

  private static Stream<LotReport> reportsAmong(Stream<FloorEvent> events) {
    return events.filter(LotReport.class::isInstance).map(LotReport.class::cast);
  }
}
