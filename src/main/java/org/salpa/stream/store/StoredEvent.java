package org.salpa.stream.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.salpa.files.event.EventKind;
import org.salpa.files.event.EventReader;
import org.salpa.files.json.Field;
import org.salpa.files.json.Findings;
import org.salpa.files.json.Json;
import org.salpa.floor.Floor;
import org.salpa.floor.event.FloorEvent;
import org.salpa.model.DurationUnit;
import org.salpa.model.Spelling;
import org.salpa.wire.Topic;

/**
 * An input's JSON with all that is needed to read it the same way again, under whatever model holds
 * then.
 *
 * @param timestamp the record's, which stands in for a model's missing time
 */
@SuppressWarnings("ArrayRecordComponent") // Passed on, and never compared.
public record StoredEvent(
    Topic topic, DurationUnit unit, ZoneId zone, long timestamp, long sequence, byte[] json) {
  private static final Set<String> FIRST_STEP_FIELDS =
      Set.of("station", "duration", "durationbymachine", "recipe", "maxwait");
  private static final Set<String> LATER_FIELDS =
      Set.of("quantity", "capacity", "resources", "recipe");

  public static StoredEvent of(Envelope input, Floor floor) {
    boolean known = floor.hasModel();
    return new StoredEvent(
        input.topic(),
        known ? floor.shop().timeUnit() : DurationUnit.HOURS,
        known ? floor.shop().zone() : ZoneOffset.UTC,
        input.timestamp(),
        input.sequence(),
        input.json());
  }

  /** The event, which is of use only if the findings hold no errors. */
  public Optional<FloorEvent> read(Findings findings) {
    return read(Json.parse(json), findings);
  }

  /**
   * The event of a stored row. What an earlier release accepted stays accepted: if today's reader
   * objects to it, it is read as before, without the fields that were unknown then.
   */
  FloorEvent restore() {
    ObjectNode tree = Json.parse(json);
    Findings findings = new Findings();
    Optional<FloorEvent> event = read(tree, findings);
    if (findings.errors().isEmpty()) {
      return event.orElseThrow();
    }
    keepFirstReleasesFields(tree, false);
    return read(tree, new Findings()).orElseThrow();
  }

  private static void keepFirstReleasesFields(JsonNode node, boolean isStep) {
    node.properties()
        .removeIf(
            member ->
                isStep
                    ? !FIRST_STEP_FIELDS.contains(Spelling.normal(member.getKey()))
                    : LATER_FIELDS.contains(Spelling.normal(member.getKey())));
    for (Map.Entry<String, JsonNode> member : node.properties()) {
      if (member.getValue().isArray()) {
        member
            .getValue()
            .forEach(
                item ->
                    keepFirstReleasesFields(
                        item, Spelling.normal(member.getKey()).equals("steps")));
      }
    }
  }

  private Optional<FloorEvent> read(ObjectNode tree, Findings findings) {
    EventKind kind =
        switch (topic) {
          case LOT_EVENTS -> EventKind.LOT;
          case MACHINE_EVENTS -> EventKind.MACHINE;
          case COMMANDS -> EventKind.COMMAND;
          case SHOP_MODELS -> EventKind.MODEL;
          default -> throw new IllegalArgumentException(topic + " carries no events");
        };
    return new EventReader(unit, zone).read(kind, Field.root(tree, findings), timestamp, sequence);
  }

  byte[] pack() {
    return Packing.pack(
        out -> {
          out.writeUTF(topic.name());
          out.writeUTF(unit.name());
          out.writeUTF(zone.getId());
          out.writeLong(timestamp);
          out.writeLong(sequence);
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
                in.readAllBytes()));
  }
}
