package org.salpa.files.event;

import org.salpa.files.json.Field;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.Instruction;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.event.MachineReport;
import org.salpa.floor.event.MeterReport;
import org.salpa.model.Spelling;

/** The kinds of input, each of which has a topic. */
public enum EventKind {
  MODEL,
  LOT,
  MACHINE,
  METER,
  COMMAND;

  public static EventKind of(FloorEvent event) {
    if (event instanceof LotReport) {
      return LOT;
    }
    if (event instanceof MachineReport) {
      return MACHINE;
    }
    return event instanceof MeterReport ? METER : event instanceof Instruction ? COMMAND : MODEL;
  }

  /** Tells the kind of an input that came without its topic. */
  public static EventKind of(Field root) {
    if (root.get("stations").isPresent()) {
      return MODEL;
    }
    if (root.get("state").isPresent() && !root.get("type").isPresent()) {
      return MACHINE;
    }
    if (!root.get("type").isPresent()) {
      return root.get("power").isPresent() || root.get("energy").isPresent() ? METER : LOT;
    }
    String type = Spelling.normal(root.get("type").text());
    return EventFields.COMMANDS.stream().map(Spelling::normal).anyMatch(type::equals)
        ? COMMAND
        : LOT;
  }
}
