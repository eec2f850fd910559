package org.salpa.files.event;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Set;
import org.salpa.files.json.Json;
import org.salpa.files.json.Rewritten;

/**
 * A row without the envelopes of Kafka Connect and Debezium.
 *
 * @param row for a deletion, what is known of the row before
 * @param envelope Debezium's, with the change's {@code op} and {@code source}; empty without one
 * @param fromDebezium whether it had that envelope, or the fields that are left of it
 * @param typed whether a Connect schema came with it, by which its values have been decoded
 */
public record ChangeRecord(
    ObjectNode row, ObjectNode envelope, boolean deleted, boolean fromDebezium, boolean typed) {
  /** A deletion, a truncation of the table, or a message in the database's log. */
  private static final Set<String> NO_NEW_ROW = Set.of("d", "t", "m");

  /** The record's values are decoded in place. */
  public static ChangeRecord of(ObjectNode record) {
    ChangeRecord change = unwrapped(record);
    if (change.wasWrapped(record)) {
      Rewritten.requireReadable(change.row);
    }
    return change;
  }

  private static ChangeRecord unwrapped(ObjectNode record) {
    ObjectNode body = record;
    boolean typed = false;
    if (record.size() == 2 && record.has("schema") && record.has("payload")) {
      if (!(record.get("payload") instanceof ObjectNode payload)) {
        return new ChangeRecord(
            Json.object(), Json.object(), record.get("payload").isNull(), false, false);
      }
      typed = record.get("schema").isObject();
      ConnectSchema.of(record.get("schema")).decode(payload);
      body = payload;
    }
    if (body.path("op").isTextual()
        && (body.has("source") || body.has("after") || body.has("before"))
        && !body.has("shopId")) {
      boolean deleted = NO_NEW_ROW.contains(body.path("op").asText());
      JsonNode row = body.path(deleted ? "before" : "after");
      if (deleted || row.isObject()) {
        return new ChangeRecord(
            row instanceof ObjectNode found ? found : Json.object(), body, deleted, true, typed);
      }
    }
    return flattened(body, typed);
  }

  /** Whether the record was anything but the row itself. */
  public boolean wasWrapped(ObjectNode record) {
    return fromDebezium || !row.equals(record);
  }

  /** Debezium's transformation to plain rows leaves fields that begin with two underscores. */
  private static ChangeRecord flattened(ObjectNode row, boolean typed) {
    ObjectNode envelope = Json.object();
    if (!row.has("__deleted") && !row.has("__op")) {
      return new ChangeRecord(row, envelope, false, false, typed);
    }
    row.properties().stream()
        .filter(member -> member.getKey().startsWith("__"))
        .forEach(member -> envelope.set(member.getKey().substring(2), member.getValue()));
    row.properties().removeIf(member -> member.getKey().startsWith("__"));
    boolean deleted =
        envelope.path("deleted").asBoolean() || NO_NEW_ROW.contains(envelope.path("op").asText());
    return new ChangeRecord(row, envelope, deleted, true, typed);
  }
}
