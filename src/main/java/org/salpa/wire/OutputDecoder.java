package org.salpa.wire;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.avro.util.ClassSecurityValidator;
import org.apache.kafka.common.header.Headers;
import org.salpa.avro.Schedule;
import org.salpa.model.InvalidInputException;
import org.salpa.wire.registry.Frame;
import org.salpa.wire.registry.RegistryClient;
import org.salpa.wire.registry.RegistryException;

/**
 * Reads Salpa's outputs as their generated classes, for subscribers. It may wait for the registry.
 */
public final class OutputDecoder {
  static {
    String generated = Schedule.class.getPackageName();
    ClassSecurityValidator.setGlobal(
        ClassSecurityValidator.composite(
            ClassSecurityValidator.getGlobal(), type -> type.getPackageName().equals(generated)));
  }

  private final RegistryClient registry;
  private final Map<String, DatumReader<SpecificRecordBase>> readers = new ConcurrentHashMap<>();

  public OutputDecoder(RegistryClient registry) {
    this.registry = registry;
  }

  /**
   * The record, with {@link String}s for its text.
   *
   * @throws InvalidInputException if the value is not one of this topic's
   */
  public SpecificRecordBase decode(Topic topic, byte[] value, Headers headers)
      throws RegistryException {
    Frame frame =
        Frame.of(value, headers)
            .orElseThrow(
                () -> new InvalidInputException("the value is not in the Confluent wire format"));
    String key = topic + "/" + frame.schemaPath();
    DatumReader<SpecificRecordBase> reader = readers.get(key);
    if (reader == null) {
      Schema writer =
          registry
              .schemaOf(frame)
              .orElseThrow(() -> new InvalidInputException("unknown " + frame.describe()));
      Schema ours = topic.schema().orElseThrow();
      reader =
          new SpecificDatumReader<>(writer, withJavaStrings(ours), SpecificData.getForSchema(ours));
      readers.put(key, reader);
    }
    try {
      return reader.read(
          null,
          DecoderFactory.get()
              .binaryDecoder(
                  value, frame.payloadOffset(), value.length - frame.payloadOffset(), null));
    } catch (IOException | RuntimeException e) {
      throw new InvalidInputException("the value is not Avro of " + frame.describe() + ": " + e);
    }
  }

  private static Schema withJavaStrings(Schema schema) {
    return new Schema.Parser()
        .parse(
            schema
                .toString()
                .replaceAll(
                    "(\"type\":|\"items\":|\"null\",)\"string\"",
                    "$1{\"type\":\"string\",\"avro.java.string\":\"String\"}"));
  }
}
