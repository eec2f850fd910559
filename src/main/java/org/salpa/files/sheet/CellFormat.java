package org.salpa.files.sheet;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/**
 * What a workbook's number format makes of a positive number.
 *
 * @param words what it prints beside the number, such as a unit
 */
record CellFormat(
    String code, boolean showsDate, boolean showsTime, boolean isPercent, String words) {
  /** Quoted or escaped text, a currency, something that prints nothing, or else one character. */
  private static final Pattern PART =
      Pattern.compile(
          "(?i)\"(?<quoted>[^\"]*)\"|\\\\(?<escaped>.)|\\[\\$(?<currency>[^]-]*)[^]]*]"
              + "|[_*].|\\[(?![hms]+])[^]]*]|e[+-]0+|(?<code>general|.)");

  private static final Pattern ELAPSED = Pattern.compile("(?i)\\[[hms]+]");
  private static final Pattern DIGITS = Pattern.compile("general|#|(?<![s.0])0");
  private static final Set<Integer> BUILT_IN_TIMES = Set.of(18, 19, 20, 21, 32, 33, 45, 46, 47);
  private static final int BUILT_IN_DATE_AND_TIME = 22;

  static CellFormat of(int id, String code) {
    StringBuilder codes = new StringBuilder();
    StringBuilder literal = new StringBuilder();
    StringBuilder printed = new StringBuilder();
    for (Matcher part = PART.matcher(code); part.find() && !part.group().equals(";"); ) {
      String text =
          StringUtils.defaultString(
              StringUtils.firstNonEmpty(
                  part.group("quoted"), part.group("escaped"), part.group("currency")));
      String own = StringUtils.defaultString(part.group("code"));
      codes.append(own.toLowerCase(Locale.ROOT));
      literal.append(text);
      printed.append(text).append(own.matches("[\\p{L}\\p{Sc}/ ]") ? own : "");
    }
    // Beside digits, a letter is a unit that was typed without its quotes, and no part of a date.
    boolean isNumber = DIGITS.matcher(codes).find();
    boolean time =
        BUILT_IN_TIMES.contains(id)
            || id == BUILT_IN_DATE_AND_TIME
            || (!isNumber && StringUtils.containsAny(codes, "hs["));
    boolean date =
        !BUILT_IN_TIMES.contains(id)
            && (isBuiltInDate(id)
                || (!isNumber && StringUtils.containsAny(codes, time ? "yd" : "ymd")));
    return new CellFormat(
        code,
        date,
        time,
        codes.indexOf("%") >= 0,
        StringUtils.strip((isNumber ? printed : literal).toString(), " \u00A0()-+:.,/"));
  }

  /** Whether it counts on past 24 hours, as [h]:mm does. */
  boolean showsElapsed() {
    return ELAPSED.matcher(code).find();
  }

  /** Those from 27 on are the East Asian dates. */
  private static boolean isBuiltInDate(int id) {
    return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
  }
}
