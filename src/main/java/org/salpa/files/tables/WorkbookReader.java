package org.salpa.files.tables;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.salpa.files.json.Findings;
import org.salpa.files.sheet.Cell;
import org.salpa.files.sheet.Grid;
import org.salpa.files.sheet.Header;
import org.salpa.files.sheet.MergedCells;
import org.salpa.files.sheet.Row;
import org.salpa.files.sheet.TableBudget;
import org.salpa.files.sheet.WorkbookCells;
import org.salpa.files.sheet.WorkbookGuard;
import org.salpa.model.InvalidInputException;

/** Finds a shop's tables in the sheets of an .xlsx workbook. */
final class WorkbookReader {
  private final TableBudget budget = new TableBudget();
  private final Path path;
  private final WorkbookCells cells;
  private final Findings findings;

  private WorkbookReader(Path path, WorkbookCells cells, Findings findings) {
    this.path = path;
    this.cells = cells;
    this.findings = findings;
  }

  static TableNames.Found read(Path path, Findings findings) {
    try {
      boolean hasStyles = WorkbookGuard.inspect(path);
      try (ReadableWorkbook workbook =
          new ReadableWorkbook(path.toFile(), new ReadingOptions(hasStyles, true))) {
        WorkbookReader reader =
            new WorkbookReader(path, new WorkbookCells(workbook.isDate1904()), findings);
        return TableNames.read(
            workbook.getSheets().map(sheet -> reader.new SheetSource(sheet)).toList(), findings);
      }
    } catch (InvalidInputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // The library reports damage with whatever exception it runs into.
      throw new InvalidInputException(
          "is damaged, or is not an .xlsx workbook; open it in a spreadsheet program and save it as .xlsx again");
    }
  }

  private final class SheetSource implements TableNames.Source {
    private final Sheet sheet;

    SheetSource(Sheet sheet) {
      this.sheet = sheet;
    }

    @Override
    public String name() {
      return sheet.getName();
    }

    @Override
    public String place() {
      return path + ", sheet " + name();
    }

    @Override
    public boolean isEmpty() throws IOException {
      return rows(sheet).isEmpty();
    }

    @Override
    public Optional<Grid> read(Header.Vocabulary titles) throws IOException {
      MergedCells merged = new MergedCells(path, sheet);
      List<Row> rows = merged.fillDown(rows(sheet));
      Header header = Header.find(rows, titles).orElse(null);
      if (header == null) {
        return Optional.empty();
      }
      int at = rows.indexOf(header.row());
      List<Row> data = merged.fillAcross(rows.subList(at + 1, rows.size()));
      if (merged.filledAny()) {
        findings.converted("each merged cell of " + name() + " for all the cells that it covers");
      }
      return Optional.of(new Grid(place(), rows.subList(0, at), header, data, true));
    }
  }

  private List<Row> rows(Sheet sheet) throws IOException {
    List<Row> rows = new ArrayList<>();
    try (var stored = sheet.openStream()) {
      stored.forEach(
          row -> {
            List<Cell> kept = new ArrayList<>();
            for (int i = 0; i < row.getCellCount(); i++) {
              Cell cell = row.hasCell(i) ? cells.read(row.getCell(i)) : Cell.EMPTY;
              if (!cell.isEmpty()) {
                kept.addAll(Collections.nCopies(i - kept.size(), Cell.EMPTY));
                kept.add(cell);
              }
            }
            budget.keep(new Row(row.getRowNum(), kept, null), rows);
          });
    }
    return rows;
  }
}
