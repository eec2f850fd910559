package org.salpa.files.tables;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.salpa.files.json.Findings;
import org.salpa.files.sheet.Grid;
import org.salpa.files.sheet.Header;
import org.salpa.model.Spelling;

/** Tells which sheet or file holds which table. */
final class TableNames {
  /** Sheets of these names often hold something else, such as the prices of products. */
  private static final Set<ShopTable> COMMON_WORDS = Set.of(ShopTable.PRICES, ShopTable.CARBON);

  /**
   * The tables of a workbook or a folder.
   *
   * @param absent those with no sheet or file; an empty one has no grid, but is not absent
   */
  record Found(Map<ShopTable, Grid> grids, List<ShopTable> absent) {}

  /** A sheet or a file. */
  interface Source {
    String name();

    String place();

    boolean isEmpty() throws IOException;

    /** The table below the header that has most of these titles; empty if none has any. */
    Optional<Grid> read(Header.Vocabulary titles) throws IOException;
  }

  private final Map<ShopTable, Grid> grids = new EnumMap<>(ShopTable.class);
  private final List<ShopTable> absent = new ArrayList<>(Arrays.asList(ShopTable.values()));
  private final Findings findings;

  private TableNames(Findings findings) {
    this.findings = findings;
  }

  /** Reads the tables, and reports the sources that hold none, or one that another holds too. */
  static Found read(List<? extends Source> sources, Findings findings) throws IOException {
    TableNames tables = new TableNames(findings);
    List<Source> others = new ArrayList<>();
    for (Source source : sources) {
      ShopTable table = ShopTable.named(source.name()).orElse(null);
      if (table == null || COMMON_WORDS.contains(table)) {
        others.add(source);
      } else if (tables.absent.contains(table)) {
        tables.take(table, source);
      } else {
        findings.error(source.place(), "is a second " + table.label() + " table; keep only one");
      }
    }
    for (Source source : others) {
      tables.takeIfRecognised(source);
    }
    return new Found(tables.grids, tables.absent);
  }

  private void take(ShopTable table, Source source) throws IOException {
    absent.remove(table);
    Optional<Grid> grid = source.read(table);
    if (grid.isEmpty() && table == ShopTable.SETUPS) {
      grid =
          source
              .read(SetupMatrix.RECIPES)
              .filter(matrix -> matrix.header().row().cell(0).isEmpty());
    }
    if (grid.isPresent()) {
      grids.put(table, grid.get());
    } else if (!source.isEmpty()) {
      findings.error(
          source.place(),
          "has no header; expected a row with the columns " + String.join(", ", table.columns()));
    }
  }

  /** A misspelt name is an error, and its table is read all the same, so that its problems show. */
  private void takeIfRecognised(Source source) throws IOException {
    String name = source.name();
    Optional<ShopTable> meant =
        Spelling.meantBy(
                name,
                absent.stream()
                    .filter(table -> !COMMON_WORDS.contains(table))
                    .map(ShopTable::label)
                    .toList())
            .flatMap(ShopTable::named);
    ShopTable table =
        ShopTable.named(name).or(() -> Synonyms.table(name)).filter(absent::contains).orElse(null);
    Optional<Grid> grid = table == null ? Optional.empty() : source.read(table);
    if (table != null && grid.isPresent() && hasColumns(table, grid.get().header())) {
      absent.remove(table);
      grids.put(table, grid.get());
      if (ShopTable.named(name).isEmpty()) {
        findings.converted(name + " as the " + table.label() + " table");
      }
    } else if (meant.isPresent()) {
      findings.error(
          source.place(), "unknown table " + name + "; did you mean " + meant.get().label() + "?");
      take(meant.get(), source);
    } else {
      findings.ignored("table " + name);
      findings.warn(
          source.place(),
          table == null
              ? name + " is not one of a shop's tables, and is ignored"
              : "%s is ignored: a %s table needs the columns %s"
                  .formatted(name, table.label(), String.join(", ", table.required())));
    }
  }

  private static boolean hasColumns(ShopTable table, Header header) {
    Set<String> found = header.columns().keySet();
    return table.required().stream()
        .allMatch(
            column ->
                found.contains(column)
                    || (column.equals("from") && found.contains("date"))
                    || (table == ShopTable.SETUPS && found.contains("from")));
  }
}
