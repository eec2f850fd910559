package org.salpa.files.log;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.EnumUtils;
import org.jspecify.annotations.Nullable;
import org.salpa.files.event.ColumnType;
import org.salpa.files.json.Json;
import org.salpa.files.text.Encodings;
import org.salpa.files.text.FileErrors;
import org.salpa.files.text.ReadOptions;
import org.salpa.model.InvalidInputException;
import org.salpa.model.Limits;
import org.salpa.model.Spelling;

/**
 * How an MES export's columns and values become an event's fields. The kinds of rule are:
 *
 * <ul>
 *   <li>{@code lotId=LOT_NO} takes a field from a column, and {@code time=DATE+TIME} from several;
 *   <li>{@code type:TRACK_IN=STARTED} translates a value, and {@code type:NOTE=skip} skips the rows
 *       that have it;
 *   <li>{@code shopId:=fab1} gives every event the same value;
 *   <li>{@code time.type:=local-micros} says how a column is encoded;
 *   <li>{@code timeZone:=}, {@code dateOrder:=} and {@code deleted:=} hold for the whole input.
 * </ul>
 */
public final class EventMapping {
  /** The member that marks a row which a rule skips. */
  static final String SKIPPED = "=skip";

  public static final List<String> TIMES =
      List.of("time", "release", "due", "expectedUntil", "start", "startedAt");
  static final List<String> COUNTS =
      List.of("step", "nextStep", "quantity", "lotCount", "childQuantity");
  static final List<String> NUMBERS =
      Stream.concat(COUNTS.stream(), Stream.of("weight", "power", "energy")).toList();
  static final List<String> IDS =
      List.of(
          "eventId",
          "shopId",
          "lotId",
          "machineId",
          "route",
          "recipe",
          "stepId",
          "holdId",
          "into",
          "snapshotId",
          "childLotId");

  /** A row without an id gets one from its fields in this order, so add new ones at the end. */
  static final List<String> FIELDS =
      List.of(
          ("eventId shopId lotId machineId type state route reason recipe prefer time release due "
                  + "expectedUntil start step nextStep weight quantity stepId holdId into children "
                  + "childLotId childQuantity held startedAt snapshotId lotCount disqualified power energy")
              .split(" ", -1));

  private static final Map<String, String> BY_TITLE =
      FIELDS.stream().collect(Collectors.toMap(Spelling::normal, field -> field));
  private static final Map<String, List<String>> OWN_COLUMNS =
      FIELDS.stream().collect(Collectors.toMap(field -> field, field -> List.of("=" + field)));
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
  private static final int MOST_MEMBERS = 1_000;
  private static final Pattern RULE = Pattern.compile("([^:=]+)(?::([^=]*))?=(.*)");

  /** Each field's columns, by their titles without case, spaces or punctuation. */
  private final Map<String, List<String>> columns = new LinkedHashMap<>();

  private final Map<String, String> demanded = new LinkedHashMap<>();
  private final Map<String, String> constants = new LinkedHashMap<>();
  private final Map<String, Map<String, String>> translations = new HashMap<>();
  private final Map<String, ColumnType> types = new HashMap<>();
  private final Set<String> titles = new HashSet<>();
  private final Map<String, Optional<String>> byMember = new ConcurrentHashMap<>();
  private @Nullable ZoneId zone;
  private ReadOptions.@Nullable DateOrder dateOrder;
  private @Nullable String deletion;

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
      throw refusal(rule, "expected FIELD=COLUMN, FIELD:VALUE=NEW or FIELD:=CONSTANT");
    }
    String name = parts.group(1).strip();
    String value = parts.group(2);
    String target = parts.group(3).strip();
    boolean constant = value != null && value.isBlank();
    if (constant && addSetting(rule, Spelling.normal(name), target)) {
      return;
    }
    if (constant && name.endsWith(".type")) {
      types.put(
          field(rule, name.substring(0, name.lastIndexOf('.'))),
          ColumnType.named(target)
              .orElseThrow(() -> refusal(rule, "expected " + ColumnType.NAMES)));
      return;
    }
    String field = field(rule, name);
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

  /** False if there is no setting of this name. */
  private boolean addSetting(String rule, String name, String value) {
    switch (name) {
      case "timezone" -> zone = zone(value, "mapping \"" + Spelling.brief(rule) + "\"");
      case "dateorder" ->
          dateOrder =
              Optional.ofNullable(EnumUtils.getEnumIgnoreCase(ReadOptions.DateOrder.class, value))
                  .orElseThrow(() -> refusal(rule, "expected dmy, mdy or ymd"));
      case "deleted" -> deletion = value.equalsIgnoreCase("skip") ? null : value;
      default -> {
        return false;
      }
    }
    return true;
  }

  /** The error begins with {@code where}. */
  public static ZoneId zone(String name, String where) {
    try {
      return ZoneId.of(name);
    } catch (DateTimeException e) {
      throw new InvalidInputException(
          where + ": " + Spelling.unknown("time zone", name, ZoneId.getAvailableZoneIds()));
    }
  }

  private static String field(String rule, String name) {
    return Optional.ofNullable(BY_TITLE.get(Spelling.normal(name)))
        .orElseThrow(
            () ->
                refusal(
                    rule,
                    "%s (a rule starts with one of %s)"
                        .formatted(
                            Spelling.unknown("field", name, FIELDS), String.join(", ", FIELDS))));
  }

  private static InvalidInputException refusal(String rule, String why) {
    return new InvalidInputException("mapping \"" + Spelling.brief(rule) + "\": " + why);
  }

  /** Where times without an offset are local, if a rule says. */
  @Nullable ZoneId zone() {
    return zone;
  }

  ReadOptions.@Nullable DateOrder dateOrder() {
    return dateOrder;
  }

  /** The type of event that a deleted row is; null if it is skipped. */
  @Nullable String deletion() {
    return deletion;
  }

  static boolean isField(String name) {
    return OWN_COLUMNS.containsKey(name);
  }

  boolean hasType(String field) {
    return types.containsKey(field);
  }

  /** Those that rules name, without case, spaces or punctuation. */
  Set<String> titles() {
    return titles;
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
        : sources(field).get(0);
  }

  /** As {@link #column}, by the name of a member, which every record of a topic repeats. */
  @Nullable String columnOfMember(String name) {
    Optional<String> column = byMember.get(name);
    if (column == null) {
      column = Optional.ofNullable(column(Spelling.normal(name)));
      if (byMember.size() < MOST_MEMBERS && Limits.ID_LENGTH.allows(name.length())) {
        byMember.put(name, column);
      }
    }
    return column.orElse(null);
  }

  List<String> sources(String field) {
    List<String> mapped = columns.get(field);
    return mapped == null ? requireNonNull(OWN_COLUMNS.get(field)) : mapped;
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
    ColumnType type = types.get(field);
    return type == null || joined == null ? joined : type.decode(joined);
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
