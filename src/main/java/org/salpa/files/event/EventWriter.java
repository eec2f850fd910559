package org.salpa.files.event;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.salpa.files.json.Json;
import org.salpa.files.shop.ShopWriter;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.Instruction;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.event.MachineReport;
import org.salpa.floor.event.ModelChange;
import org.salpa.model.DurationUnit;

/** Writes events as the JSON that the input topics take. */
public final class EventWriter {
  private EventWriter() {}

  /** Durations in a lot's own steps are written in {@code unit}. */
  public static ObjectNode write(String shopId, FloorEvent event, DurationUnit unit) {
    if (event instanceof ModelChange change) {
      return ShopWriter.model(change.shop()).put("time", change.time());
    }
    ObjectNode json =
        Json.object()
            .put("eventId", event.eventId())
            .put("shopId", shopId)
            .put("time", event.time());
    if (event instanceof LotReport report) {
      lot(report, unit, json);
    } else if (event instanceof MachineReport report) {
      json.put("machineId", report.machineId())
          .put("state", report.state().name())
          .put("expectedUntil", report.expectedUntil())
          .put("reason", report.reason())
          .put("recipe", report.recipe());
    } else {
      command((Instruction) event, json);
    }
    return json.removeNulls();
  }

  private static void lot(LotReport report, DurationUnit unit, ObjectNode json) {
    json.put("lotId", report.lotId()).put("type", report.type().name());
    if (report.step() > 0) {
      json.put(report.type() == LotReport.Type.ARRIVED ? "nextStep" : "step", report.step());
    }
    if (report.type().isOnMachine()) {
      json.put("machineId", report.machineId());
    }
    LotReport.Details details = report.details();
    if (!details.equals(LotReport.Details.NONE)) {
      json.put("route", details.route())
          .put("release", details.release())
          .put("due", details.due())
          .put("weight", details.weight())
          .put("quantity", details.quantity())
          .put("reason", details.reason());
    }
    if (!details.steps().isEmpty()) {
      json.set("steps", new ShopWriter(unit).steps(details.steps()));
    }
  }

  private static void command(Instruction instruction, ObjectNode json) {
    instruction.step().ifPresent(step -> json.put("lotId", step.lotId()).put("step", step.step()));
    if (instruction.action() instanceof Instruction.Prefer prefer) {
      ShopWriter.weights(prefer.preference(), json.put("type", "PREFER"));
    } else if (instruction.action() instanceof Instruction.SetPin set) {
      json.put("type", "PIN")
          .put("machineId", set.pin().machineId())
          .put("start", set.pin().start());
    } else {
      json.put("type", instruction.action() instanceof Instruction.Unpin ? "UNPIN" : "REPLAN");
    }
  }
}
