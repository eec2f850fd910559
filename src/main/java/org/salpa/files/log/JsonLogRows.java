package org.salpa.files.log;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.salpa.files.json.Field;
import org.salpa.files.json.Findings;
import org.salpa.files.json.Json;
import org.salpa.files.json.JsonLine;
import org.salpa.files.text.Lines;
import org.salpa.model.InvalidInputException;
import org.salpa.model.Spelling;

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
    Map<String, JsonNode> known = new HashMap<>();
    ObjectNode others = Json.object();
    for (Map.Entry<String, JsonNode> member : typed.properties()) {
      String column = mapping.column(Spelling.normal(member.getKey()));
      // An extra member such as "timestamp" gives way to the field's own name.
      if (column == null
          || (!column.equals("=" + member.getKey())
              && column.startsWith("=")
              && typed.has(column.substring(1)))) {
        others.set(member.getKey(), member.getValue());
      } else if (known.put(column, member.getValue()) != null) {
        throw new InvalidInputException(member.getKey() + ": is there twice, in two spellings");
      }
    }
    return mapping.fields(known::get).setAll(others.remove(EventMapping.FIELDS));
  }
}
