package org.salpa.files.tables;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.dhatim.fastexcel.reader.CellAddress;
import org.salpa.files.json.Findings;
import org.salpa.files.sheet.Cell;
import org.salpa.files.sheet.Grid;
import org.salpa.files.sheet.Header;
import org.salpa.files.sheet.Row;
import org.salpa.files.sheet.TableBudget;
import org.salpa.files.text.Numbers;
import org.salpa.files.text.ReadOptions;
import org.salpa.files.units.Measure;
import org.salpa.files.units.ShopUnits;
import org.salpa.files.units.Title;
import org.salpa.model.Spelling;

/** One of a shop's tables: its columns, its rows of data, and the places of both. */
final class Table {
  private static final Set<String> TOTALS =
      Set.of("total", "totals", "grandtotal", "sum", "summe", "gesamt", "合计", "总计");
  private static final Set<String> UNIT_ROW_LABELS = Set.of("", "unit", "units", "einheit", "单位");

  /** Short rows cost a file little, but are read across the whole header. */
  private static final int MOST_AREA = 30_000_000;

  final ShopTable kind;
  final Grid grid;
  final Row header;
  final Columns columns;
  final ReadOptions options;
  final Findings findings;

  private final Numbers numbers;
  private final List<Row> rows = new ArrayList<>();
  private final Map<String, DateCounts> counts = new HashMap<>();
  private final Set<String> warned = new HashSet<>();

  /**
   * @param priceArea picks one of several price columns; empty for the first
   */
  Table(ShopTable kind, Grid grid, ReadOptions options, String priceArea, Findings findings) {
    this.kind = kind;
    this.grid = grid;
    this.options = options;
    this.findings = findings;
    boolean hasUnitRow = !grid.rows().isEmpty() && isUnitRow(grid.rows().get(0), grid.header());
    header = hasUnitRow ? withUnits(grid.header().row(), grid.rows().get(0)) : grid.header().row();
    List<Row> below = grid.rows().subList(hasUnitRow ? 1 : 0, grid.rows().size());
    TableBudget.require(
        (long) below.size() * header.width(), MOST_AREA, "cells in a table, counting empty ones");
    columns = new Columns(kind, header, below, priceArea);
    numbers = new Numbers(options.decimalMark(), grid.pointIsUsual());
    new HeaderCheck(this).checkTitles();
    keepData(below);
    columns.all().keySet().stream()
        .filter(column -> kind.measure(column) != Measure.TEXT)
        .flatMap(column -> cells(column).stream())
        .filter(cell -> cell.number() == null)
        .forEach(cell -> numbers.observe(CellValues.digits(cell.text())));
  }

  /** The rows of data, whose values come in these units. */
  List<Line> lines(ShopUnits units) {
    CellValues values = new CellValues(numbers, units);
    return rows.stream().map(row -> new Line(this, row, values)).toList();
  }

  /** The cells of a column that hold something. */
  List<Cell> cells(String column) {
    return rows.stream()
        .map(row -> columns.cell(row, column))
        .filter(cell -> !cell.isEmpty())
        .toList();
  }

  DateCounts counts(String column) {
    return counts.computeIfAbsent(column, unused -> new DateCounts(this, column));
  }

  /** Warns of something that may hold for every row, at the first. */
  void warnOnce(String place, String message) {
    if (warned.add(message)) {
      findings.warn(place, message);
    }
  }

  String place(Row row) {
    return grid.source() + ", row " + row.number();
  }

  String place(Row row, int position) {
    return "%s, column %s (%s)"
        .formatted(
            place(row),
            CellAddress.convertNumToColString(position),
            StringUtils.normalizeSpace(Spelling.brief(header.cell(position).text())));
  }

  /** A column that the header lacks has one place for all rows, so it is reported once. */
  String place(Row row, String column) {
    Map<String, Columns.Column> all = columns.all();
    Columns.Column found = all.getOrDefault(column, all.get(column.replace("PerPiece", "")));
    if (found != null) {
      return place(row, found.position());
    }
    return kind.columns().contains(column) ? place(header) + ", column " + column : place(row);
  }

  /** A second line of the header, with a unit under some of the titles. */
  private static boolean isUnitRow(Row row, Header header) {
    List<String> notes =
        IntStream.range(0, row.width())
            .filter(i -> !row.cell(i).equals(header.row().cell(i)))
            .mapToObj(i -> row.cell(i).text())
            .filter(text -> !UNIT_ROW_LABELS.contains(Spelling.normal(text)) || text.equals("%"))
            .toList();
    Cell first = row.cell(Collections.min(header.columns().values()));
    return !notes.isEmpty()
        && (!notes.contains(first.text()) || first.text().matches("[(\\[].*|UTC"))
        && notes.stream().noneMatch(note -> Character.isDigit(note.charAt(0)))
        && notes.stream()
            .map(Title::of)
            .anyMatch(note -> note.unit() != null || note.zone() != null);
  }

  private static Row withUnits(Row titles, Row units) {
    List<Cell> cells = new ArrayList<>();
    for (int i = 0; i < Math.max(titles.cells().size(), units.width()); i++) {
      String note = units.cell(i).text();
      boolean saysNothing =
          units.cell(i).equals(titles.cell(i))
              || (UNIT_ROW_LABELS.contains(Spelling.normal(note)) && !note.equals("%"));
      String unit =
          Header.withoutNote(note).equals(note)
              ? "(" + note + ")"
              : note.substring(Header.withoutNote(note).length());
      cells.add(saysNothing ? titles.cell(i) : Cell.of(titles.cell(i).text() + " " + unit));
    }
    return new Row(titles.number(), cells, null);
  }

  private void keepData(List<Row> below) {
    Header known =
        new Header(
            grid.header().row(),
            columns.all().entrySet().stream()
                .collect(
                    Collectors.toMap(Map.Entry::getKey, entry -> entry.getValue().position())));
    for (Row row : below) {
      if (row.fault() != null) {
        findings.error(place(row), row.fault());
      } else if (row.number() == below.get(below.size() - 1).number() && isTotal(row)) {
        findings.warn(place(row), "is taken for a row of totals, and is ignored");
        findings.ignored("the totals of " + kind.label());
      } else if (!known.skips(row) && !isRule(row)) {
        rows.add(withGroup(row));
      }
    }
  }

  /** A merged cell that is saved as CSV has its value in its first row alone. */
  private Row withGroup(Row row) {
    String name = kind.groupColumn();
    Columns.Column group = name == null ? null : columns.all().get(name);
    if (group == null || rows.isEmpty() || !row.cell(group.position()).isEmpty()) {
      return row;
    }
    warnOnce(
        place(row, group.position()), "an empty " + name + " is taken to be that of the row above");
    List<Cell> cells = new ArrayList<>(row.cells());
    cells.addAll(Collections.nCopies(Math.max(0, group.position() + 1 - cells.size()), Cell.EMPTY));
    cells.set(group.position(), rows.get(rows.size() - 1).cell(group.position()));
    return new Row(row.number(), cells, null);
  }

  /** A row of dashes or the like only sets other rows apart. */
  private static boolean isRule(Row row) {
    return row.cells().stream().allMatch(cell -> StringUtils.containsOnly(cell.text(), "-–—=_`: "));
  }

  private static boolean isTotal(Row row) {
    return row.cells().stream()
        .filter(cell -> !cell.isEmpty())
        .limit(1)
        .anyMatch(cell -> TOTALS.contains(Spelling.normal(cell.text())));
  }
}
