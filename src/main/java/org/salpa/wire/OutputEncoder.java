package org.salpa.wire;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.DatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecordBase;
import org.salpa.model.InvalidInputException;
import org.salpa.wire.registry.Frame;
import org.salpa.wire.registry.RegistryClient;
import org.salpa.wire.registry.RegistryException;
import org.salpa.wire.registry.SchemaCache;

/** Writes records in the Confluent wire format, with schema ids that were settled at start. */
public final class OutputEncoder {
  /** How a topic's schema id is found, under Confluent's names for the settings. */
  public enum Registration {
    AUTO_REGISTER,
    LOOK_UP,
    USE_LATEST_VERSION
  }

  private record Target(int id, Schema schema, boolean isOurs) {}

  private final Map<Topic, Target> targets = new EnumMap<>(Topic.class);

  /** Registers or finds the schema of every topic, inputs too, and tells the cache of them. */
  public OutputEncoder(
      RegistryClient registry, TopicNames names, Registration registration, SchemaCache cache)
      throws RegistryException {
    for (Topic topic : Topic.values()) {
      Schema ours = topic.schema().orElse(null);
      boolean input = Topic.INPUTS.contains(topic);
      if (ours == null) {
        continue;
      }
      Optional<RegistryClient.Registered> settled =
          input
              ? offer(registry, names.subject(topic), ours, registration)
              : Optional.of(settle(registry, names.subject(topic), ours, registration));
      settled.ifPresent(
          found -> {
            cache.remember(found);
            targets.put(
                topic,
                new Target(
                    found.id(),
                    found.schema(),
                    SchemaNormalization.toParsingForm(ours)
                        .equals(SchemaNormalization.toParsingForm(found.schema()))));
          });
    }
  }

  public byte[] encode(Topic topic, SpecificRecordBase record) {
    Target target = requireNonNull(targets.get(topic));
    try {
      byte[] ours =
          framed(
              target.id,
              new SpecificDatumWriter<>(record.getSchema(), record.getSpecificData()),
              record);
      if (target.isOurs) {
        return ours;
      }
      int offset = Frame.prefix(0).length;
      Object resolved =
          new GenericDatumReader<>(record.getSchema(), target.schema)
              .read(
                  null,
                  DecoderFactory.get().binaryDecoder(ours, offset, ours.length - offset, null));
      return framed(target.id, new GenericDatumWriter<>(target.schema), resolved);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static <T> byte[] framed(int id, DatumWriter<T> writer, T datum) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.write(Frame.prefix(id));
    BinaryEncoder encoder = EncoderFactory.get().binaryEncoder(bytes, null);
    writer.write(datum, encoder);
    encoder.flush();
    return bytes.toByteArray();
  }

  /** An input's subject belongs to its producers once they have registered a schema there. */
  private static Optional<RegistryClient.Registered> offer(
      RegistryClient registry, String subject, Schema ours, Registration registration)
      throws RegistryException {
    Optional<RegistryClient.Registered> latest;
    try {
      latest = registry.latest(subject);
    } catch (InvalidInputException e) {
      // A producer's unusable schema costs its own records, and must not keep the service down.
      return Optional.empty();
    }
    if (registration != Registration.AUTO_REGISTER) {
      return latest;
    }
    boolean extendsLatest =
        latest
            .map(
                found ->
                    canRead(ours, found.schema())
                        && found.schema().getFields().size() < ours.getFields().size())
            .orElse(true);
    try {
      return extendsLatest
          ? Optional.of(new RegistryClient.Registered(registry.register(subject, ours), ours))
          : latest;
    } catch (RegistryException e) {
      if (e.isPassing() || latest.isEmpty()) {
        throw e;
      }
      return latest;
    }
  }

  private static RegistryClient.Registered settle(
      RegistryClient registry, String subject, Schema ours, Registration registration)
      throws RegistryException {
    Optional<RegistryClient.Registered> found =
        switch (registration) {
          case AUTO_REGISTER ->
              Optional.of(new RegistryClient.Registered(registry.register(subject, ours), ours));
          case LOOK_UP ->
              registry.lookUp(subject, ours).map(id -> new RegistryClient.Registered(id, ours));
          case USE_LATEST_VERSION ->
              registry.latest(subject).filter(latest -> canRead(latest.schema(), ours));
        };
    return found.orElseThrow(
        () ->
            new RegistryException(
                "subject %s has no schema that fits; register schemas/%s.avsc there, or set auto.register.schemas=true"
                    .formatted(subject, ours.getName()),
                false));
  }

  /** Whether data written with one schema resolves to the other. */
  public static boolean canRead(Schema reader, Schema writer) {
    return SchemaCompatibility.checkReaderWriterCompatibility(reader, writer).getType()
        == SchemaCompatibility.SchemaCompatibilityType.COMPATIBLE;
  }
}
