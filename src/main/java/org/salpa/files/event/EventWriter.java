package org.salpa.files.event;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import java.util.TreeSet;
import org.salpa.files.json.Json;
import org.salpa.files.shop.ShopWriter;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.Instruction;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.event.MachineReport;
import org.salpa.floor.event.MeterReport;
import org.salpa.floor.event.ModelChange;
import org.salpa.floor.event.StepName;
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
      Optional.ofNullable(report.disqualified())
          .map(TreeSet::new)
          .ifPresent(recipes -> recipes.forEach(json.putArray("disqualified")::add));
    } else if (event instanceof MeterReport reading) {
      json.put("machineId", reading.machineId())
          .put(reading.isTotal() ? "energy" : "power", reading.value());
    } else {
      command((Instruction) event, json);
    }
    return json.removeNulls();
  }

  private static void lot(LotReport report, DurationUnit unit, ObjectNode json) {
    json.put("lotId", report.lotId()).put("type", report.type().name());
    boolean places = report.type().describesLot() || report.type() == LotReport.Type.UPDATED;
    step(report.step(), places ? "nextStep" : "step", json);
    if (report.isOnMachine()) {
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
    extra(report.extra(), json);
  }

  private static void extra(LotReport.Extra extra, ObjectNode json) {
    if (extra instanceof LotReport.Hold hold) {
      json.put("holdId", hold.id());
    } else if (extra instanceof LotReport.Merge merge) {
      json.put("into", merge.into());
    } else if (extra instanceof LotReport.Split split) {
      ArrayNode children = json.putArray("children");
      split
          .children()
          .forEach(
              child ->
                  children
                      .addObject()
                      .put("lotId", child.lotId())
                      .put("quantity", child.quantity()));
    } else if (extra instanceof LotReport.Status status) {
      json.put("held", status.held())
          .put("startedAt", status.startedAt())
          .put("snapshotId", status.snapshotId())
          .put("lotCount", status.snapshotId() == null ? null : status.lotCount());
    }
  }

  private static void step(StepName step, String position, ObjectNode json) {
    json.put(position, step.position() == 0 ? null : step.position()).put("stepId", step.id());
  }

  private static void command(Instruction instruction, ObjectNode json) {
    Instruction.Action action = instruction.action();
    json.put("type", instruction.type())
        .put("lotId", instruction.lotId())
        .put("machineId", instruction.machineId());
    if (action instanceof Instruction.OnStep onStep) {
      step(onStep.step(), "step", json);
    }
    if (action instanceof Instruction.Prefer prefer) {
      ShopWriter.weights(prefer.preference(), json);
    } else if (action instanceof Instruction.SetPin set) {
      json.put("start", set.start());
    } else if (action instanceof Instruction.SetDue set) {
      json.put("due", set.due());
    } else if (action instanceof Instruction.AddDowntime downtime) {
      json.put("start", downtime.window().start()).put("end", downtime.window().end());
    } else if (action instanceof Instruction.PlanLot lot) {
      json.put("route", lot.route())
          .put("due", lot.due())
          .put("weight", lot.weight())
          .put("quantity", lot.quantity());
    } else if (action instanceof Instruction.Undo undo) {
      json.put("commandId", undo.commandId());
    }
  }
}
