package org.salpa.files.smt2020;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.salpa.model.InvalidInputException.require;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.math3.util.Precision;
import org.salpa.files.json.Json;
import org.salpa.files.sheet.Cell;
import org.salpa.files.sheet.CsvRows;
import org.salpa.files.sheet.Header;
import org.salpa.files.sheet.Row;
import org.salpa.files.sheet.TableBudget;
import org.salpa.files.text.Encodings;
import org.salpa.files.text.FileErrors;
import org.salpa.files.text.Lines;
import org.salpa.files.text.Numbers;
import org.salpa.files.text.ReadOptions;
import org.salpa.model.InvalidInputException;
import org.salpa.model.Spelling;

/** One row of an SMT2020 table. A value that cannot be used is refused with its place. */
final class SmtRow {
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("M/d/[uuuu][uu] H:mm[:ss]", Locale.ROOT)
          .withResolverStyle(ResolverStyle.STRICT);
  private static final Map<String, Double> MINUTES =
      Map.of("sec", 1 / 60.0, "min", 1.0, "hr", 60.0, "day", 1440.0);

  private static final Numbers NUMBERS = new Numbers(ReadOptions.DecimalMark.POINT, true);

  private final Path file;
  private final Header header;
  private final Row row;

  private SmtRow(Path file, Header header, Row row) {
    this.file = file;
    this.header = header;
    this.row = row;
  }

  /**
   * The rows of a table.
   *
   * @param columns all that are read, so that a lost or misspelt one is never taken for an empty
   *     one
   */
  static List<SmtRow> readAll(Path file, String columns) {
    try (Lines lines =
        new Lines(Files.newInputStream(file), Encodings.of(file, null, guess -> {}))) {
      Set<String> known =
          Arrays.stream(columns.split(" ", -1)).map(Spelling::normal).collect(Collectors.toSet());
      CsvRows.Headed table =
          CsvRows.open(lines, title -> known.contains(title) ? title : null)
              .orElseThrow(
                  () ->
                      new InvalidInputException(
                          file + ": has no header; expected the columns " + columns));
      for (String column : columns.split(" ", -1)) {
        require(
            table.header().columns().containsKey(Spelling.normal(column)),
            "%s: column %s is missing from the header",
            file,
            column);
      }
      TableBudget budget = new TableBudget();
      List<Row> kept = new ArrayList<>();
      for (Row row = table.rows().next(); row != null; row = table.rows().next()) {
        String misfit = table.header().misfit(row);
        require(misfit == null, "%s, row %d: %s", file, row.number(), String.valueOf(misfit));
        if (!table.header().skips(row)) {
          budget.keep(row, kept);
        }
      }
      return kept.stream().map(row -> new SmtRow(file, table.header(), row)).toList();
    } catch (IOException e) {
      throw FileErrors.unreadable(file, e);
    }
  }

  boolean has(String column) {
    return !cell(column).isEmpty();
  }

  String text(String column) {
    Cell cell = cell(column);
    if (cell.isEmpty() || cell.fault() != null) {
      throw error(column, requireNonNullElse(cell.fault(), "is empty"));
    }
    return cell.text();
  }

  /** One of these words, in lower case. */
  String choice(String column, String... words) {
    String word = text(column).toLowerCase(Locale.ROOT);
    if (!List.of(words).contains(word)) {
      throw expected(column, String.join(" or ", words));
    }
    return word;
  }

  double number(String column) {
    Double value = NUMBERS.parse(text(column));
    if (value == null || value < 0) {
      throw expected(column, "a number that is not negative");
    }
    return value;
  }

  int whole(String column) {
    double value = number(column);
    if (value != (int) value) {
      throw expected(column, "a whole number");
    }
    return (int) value;
  }

  /** The time in one column, whose unit is in another; 0 if it is empty. */
  double minutes(String column, String unit) {
    return has(column)
        ? number(column) * requireNonNull(MINUTES.get(choice(unit, "sec", "min", "hr", "day")))
        : 0;
  }

  LocalDateTime date(String column) {
    try {
      return LocalDateTime.parse(text(column), DATE);
    } catch (DateTimeParseException e) {
      throw expected(column, "a month, day and time such as 01/31/18 07:29:20");
    }
  }

  /** What the cell names among the known things. */
  <T> T lookUp(String column, String kind, Map<String, T> known) {
    T found = known.get(text(column));
    if (found == null) {
      throw error(column, Spelling.unknown(kind, text(column), known.keySet()));
    }
    return found;
  }

  /** The position of the step whose number is in the cell. */
  int position(String column, Map<Integer, Integer> byNumber) {
    Integer position = byNumber.get(whole(column));
    if (position == null) {
      throw error(column, "the route has no step " + text(column));
    }
    return position;
  }

  /** The rows by a column that names each once. */
  static Map<String, SmtRow> by(String column, List<SmtRow> rows) {
    Map<String, SmtRow> named = new LinkedHashMap<>();
    for (SmtRow row : rows) {
      if (named.put(row.text(column), row) != null) {
        throw row.error(column, row.text(column) + " is used twice");
      }
    }
    return named;
  }

  /** A time for the shop file, without the noise that adding leaves behind. */
  static JsonNode rounded(double value) {
    return Json.number(Precision.round(value, 6));
  }

  InvalidInputException error(String column, String message) {
    return new InvalidInputException(place(column) + ": " + message);
  }

  String place(String column) {
    return "%s, row %d, column %s".formatted(file, row.number(), column);
  }

  private InvalidInputException expected(String column, String what) {
    return error(column, "expected " + what + ", but found \"" + text(column) + "\"");
  }

  private Cell cell(String column) {
    return header.cell(row, Spelling.normal(column));
  }
}
