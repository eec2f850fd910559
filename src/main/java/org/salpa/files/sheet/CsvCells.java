package org.salpa.files.sheet;

import org.apache.commons.lang3.StringUtils;

/** Writes users' text into CSV so that no spreadsheet runs it as a formula. */
public final class CsvCells {
  private static final String FORMULA_STARTS = "=+-@＝＋－＠";

  private CsvCells() {}

  /** The text, after an apostrophe if it would start a formula. It still needs CSV's quoting. */
  public static String guard(String text) {
    String visible = text.stripLeading();
    boolean risky =
        text.startsWith("\t")
            || text.startsWith("\r")
            || (!visible.isEmpty() && FORMULA_STARTS.indexOf(visible.charAt(0)) >= 0);
    return risky ? "'" + text : text;
  }

  /** The guarded text as one cell of a comma-separated row, in quotes where it needs them. */
  public static String quote(String text) {
    String guarded = guard(text);
    // Where a spreadsheet splits at semicolons or tabs, a formula could start after one.
    return StringUtils.containsAny(guarded, ",;\t\"\r\n")
        ? '"' + guarded.replace("\"", "\"\"") + '"'
        : guarded;
  }
}
