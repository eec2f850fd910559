package org.salpa.files.log;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.salpa.files.event.ChangeRecord;
import org.salpa.files.event.ColumnType;
import org.salpa.files.json.Json;
import org.salpa.model.InvalidInputException;
import org.salpa.model.Spelling;

/** The fields that a mapping takes from one JSON record. */
final class JsonRow {
  private final EventMapping mapping;
  private final ChangeRecord change;
  private final Map<String, JsonNode> known = new HashMap<>();
  private final ObjectNode others = Json.object();

  JsonRow(ChangeRecord change, EventMapping mapping) {
    this.change = change;
    this.mapping = mapping;
    ObjectNode row = change.row();
    for (Map.Entry<String, JsonNode> member : row.properties()) {
      String column = mapping.columnOfMember(member.getKey());
      JsonNode value = ColumnType.variableDecimal(member.getValue());
      // An extra member such as "timestamp" gives way to the field's own name.
      if (column == null
          || value.isObject()
          || (column.startsWith("=")
              && !column.substring(1).equals(member.getKey())
              && row.has(column.substring(1)))) {
        others.set(member.getKey(), value);
      } else if (known.put(column, value) != null) {
        throw new InvalidInputException(
            Spelling.brief(member.getKey()) + ": is there twice, in two spellings");
      }
    }
  }

  /**
   * The event's fields. A deletion is skipped, unless the mapping makes an event of it.
   *
   * @param received stands in for the time of a deletion that does not give one
   */
  ObjectNode fields(long received) {
    if (!change.deleted()) {
      return mapping.fields(this::value);
    }
    String type = mapping.deletion();
    if (type == null || change.row().isEmpty()) {
      return Json.object().put(EventMapping.SKIPPED, true);
    }
    JsonNode time = nested(change.envelope(), "sourcetsms");
    // The other columns of a deleted row hold nothing, or stand-ins for nothing.
    return mapping
        .fields(this::value)
        .retain("shopId", "lotId", "machineId")
        .put("type", type)
        .put("time", time == null ? received : time.asLong());
  }

  /** The members that no field comes from. */
  ObjectNode others() {
    return others.remove(EventMapping.FIELDS);
  }

  /** The value in the row of a field's only column, as it came; null if there is none. */
  @Nullable JsonNode source(String field) {
    List<String> columns = mapping.sources(field);
    return columns.size() == 1 ? inRow(columns.get(0)) : null;
  }

  @Nullable JsonNode value(String column) {
    JsonNode value = inRow(column);
    return value != null || column.startsWith("=") ? value : nested(change.envelope(), column);
  }

  private @Nullable JsonNode inRow(String column) {
    JsonNode value = known.get(column);
    return value != null || column.startsWith("=") ? value : nested(others, column);
  }

  /** Titles come without punctuation, so "lotid" finds the member id of the object lot. */
  private static @Nullable JsonNode nested(JsonNode object, String title) {
    for (Map.Entry<String, JsonNode> member : object.properties()) {
      int length = Spelling.lengthAtStartOf(title, member.getKey());
      if (length < 0) {
        continue;
      }
      JsonNode value = ColumnType.variableDecimal(member.getValue());
      JsonNode found =
          value.isObject()
              ? nested(value, title.substring(length))
              : length == title.length() ? value : null;
      if (found != null) {
        return found;
      }
    }
    return null;
  }
}
