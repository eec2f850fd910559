package org.salpa.files.log;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;
import org.salpa.files.event.ChangeRecord;
import org.salpa.files.json.Rewritten;
import org.salpa.model.InvalidInputException;

/** Makes events of the records on one of the MES's own topics. Any thread may use it. */
public final class TopicMapping {
  private static final Pattern BASE_64 =
      Pattern.compile(
          "(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{4}|[A-Za-z0-9+/]{3}=|[A-Za-z0-9+/]{2}==)");
  private static final int LONGEST_DECIMAL = 88;

  /** A time from here on counts microseconds or less. */
  private static final double FINER_THAN_MILLIS = 1e14;

  private final EventMapping mapping;
  private final EventForm form;

  public TopicMapping(EventMapping mapping) {
    this.mapping = mapping;
    form = new EventForm(mapping);
  }

  /**
   * The record's event; empty if it is skipped.
   *
   * @param typed whether its values have been decoded by a schema
   * @throws InvalidInputException if it makes no event
   */
  public Optional<EventLog.Event> read(ObjectNode record, boolean typed, long timestamp) {
    ChangeRecord change = ChangeRecord.of(record);
    JsonRow row = new JsonRow(change, mapping);
    ObjectNode fields = row.fields(timestamp);
    Stream.of("steps", "weights")
        .filter(name -> change.row().path(name).isContainerNode())
        .forEach(name -> fields.set(name, change.row().get(name)));
    EventLog.Entry entry =
        form.entry(
            new LogRows.Raw(0, fields, null),
            field ->
                typed
                        || change.typed()
                        || mapping.hasType(field)
                        || (change.deleted() && field.equals("time"))
                    ? null
                    : whyUnclear(field, row.source(field), change.fromDebezium()));
    if (entry instanceof EventLog.BadRow bad) {
      throw new InvalidInputException(bad.reason());
    }
    Optional<EventLog.Event> event = Optional.ofNullable((EventLog.Event) entry);
    event.map(EventLog.Event::json).ifPresent(Rewritten::requireReadable);
    return event;
  }

  /** What a person who tries the mapping on these records should look at. */
  public List<String> notes(List<ObjectNode> records) {
    Set<String> unmapped = new TreeSet<>();
    Set<String> present = new HashSet<>();
    Map<String, Set<String>> untyped = new TreeMap<>();
    for (ObjectNode record : records) {
      ChangeRecord change = ChangeRecord.of(record);
      JsonRow row = new JsonRow(change, mapping);
      mapping.titles().stream().filter(title -> row.value(title) != null).forEach(present::add);
      row.others().properties().stream()
          .filter(member -> !member.getValue().isObject())
          .forEach(member -> unmapped.add(member.getKey()));
      for (String field : EventMapping.IDS) {
        JsonNode value = row.source(field);
        if (value != null
            && value.isTextual()
            && change.fromDebezium()
            && !mapping.hasType(field)) {
          untyped.computeIfAbsent(field, unused -> new HashSet<>()).add(value.textValue());
        }
      }
    }
    List<String> notes = new ArrayList<>();
    if (!records.isEmpty()) {
      mapping.unmet(present).forEach(rule -> notes.add("no record has a value for " + rule));
    }
    untyped.forEach(
        (field, values) -> {
          // An encoded number has no padding if its length happens to fit.
          if (values.stream().allMatch(TopicMapping::isBase64)
              && values.stream()
                  .anyMatch(value -> value.matches(".*([a-z][A-Z]|[A-Z]{2}[a-z]|[+/]).*"))) {
            notes.add(field + ": " + encodedDecimal(field, values.iterator().next()));
          }
        });
    if (!unmapped.isEmpty()) {
      notes.add("these columns are not used: " + String.join(", ", unmapped));
    }
    return notes;
  }

  /** Without a schema, a wall clock looks like an instant, and a decimal like text. */
  private static @Nullable String whyUnclear(
      String field, @Nullable JsonNode value, boolean fromDebezium) {
    if (value == null) {
      return null;
    }
    if (EventMapping.TIMES.contains(field)) {
      return value.isNumber() && (fromDebezium || value.doubleValue() >= FINER_THAN_MILLIS)
          ? unclearTime(field, value)
          : null;
    }
    String text = value.isTextual() ? value.textValue() : "";
    boolean encoded =
        EventMapping.NUMBERS.contains(field)
            ? !NumberUtils.isParsable(text) && isBase64(text)
            : EventMapping.IDS.contains(field) && text.endsWith("=") && isBase64(text);
    return encoded ? encodedDecimal(field, text) : null;
  }

  private static String unclearTime(String field, JsonNode value) {
    double size = value.doubleValue();
    if (size < 1e6) {
      return "%s comes with no schema; if the column is a date, add %s.type := days"
          .formatted(value, field);
    }
    String unit =
        size < 1e11
            ? "seconds"
            : size < FINER_THAN_MILLIS ? "millis" : size < 1e17 ? "micros" : "nanos";
    return "%s comes with no schema; add %s.type := local-%s if the column is a timestamp without a zone, or := %s if it counts from 1970 in UTC"
        .formatted(value, field, unit, unit);
  }

  private static String encodedDecimal(String field, String text) {
    return "\"%s\" looks like an encoded decimal; add %s.type := decimal(SCALE) with the column's scale, or := text if it is none, or give the connector decimal.handling.mode=string"
        .formatted(text, field);
  }

  private static boolean isBase64(String text) {
    return text.length() <= LONGEST_DECIMAL && BASE_64.matcher(text).matches();
  }
}
