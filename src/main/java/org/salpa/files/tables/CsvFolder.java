package org.salpa.files.tables;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.salpa.files.json.Findings;
import org.salpa.files.sheet.CsvRows;
import org.salpa.files.sheet.Grid;
import org.salpa.files.sheet.Row;
import org.salpa.files.sheet.TableBudget;
import org.salpa.files.text.Encodings;
import org.salpa.files.text.FileErrors;
import org.salpa.files.text.FileForm;
import org.salpa.files.text.Lines;
import org.salpa.files.text.ReadOptions;

/** Finds a shop's tables in a folder of CSV files. */
final class CsvFolder {
  private static final long MOST_BYTES = 64_000_000;

  private CsvFolder() {}

  static Map<ShopTable, Grid> read(Path folder, ReadOptions options, Findings findings)
      throws IOException {
    List<Path> files;
    try (Stream<Path> all = Files.list(folder)) {
      files = all.filter(CsvFolder::isTable).sorted().toList();
    }
    Map<ShopTable, Grid> grids = new EnumMap<>(ShopTable.class);
    TableBudget budget = new TableBudget();
    for (Map.Entry<ShopTable, Path> found :
        TableNames.sort(files, CsvFolder::name, Path::toString, findings).entrySet()) {
      Path file = found.getValue();
      try {
        grid(file, found.getKey(), options, budget, findings)
            .ifPresent(grid -> grids.put(found.getKey(), grid));
      } catch (IOException e) {
        throw FileErrors.unreadable(file.getFileName(), e);
      }
    }
    return grids;
  }

  static String name(Path file) {
    return StringUtils.substringBeforeLast(String.valueOf(file.getFileName()), ".");
  }

  /** Hidden files and the lock files of spreadsheet programs are no tables. */
  private static boolean isTable(Path file) {
    return Set.of("csv", "tsv", "txt").contains(FileForm.extension(file))
        && !name(file).startsWith(".")
        && !name(file).startsWith("~")
        && Files.isRegularFile(file);
  }

  private static Optional<Grid> grid(
      Path file, ShopTable table, ReadOptions options, TableBudget budget, Findings findings)
      throws IOException {
    TableBudget.require(Files.size(file), MOST_BYTES, "bytes in " + file.getFileName());
    Charset encoding =
        Encodings.of(file, options.encoding(), guess -> findings.warn(file.toString(), guess));
    try (Lines lines = new Lines(Files.newInputStream(file), encoding)) {
      CsvRows.Headed csv = CsvRows.open(lines, table).orElse(null);
      if (csv == null) {
        if (lines.peek(1).isEmpty()) {
          findings.warn(file.toString(), "is empty");
        } else {
          findings.error(file.toString(), TableNames.noHeader(table));
        }
        return Optional.empty();
      }
      List<Row> rows = new ArrayList<>();
      for (Row row = csv.rows().next(); row != null; row = csv.rows().next()) {
        budget.keep(
            new Row(row.number(), row.cells().subList(0, row.width()), csv.header().misfit(row)),
            rows);
      }
      return Optional.of(
          new Grid(file.toString(), csv.header(), rows, csv.rows().suggestsDecimalPoint()));
    }
  }
}
