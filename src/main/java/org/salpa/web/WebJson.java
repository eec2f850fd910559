package org.salpa.web;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.salpa.files.json.Json;

/** Writes JSON for HTTP. Avro records keep their field names, and times are epoch milliseconds. */
final class WebJson {
  static final ObjectMapper MAPPER =
      Json.MAPPER
          .copy()
          .registerModule(
              new SimpleModule().addSerializer(IndexedRecord.class, new RecordSerializer()));

  /** A JSON object that writes its own fields, so that a large one is never held in memory. */
  interface Fields {
    void write(JsonGenerator out) throws IOException;
  }

  private static final class RecordSerializer extends JsonSerializer<IndexedRecord> {
    @Override
    public void serialize(IndexedRecord record, JsonGenerator out, SerializerProvider unused)
        throws IOException {
      value(record, out);
    }
  }

  private WebJson() {}

  static void reply(Context request, Object body) throws IOException {
    request.contentType("application/json").result(MAPPER.writeValueAsBytes(body));
  }

  static void stream(Context request, Fields body) throws IOException {
    write(body, request.contentType("application/json").outputStream());
  }

  /** Leaves the target open. */
  static void write(Fields body, OutputStream target) throws IOException {
    try (JsonGenerator out =
        MAPPER.createGenerator(target).disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)) {
      out.writeStartObject();
      body.write(out);
      out.writeEndObject();
    }
  }

  /** Adds the record's fields to the open object, leaving out those that are null. */
  static void fields(IndexedRecord record, JsonGenerator out) throws IOException {
    for (Schema.Field field : record.getSchema().getFields()) {
      Object value = record.get(field.pos());
      if (value != null) {
        out.writeFieldName(field.name());
        value(value, out);
      }
    }
  }

  private static void value(Object value, JsonGenerator out) throws IOException {
    if (value instanceof Instant time) {
      out.writeNumber(time.toEpochMilli());
    } else if (value instanceof Boolean flag) {
      out.writeBoolean(flag);
    } else if (value instanceof Double number) {
      out.writeNumber(number);
    } else if (value instanceof Number whole) {
      out.writeNumber(whole.longValue());
    } else if (value instanceof IndexedRecord record) {
      out.writeStartObject();
      fields(record, out);
      out.writeEndObject();
    } else if (value instanceof List<?> items) {
      out.writeStartArray();
      for (Object item : items) {
        value(item, out);
      }
      out.writeEndArray();
    } else {
      out.writeString(value.toString());
    }
  }
}
