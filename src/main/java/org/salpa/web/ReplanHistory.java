package org.salpa.web;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.salpa.avro.ChangedLot;
import org.salpa.avro.MovedOperation;
import org.salpa.avro.ReplanTrigger;
import org.salpa.avro.Schedule;
import org.salpa.avro.UnkeptPin;
import org.salpa.replan.Cause;

/** A shop's recent plans: what lay behind each, and what it changed. For one thread at a time. */
final class ReplanHistory {
  private static final int MOST_LINES = 50;

  /** Enough to find a command's plan for some minutes on a busy floor. */
  private static final int MOST_KEPT = 300;

  private static final int MOST_BROKEN_PINS = 10;

  /** A line in the history. The trigger is the first of its plan's. */
  record Line(
      long version,
      long plannedAt,
      String cause,
      int movedOperations,
      int lateLots,
      long tookMillis,
      @Nullable ReplanTrigger trigger) {}

  /** One plan in detail. */
  record Replan(
      @JsonUnwrapped Line line,
      List<ReplanTrigger> triggers,
      List<MovedOperation> moves,
      List<ChangedLot> changedLots,
      List<UnkeptPin> brokenPins) {
    boolean isProgress() {
      return line.cause.equals(Cause.PROGRESS.name());
    }
  }

  private final NavigableMap<Long, Replan> replans = new TreeMap<>();

  void add(Schedule schedule) {
    List<ReplanTrigger> triggers = requireNonNullElse(schedule.getTriggers(), List.of());
    replans.put(
        schedule.getVersion(),
        new Replan(
            new Line(
                schedule.getVersion(),
                schedule.getPlannedAt().toEpochMilli(),
                schedule.getCause().toString(),
                schedule.getMovedOperations(),
                schedule.getLateLots(),
                schedule.getTookMillis(),
                triggers.isEmpty() ? null : triggers.get(0)),
            triggers,
            requireNonNullElse(schedule.getMoves(), List.of()),
            requireNonNullElse(schedule.getChangedLots(), List.of()),
            schedule.getBrokenPins().stream().limit(MOST_BROKEN_PINS).toList()));
    replans.headMap(schedule.getVersion() - MOST_LINES, true).values().removeIf(Replan::isProgress);
    if (replans.size() > MOST_KEPT) {
      replans.pollFirstEntry();
    }
  }

  /** Oldest first. */
  List<Line> latest() {
    return lines(replan -> true);
  }

  /** The same without the plans that only show progress, which would crowd the others out. */
  List<Line> changes() {
    return lines(replan -> !replan.isProgress());
  }

  Optional<Replan> find(long version) {
    return Optional.ofNullable(replans.get(version));
  }

  /** The version of the first plan that answers this event. */
  Optional<Long> answerTo(String eventId) {
    return replans.values().stream()
        .filter(
            replan ->
                replan.triggers.stream()
                    .anyMatch(
                        trigger -> eventId.equals(Objects.toString(trigger.getEventId(), null))))
        .map(replan -> replan.line.version)
        .findFirst();
  }

  /** Forgets all, and returns the version of the latest plan, or 0. */
  long clear() {
    long latest = replans.isEmpty() ? 0 : replans.lastKey();
    replans.clear();
    return latest;
  }

  private List<Line> lines(Predicate<Replan> wanted) {
    return replans.descendingMap().values().stream()
        .filter(wanted)
        .limit(MOST_LINES)
        .map(Replan::line)
        .sorted(Comparator.comparingLong(Line::version))
        .toList();
  }
}
