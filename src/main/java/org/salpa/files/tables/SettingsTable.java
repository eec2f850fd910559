package org.salpa.files.tables;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.salpa.files.json.Field;
import org.salpa.files.json.Findings;
import org.salpa.files.sheet.Header;
import org.salpa.files.shop.PolicyReader;
import org.salpa.files.shop.ShopFile;
import org.salpa.files.shop.ShopReader;
import org.salpa.files.shop.ShopTree;
import org.salpa.files.units.Measure;
import org.salpa.files.units.ShopUnits;
import org.salpa.files.units.Title;
import org.salpa.model.Spelling;

/** Turns the rows of the settings table into the top of a shop's tree, and its policy. */
final class SettingsTable {
  /** These say how the others are read. */
  private static final Set<String> UNITS = Set.of("timeUnit", "powerUnit", "timeZone", "currency");

  private static final String PRICE_AREA = "priceArea";

  /** Each setting's path in the tree, by every name that it goes by. */
  private static final Map<String, String> PATHS = paths();

  private record Setting(String path, Title title) {}

  private final ObjectNode root;
  private final CellPlaces places;
  private String priceArea = "";

  /** Fills in the root. */
  SettingsTable(@Nullable Table table, ObjectNode root, CellPlaces places) {
    this.root = root;
    this.places = places;
    if (table == null) {
      return;
    }
    Map<Long, Setting> byRow = new HashMap<>();
    Map<String, Line> given = new HashMap<>();
    for (Line line : table.lines(ShopUnits.USUAL)) {
      Setting setting = setting(line);
      if (setting == null || line.text("value").isEmpty()) {
        continue;
      }
      byRow.put(line.number(), setting);
      Line earlier = given.putIfAbsent(setting.path, line);
      if (earlier != null) {
        line.error("setting", setting.path + " is set in row " + earlier.number() + " too");
      }
      if (UNITS.contains(setting.path)) {
        root.put(setting.path, line.text("value"));
      }
    }
    ShopUnits units = units();
    for (Line line : table.lines(units)) {
      Setting setting = byRow.get(line.number());
      if (setting != null) {
        set(setting, line, units);
      }
    }
    priceArea = Optional.ofNullable(root.remove(PRICE_AREA)).map(JsonNode::asText).orElse("");
  }

  /** What is wrong with them is reported when the tree is read. */
  ShopUnits units() {
    Field top = Field.root(root, new Findings());
    return new ShopUnits(ShopReader.timeUnit(top), ShopReader.powerUnit(top), ShopFile.zone(top));
  }

  /** Which of a download's prices are the shop's; empty for the first. */
  String priceArea() {
    return priceArea;
  }

  private void set(Setting setting, Line line, ShopUnits units) {
    Measure measure = measure(setting.path);
    if (measure.hasUnits() && !setting.title.remark().isEmpty()) {
      HeaderCheck.checkRemark(
          setting.title, measure, units, line.place("setting"), line.table.findings);
    }
    CellValues.Amount value =
        line.amount(new CellValues.Source(line, "value", setting.title, measure));
    TariffTable.adoptCurrency(value.stated(), root, line, "value");
    JsonPointer pointer = JsonPointer.compile("/" + setting.path.replace('.', '/'));
    root.withObject(pointer.head()).set(pointer.last().getMatchingProperty(), value.node());
    for (String part = setting.path; !part.isEmpty(); part = ShopTree.parent(part)) {
      places.put(part, line, "value");
    }
  }

  private static Measure measure(String path) {
    return switch (path.replace("policy.", "")) {
      case "shopId", "description", "timeZone", "currency", "dueTime", PRICE_AREA -> Measure.TEXT;
      case "transportTime",
          "demandCharge.window",
          "freeze",
          "horizon",
          "drift",
          "period",
          "assumedDowntime",
          "retention" ->
          Measure.LENGTH;
      case "start" -> Measure.POINT;
      case "margin", "uncertainty" -> Measure.SHARE;
      case "demandCharge.price" -> Measure.DEMAND_PRICE;
      case "demandCharge.above" -> Measure.POWER;
      default -> Measure.NUMBER;
    };
  }

  private static @Nullable Setting setting(Line line) {
    String text = line.text("setting");
    for (Title title : List.of(Title.named(text), Title.of(text))) {
      for (Map.Entry<String, String> known : PATHS.entrySet()) {
        if (Spelling.normal(known.getKey()).equals(title.name())) {
          return new Setting(known.getValue(), title);
        }
      }
    }
    String typed = Header.withoutNote(text).strip();
    Optional<String> meant = Spelling.meantBy(typed, PATHS.keySet());
    if (meant.isPresent()) {
      line.error("setting", "unknown setting " + typed + "; did you mean " + meant.get() + "?");
    } else if (typed.isEmpty()) {
      line.error("setting", "is missing; expected the name of a setting");
    } else {
      line.table.findings.ignored("setting " + typed);
      line.warn("setting", "unknown setting " + typed + " is ignored");
    }
    return meant.map(PATHS::get).map(path -> new Setting(path, Title.NONE)).orElse(null);
  }

  private static Map<String, String> paths() {
    Map<String, String> paths = new LinkedHashMap<>();
    Stream.of(
            "shopId",
            "description",
            "timeUnit",
            "powerUnit",
            "start",
            "timeZone",
            "transportTime",
            "dueTime",
            "currency",
            PRICE_AREA,
            "demandCharge.price",
            "demandCharge.above",
            "demandCharge.window")
        .forEach(name -> paths.put(name, name));
    Stream.concat(
            PolicyReader.MEMBERS.stream().filter(name -> !name.equals("weights")),
            Stream.of("weights.makespan", "weights.tardiness", "weights.energy"))
        .forEach(
            name -> {
              paths.put(name, "policy." + name);
              paths.put("policy." + name, "policy." + name);
            });
    Map.of(
            "demandCharge.price", List.of("demandCharge", "Leistungspreis", "需量电价"),
            "start", List.of("Beginn", "开始时间"),
            "timeZone", List.of("Zeitzone", "时区"),
            "timeUnit", List.of("Zeiteinheit", "时间单位"),
            "currency", List.of("Währung", "币种"))
        .forEach((path, names) -> names.forEach(name -> paths.put(name, path)));
    return paths;
  }
}
