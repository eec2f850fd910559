package org.salpa.files.tables;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.salpa.files.json.Findings;
import org.salpa.files.json.Json;
import org.salpa.files.sheet.Grid;
import org.salpa.files.shop.ShopTree;
import org.salpa.files.text.FileForm;
import org.salpa.files.text.ReadOptions;
import org.salpa.model.InvalidInputException;

/** Turns a workbook or a folder of CSV files into the tree that a JSON shop file would give. */
public final class ShopTables {
  private final Map<ShopTable, Table> tables = new EnumMap<>(ShopTable.class);

  private ShopTables(Map<ShopTable, Grid> grids, ReadOptions options, Findings findings) {
    grids.forEach((kind, grid) -> tables.put(kind, new Table(kind, grid, options, findings)));
  }

  /**
   * Reads the tables at a path.
   *
   * @param findings takes what is wrong with them as tables, each under its place
   */
  public static ShopTree read(Path path, ReadOptions options, Findings findings)
      throws IOException {
    boolean folder = Files.isDirectory(path);
    Map<ShopTable, Grid> grids =
        folder ? CsvFolder.read(path, options, findings) : WorkbookReader.read(path, findings);
    if (!grids.containsKey(ShopTable.STATIONS) && findings.errors().isEmpty()) {
      throw new InvalidInputException(
          "has no "
              + (folder ? "stations.csv" : "sheet named stations")
              + "; 'salpa init' writes a template to start from");
    }
    Path whole = path.toAbsolutePath().normalize();
    return new ShopTables(grids, options, findings)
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
    StatedUnits units = SettingsTable.read(lines(ShopTable.SETTINGS), root, places);
    tables.values().forEach(table -> table.checkUnits(units));

    StationTables stations =
        new StationTables(lines(ShopTable.STATIONS), root.putArray("stations"), places);
    stations.addMachines(lines(ShopTable.MACHINES));
    stations.addSetups(lines(ShopTable.SETUPS));
    stations.addDowntime(lines(ShopTable.DOWNTIME));

    StepTables steps = new StepTables(places);
    steps.addRoutes(lines(ShopTable.ROUTES), root.putArray("routes"));
    steps.addLots(lines(ShopTable.LOTS), lines(ShopTable.STEPS), root.putArray("lots"));

    ArrayNode resources = root.putArray("resources");
    lines(ShopTable.RESOURCES)
        .forEach(
            line -> places.add(resources, "resources", line, line.object("id count moveTime")));
    ArrayNode tariff = root.putArray("tariff");
    lines(ShopTable.TARIFF)
        .forEach(line -> places.add(tariff, "tariff", line, line.object("from price carbon")));
    return new ShopTree(root, places);
  }

  private List<Table.Line> lines(ShopTable kind) {
    Table table = tables.get(kind);
    return table == null ? List.of() : table.lines();
  }
}
