package org.salpa.files.log;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.salpa.files.event.EventKind;
import org.salpa.files.json.Field;
import org.salpa.files.json.Findings;
import org.salpa.files.json.Json;
import org.salpa.files.json.SpeltTimes;
import org.salpa.files.shop.ShopReader;
import org.salpa.files.text.Dates;
import org.salpa.files.text.Numbers;
import org.salpa.files.text.ReadOptions;
import org.salpa.model.Spelling;

/** Brings a log's rows into the form that the topics take. */
public final class EventForm {
  private static final int ROWS_SAMPLED = 1_000;
  private static final Map<String, EventKind> KINDS = kinds();
  private static final Map<String, String> BY_SPELLING =
      KINDS.keySet().stream().collect(Collectors.toMap(Spelling::normal, name -> name));

  private final SpeltTimes times;
  private final Numbers numbers;

  /** Reads ahead in {@code rows} as far as it takes to tell how they spell dates and numbers. */
  public EventForm(LogRows rows, ZoneId zone, ReadOptions options) throws IOException {
    Dates dates = new Dates(options.dateOrder());
    times = new SpeltTimes(dates, zone);
    numbers = new Numbers(options.decimalMark(), rows.suggestsDecimalPoint());
    int read = 0;
    for (LogRows.Raw row = rows.next();
        row != null && (read++ < ROWS_SAMPLED || dates.inDoubt());
        row = rows.next()) {
      ObjectNode fields = row.fields();
      EventMapping.TIMES.forEach(name -> dates.observe(fields.path(name).asText()));
      numbers.observe(fields.path("weight").asText());
    }
    dates.requireNoDoubt();
  }

  /** The row's event, or why it has none; null if the mapping passes over it. */
  public EventLog.@Nullable Entry entry(LogRows.Raw row) {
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
    json.put("shopId", ShopReader.shopId(root));
    for (String name : EventMapping.TIMES) {
      if (json.has(name) || (name.equals("time") && kind != EventKind.MODEL)) {
        json.put(name, times.instant(root.get(name)));
      }
    }
    if (kind != EventKind.MACHINE) {
      // Exports give the recipe of every run, and the model has those already.
      json.remove("recipe");
    }
    if (kind != EventKind.MODEL) {
      idsAndNumbers(json, root, kind);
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
    String member = json.has("type") || !json.has("state") ? "type" : "state";
    Field field = root.get(member);
    String typed = field.text();
    String name = BY_SPELLING.get(Spelling.normal(typed));
    if (name == null) {
      field.error(
          Spelling.unknown("value", typed, KINDS.keySet())
              + " (translate it with --map "
              + member
              + ":"
              + typed
              + "=VALUE, or =skip)");
      return EventKind.COMMAND;
    }
    EventKind kind = requireNonNull(KINDS.get(name));
    json.remove(List.of("type", "state"));
    json.put(kind == EventKind.MACHINE ? "state" : "type", name);
    return kind;
  }

  private void idsAndNumbers(ObjectNode json, Field root, EventKind kind) {
    String subject = kind == EventKind.LOT ? "lotId" : kind == EventKind.MACHINE ? "machineId" : "";
    for (String name : List.of("eventId", "lotId", "machineId", "route", "recipe")) {
      if (json.has(name) || name.equals(subject)) {
        json.put(name, root.get(name).id());
      }
    }
    for (String name : EventMapping.NUMBERS) {
      Field field = root.get(name);
      if (json.has(name)) {
        if (json.get(name).isTextual()) {
          field
              .attempt(() -> numbers.parse(field.text()))
              .ifPresent(value -> json.put(name, value));
        }
        Field read = root.get(name);
        json.set(name, Json.number(name.equals("weight") ? read.notNegative() : read.count()));
      }
    }
  }

  private static Map<String, EventKind> kinds() {
    Map<String, EventKind> kinds = new LinkedHashMap<>();
    Stream.of(
            "ARRIVED",
            "STARTED",
            "FINISHED",
            "ABORTED",
            "HELD",
            "RESUMED",
            "SCRAPPED",
            "UPDATED",
            "REWORKED",
            "SKIPPED")
        .forEach(type -> kinds.put(type, EventKind.LOT));
    Stream.of(
            "PRODUCTIVE",
            "STANDBY",
            "ENGINEERING",
            "SCHEDULED_DOWN",
            "UNSCHEDULED_DOWN",
            "NON_SCHEDULED",
            "SLEEPING")
        .forEach(state -> kinds.put(state, EventKind.MACHINE));
    Stream.of("REPLAN", "PREFER", "PIN", "UNPIN")
        .forEach(type -> kinds.put(type, EventKind.COMMAND));
    return kinds;
  }
}
