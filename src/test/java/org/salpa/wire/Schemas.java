package org.salpa.wire;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.function.Consumer;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.EncoderFactory;
import org.salpa.files.json.Json;

/** Variants of Salpa's schemas, and records written by Avro's own writer. */
public final class Schemas {
  private Schemas() {}

  /** The record with one more field in front, given as JSON in single quotes. */
  static Schema with(Schema record, String field) {
    return edit(record, fields -> fields.insert(0, Json.parse(field.replace('\'', '"'))));
  }

  static Schema without(Schema record, String field) {
    return edit(record, fields -> fields.remove(record.getField(field).pos()));
  }

  public static Schema parse(String singleQuoted) {
    return new Schema.Parser().parse(singleQuoted.replace('\'', '"'));
  }

  public static byte[] write(byte[] prefix, GenericRecord record) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.write(prefix);
    new GenericDatumWriter<GenericRecord>(record.getSchema())
        .write(record, EncoderFactory.get().directBinaryEncoder(bytes, null));
    return bytes.toByteArray();
  }

  private static Schema edit(Schema record, Consumer<ArrayNode> change) {
    ObjectNode tree = Json.parse(record.toString());
    change.accept(tree.withArrayProperty("fields"));
    return new Schema.Parser().parse(tree.toString());
  }
}
