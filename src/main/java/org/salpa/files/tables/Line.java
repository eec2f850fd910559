package org.salpa.files.tables;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.salpa.files.json.Json;
import org.salpa.files.sheet.Cell;
import org.salpa.files.sheet.Row;
import org.salpa.files.text.Dates;
import org.salpa.files.text.TimeRange;
import org.salpa.files.units.Title;

/** One row of data, which hands out its values in the shop's units and names their places. */
final class Line {
  final Table table;
  final Row row;
  private final CellValues values;

  Line(Table table, Row row, CellValues values) {
    this.table = table;
    this.row = row;
    this.values = values;
  }

  long number() {
    return row.number();
  }

  /** Those that the table has. */
  Set<String> columns() {
    return table.columns.all().keySet();
  }

  /** Empty if the cell is. */
  String text(String column) {
    return cell(column).text();
  }

  /** The cell as its column's measure, or else as text for the shop's reader to judge. */
  JsonNode value(String column) {
    return amount(column).node();
  }

  CellValues.Amount amount(String column) {
    return amount(column, cell(column));
  }

  /** Reads a part of the column's cell as if it were the whole. */
  CellValues.Amount amount(String column, Cell part) {
    return values.read(
        new CellValues.Source(
            this, column, table.columns.title(column), table.kind.measure(column)),
        part);
  }

  CellValues.Amount amount(CellValues.Source source) {
    return values.read(source, cell(source.column()));
  }

  /** An object of the columns that hold something in this row. */
  ObjectNode object(String columns) {
    ObjectNode object = Json.object();
    for (String column : StringUtils.split(columns)) {
      if (!text(column).isEmpty()) {
        object.set(column, value(column));
      }
    }
    return object;
  }

  /**
   * The two ends of a period, which one cell may hold, and whose date may have a column of its own.
   */
  ObjectNode period(String from, String to) {
    return period(from, text(from), to, text(to));
  }

  ObjectNode period(String from, String fromText, String to, String toText) {
    TimeRange range = toText.isEmpty() ? TimeRange.of(fromText) : null;
    String start = range == null ? fromText : range.from();
    String end = range == null ? toText : range.to();
    String date = StringUtils.substringBefore(text("date"), "T00:00");
    Title title = table.columns.title(from);
    if (!date.isEmpty() && (start.isEmpty() || Dates.isTimeOfDay(start))) {
      start = (date + " " + start).strip();
      title = title.zone() == null ? table.columns.title("date") : title;
    }
    ObjectNode period = Json.object();
    period.set(from, point(from, title, start));
    if (Dates.isTimeOfDay(end) && !Dates.isTimeOfDay(start)) {
      period.put(to, end);
    } else if (!end.isEmpty()) {
      Title own = table.columns.title(to);
      boolean saysNothing = own.zone() == null && own.unit() == null;
      period.set(to, point(range == null ? to : from, saysNothing ? title : own, end));
    }
    return period;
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
              : table.findings.unknown(column, id, known.keySet()));
    }
    return found;
  }

  void error(String column, String message) {
    table.findings.error(place(column), message);
  }

  void warn(String column, String message) {
    table.findings.warn(place(column), message);
  }

  void warnOnce(String column, String message) {
    table.warnOnce(place(column), message);
  }

  void converted(String how) {
    table.findings.converted(how);
  }

  String place(String column) {
    return table.place(row, column);
  }

  private Cell cell(String column) {
    Cell cell = table.columns.cell(row, column);
    if (cell.fault() != null) {
      error(column, cell.fault());
    }
    return cell;
  }

  private JsonNode point(String column, Title title, String text) {
    return values
        .read(
            new CellValues.Source(this, column, title, table.kind.measure(column)),
            text.equals(text(column)) ? cell(column) : Cell.of(text))
        .node();
  }
}
