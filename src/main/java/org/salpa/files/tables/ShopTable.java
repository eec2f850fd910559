package org.salpa.files.tables;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.salpa.files.sheet.Header;
import org.salpa.model.Spelling;

/** The tables that hold a shop, and their columns. */
enum ShopTable implements Header.Vocabulary {
  SETTINGS("setting value", "note", "name=setting key=setting parameter=setting"),
  STATIONS(
      "id", "machines " + StationTables.POWER, "station=id stationid=id machinecount=machines"),
  MACHINES("id station", StationTables.POWER, "machine=id machineid=id"),
  ROUTES("route step station", StepTables.DETAILS, "id=route"),
  LOTS(
      "id",
      "route nextStep release due weight",
      "lot=id lotid=id duedate=due duetime=due releasedate=release releasetime=release"),
  STEPS("lot step station", StepTables.DETAILS, ""),
  SETUPS("station from to duration", "", "fromrecipe=from torecipe=to"),
  DOWNTIME("machine start end", "", "from=start to=end"),
  TARIFF("from", "price carbon", "");

  private static final Set<String> NUMBERS =
      Set.copyOf(
          words(
              "machines step nextStep weight duration maxWait price carbon value "
                  + StationTables.POWER));
  private static final Set<String> LENGTHS =
      Set.of("duration", "durationByMachine", "maxWait", "wakeTime");

  private final String required;
  private final String optional;
  private final String otherTitles;

  ShopTable(String required, String optional, String otherTitles) {
    this.required = required;
    this.optional = optional;
    this.otherTitles = otherTitles;
  }

  /** The table that a sheet or a file of this name holds, in the singular or the plural. */
  static Optional<ShopTable> named(String name) {
    String typed = Spelling.normal(name);
    return Arrays.stream(values())
        .filter(
            table ->
                table.label().equals(typed)
                    || table.label().equals(typed + "s")
                    || typed.equals(table.label() + "s"))
        .findAny();
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  List<String> required() {
    return words(required);
  }

  List<String> columns() {
    return words(required + " " + optional);
  }

  @Override
  public @Nullable String column(String title) {
    for (String column : columns()) {
      if (column.equalsIgnoreCase(title) || (column + "id").equals(title)) {
        return column;
      }
    }
    return words(otherTitles).stream()
        .filter(pair -> pair.startsWith(title + "="))
        .map(pair -> StringUtils.substringAfter(pair, '='))
        .findAny()
        .orElse(null);
  }

  boolean holdsNumbers(String column) {
    return NUMBERS.contains(column) || holdsTimes(column);
  }

  boolean holdsTimes(String column) {
    return switch (column) {
      case "release", "due", "start", "end" -> true;
      case "from" -> this == TARIFF;
      default -> false;
    };
  }

  boolean countsTimeUnits(String column) {
    return LENGTHS.contains(column) || holdsTimes(column);
  }

  private static List<String> words(String text) {
    return List.of(StringUtils.split(text));
  }
}
