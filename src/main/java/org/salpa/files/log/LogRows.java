package org.salpa.files.log;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.salpa.files.json.Json;
import org.salpa.files.text.Lines;

/** The rows of a log in one format, with their fields named and their values still as typed. */
public interface LogRows {
  /**
   * One row.
   *
   * @param fault why the row cannot be read; its fields are then empty
   */
  record Raw(long line, ObjectNode fields, @Nullable String fault) {
    static Raw bad(long line, String fault) {
      return new Raw(line, Json.object(), fault);
    }
  }

  /** The next row that holds something; null at the end. */
  @Nullable Raw next() throws IOException;

  /** Whether a number such as 1.250 has a fraction unless something speaks against it. */
  default boolean suggestsDecimalPoint() {
    return true;
  }

  /** Tells JSON Lines from CSV by the content. */
  static LogRows open(Lines lines, EventMapping mapping, Consumer<String> warnings)
      throws IOException {
    return isJson(lines)
        ? new JsonLogRows(lines, mapping)
        : new CsvLogRows(lines, mapping, warnings);
  }

  /** Whether the text opens with an event on one line, as no shop file does. */
  static boolean startsWithEvent(Lines lines) throws IOException {
    return JsonLogRows.startsWithEvent(lines);
  }

  static boolean isJson(Lines lines) throws IOException {
    return JsonLogRows.startsIn(lines);
  }
}
