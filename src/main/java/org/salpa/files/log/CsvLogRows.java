package org.salpa.files.log;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.salpa.files.sheet.Cell;
import org.salpa.files.sheet.CsvRows;
import org.salpa.files.sheet.Header;
import org.salpa.files.sheet.Row;
import org.salpa.files.text.Lines;
import org.salpa.model.InvalidInputException;
import org.salpa.model.Spelling;

/** A log with a header, and one event in each row. */
final class CsvLogRows implements LogRows {
  /** What database exports write for no value. */
  private static final Set<String> NULLS = Set.of("", "NULL", "null", "\\N", "(null)");

  private static final int LONGEST_LIST = 2_000;

  private final EventMapping mapping;
  private final Header header;
  private final CsvRows rows;

  CsvLogRows(Lines lines, EventMapping mapping, Consumer<String> warnings) throws IOException {
    this.mapping = mapping;
    CsvRows.Headed table =
        CsvRows.open(lines, mapping::column)
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "found no header with columns such as lotId, type and time; name yours with --map, such as --map lotId=LOT_NO"));
    header = table.header();
    rows = table.rows();
    requireColumns();
    reportOtherColumns(warnings);
  }

  private void requireColumns() {
    Set<String> present = header.columns().keySet();
    List<String> lacks = new ArrayList<>();
    mapping.unmet(present).forEach(rule -> lacks.add("no column fits the mapping " + rule));
    if (lacks.isEmpty()) {
      if (!mapping.supplies("time", present)) {
        lacks.add("no column gives the time; add --map time=COLUMN");
      }
      if (Stream.of("type", "state", "power", "energy")
          .noneMatch(field -> mapping.supplies(field, present))) {
        lacks.add("no column gives the type or the state; add --map type=COLUMN");
      }
      if (!mapping.supplies("shopId", present)) {
        lacks.add("no column gives the shopId; add --map shopId:=NAME");
      }
    }
    if (!lacks.isEmpty()) {
      throw new InvalidInputException(
          String.join("\n  ", lacks)
              + "\n  the header, on line "
              + header.row().number()
              + ", has: "
              + StringUtils.abbreviate(
                  header.row().cells().stream().map(Cell::text).collect(Collectors.joining(", ")),
                  LONGEST_LIST));
    }
  }

  private void reportOtherColumns(Consumer<String> warnings) {
    Header.Vocabulary vocabulary = mapping::column;
    List<String> absent =
        EventMapping.FIELDS.stream()
            .filter(field -> !mapping.supplies(field, header.columns().keySet()))
            .toList();
    for (int i = 0; i < header.row().width(); i++) {
      String title = header.row().cell(i).text();
      if (title.isEmpty() || header.columns().containsValue(i)) {
        continue;
      }
      String column = vocabulary.titled(title);
      if (column != null) {
        throw new InvalidInputException(
            "the columns %s and %s give the same field; rename one, or choose with --map"
                .formatted(header.cell(header.row(), column).text(), title));
      }
      warnings.accept(
          "column "
              + Spelling.brief(title)
              + " is ignored"
              + Spelling.nearest(title, absent, 1)
                  .map(field -> "; if it is " + field + ", add --map " + field + "=" + title)
                  .orElse(""));
    }
  }

  @Override
  public boolean suggestsDecimalPoint() {
    return rows.suggestsDecimalPoint();
  }

  @Override
  public @Nullable Raw next() throws IOException {
    Row row = rows.next();
    while (row != null && header.skips(row)) {
      row = rows.next();
    }
    return row == null ? null : raw(row);
  }

  private Raw raw(Row row) {
    String misfit = header.misfit(row);
    if (misfit != null) {
      return Raw.bad(row.number(), misfit);
    }
    for (String column : header.columns().keySet()) {
      String fault = header.cell(row, column).fault();
      if (fault != null) {
        return Raw.bad(row.number(), header.cell(header.row(), column).text() + ": " + fault);
      }
    }
    return new Raw(row.number(), mapping.fields(column -> value(header.cell(row, column))), null);
  }

  private static @Nullable JsonNode value(Cell cell) {
    return NULLS.contains(cell.text()) ? null : TextNode.valueOf(cell.text());
  }
}
