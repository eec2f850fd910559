package org.salpa.files.tables;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.salpa.files.json.Durations;
import org.salpa.files.json.Field;
import org.salpa.files.sheet.Header;
import org.salpa.files.shop.PolicyReader;
import org.salpa.files.shop.ShopTree;
import org.salpa.model.DurationUnit;
import org.salpa.model.PowerUnit;
import org.salpa.model.Spelling;

/** Turns the rows of the settings table into the top of a shop's tree, and its policy. */
final class SettingsTable {
  private static final Set<String> TEXTS = Set.of("shopId", "description", "timeZone");
  private static final Set<String> LENGTHS =
      Set.of(
          "transportTime",
          "policy.freeze",
          "policy.horizon",
          "policy.drift",
          "policy.period",
          "policy.assumedDowntime",
          "policy.retention");

  /** Each setting's path in the tree, by every name that it goes by. */
  private static final Map<String, String> PATHS = paths();

  private SettingsTable() {}

  /** Fills in the root, and returns the units that it then has. */
  static StatedUnits read(List<Table.Line> lines, ObjectNode root, CellPlaces places) {
    Map<String, Table.Line> given = new LinkedHashMap<>();
    for (Table.Line line : lines) {
      String path = path(line);
      if (path == null || line.text("value").isEmpty()) {
        continue;
      }
      Table.Line earlier = given.putIfAbsent(path, line);
      if (earlier != null) {
        line.error("setting", path + " is set in row " + earlier.number() + " too");
      }
      JsonPointer pointer = JsonPointer.compile("/" + path.replace('.', '/'));
      root.withObject(pointer.head())
          .set(
              pointer.last().getMatchingProperty(),
              TEXTS.contains(path) ? TextNode.valueOf(line.text("value")) : line.number("value"));
      for (String part = path; !part.isEmpty(); part = ShopTree.parent(part)) {
        places.put(part, line, "value");
      }
    }
    StatedUnits units =
        new StatedUnits(
            requireNonNullElse(
                Durations.unit(root.path("timeUnit").asText()), DurationUnit.MINUTES),
            root.path("powerUnit").asText(PowerUnit.KW.symbol()));
    given.forEach(
        (path, line) ->
            units
                .conflict(line.text("setting"), LENGTHS.contains(path), false)
                .ifPresent(conflict -> line.error("setting", conflict)));
    return units;
  }

  private static @Nullable String path(Table.Line line) {
    String typed = Header.withoutNote(line.text("setting")).strip();
    for (Map.Entry<String, String> known : PATHS.entrySet()) {
      if (Spelling.normal(known.getKey()).equals(Spelling.normal(typed))) {
        return known.getValue();
      }
    }
    Optional<String> meant = Field.slipFor(typed, PATHS.keySet());
    if (meant.isPresent()) {
      line.error("setting", "unknown setting " + typed + "; did you mean " + meant.get() + "?");
    } else if (typed.isEmpty()) {
      line.error("setting", "is missing; expected the name of a setting");
    } else {
      line.warn("setting", "unknown setting " + typed + " is ignored");
    }
    return meant.map(PATHS::get).orElse(null);
  }

  private static Map<String, String> paths() {
    Map<String, String> paths = new LinkedHashMap<>();
    Stream.of(
            "shopId", "description", "timeUnit", "powerUnit", "start", "timeZone", "transportTime")
        .forEach(name -> paths.put(name, name));
    Stream.concat(
            PolicyReader.MEMBERS.stream().filter(name -> !name.equals("weights")),
            Stream.of("weights.makespan", "weights.tardiness", "weights.energy"))
        .forEach(
            name -> {
              paths.put(name, "policy." + name);
              paths.put("policy." + name, "policy." + name);
            });
    return paths;
  }
}
