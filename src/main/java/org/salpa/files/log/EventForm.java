package org.salpa.files.log;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.salpa.files.event.EventFields;
import org.salpa.files.event.EventKind;
import org.salpa.files.event.WallClockNode;
import org.salpa.files.json.Field;
import org.salpa.files.json.Findings;
import org.salpa.files.json.Json;
import org.salpa.files.json.SpeltTimes;
import org.salpa.files.json.TimeBase;
import org.salpa.files.shop.ShopReader;
import org.salpa.files.text.Dates;
import org.salpa.files.text.Numbers;
import org.salpa.files.text.ReadOptions;
import org.salpa.floor.event.EquipmentState;
import org.salpa.floor.event.LotReport;
import org.salpa.model.Spelling;

/** Brings a log's rows into the form that the topics take. */
final class EventForm {
  private static final int ROWS_SAMPLED = 1_000;
  private static final Map<String, EventKind> KINDS = kinds();
  private static final Map<String, String> BY_SPELLING =
      KINDS.keySet().stream().collect(Collectors.toMap(Spelling::normal, name -> name));

  /** A row's type for a meter reading, and for one whose state is in a column of its own. */
  private static final String METER = "METER";

  private static final String STATE = "state";

  private final SpeltTimes times;
  private final ZoneId zone;
  private final Numbers numbers;

  /** Whether local times stay local, for the shop's own zone to decide. */
  private final boolean keepsLocal;

  /** Reads ahead in {@code rows} as far as it takes to tell how they spell dates and numbers. */
  EventForm(LogRows rows, EventMapping mapping, ReadOptions options) throws IOException {
    Dates dates =
        new Dates(options.dateOrder() == null ? mapping.dateOrder() : options.dateOrder());
    zone = requireNonNullElse(mapping.zone(), ZoneOffset.UTC);
    times = new SpeltTimes(dates, zone);
    numbers = new Numbers(options.decimalMark(), rows.suggestsDecimalPoint());
    keepsLocal = false;
    int read = 0;
    for (LogRows.Raw row = rows.next();
        row != null && (read++ < ROWS_SAMPLED || dates.inDoubt());
        row = rows.next()) {
      ObjectNode fields = row.fields();
      EventMapping.TIMES.forEach(name -> dates.observe(fields.path(name).asText()));
      Stream.of("weight", "power", "energy")
          .forEach(name -> numbers.observe(fields.path(name).asText()));
    }
    dates.requireNoDoubt();
  }

  /** For a topic, where each record must be clear by itself. */
  EventForm(EventMapping mapping) {
    zone = requireNonNullElse(mapping.zone(), ZoneOffset.UTC);
    times = new SpeltTimes(new Dates(mapping.dateOrder()), zone);
    numbers = new Numbers(null, true);
    keepsLocal = mapping.zone() == null;
  }

  /**
   * The row's event, or why it has none; null if the mapping skips it.
   *
   * @param doubts tells why a field's value cannot be trusted, or gives null
   */
  EventLog.@Nullable Entry entry(LogRows.Raw row, Function<String, @Nullable String> doubts) {
    String fault = row.fault();
    ObjectNode json = row.fields();
    if (fault != null) {
      return new EventLog.BadRow(row.line(), fault);
    }
    if (json.has(EventMapping.SKIPPED)) {
      return null;
    }
    Findings findings = new Findings();
    Field root = Field.root(json, findings);
    EventKind kind = json.has("stations") ? EventKind.MODEL : kind(json, root);
    for (Map.Entry<String, JsonNode> member : json.properties()) {
      String doubt = EventMapping.isField(member.getKey()) ? doubts.apply(member.getKey()) : null;
      if (doubt != null) {
        findings.error(member.getKey(), doubt);
      }
    }
    json.put("shopId", ShopReader.shopId(root));
    for (String name : EventMapping.TIMES) {
      if (json.has(name) || (name.equals("time") && kind != EventKind.MODEL)) {
        json.set(name, time(json.get(name), root.get(name)));
      }
    }
    if (kind != EventKind.MODEL) {
      idsAndNumbers(json, root, kind);
      lists(json);
    }
    if (!findings.errors().isEmpty()) {
      return new EventLog.BadRow(
          row.line(),
          findings.errors().stream().map(Object::toString).collect(Collectors.joining("; ")));
    }
    if (kind != EventKind.MODEL && !json.has("eventId")) {
      json.put("eventId", UUID.nameUUIDFromBytes(Json.bytes(json)).toString());
    }
    return new EventLog.Event(row.line(), kind, json);
  }

  /** An export often has one column for what happened, to a lot or to a machine. */
  private static EventKind kind(ObjectNode json, Field root) {
    boolean typed = json.has("type") && !json.get("type").asText().equalsIgnoreCase(STATE);
    boolean measured = !typed && !json.has(STATE) && (json.has("power") || json.has("energy"));
    String member = typed || !(json.has(STATE) || json.has("type")) ? "type" : STATE;
    String value = measured ? METER : root.get(member).text();
    String name = KINDS.containsKey(value) ? value : BY_SPELLING.get(Spelling.normal(value));
    if (name == null) {
      root.get(member)
          .error(
              Spelling.unknown("value", value, KINDS.keySet())
                  + " (translate it with --map %s:%s=VALUE, or =skip)"
                      .formatted(member, Spelling.brief(value)));
      return EventKind.COMMAND;
    }
    EventKind kind = requireNonNull(KINDS.get(name));
    json.remove(List.of("type", STATE));
    if (kind != EventKind.METER) {
      json.put(kind == EventKind.MACHINE ? STATE : "type", name);
    }
    dropUnused(json, kind, name);
    return kind;
  }

  /** A table has the same columns for every type of row, so the spare ones are no news. */
  private static void dropUnused(ObjectNode json, EventKind kind, String type) {
    Set<String> used =
        switch (kind) {
          case LOT -> EventFields.of(LotReport.Type.valueOf(type));
          case MACHINE -> EventFields.MACHINE;
          case METER -> EventFields.METER;
          default -> EventFields.ofCommand(type);
        };
    // An arrival cannot hold its lot, and the service must be able to warn of that.
    boolean held =
        type.equals("ARRIVED")
            && Field.root(json, new Findings()).get("held").or(false, Field::flag);
    json.properties()
        .removeIf(
            member -> {
              String name = member.getKey();
              return !used.contains(name.startsWith("child") ? "children" : name)
                  && EventMapping.isField(name)
                  && !(held && name.equals("held"));
            });
    if (type.equals("UPDATED") && !json.has("nextStep") && !json.has("stepId")) {
      json.remove("route");
    }
  }

  private JsonNode time(@Nullable JsonNode value, Field field) {
    if (value instanceof WallClockNode local) {
      List<ZoneOffset> offsets = zone.getRules().getValidOffsets(local.time());
      if (offsets.size() == 1) {
        long time =
            TimeBase.plausible(field, local.time().toInstant(offsets.get(0)).toEpochMilli());
        return keepsLocal ? value : LongNode.valueOf(time);
      }
    }
    long time = times.instant(field);
    return keepsLocal && SpeltTimes.isLocal(field)
        ? TextNode.valueOf(
            LocalDateTime.ofInstant(Instant.ofEpochMilli(time), ZoneOffset.UTC).toString())
        : LongNode.valueOf(time);
  }

  private void idsAndNumbers(ObjectNode json, Field root, EventKind kind) {
    String subject = kind == EventKind.LOT ? "lotId" : kind == EventKind.COMMAND ? "" : "machineId";
    for (String name : EventMapping.IDS) {
      if (json.has(name) || name.equals(subject)) {
        json.put(name, root.get(name).id());
      }
    }
    for (String name : EventMapping.NUMBERS) {
      if (json.has(name)) {
        Field field = root.get(name);
        if (json.get(name).isTextual()) {
          field
              .attempt(() -> numbers.parse(field.text()))
              .ifPresent(value -> json.put(name, value));
        }
        Field read = root.get(name);
        json.set(
            name,
            Json.number(EventMapping.COUNTS.contains(name) ? read.count() : read.notNegative()));
      }
    }
  }

  /** A row of a table has one child of a split, and its recipes in one cell. */
  private static void lists(ObjectNode json) {
    if (json.has("childLotId") || json.has("childQuantity")) {
      ObjectNode child = json.putArray("children").addObject();
      child.set("lotId", json.remove("childLotId"));
      child.set("quantity", json.remove("childQuantity"));
    }
    if (json.has("disqualified") && json.get("disqualified").isValueNode()) {
      String cell = json.get("disqualified").asText();
      ArrayNode recipes = json.putArray("disqualified");
      Stream.of(StringUtils.split(cell, ";,"))
          .map(String::strip)
          .filter(recipe -> !recipe.isEmpty() && !recipe.equalsIgnoreCase("none"))
          .forEach(recipes::add);
    }
  }

  private static Map<String, EventKind> kinds() {
    Map<String, EventKind> kinds = new LinkedHashMap<>();
    Stream.of(LotReport.Type.values()).forEach(type -> kinds.put(type.name(), EventKind.LOT));
    Stream.of(EquipmentState.values()).forEach(state -> kinds.put(state.name(), EventKind.MACHINE));
    EventFields.COMMANDS.forEach(type -> kinds.put(type, EventKind.COMMAND));
    kinds.put(METER, EventKind.METER);
    return kinds;
  }
}
