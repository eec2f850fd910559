package org.salpa.files.event;

import org.salpa.files.json.Field;
import org.salpa.model.Spelling;

/** The kinds of input, each of which has a topic. */
public enum EventKind {
  MODEL,
  LOT,
  MACHINE,
  COMMAND;

  /** Tells the kind of an input that came without its topic. */
  public static EventKind of(Field root) {
    if (root.get("stations").isPresent()) {
      return MODEL;
    }
    if (!root.get("type").isPresent()) {
      return root.get("state").isPresent() ? MACHINE : LOT;
    }
    String type = Spelling.normal(root.get("type").text());
    return EventReader.COMMANDS.stream().map(Spelling::normal).anyMatch(type::equals)
        ? COMMAND
        : LOT;
  }
}
