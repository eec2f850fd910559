package org.salpa.files.tables;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.dhatim.fastexcel.reader.CellAddress;
import org.jspecify.annotations.Nullable;
import org.salpa.files.json.Field;
import org.salpa.files.json.Findings;
import org.salpa.files.json.Json;
import org.salpa.files.sheet.Cell;
import org.salpa.files.sheet.Grid;
import org.salpa.files.sheet.Header;
import org.salpa.files.sheet.Row;
import org.salpa.files.text.Dates;
import org.salpa.files.text.Numbers;
import org.salpa.files.text.ReadOptions;
import org.salpa.model.InvalidInputException;
import org.salpa.model.Spelling;

/**
 * One of a shop's tables with its header checked, which hands out values and names their places.
 */
final class Table {
  /** The dates from 2020 to 2050, as a spreadsheet stores them. */
  private static final double FIRST_LIKELY_SERIAL = 43_831;

  private static final double LAST_LIKELY_SERIAL = 54_789;

  private static final Set<String> TOTALS =
      Set.of("total", "totals", "grandtotal", "sum", "合计", "总计");

  private final ShopTable kind;
  private final String source;
  private final Header header;
  private final Numbers numbers;
  private final Findings findings;
  private final List<Line> lines = new ArrayList<>();

  Table(ShopTable kind, Grid grid, ReadOptions options, Findings findings) {
    this.kind = kind;
    this.findings = findings;
    source = grid.source();
    header = new Header(grid.header().row(), kind.positions(grid.header()));
    numbers = new Numbers(options.decimalMark(), grid.pointIsUsual());
    checkTitles();
    long lastRow = grid.rows().stream().mapToLong(Row::number).max().orElse(0);
    for (Row row : grid.rows()) {
      if (row.fault() != null) {
        findings.error(place(row), row.fault());
      } else if (row.number() == lastRow && isTotal(row)) {
        findings.warn(place(row), "is taken for a row of totals, and is ignored");
      } else if (!header.passesOver(row)) {
        lines.add(new Line(row));
      }
    }
    header.columns().keySet().stream().filter(kind::holdsNumbers).forEach(this::survey);
  }

  List<Line> lines() {
    return lines;
  }

  /** Refuses a title such as "duration (h)" in a shop whose unit is another. */
  void checkUnits(StatedUnits units) {
    header
        .columns()
        .forEach(
            (column, position) ->
                units
                    .conflict(
                        header.row().cell(position).text(),
                        kind.countsTimeUnits(column),
                        column.endsWith("Power"))
                    .ifPresent(
                        conflict -> findings.error(place(header.row(), position), conflict)));
  }

  private static boolean isTotal(Row row) {
    return row.cells().stream()
        .filter(cell -> !cell.isEmpty())
        .limit(1)
        .anyMatch(cell -> TOTALS.contains(Spelling.normal(cell.text())));
  }

  private void checkTitles() {
    for (int i = 0; i < header.row().width(); i++) {
      if (!header.row().cell(i).isEmpty() && !header.columns().containsValue(i)) {
        checkUnknownTitle(header.row().cell(i).text(), i);
      }
    }
    for (String column : kind.required()) {
      if (!header.columns().containsKey(column)) {
        findings.error(absentPlace(column), "is missing from the header");
      }
    }
  }

  /** A misspelt column is read all the same, so that its own problems show. */
  private void checkUnknownTitle(String title, int position) {
    String place = place(header.row(), position);
    List<String> absent =
        kind.columns().stream().filter(column -> !header.columns().containsKey(column)).toList();
    Optional<String> meant = Field.slipFor(Header.withoutNote(title).strip(), absent);
    if (kind.titled(title) != null) {
      findings.error(place, "is a second column for " + kind.titled(title) + "; keep only one");
    } else if (meant.isPresent()) {
      findings.error(place, "unknown column " + title + "; did you mean " + meant.get() + "?");
      header.columns().put(meant.get(), position);
    } else {
      findings.warn(place, "unknown column " + title + " is ignored");
    }
  }

  private void survey(String column) {
    List<Cell> cells =
        lines.stream()
            .map(line -> header.cell(line.row, column))
            .filter(cell -> !cell.isEmpty())
            .toList();
    cells.stream()
        .filter(cell -> cell.number() == null)
        .forEach(cell -> numbers.observe(cell.text()));
    if (kind.holdsTimes(column)) {
      DoubleSummaryStatistics range =
          cells.stream()
              .mapToDouble(cell -> NumberUtils.toDouble(cell.text().replace(',', '.'), Double.NaN))
              .filter(Double::isFinite)
              .summaryStatistics();
      if (range.getCount() > 0
          && range.getMin() >= FIRST_LIKELY_SERIAL
          && range.getMax() <= LAST_LIKELY_SERIAL) {
        findings.warn(
            new Line(header.row()).place(column),
            "%s counts time units from the start; if it is the date %s, format the column as dates"
                .formatted(
                    Numbers.plain(range.getMin()), Dates.ofSerial(range.getMin()).toLocalDate()));
      }
    }
  }

  private String place(Row row) {
    return source + ", row " + row.number();
  }

  private String place(Row row, int position) {
    return "%s, column %s (%s)"
        .formatted(
            place(row),
            CellAddress.convertNumToColString(position),
            StringUtils.normalizeSpace(header.row().cell(position).text()));
  }

  private String absentPlace(String column) {
    return place(header.row()) + ", column " + column;
  }

  /** One row of data. */
  final class Line {
    private final Row row;

    private Line(Row row) {
      this.row = row;
    }

    long number() {
      return row.number();
    }

    /** Empty if the cell is. */
    String text(String column) {
      Cell cell = header.cell(row, column);
      if (cell.fault() != null) {
        error(column, cell.fault());
      }
      return cell.text();
    }

    /** The cell as a number where it is one, or else as text for the shop's reader to judge. */
    JsonNode number(String column) {
      Double stored = header.cell(row, column).number();
      return stored == null ? number(column, text(column)) : Json.number(stored);
    }

    JsonNode number(String column, String text) {
      try {
        Double value = numbers.parse(text);
        return value == null ? TextNode.valueOf(text) : Json.number(value);
      } catch (InvalidInputException e) {
        error(column, String.valueOf(e.getMessage()));
        return Json.number(1);
      }
    }

    /** An object of the columns that hold something in this row. */
    ObjectNode object(String columns) {
      ObjectNode object = Json.object();
      for (String column : StringUtils.split(columns)) {
        if (!text(column).isEmpty()) {
          object.set(
              column, kind.holdsNumbers(column) ? number(column) : TextNode.valueOf(text(column)));
        }
      }
      return object;
    }

    /** What the cell names among the known things; null, with an error, if it names none. */
    <T> @Nullable T lookUp(String column, Map<String, T> known) {
      String id = text(column);
      T found = known.get(id);
      if (found == null) {
        error(
            column,
            id.isEmpty()
                ? "is missing; expected the id of a " + column
                : Spelling.unknown(column, id, known.keySet()));
      }
      return found;
    }

    void error(String column, String message) {
      findings.error(place(column), message);
    }

    void warn(String column, String message) {
      findings.warn(place(column), message);
    }

    /** A column that the header lacks has one place for all rows, so it is reported once. */
    String place(String column) {
      Integer position = header.columns().get(column);
      if (position != null) {
        return Table.this.place(row, position);
      }
      return kind.columns().contains(column) ? absentPlace(column) : Table.this.place(row);
    }
  }
}
