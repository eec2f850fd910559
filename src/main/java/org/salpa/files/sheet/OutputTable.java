package org.salpa.files.sheet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.stream.Collectors;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.salpa.files.text.Numbers;
import org.salpa.model.InvalidInputException;

/**
 * A table to be written.
 *
 * @param rows the header first. A value is a {@link String}, a {@link Number} or a {@link
 *     LocalDateTime}; empty text leaves its cell empty.
 */
public record OutputTable(String name, List<List<Object>> rows) {
  private static final DateTimeFormatter LOCAL = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss");
  private static final int MOST_SHEET_ROWS = 1_048_576;
  private static final int WIDEST_COLUMN = 80;

  /** UTF-8 with a byte-order mark, without which Excel takes the text for a legacy encoding. */
  public byte[] csv() {
    StringBuilder text = new StringBuilder("\uFEFF");
    for (List<Object> row : rows) {
      text.append(
          row.stream()
              .map(value -> value instanceof String typed ? CsvCells.quote(typed) : shown(value))
              .collect(Collectors.joining(",", "", "\r\n")));
    }
    return text.toString().getBytes(UTF_8);
  }

  /** A workbook with a sheet for each table. */
  public static byte[] workbook(List<OutputTable> tables) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook workbook = new Workbook(bytes, "Salpa", null)) {
      for (OutputTable table : tables) {
        table.fill(workbook.newWorksheet(table.name));
      }
    }
    return bytes.toByteArray();
  }

  private void fill(Worksheet sheet) throws IOException {
    if (rows.size() > MOST_SHEET_ROWS) {
      throw new InvalidInputException(
          rows.size() + " rows are more than a sheet holds; write a .csv file instead");
    }
    sheet.freezePane(0, 1);
    for (int column = 0; column < rows.get(0).size(); column++) {
      int width = 0;
      for (int row = 0; row < rows.size(); row++) {
        Object value = rows.get(row).get(column);
        width = Math.max(width, shown(value).length());
        put(sheet, row, column, value);
      }
      sheet.width(column, Math.min(WIDEST_COLUMN, width + 3));
      sheet.style(0, column).bold().fillColor("E7ECF2").set();
    }
    sheet.finish();
  }

  private static void put(Worksheet sheet, int row, int column, Object value) {
    if (value instanceof Number number) {
      sheet.value(row, column, number);
    } else if (value instanceof LocalDateTime date) {
      sheet.value(row, column, date);
      sheet.style(row, column).format("yyyy-mm-dd hh:mm:ss").set();
    } else if (!value.equals("")) {
      sheet.value(row, column, value.toString());
      // As text, 007 keeps its zeros and =A1 stays inert even once the cell is edited.
      sheet.style(row, column).format("@").set();
    }
  }

  private static String shown(Object value) {
    if (value instanceof Number number) {
      return Numbers.plain(number.doubleValue());
    }
    return value instanceof LocalDateTime date ? LOCAL.format(date) : value.toString();
  }
}
