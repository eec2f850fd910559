package org.salpa.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.EOFException;
import java.io.IOException;
import java.util.List;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.salpa.model.InvalidInputException;
import org.salpa.model.Limits;
import org.salpa.wire.registry.Frame;

/**
 * Reads Avro as plain JSON, by the writer's schema alone, so that any schema with our field names
 * works. Avro's own reader trusts the lengths in its input, and this one does not.
 */
public final class AvroJson {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  /** Items of no size, such as nulls, could otherwise be claimed without end. */
  private static final int VALUES_PER_BYTE = 4;

  private static final int SPARE_VALUES = 1_000;

  /** A value that takes one byte here, or none, may take two hundred in the tree. */
  private static final int MOST_KEPT = 1_000_000;

  private final BinaryDecoder in;
  private final int length;
  private long valuesLeft;
  private int kept;

  private AvroJson(byte[] bytes, int offset) {
    length = bytes.length - offset;
    in = DecoderFactory.get().binaryDecoder(bytes, offset, length, null);
    valuesLeft = SPARE_VALUES + (long) VALUES_PER_BYTE * length;
  }

  /** Null fields are left out, and logical types are decoded. */
  public static ObjectNode read(byte[] value, Frame frame, Schema writer) {
    try {
      AvroJson reader = new AvroJson(value, frame.payloadOffset());
      if (reader.value(writer, 1) instanceof ObjectNode object && reader.in.isEnd()) {
        return object;
      }
      throw new IOException("it is not one whole record");
    } catch (IOException | AvroRuntimeException | UnsupportedOperationException e) {
      throw new InvalidInputException(
          "the value is not Avro of "
              + frame.schemaId().describe()
              + ": "
              + (e instanceof EOFException ? "it ends too soon" : e.getMessage()));
    }
  }

  private JsonNode value(Schema schema, int depth) throws IOException {
    Limits.JSON_DEPTH.require(depth);
    if (--valuesLeft < 0) {
      throw new IOException("it claims more items than it can hold");
    }
    JsonNode plain = plain(schema, depth);
    return schema.hasProps() ? LogicalValues.decode(schema, plain) : plain;
  }

  private JsonNode plain(Schema schema, int depth) throws IOException {
    return switch (schema.getType()) {
      case RECORD -> record(schema, depth);
      case ARRAY -> array(schema.getElementType(), depth);
      case MAP -> map(schema.getValueType(), depth);
      case UNION -> value(pick(schema.getTypes(), in.readIndex()), depth);
      case ENUM -> NODES.textNode(pick(schema.getEnumSymbols(), in.readEnum()));
      case STRING -> NODES.textNode(text());
      case BYTES -> NODES.binaryNode(bytes(in.readLong()));
      case FIXED -> NODES.binaryNode(bytes(schema.getFixedSize()));
      case INT -> NODES.numberNode(in.readInt());
      case LONG -> NODES.numberNode(in.readLong());
      case FLOAT -> NODES.numberNode(Double.parseDouble(Float.toString(in.readFloat())));
      case DOUBLE -> NODES.numberNode(in.readDouble());
      case BOOLEAN -> NODES.booleanNode(in.readBoolean());
      case NULL -> NODES.nullNode();
    };
  }

  private JsonNode record(Schema schema, int depth) throws IOException {
    ObjectNode object = NODES.objectNode();
    for (Schema.Field field : schema.getFields()) {
      JsonNode member = value(field.schema(), depth + 1);
      if (!member.isNull()) {
        object.set(field.name(), keep(member));
      }
    }
    return object;
  }

  private JsonNode array(Schema item, int depth) throws IOException {
    ArrayNode array = NODES.arrayNode();
    for (long block = in.readArrayStart(); block > 0; block = in.arrayNext()) {
      for (long i = 0; i < block; i++) {
        array.add(keep(value(item, depth + 1)));
      }
    }
    return array;
  }

  private JsonNode map(Schema item, int depth) throws IOException {
    ObjectNode object = NODES.objectNode();
    for (long block = in.readMapStart(); block > 0; block = in.mapNext()) {
      for (long i = 0; i < block; i++) {
        object.set(text(), keep(value(item, depth + 1)));
      }
    }
    return object;
  }

  private JsonNode keep(JsonNode value) {
    if (++kept > MOST_KEPT) {
      throw new InvalidInputException(
          "it is past the limit of " + MOST_KEPT + " values in an Avro record");
    }
    return value;
  }

  private String text() throws IOException {
    return new String(bytes(in.readLong()), UTF_8);
  }

  private byte[] bytes(long count) throws IOException {
    return bytes(in, count, length);
  }

  /** Allocates nothing for a count above what the input could hold. */
  static byte[] bytes(BinaryDecoder in, long count, int most) throws IOException {
    if (count < 0 || count > most) {
      throw new EOFException();
    }
    byte[] bytes = new byte[(int) count];
    in.readFixed(bytes);
    return bytes;
  }

  private static <T> T pick(List<T> choices, int index) throws IOException {
    if (index < 0 || index >= choices.size()) {
      throw new IOException("it picks choice " + index + " of " + choices.size());
    }
    return choices.get(index);
  }
}
