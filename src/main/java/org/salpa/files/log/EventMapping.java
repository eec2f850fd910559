package org.salpa.files.log;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.salpa.files.json.Json;
import org.salpa.files.text.Encodings;
import org.salpa.files.text.FileErrors;
import org.salpa.model.InvalidInputException;
import org.salpa.model.Spelling;

/**
 * How an MES export's columns and values become an event's fields. There are three kinds of rule:
 *
 * <ul>
 *   <li>{@code lotId=LOT_NO} takes a field from a column, and {@code time=DATE+TIME} from several;
 *   <li>{@code type:TRACK_IN=STARTED} translates a value, and {@code type:NOTE=skip} passes over
 *       the rows that have it;
 *   <li>{@code shopId:=fab1} gives every event the same value.
 * </ul>
 */
public final class EventMapping {
  /** The member that marks a row which a rule passes over. */
  static final String SKIPPED = "=skip";

  static final List<String> TIMES = List.of("time", "release", "due", "expectedUntil", "start");
  static final List<String> NUMBERS = List.of("step", "nextStep", "weight", "quantity");
  static final List<String> FIELDS =
      Stream.of(
              List.of(
                  "eventId",
                  "shopId",
                  "lotId",
                  "machineId",
                  "type",
                  "state",
                  "route",
                  "reason",
                  "recipe",
                  "prefer"),
              TIMES,
              NUMBERS)
          .flatMap(List::stream)
          .toList();
  private static final Map<String, String> BY_TITLE =
      FIELDS.stream().collect(Collectors.toMap(Spelling::normal, field -> field));
  private static final Map<String, String> OTHER_NAMES =
      Map.of(
          "lot",
          "lotId",
          "machine",
          "machineId",
          "shop",
          "shopId",
          "timestamp",
          "time",
          "eventtime",
          "time",
          "event",
          "type",
          "eventtype",
          "type",
          "duedate",
          "due");
  private static final Pattern RULE = Pattern.compile("([^:=]+)(?::([^=]*))?=(.*)");

  /** Each field's columns, by their titles without case, spaces or punctuation. */
  private final Map<String, List<String>> columns = new LinkedHashMap<>();

  private final Map<String, String> demanded = new LinkedHashMap<>();
  private final Map<String, String> constants = new LinkedHashMap<>();
  private final Map<String, Map<String, String>> translations = new HashMap<>();
  private final Set<String> titles = new HashSet<>();

  /** Of two rules for the same thing, the later wins. */
  public EventMapping(List<String> rules) {
    rules.forEach(this::add);
    columns.values().forEach(titles::addAll);
  }

  /** The rules of a mapping file: one a line, where a line that starts with # is a comment. */
  public static List<String> rulesIn(Path file) {
    try {
      return Encodings.decode(Files.readAllBytes(file), null, guess -> {})
          .lines()
          .map(String::strip)
          .filter(line -> !line.isEmpty() && !line.startsWith("#"))
          .toList();
    } catch (IOException e) {
      throw FileErrors.unreadable(file, e);
    }
  }

  private void add(String rule) {
    Matcher parts = RULE.matcher(rule);
    if (!parts.matches() || parts.group(3).isBlank()) {
      throw new InvalidInputException(
          "mapping \"" + rule + "\": expected FIELD=COLUMN, FIELD:VALUE=NEW or FIELD:=CONSTANT");
    }
    String name = parts.group(1).strip();
    String field =
        Optional.ofNullable(BY_TITLE.get(Spelling.normal(name)))
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "mapping \"%s\": %s (a rule starts with one of %s)"
                            .formatted(
                                rule,
                                Spelling.unknown("field", name, FIELDS),
                                String.join(", ", FIELDS))));
    String value = parts.group(2);
    String target = parts.group(3).strip();
    if (value == null) {
      constants.remove(field);
      columns.put(field, Arrays.stream(target.split("\\+", -1)).map(Spelling::normal).toList());
      demanded.put(field, target);
    } else if (value.isBlank()) {
      columns.remove(field);
      demanded.remove(field);
      constants.put(field, target);
    } else {
      translations.computeIfAbsent(field, unused -> new HashMap<>()).put(key(value), target);
    }
  }

  /** The name under which a column is looked up; null if no field comes from it. */
  @Nullable String column(String title) {
    if (titles.contains(title)) {
      return title;
    }
    String field = OTHER_NAMES.getOrDefault(title, BY_TITLE.get(title));
    // The leading mark keeps a field apart from a mapped column of the same name.
    return field == null || columns.containsKey(field) || constants.containsKey(field)
        ? null
        : "=" + field;
  }

  private List<String> sources(String field) {
    List<String> mapped = columns.get(field);
    return mapped == null ? List.of("=" + field) : mapped;
  }

  /** A row's fields, always in one order, given its value in each column. */
  ObjectNode fields(Function<String, @Nullable JsonNode> row) {
    ObjectNode fields = Json.object();
    for (String field : FIELDS) {
      JsonNode value = value(field, row);
      if (value != null) {
        Map<String, String> table = translations.get(field);
        String translated = table == null ? null : table.get(key(value.asText()));
        fields.set(
            "skip".equalsIgnoreCase(translated) ? SKIPPED : field,
            translated == null ? value : TextNode.valueOf(translated));
      }
    }
    return fields;
  }

  private @Nullable JsonNode value(String field, Function<String, @Nullable JsonNode> row) {
    if (constants.containsKey(field)) {
      return TextNode.valueOf(constants.get(field));
    }
    JsonNode joined = null;
    for (String column : sources(field)) {
      JsonNode part = row.apply(column);
      if (part != null && !part.isNull() && !(part.isTextual() && part.textValue().isBlank())) {
        joined = joined == null ? part : TextNode.valueOf(joined.asText() + " " + part.asText());
      }
    }
    return joined;
  }

  /** Whether a table with these columns gives the field. */
  boolean supplies(String field, Set<String> present) {
    return constants.containsKey(field) || present.containsAll(sources(field));
  }

  /** The rules that name a column which is not among these. */
  List<String> unmet(Set<String> present) {
    return demanded.entrySet().stream()
        .filter(rule -> !supplies(rule.getKey(), present))
        .map(rule -> rule.getKey() + "=" + rule.getValue())
        .toList();
  }

  private static String key(String value) {
    return value.strip().toLowerCase(Locale.ROOT);
  }
}
