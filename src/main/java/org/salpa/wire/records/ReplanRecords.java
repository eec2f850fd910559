package org.salpa.wire.records;

import static java.util.Objects.requireNonNull;
import static org.apache.commons.lang3.StringUtils.length;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.salpa.avro.ChangedLot;
import org.salpa.avro.LotOutlook;
import org.salpa.avro.MovedOperation;
import org.salpa.avro.PlannerDecision;
import org.salpa.avro.ReplanTrigger;
import org.salpa.floor.FloorDetails;
import org.salpa.floor.event.Instruction;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.StepId;
import org.salpa.replan.Cause;
import org.salpa.replan.Publication;

/** What lies behind a plan, and what it changes, as records. */
final class ReplanRecords {
  private static final int MOST_CHANGES = 10;
  private static final int BYTES_PER_LIST = 60_000;

  private ReplanRecords() {}

  static List<ReplanTrigger> triggers(Publication publication) {
    return SizeLimit.fitting(
        publication.triggers(),
        BYTES_PER_LIST,
        each -> length(each.eventId()) + length(each.lotId()) + length(each.machineId()),
        each ->
            new ReplanTrigger(
                each.type(),
                Instant.ofEpochMilli(each.time()),
                each.eventId(),
                each.lotId(),
                each.machineId()));
  }

  static List<PlannerDecision> decisions(Publication publication) {
    return SizeLimit.fitting(
        publication.details().decisions(),
        BYTES_PER_LIST,
        each ->
            each.command().eventId().length()
                + length(each.command().lotId())
                + length(each.command().machineId()),
        ReplanRecords::decision);
  }

  static List<MovedOperation> moves(Publication publication, Set<StepId> moved) {
    return publication.replaced().stream()
        .filter(old -> moved.contains(old.id()))
        .limit(MOST_CHANGES)
        .map(
            old -> {
              Operation now = requireNonNull(publication.plan().operations().find(old.id()));
              return new MovedOperation(
                  old.lotId(),
                  old.step(),
                  old.machineId(),
                  Instant.ofEpochMilli(old.start()),
                  now.machineId(),
                  Instant.ofEpochMilli(now.start()));
            })
        .toList();
  }

  /** A lot that has left the line is no change of plan. */
  static List<ChangedLot> changedLots(
      Publication publication, List<LotOutlook> before, List<LotOutlook> after) {
    Map<String, LotOutlook> earlier = new HashMap<>();
    before.forEach(lot -> earlier.put(lot.getLotId().toString(), lot));
    List<ChangedLot> changed = new ArrayList<>();
    for (LotOutlook lot : after) {
      LotOutlook old = earlier.remove(lot.getLotId().toString());
      if (old == null
          || !old.getCompletion().equals(lot.getCompletion())
          || !Objects.equals(old.getDue(), lot.getDue())) {
        changed.add(
            new ChangedLot(
                lot.getLotId(),
                old == null ? null : old.getCompletion(),
                lot.getCompletion(),
                lot.getDue()));
      }
    }
    earlier.keySet().retainAll(publication.snapshot().unplanned().keySet());
    earlier.forEach(
        (id, old) -> changed.add(new ChangedLot(id, old.getCompletion(), null, old.getDue())));
    Set<@Nullable String> named = new HashSet<>();
    publication.triggers().stream()
        .filter(
            trigger -> trigger.cause() == publication.cause() || trigger.cause() == Cause.COMMAND)
        .forEach(trigger -> named.add(trigger.lotId()));
    return changed.stream()
        .sorted(
            Comparator.comparing((ChangedLot lot) -> named.contains(lot.getLotId().toString()))
                .thenComparingLong(ReplanRecords::shift)
                .reversed())
        .limit(MOST_CHANGES)
        .toList();
  }

  private static long shift(ChangedLot lot) {
    return lot.getBefore() == null || lot.getAfter() == null
        ? Long.MAX_VALUE
        : Duration.between(lot.getBefore(), lot.getAfter()).abs().toMillis();
  }

  private static PlannerDecision decision(FloorDetails.Decision decision) {
    Instruction command = decision.command();
    PlannerDecision record =
        new PlannerDecision(
            command.eventId(),
            command.type(),
            Instant.ofEpochMilli(command.time()),
            command.lotId(),
            decision.step(),
            command.machineId(),
            null,
            null,
            null);
    if (command.action() instanceof Instruction.SetPin pin) {
      Optional.ofNullable(pin.start()).map(Instant::ofEpochMilli).ifPresent(record::setStart);
    } else if (command.action() instanceof Instruction.SetDue set) {
      record.setDue(Instant.ofEpochMilli(set.due()));
    } else if (command.action() instanceof Instruction.AddDowntime downtime) {
      record.setStart(Instant.ofEpochMilli(downtime.window().start()));
      record.setEnd(Instant.ofEpochMilli(downtime.window().end()));
    }
    return record;
  }
}
