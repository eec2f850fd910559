package org.salpa.stream.store;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Optional;
import org.salpa.files.event.EventReader;
import org.salpa.files.json.Field;
import org.salpa.files.json.Findings;
import org.salpa.files.json.Json;
import org.salpa.floor.Floor;
import org.salpa.floor.event.FloorEvent;
import org.salpa.model.DurationUnit;
import org.salpa.wire.Topic;

/**
 * An input's JSON with all that is needed to read it the same way again, under whatever model holds
 * then.
 *
 * @param timestamp the record's, which stands in for a model's missing time
 * @param clockError how far its sender's clock was taken to be ahead
 */
@SuppressWarnings("ArrayRecordComponent") // Passed on, and never compared.
public record StoredEvent(
    Topic topic,
    DurationUnit unit,
    ZoneId zone,
    long timestamp,
    long sequence,
    long clockError,
    byte[] json) {
  public static StoredEvent of(Envelope input, Floor floor, long clockError) {
    boolean known = floor.hasModel();
    return new StoredEvent(
        input.topic(),
        known ? floor.shop().timeUnit() : DurationUnit.HOURS,
        known ? floor.shop().zone() : ZoneOffset.UTC,
        input.timestamp(),
        input.sequence(),
        clockError,
        input.json());
  }

  /** The event, which is of use only if the findings hold no errors. */
  public Optional<FloorEvent> read(Findings findings) {
    return read(Json.parse(json), findings);
  }

  /** The event of a stored row. What an earlier release accepted stays accepted. */
  static FloorEvent restore(byte[] packed) {
    StoredEvent stored = unpack(packed);
    return Packing.formatOf(packed) == 1
        ? FormatOne.restore(stored)
        : stored.read(Findings.ofAccepted()).orElseThrow();
  }

  Optional<FloorEvent> read(ObjectNode tree, Findings findings) {
    return new EventReader(unit, zone, clockError)
        .read(topic.kind(), Field.root(tree, findings), timestamp, sequence);
  }

  byte[] pack() {
    return Packing.pack(
        out -> {
          out.writeUTF(topic.name());
          out.writeUTF(unit.name());
          out.writeUTF(zone.getId());
          out.writeLong(timestamp);
          out.writeLong(sequence);
          out.writeLong(clockError);
          out.write(json);
        });
  }

  static StoredEvent unpack(byte[] packed) {
    return Packing.unpack(
        packed,
        in ->
            new StoredEvent(
                Topic.valueOf(in.readUTF()),
                DurationUnit.valueOf(in.readUTF()),
                ZoneId.of(in.readUTF()),
                in.readLong(),
                in.readLong(),
                Packing.formatOf(packed) == 1 ? 0 : in.readLong(),
                in.readAllBytes()));
  }
}
