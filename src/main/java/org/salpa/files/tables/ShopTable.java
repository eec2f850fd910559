package org.salpa.files.tables;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.salpa.files.sheet.Header;
import org.salpa.model.Spelling;

/** The tables that hold a shop, and their columns. */
enum ShopTable implements Header.Vocabulary {
  SETTINGS("setting value", "note", "name=setting key=setting parameter=setting"),
  STATIONS(
      "id",
      "machines " + StationTables.INHERITED + " resumes",
      "station=id stationid=id machinecount=machines"),
  MACHINES("id station", StationTables.INHERITED, "machine=id machineid=id"),
  ROUTES("route step station", StepTables.DETAILS, "id=route batch=batchMax"),
  LOTS(
      "id",
      "route quantity nextStep release due weight",
      "lot=id lotid=id duedate=due duetime=due releasedate=release releasetime=release"),
  STEPS("lot step station", StepTables.DETAILS, "id=stepId batch=batchMax"),
  SETUPS("station from to duration", "", "fromrecipe=from torecipe=to"),
  DOWNTIME("machine start end", "", "from=start to=end"),
  TARIFF("from", "price carbon", ""),
  RESOURCES("id", "count moveTime", "resource=id resourceid=id");

  private static final Set<String> NUMBERS =
      Set.copyOf(
          words(
              "machines step nextStep weight quantity price carbon value count batchMax batchMin sameMachineAs maxWaitFrom sampling "
                  + StationTables.INHERITED));
  private static final Set<String> LENGTHS =
      Set.copyOf(
          words(
              "duration durationPerPiece interval intervalPerPiece minWait maxWait wakeTime moveTime"));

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

  /**
   * The position of each column in a header. "stepId" alone numbers the steps and "id" alone names
   * the route, but beside that column either holds the steps' ids.
   */
  Map<String, Integer> positions(Header header) {
    Map<String, Integer> positions = new LinkedHashMap<>(header.columns());
    if (!columns().contains("stepId") || positions.containsKey("stepId")) {
      return positions;
    }
    List<String> titles =
        header.row().cells().stream().map(cell -> Spelling.normal(cell.text())).toList();
    for (String title : List.of("stepid", "id")) {
      int position = titles.indexOf(title);
      String usual = column(title);
      OptionalInt other =
          IntStream.range(0, titles.size())
              .filter(
                  i -> i != position && Objects.equals(usual, titled(header.row().cell(i).text())))
              .findFirst();
      if (position >= 0 && other.isPresent()) {
        positions.put(requireNonNull(usual), other.getAsInt());
        positions.put("stepId", position);
        break;
      }
    }
    return positions;
  }

  boolean holdsNumbers(String column) {
    return NUMBERS.contains(column) || LENGTHS.contains(column) || holdsTimes(column);
  }

  boolean holdsTimes(String column) {
    return switch (column) {
      case "release", "due", "start", "end" -> true;
      case "from" -> this == TARIFF;
      default -> false;
    };
  }

  boolean countsTimeUnits(String column) {
    return LENGTHS.contains(column) || column.equals("durationByMachine") || holdsTimes(column);
  }

  private static List<String> words(String text) {
    return List.of(StringUtils.split(text));
  }
}
