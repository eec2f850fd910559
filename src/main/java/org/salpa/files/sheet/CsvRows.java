package org.salpa.files.sheet;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.salpa.files.text.Lines;

/** The rows below the header of a CSV file. A broken row spoils none of the others. */
public final class CsvRows {
  private static final String SEPARATORS = ",;\t|";
  private static final int MOST_LINES_IN_A_ROW = 30;
  private static final int MOST_CELLS = 16_384;

  private final Lines lines;
  private final CSVFormat format;
  private final char separator;
  private final List<String> taken = new ArrayList<>();

  /** A header, the rows above it, and those that follow. */
  public record Headed(List<Row> above, Header header, CsvRows rows) {}

  private CsvRows(Lines lines, char separator) {
    this.lines = lines;
    this.separator = separator;
    format =
        CSVFormat.RFC4180.builder().setDelimiter(separator).setIgnoreSurroundingSpaces(true).get();
  }

  /** Takes the separator that brings out the most known columns; empty if none brings out any. */
  public static Optional<Headed> open(Lines lines, Header.Vocabulary vocabulary)
      throws IOException {
    Headed best = null;
    for (int i = 0; i < SEPARATORS.length(); i++) {
      CsvRows rows = new CsvRows(lines, SEPARATORS.charAt(i));
      List<Row> top = rows.peek();
      Header header = Header.find(top, vocabulary).orElse(null);
      if (header != null
          && (best == null || header.columns().size() > best.header.columns().size())) {
        best = new Headed(top.subList(0, top.indexOf(header.row())), header, rows);
      }
    }
    while (best != null && lines.number() < best.header.row().number()) {
      best.rows.next();
    }
    return Optional.ofNullable(best);
  }

  /** Semicolons are what a spreadsheet writes where the comma is the decimal mark. */
  public boolean suggestsDecimalPoint() {
    return separator != ';';
  }

  /** The next row, which may be empty; null at the end. */
  public @Nullable Row next() throws IOException {
    taken.clear();
    String line = lines.next();
    if (line == null) {
      return null;
    }
    long number = lines.number();
    taken.add(line);
    if (line.length() > Lines.LONGEST || StringUtils.countMatches(line, separator) > MOST_CELLS) {
      return new Row(number, List.of(), "is too long for a row of a table");
    }
    List<String> values =
        line.indexOf('"') < 0
            ? Arrays.asList(StringUtils.splitPreserveAllTokens(line, separator))
            : quoted();
    return values == null
        ? new Row(
            number, List.of(), "has a quote that is not closed, or text after a closing quote")
        : new Row(number, values.stream().map(Cell::of).toList(), null);
  }

  private List<Row> peek() throws IOException {
    List<Row> rows = new ArrayList<>();
    List<String> read = new ArrayList<>();
    for (int size = 0; rows.size() < Header.ROWS_SEARCHED && size < Lines.LONGEST; ) {
      Row row = next();
      if (row == null) {
        break;
      }
      read.addAll(taken);
      size += taken.stream().mapToInt(line -> line.length() + 1).sum();
      if (!row.isEmpty()) {
        rows.add(row);
      }
    }
    lines.unread(read);
    return rows;
  }

  /** Takes in more lines while a quote is open, and gives them back if it never closes. */
  private @Nullable List<String> quoted() throws IOException {
    List<String> values = split(taken.get(0));
    for (int size = 0;
        values == null && taken.size() < MOST_LINES_IN_A_ROW && size < Lines.LONGEST; ) {
      String line = lines.next();
      if (line == null) {
        break;
      }
      taken.add(line);
      size += line.length();
      values = line.indexOf('"') < 0 ? null : split(String.join("\n", taken));
    }
    if (values == null) {
      List<String> others = taken.subList(1, taken.size());
      lines.unread(others);
      others.clear();
    }
    return values;
  }

  private @Nullable List<String> split(String text) {
    try (CSVParser parser = CSVParser.parse(text, format)) {
      List<CSVRecord> records = parser.getRecords();
      return records.size() == 1 ? records.get(0).toList() : null;
    } catch (IOException | UncheckedIOException e) {
      return null;
    }
  }
}
