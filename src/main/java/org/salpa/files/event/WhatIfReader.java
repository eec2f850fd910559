package org.salpa.files.event;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.salpa.files.json.Field;
import org.salpa.floor.Floor;
import org.salpa.floor.FloorStatistics;
import org.salpa.floor.event.EquipmentState;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.Instruction;
import org.salpa.floor.event.MachineReport;
import org.salpa.model.Interval;
import org.salpa.replan.WhatIf;

/** Reads a what-if request as the event that it supposes. */
public final class WhatIfReader {
  private static final List<String> TYPES = List.of("OUTAGE", "HOT_LOT", "EXPEDITE");
  private static final double HOT_WEIGHT = 10;

  private final Floor floor;
  private final long now;

  public WhatIfReader(Floor floor, long now) {
    this.floor = floor;
    this.now = now;
  }

  /** Empty for an outage of no length. It is of use only if the findings hold no errors. */
  public Optional<FloorEvent> read(Field request) {
    String type = request.get("type").choice(TYPES, name -> name);
    return switch (type) {
      case "OUTAGE" -> outage(request);
      case "HOT_LOT" -> Optional.of(command(hotLot(request)));
      default -> Optional.of(command(new Instruction.Expedite(request.get("lotId").id())));
    };
  }

  /** One with a start is planned, and lets the running lot finish. One without is a breakdown. */
  private Optional<FloorEvent> outage(Field request) {
    // An outage whose start is lost would pass for a breakdown now.
    request.expectMembers(
        List.of("requestId", "shopId", "type", "machineId", "duration", "startsIn"),
        List.of("startsIn"),
        "OUTAGE");
    if (request.get("start").isPresent()) {
      request.get("start").error("give the time until the outage begins, as startsIn");
    }
    String machineId = request.get("machineId").id();
    long length = length(request.get("duration"));
    long start = now + request.get("startsIn").or(0L, this::length);
    if (length == 0 && floor.index().machine(machineId) != null) {
      return Optional.empty();
    }
    return Optional.of(
        request.get("startsIn").isPresent() && length > 0
            ? command(new Instruction.AddDowntime(machineId, new Interval(start, start + length)))
            : new MachineReport(
                "~" + WhatIf.ID,
                machineId,
                EquipmentState.UNSCHEDULED_DOWN,
                now,
                Math.max(now + length, downUntil(machineId)),
                null));
  }

  /** A supposed breakdown must not bring back a machine that is down for longer. */
  private long downUntil(String machineId) {
    return floor.index().machine(machineId) == null
        ? now
        : floor
            .history(machineId)
            .state()
            .filter(report -> report.state().isDown())
            .map(MachineReport::readyAt)
            .orElse(now);
  }

  private Instruction.Action hotLot(Field request) {
    String route = request.get("route").id();
    return new Instruction.PlanLot(
        request.get("lotId").or(WhatIf.ID, Field::id),
        route,
        now + length(request.get("dueIn")),
        request.get("weight").or(HOT_WEIGHT, Field::notNegative),
        FloorStatistics.usualQuantity(floor, route));
  }

  private FloorEvent command(Instruction.Action action) {
    return new Instruction("~" + WhatIf.ID, now, action);
  }

  private long length(Field field) {
    long millis = floor.shop().timeUnit().toMillis(field.notNegative());
    if (millis > Duration.ofDays(365).toMillis()) {
      field.expected("at most a year");
      return 0;
    }
    return millis;
  }
}
