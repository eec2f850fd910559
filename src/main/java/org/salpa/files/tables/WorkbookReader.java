package org.salpa.files.tables;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.salpa.files.json.Findings;
import org.salpa.files.sheet.Cell;
import org.salpa.files.sheet.Grid;
import org.salpa.files.sheet.Header;
import org.salpa.files.sheet.Row;
import org.salpa.files.sheet.TableBudget;
import org.salpa.files.sheet.WorkbookGuard;
import org.salpa.files.text.Dates;
import org.salpa.files.text.Numbers;
import org.salpa.model.InvalidInputException;

/** Finds a shop's tables in the sheets of an .xlsx workbook. */
final class WorkbookReader {
  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general");
  private static final Pattern DATE_PARTS = Pattern.compile("[ymdhs]");
  private static final int DAYS_FROM_1900_TO_1904 = 1462;
  private static final double LAST_SERIAL = 2_958_465;

  private final TableBudget budget = new TableBudget();
  private final Map<String, Boolean> dateFormats = new HashMap<>();
  private final boolean countsFrom1904;

  private WorkbookReader(boolean countsFrom1904) {
    this.countsFrom1904 = countsFrom1904;
  }

  static Map<ShopTable, Grid> read(Path path, Findings findings) {
    try {
      boolean hasStyles = WorkbookGuard.inspect(path);
      try (ReadableWorkbook workbook =
          new ReadableWorkbook(path.toFile(), new ReadingOptions(hasStyles, true))) {
        return new WorkbookReader(workbook.isDate1904()).grids(path, workbook, findings);
      }
    } catch (InvalidInputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // The library reports damage with whatever exception it runs into.
      throw new InvalidInputException(
          "is damaged, or is not an .xlsx workbook; open it in a spreadsheet program and save it as .xlsx again");
    }
  }

  private Map<ShopTable, Grid> grids(Path path, ReadableWorkbook workbook, Findings findings)
      throws IOException {
    Function<Sheet, String> place = sheet -> path + ", sheet " + sheet.getName();
    Map<ShopTable, Grid> grids = new EnumMap<>(ShopTable.class);
    for (Map.Entry<ShopTable, Sheet> found :
        TableNames.sort(workbook.getSheets().toList(), Sheet::getName, place, findings)
            .entrySet()) {
      List<Row> rows = rows(found.getValue());
      String source = place.apply(found.getValue());
      Header header = Header.find(rows, found.getKey()).orElse(null);
      if (header != null) {
        grids.put(
            found.getKey(),
            new Grid(
                source, header, rows.subList(rows.indexOf(header.row()) + 1, rows.size()), true));
      } else if (!rows.isEmpty()) {
        findings.error(source, TableNames.noHeader(found.getKey()));
      }
    }
    return grids;
  }

  private List<Row> rows(Sheet sheet) throws IOException {
    List<Row> rows = new ArrayList<>();
    try (var stored = sheet.openStream()) {
      stored.forEach(
          row -> {
            List<Cell> cells = new ArrayList<>();
            for (int i = 0; i < row.getCellCount(); i++) {
              Cell cell = row.hasCell(i) ? cell(row.getCell(i)) : Cell.EMPTY;
              if (!cell.isEmpty()) {
                cells.addAll(Collections.nCopies(i - cells.size(), Cell.EMPTY));
                cells.add(cell);
              }
            }
            budget.keep(new Row(row.getRowNum(), cells, null), rows);
          });
    }
    return rows;
  }

  private Cell cell(org.dhatim.fastexcel.reader.Cell stored) {
    if (stored.getValue() instanceof BigDecimal number && Double.isFinite(number.doubleValue())) {
      return number(
          number.doubleValue(),
          requireNonNullElse(stored.getDataFormatId(), 0),
          requireNonNullElse(stored.getDataFormatString(), ""));
    }
    if (stored.getValue() == null
        && stored.getFormula() != null
        && StringUtils.isEmpty(stored.getRawValue())) {
      return new Cell(
          "=" + stored.getFormula(),
          null,
          "holds a formula that was never calculated; open the workbook in a spreadsheet program and save it");
    }
    return Cell.of(
        stored.getType() == CellType.ERROR
            ? requireNonNullElse(stored.getRawValue(), "#VALUE!")
            : stored.getText());
  }

  private Cell number(double value, int formatId, String format) {
    if (isDate(formatId, format) && value >= 0 && value <= LAST_SERIAL) {
      LocalDateTime date = Dates.ofSerial(value + (countsFrom1904 ? DAYS_FROM_1900_TO_1904 : 0));
      return Cell.of(value < 1 ? date.toLocalTime().toString() : date.toString());
    }
    String text = Numbers.plain(value);
    // The format 000 is how a sheet shows the number 7 as the id 007.
    boolean padded = StringUtils.containsOnly(format, '0') && StringUtils.isNumeric(text);
    return new Cell(padded ? StringUtils.leftPad(text, format.length(), '0') : text, value, null);
  }

  /** The built-in formats from 27 to 36 and from 50 to 58 are the East Asian dates. */
  private boolean isDate(int id, String format) {
    return (id >= 14 && id <= 22)
        || (id >= 27 && id <= 36)
        || (id >= 45 && id <= 47)
        || (id >= 50 && id <= 58)
        || dateFormats.computeIfAbsent(
            format,
            unused ->
                DATE_PARTS
                    .matcher(LITERALS.matcher(format.toLowerCase(Locale.ROOT)).replaceAll(""))
                    .find());
  }
}
