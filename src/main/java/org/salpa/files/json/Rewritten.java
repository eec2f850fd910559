package org.salpa.files.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import org.salpa.model.InvalidInputException;
import org.salpa.model.Limits;

/** Guards a tree that was decoded from another form, and will be stored as JSON. */
public final class Rewritten {
  /** Avro leaves the names of fields out, so its JSON is several times as long. */
  private static final long MOST_CHARACTERS = 5L * Limits.RECORD_BYTES.most();

  /** A tree of this size cannot reach the parser's limits on names and texts. */
  private static final long SURELY_READ = 10_000;

  private Rewritten() {}

  /** Refuses a tree that is too large to write, or that {@link Json#parse} would not take back. */
  public static void requireReadable(ObjectNode tree) {
    long characters = characters(tree, 1);
    InvalidInputException.require(
        characters <= MOST_CHARACTERS,
        "as JSON it is past the limit of %d characters",
        MOST_CHARACTERS);
    if (characters > SURELY_READ) {
      Json.parse(Json.bytes(tree));
    }
  }

  /** Roughly, and without writing them. */
  private static long characters(JsonNode node, int depth) {
    if (!node.isContainerNode()) {
      return node.isTextual() || node.isBinary() || node.isBigInteger()
          ? node.asText().length() + 1
          : 2;
    }
    Limits.JSON_DEPTH.require(depth);
    long sum = 2;
    for (Map.Entry<String, JsonNode> member : node.properties()) {
      sum += member.getKey().length() + 3;
    }
    for (JsonNode part : node) {
      sum += characters(part, depth + 1);
    }
    return sum;
  }
}
