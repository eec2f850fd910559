package org.salpa.files.tables;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.salpa.files.json.Findings;
import org.salpa.files.json.Json;
import org.salpa.files.sheet.Grid;
import org.salpa.files.shop.ShopTree;
import org.salpa.files.text.FileForm;
import org.salpa.files.text.ReadOptions;
import org.salpa.model.InvalidInputException;

/** Turns a workbook or a folder of CSV files into the tree that a JSON shop file would give. */
public final class ShopTables {
  private final TableNames.Found found;
  private final ReadOptions options;
  private final Findings findings;

  private ShopTables(TableNames.Found found, ReadOptions options, Findings findings) {
    this.found = found;
    this.options = options;
    this.findings = findings;
  }

  /**
   * Reads the tables at a path.
   *
   * @param findings takes what is wrong with them as tables, each under its place
   */
  public static ShopTree read(Path path, ReadOptions options, Findings findings)
      throws IOException {
    boolean folder = Files.isDirectory(path);
    TableNames.Found found =
        folder ? CsvFolder.read(path, options, findings) : WorkbookReader.read(path, findings);
    if (!found.grids().containsKey(ShopTable.STATIONS) && findings.errors().isEmpty()) {
      throw new InvalidInputException(
          "has no "
              + (folder ? "stations.csv" : "sheet named stations")
              + "; 'salpa init' writes a template to start from");
    }
    Path whole = path.toAbsolutePath().normalize();
    return new ShopTables(found, options, findings)
        .tree(path, folder ? String.valueOf(whole.getFileName()) : CsvFolder.name(whole));
  }

  /** Whether a file is named like one of a shop's tables. */
  public static boolean isOneTable(Path file) {
    return Set.of("csv", "tsv").contains(FileForm.extension(file))
        && ShopTable.named(CsvFolder.name(file)).isPresent();
  }

  private ShopTree tree(Path path, String usualId) {
    ObjectNode root = Json.object().put("shopId", usualId);
    CellPlaces places = new CellPlaces(path.toString());
    SettingsTable settings = new SettingsTable(table(ShopTable.SETTINGS, ""), root, places);
    Function<ShopTable, List<Line>> lines = kind -> lines(kind, settings);

    StationTables stations =
        new StationTables(lines.apply(ShopTable.STATIONS), root.putArray("stations"), places);
    stations.addMachines(lines.apply(ShopTable.MACHINES));

    StepTables steps = new StepTables(places);
    steps.addRoutes(lines.apply(ShopTable.ROUTES), root.putArray("routes"));
    steps.addLots(lines.apply(ShopTable.LOTS), lines.apply(ShopTable.STEPS), root.putArray("lots"));

    stations.addSetups(lines.apply(ShopTable.SETUPS), steps.stationsWithRecipes());
    stations.addDowntime(lines.apply(ShopTable.DOWNTIME));

    CalendarTables calendars = new CalendarTables(root, places);
    List<Line> shifts = lines.apply(ShopTable.CALENDARS);
    List<Line> holidays = lines.apply(ShopTable.HOLIDAYS);
    if (shifts.isEmpty() && !found.absent().contains(ShopTable.CALENDARS)) {
      CalendarTables.reportMissingShifts(holidays);
    }
    calendars.addShifts(shifts);
    calendars.addHolidays(holidays);

    TariffTable tariff = new TariffTable(root, places, settings.priceArea());
    Stream.of(ShopTable.TARIFF, ShopTable.PRICES, ShopTable.CARBON).map(lines).forEach(tariff::add);

    ArrayNode resources = root.putArray("resources");
    for (Line line : lines.apply(ShopTable.RESOURCES)) {
      places.add(resources, "resources", line, line.object("id count moveTime"));
    }
    return new ShopTree(root, places);
  }

  private List<Line> lines(ShopTable kind, SettingsTable settings) {
    Table table = table(kind, kind.holdsTariff() ? settings.priceArea() : "");
    if (table == null) {
      return List.of();
    }
    new HeaderCheck(table).checkUnits(settings.units());
    return table.lines(settings.units());
  }

  private @Nullable Table table(ShopTable kind, String priceArea) {
    Grid grid = found.grids().get(kind);
    return grid == null ? null : new Table(kind, grid, options, priceArea, findings);
  }
}
