package org.salpa.files.tables;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.salpa.files.json.Findings;
import org.salpa.files.sheet.CsvRows;
import org.salpa.files.sheet.Grid;
import org.salpa.files.sheet.Header;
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

  private final TableBudget budget = new TableBudget();
  private final ReadOptions options;
  private final Findings findings;

  private CsvFolder(ReadOptions options, Findings findings) {
    this.options = options;
    this.findings = findings;
  }

  static TableNames.Found read(Path folder, ReadOptions options, Findings findings)
      throws IOException {
    CsvFolder reader = new CsvFolder(options, findings);
    try (Stream<Path> all = Files.list(folder)) {
      return TableNames.read(
          all.filter(CsvFolder::isTable).sorted().map(file -> reader.new FileSource(file)).toList(),
          findings);
    }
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

  private final class FileSource implements TableNames.Source {
    private final Path file;
    private boolean isEmpty;

    FileSource(Path file) {
      this.file = file;
    }

    @Override
    public String name() {
      return CsvFolder.name(file);
    }

    @Override
    public String place() {
      return file.toString();
    }

    @Override
    public boolean isEmpty() {
      return isEmpty;
    }

    @Override
    public Optional<Grid> read(Header.Vocabulary titles) {
      try (Lines lines = open()) {
        if (!isEmpty && lines.peek(1).isEmpty()) {
          isEmpty = true;
          findings.warn(place(), "is empty");
        }
        CsvRows.Headed csv = CsvRows.open(lines, titles).orElse(null);
        return csv == null ? Optional.empty() : Optional.of(grid(csv));
      } catch (IOException e) {
        throw FileErrors.unreadable(file.getFileName(), e);
      }
    }

    private Lines open() throws IOException {
      TableBudget.require(Files.size(file), MOST_BYTES, "bytes in " + file.getFileName());
      Charset encoding =
          Encodings.of(file, options.encoding(), guess -> findings.warn(place(), guess));
      return new Lines(Files.newInputStream(file), encoding);
    }

    private Grid grid(CsvRows.Headed csv) throws IOException {
      List<Row> rows = new ArrayList<>();
      for (Row row = csv.rows().next(); row != null; row = csv.rows().next()) {
        budget.keep(
            new Row(row.number(), row.cells().subList(0, row.width()), csv.header().misfit(row)),
            rows);
      }
      return new Grid(place(), csv.above(), csv.header(), rows, csv.rows().suggestsDecimalPoint());
    }
  }
}
