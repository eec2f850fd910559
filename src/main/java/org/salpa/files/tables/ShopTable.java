package org.salpa.files.tables;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.salpa.files.sheet.Header;
import org.salpa.files.units.Measure;
import org.salpa.model.Spelling;

/** The tables that hold a shop, and their columns. */
@SuppressWarnings("ImmutableEnumChecker") // Its lists are unmodifiable.
enum ShopTable implements Header.Vocabulary {
  SETTINGS("setting value", "note", "name=setting key=setting parameter=setting"),
  STATIONS(
      "id",
      "machines " + StationTables.INHERITED + " resumes area",
      "station=id stationid=id machinecount=machines"),
  MACHINES("id station", StationTables.INHERITED, "machine=id machineid=id"),
  ROUTES("route step station", StepTables.DETAILS, "id=route batch=batchMax"),
  LOTS(
      "id",
      StepTables.OF_LOT + " timeZone",
      "lot=id lotid=id duedate=due duetime=due releasedate=release releasetime=release"),
  STEPS("lot step station", StepTables.DETAILS, "id=stepId batch=batchMax"),
  SETUPS("station from to duration", "", "fromrecipe=from torecipe=to"),
  DOWNTIME("start", "machine station end days date timeZone", "from=start to=end"),
  CALENDARS("from", "id days to", "calendar=id calendarid=id start=from end=to"),
  HOLIDAYS("start", "calendar end", "from=start to=end date=start"),
  TARIFF("from", TariffTable.OPTIONAL, ""),
  /** More rows of the tariff, so that a download can stay as it came. */
  PRICES("from price", TariffTable.OPTIONAL, ""),
  CARBON("from carbon", TariffTable.OPTIONAL, ""),
  RESOURCES("id", "count moveTime", "resource=id resourceid=id");

  private final List<String> required;
  private final List<String> columns;
  private final List<String> otherTitles;

  ShopTable(String required, String optional, String otherTitles) {
    this.required = words(required);
    columns = words(required + " " + optional).stream().distinct().toList();
    this.otherTitles = words(otherTitles);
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
    return required;
  }

  List<String> columns() {
    return columns;
  }

  boolean holdsSteps() {
    return this == ROUTES || this == STEPS;
  }

  boolean holdsTariff() {
    return this == TARIFF || this == PRICES || this == CARBON;
  }

  /** The column that is written once for a group of rows, as a merged cell is saved; or null. */
  @Nullable String groupColumn() {
    return switch (this) {
      case ROUTES, STEPS, SETUPS -> required.get(0);
      case CALENDARS -> "id";
      default -> null;
    };
  }

  /** The column whose own name this is. */
  @Override
  public @Nullable String column(String title) {
    for (String column : columns) {
      if (column.equalsIgnoreCase(title) || (column + "id").equals(title)) {
        return column;
      }
    }
    return otherTitles.stream()
        .filter(pair -> pair.startsWith(title + "="))
        .map(pair -> StringUtils.substringAfter(pair, '='))
        .findAny()
        .orElse(null);
  }

  /** A header is also known by the titles that other systems give these columns. */
  @Override
  public @Nullable String titled(String typed) {
    String own = ownColumn(typed);
    return own == null ? Synonyms.match(this, typed).map(Synonyms.Match::column).orElse(null) : own;
  }

  /** The column whose own name this is, perhaps with a note in brackets. */
  @Nullable String ownColumn(String typed) {
    return Header.Vocabulary.super.titled(typed);
  }

  Measure measure(String column) {
    return switch (column) {
      case "machines", "step", "nextStep", "count", "sameMachineAs", "maxWaitFrom", "value" ->
          Measure.NUMBER;
      case "quantity", "baseQuantity", "capacity", "batchMax", "batchMin" -> Measure.PIECES;
      case "sampling" -> Measure.SHARE;
      case "weight" -> Measure.WEIGHT;
      case "setupTime", "minWait", "maxWait", "wakeTime", "moveTime" -> Measure.LENGTH;
      case "duration" -> holdsSteps() ? Measure.WORK : Measure.LENGTH;
      case "durationByMachine", "durationPerPiece", "interval", "intervalPerPiece" -> Measure.WORK;
      case "release", "due", "start", "end", "date" -> Measure.POINT;
      case "from", "to" -> this == SETUPS ? Measure.TEXT : Measure.POINT;
      case "processingPower", "idlePower", "sleepPower" -> Measure.POWER;
      case "wakeEnergy" -> Measure.ENERGY;
      case "price" -> Measure.PRICE;
      case "carbon" -> Measure.CARBON;
      default -> SetupMatrix.isRecipe(column) ? Measure.LENGTH : Measure.TEXT;
    };
  }

  private static List<String> words(String text) {
    return List.of(StringUtils.split(text));
  }
}
