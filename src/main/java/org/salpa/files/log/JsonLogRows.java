package org.salpa.files.log;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.salpa.files.event.ChangeRecord;
import org.salpa.files.json.Field;
import org.salpa.files.json.Findings;
import org.salpa.files.json.Json;
import org.salpa.files.json.JsonLine;
import org.salpa.files.text.Lines;
import org.salpa.model.InvalidInputException;

/** A log with one JSON object on each line. */
final class JsonLogRows implements LogRows {
  private static final int LINES_SEARCHED = 5;

  private final Lines lines;
  private final EventMapping mapping;

  JsonLogRows(Lines lines, EventMapping mapping) {
    this.lines = lines;
    this.mapping = mapping;
  }

  static boolean startsIn(Lines lines) throws IOException {
    return lines.peek(LINES_SEARCHED).stream()
        .anyMatch(line -> line.stripLeading().startsWith("{"));
  }

  static boolean startsWithEvent(Lines lines) throws IOException {
    List<String> top = lines.peek(2);
    try {
      Field first = Field.root(Json.parse(top.isEmpty() ? "" : top.get(0)), new Findings());
      return Stream.of("type", "state").anyMatch(name -> first.get(name).isPresent())
          || (top.size() > 1 && top.get(1).stripLeading().startsWith("{"));
    } catch (InvalidInputException e) {
      return false;
    }
  }

  @Override
  public @Nullable Raw next() throws IOException {
    String line = lines.next();
    while (line != null && line.isBlank()) {
      line = lines.next();
    }
    if (line == null) {
      return null;
    }
    try {
      return new Raw(lines.number(), renamed(JsonLine.parse(line)), null);
    } catch (InvalidInputException e) {
      return Raw.bad(lines.number(), String.valueOf(e.getMessage()));
    }
  }

  /** Members that no field comes from stay as they are, for the event's reader to judge. */
  private ObjectNode renamed(ObjectNode typed) {
    if (typed.has("stations")) {
      return typed;
    }
    JsonRow row = new JsonRow(ChangeRecord.of(typed), mapping);
    return row.fields(0).setAll(row.others());
  }
}
