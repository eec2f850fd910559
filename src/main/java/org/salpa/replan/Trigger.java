package org.salpa.replan;

import org.jspecify.annotations.Nullable;
import org.salpa.floor.Floor;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.Instruction;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.event.MachineReport;
import org.salpa.model.problem.Operation;

/**
 * Something that a plan answers.
 *
 * @param type as on the topics, or MODEL, or OVERDUE for work that was not reported in time
 */
public record Trigger(
    Cause cause,
    String type,
    long time,
    @Nullable String eventId,
    @Nullable String lotId,
    @Nullable String machineId) {

  static Trigger of(Cause cause, FloorEvent event, Floor floor) {
    if (event instanceof LotReport report) {
      return new Trigger(
          cause,
          report.type().name(),
          event.time(),
          event.eventId(),
          report.lotId(),
          report.isOnMachine() ? report.machineId() : null);
    }
    if (event instanceof MachineReport report) {
      return new Trigger(
          cause, report.state().name(), event.time(), event.eventId(), null, report.machineId());
    }
    if (event instanceof Instruction command) {
      Instruction target = floor.target(command);
      return new Trigger(
          cause, command.type(), event.time(), event.eventId(), target.lotId(), target.machineId());
    }
    return new Trigger(cause, "MODEL", event.time(), null, null, null);
  }

  static Trigger overdue(Operation operation, long now) {
    return new Trigger(
        Cause.DRIFT,
        "OVERDUE",
        operation.end() < now ? operation.end() : operation.start(),
        null,
        operation.lotId(),
        operation.machineId());
  }
}
