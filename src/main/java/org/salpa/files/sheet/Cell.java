package org.salpa.files.sheet;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.salpa.files.text.Encodings;
import org.salpa.files.text.Typed;

/**
 * One value of a table.
 *
 * @param text as a person would read it, trimmed; a workbook's date is in ISO-8601
 * @param number the exact value, where a workbook stores a number
 * @param unit what a workbook's number format shows beside the number; empty if nothing
 * @param fault why the cell cannot be used
 */
public record Cell(String text, @Nullable Double number, String unit, @Nullable String fault) {
  public static final Cell EMPTY = new Cell("", null, "", null);

  private static final Set<String> SPREADSHEET_ERRORS =
      Set.of("#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!");

  public static Cell of(String typed) {
    String text = Typed.clean(typed);
    // Exports write ="007" to keep a spreadsheet from dropping the zeros.
    if (text.length() >= 3 && text.startsWith("=\"") && text.endsWith("\"")) {
      text = text.substring(2, text.length() - 1);
    }
    if (text.indexOf(Encodings.UNREADABLE) >= 0) {
      return faulty(text, Encodings.UNREADABLE_HINT);
    }
    if (SPREADSHEET_ERRORS.contains(text)) {
      return faulty(text, "holds the spreadsheet error " + text);
    }
    return text.isEmpty() ? EMPTY : new Cell(text, null, "", null);
  }

  static Cell faulty(String text, String fault) {
    return new Cell(text, null, "", fault);
  }

  public boolean isEmpty() {
    return text.isEmpty();
  }
}
