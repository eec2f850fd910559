package org.salpa.files.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.salpa.files.text.Encodings;
import org.salpa.files.text.Lines;
import org.salpa.model.InvalidInputException;

/** One line of a stream that has a JSON object on each. */
public final class JsonLine {
  private JsonLine() {}

  /** The error does not name the line, which the caller knows. */
  public static ObjectNode parse(String line) {
    if (line.length() > Lines.LONGEST) {
      throw new InvalidInputException("is longer than " + Lines.LONGEST + " characters");
    }
    if (line.indexOf(Encodings.UNREADABLE) >= 0) {
      throw new InvalidInputException(Encodings.UNREADABLE_HINT);
    }
    try {
      return Json.parse(line);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(String.valueOf(e.getMessage()).replace("at line 1, ", "at "));
    }
  }
}
