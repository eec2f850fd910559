package org.salpa.floor;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.salpa.floor.event.Instruction;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.lot.LotRecord;
import org.salpa.floor.lot.Lots;
import org.salpa.model.Preference;
import org.salpa.model.problem.StepId;

/** The planners' commands. Of those about one subject, the latest that is not undone decides. */
final class CommandLog {
  /** The one in force, and the one that its undoing would bring back. */
  private static final int KEPT_PER_SUBJECT = 2;

  private record Subject(String kind, Object about) {}

  private final Lots lots;
  private final Map<String, Instruction> byId = new HashMap<>();

  /** Those that have a lasting effect, newest first. */
  private final NavigableSet<Instruction> lasting = new TreeSet<>(Instruction.ORDER.reversed());

  private final Set<String> undone = new HashSet<>();

  CommandLog(Lots lots) {
    this.lots = lots;
  }

  /** Whether the command was news. */
  boolean add(Instruction command) {
    if (byId.putIfAbsent(command.eventId(), command) != null) {
      return false;
    }
    if (command.action() instanceof Instruction.Undo undo) {
      undone.add(undo.commandId());
    } else if (!(command.action() instanceof Instruction.Replan)) {
      lasting.add(command);
    }
    return true;
  }

  Optional<Instruction> find(String eventId) {
    return Optional.ofNullable(byId.get(eventId));
  }

  /** The command that this one undoes, or else itself. */
  Instruction target(Instruction command) {
    return command.action() instanceof Instruction.Undo undo
        ? byId.getOrDefault(undo.commandId(), command)
        : command;
  }

  Collection<Instruction> all() {
    return byId.values();
  }

  /**
   * The reports that an added lot stands for. Its undoing scraps it at the time of its arrival,
   * which leaves it alone once the MES has announced it.
   */
  List<LotReport> reportsFor(Instruction command) {
    Instruction target = target(command);
    if (!(target.action() instanceof Instruction.PlanLot lot)) {
      return List.of();
    }
    LotReport arrival = lot.arrival(target.eventId(), target.time());
    return undone.contains(target.eventId())
        ? List.of(
            arrival,
            LotReport.about(
                target.eventId() + "/undone",
                LotReport.Type.SCRAPPED,
                target.time(),
                new StepId(lot.lotId(), 0)))
        : List.of(arrival);
  }

  Optional<Preference> preference() {
    return notUndone()
        .flatMap(
            command ->
                command.action() instanceof Instruction.Prefer prefer
                    ? Stream.of(prefer.preference())
                    : Stream.empty())
        .findFirst();
  }

  /** For each subject that still exists, its commands that are not undone. All is newest first. */
  Collection<List<Instruction>> bySubject() {
    Map<Subject, List<Instruction>> grouped = new LinkedHashMap<>();
    notUndone()
        .forEach(
            command ->
                subjectOf(command)
                    .ifPresent(
                        subject ->
                            grouped
                                .computeIfAbsent(subject, unused -> new ArrayList<>())
                                .add(command)));
    return grouped.values();
  }

  /** Forgets the old commands that decide nothing. */
  void expire(long cutOff) {
    Set<Instruction> needed = new HashSet<>();
    bySubject().forEach(commands -> commands.stream().limit(KEPT_PER_SUBJECT).forEach(needed::add));
    needed.removeIf(
        command ->
            command.action() instanceof Instruction.AddDowntime downtime
                && downtime.window().end() < cutOff);
    lasting.stream()
        .filter(
            command ->
                command.action() instanceof Instruction.PlanLot lot
                    && lots.get(lot.lotId()) != null)
        .forEach(needed::add);
    List<Instruction> expired =
        byId.values().stream()
            .filter(
                command ->
                    Math.max(command.time(), target(command).time()) < cutOff
                        && !needed.contains(target(command)))
            .toList();
    expired.forEach(command -> byId.remove(command.eventId()));
    expired.forEach(lasting::remove);
    undone.clear();
    for (Instruction command : byId.values()) {
      if (command.action() instanceof Instruction.Undo undo) {
        undone.add(undo.commandId());
      }
    }
  }

  /** The step that a pin or an unpin now means, for it follows its step when a route is revised. */
  Optional<StepId> stepOf(Instruction command) {
    if (!(command.action() instanceof Instruction.OnStep action)) {
      return Optional.empty();
    }
    return Optional.ofNullable(lots.get(action.lotId()))
        .map(lot -> lot.find(action.step(), command.time(), null))
        .map(found -> new StepId(action.lotId(), found.present()))
        .filter(step -> step.step() > 0);
  }

  private Stream<Instruction> notUndone() {
    return lasting.stream().filter(command -> !undone.contains(command.eventId()));
  }

  private Optional<Subject> subjectOf(Instruction command) {
    Instruction.Action action = command.action();
    if (action instanceof Instruction.OnLot onLot) {
      return Optional.ofNullable(lots.get(onLot.lotId()))
          .filter(lot -> stillApplies(command, lot))
          .flatMap(lot -> subjectOf(command, lot));
    }
    return Optional.of(
        new Subject(command.type(), action instanceof Instruction.Prefer ? "" : command.eventId()));
  }

  /** A pin is for one pass through its step. */
  private Optional<Subject> subjectOf(Instruction command, LotRecord lot) {
    Instruction.Action action = command.action();
    if (action instanceof Instruction.OnStep) {
      return stepOf(command)
          .filter(step -> !lot.hasPassed(step.step(), command.time()))
          .map(step -> new Subject("pin", step));
    }
    boolean onHold =
        action instanceof Instruction.PlannerHold || action instanceof Instruction.PlannerResume;
    return Optional.of(new Subject(onHold ? "hold" : command.type(), lot.id()));
  }

  /** Not if the MES has since given the id to a new lot, or has changed the due date itself. */
  private static boolean stillApplies(Instruction command, LotRecord lot) {
    return !lot.isNewSince(command.time())
        && !(command.action() instanceof Instruction.SetDue && lot.dueChangedAt() > command.time());
  }
}
