package org.salpa.wire;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import java.util.function.Function;
import org.apache.avro.Schema;
import org.apache.kafka.common.header.Headers;
import org.salpa.files.json.Json;
import org.salpa.files.json.Rewritten;
import org.salpa.model.Limits;
import org.salpa.wire.registry.Frame;
import org.salpa.wire.registry.SchemaId;

/** Turns the value of an input record, Avro or JSON, into a JSON tree. */
public final class InputDecoder {
  private final Function<SchemaId, Optional<Schema>> schemas;

  /** {@code schemas} gives nothing while a schema is not at hand. */
  public InputDecoder(Function<SchemaId, Optional<Schema>> schemas) {
    this.schemas = schemas;
  }

  /**
   * The tree, or empty while the writer's schema is not at hand.
   *
   * @throws InvalidInputException if the value can never be read
   */
  public Optional<ObjectNode> decode(String topic, byte[] value, Headers headers) {
    Limits.RECORD_BYTES.require(value.length);
    Optional<Frame> framed = Frame.of(topic, value, headers);
    if (framed.isEmpty()) {
      return Optional.of(Json.parse(value));
    }
    Frame frame = framed.get();
    Optional<ObjectNode> tree =
        schemas.apply(frame.schemaId()).map(schema -> AvroJson.read(value, frame, schema));
    tree.ifPresent(Rewritten::requireReadable);
    return tree;
  }
}
