package org.salpa.files.event;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a Kafka Connect schema says about decoding. It is read once, however many items of a list it
 * describes.
 */
record ConnectSchema(
    Map<String, ConnectSchema> fields, @Nullable ConnectSchema items, @Nullable ColumnType type) {
  static ConnectSchema of(JsonNode schema) {
    Map<String, ConnectSchema> fields = schema.has("fields") ? new HashMap<>() : Map.of();
    for (JsonNode field : schema.path("fields")) {
      fields.putIfAbsent(field.path("field").asText(), of(field));
    }
    return new ConnectSchema(
        fields,
        schema.has("items") ? of(schema.path("items")) : null,
        ColumnType.ofSchema(
            schema.path("name").asText(), schema.path("parameters").path("scale").asInt()));
  }

  /** The plain value. The parts of an object or a list are decoded in place. */
  JsonNode decode(JsonNode value) {
    for (Map.Entry<String, JsonNode> member : value.properties()) {
      ConnectSchema field = fields.get(member.getKey());
      if (field != null && !member.getValue().isNull()) {
        member.setValue(field.decode(member.getValue()));
      }
    }
    if (items != null && value instanceof ArrayNode list) {
      for (int i = 0; i < list.size(); i++) {
        list.set(i, items.decode(list.get(i)));
      }
    }
    return type == null ? value : type.decode(value);
  }
}
