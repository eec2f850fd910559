package org.salpa.files.units;

import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.salpa.files.units.BaseUnit.Kind;

/** Reads lengths of time that carry their own units: 01:30:00, 1h 30min or PT90M. */
public final class Lengths {
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?:(\\d{1,5})(?: days?,? |d |\\.))?(\\d{1,6}):([0-5]\\d)(?::([0-5]\\d(?:[.,]\\d+)?))?");

  /** Three digits after a comma could be thousands. */
  private static final Pattern PART =
      Pattern.compile("\\G(\\d+(?:\\.\\d+|,\\d\\d?)?) ?(\\p{L}+)\\.?,? ?");

  private static final int LONGEST = 40;

  private Lengths() {}

  /** Null if the text is no such length. 1:30 is an hour and a half. */
  public static @Nullable Double millis(String text) {
    if (text.length() > LONGEST) {
      return null;
    }
    Matcher clock = CLOCK.matcher(text);
    if (clock.matches()) {
      double hours = 24 * number(clock.group(1)) + number(clock.group(2));
      return 1000 * (60 * (60 * hours + number(clock.group(3))) + number(clock.group(4)));
    }
    return text.startsWith("P") ? iso(text) : sumOfParts(text);
  }

  /** Whether this is a length such as 1:30, which could also be minutes and seconds. */
  public static boolean hasTwoReadings(String text) {
    return text.matches("\\d+:[0-5]\\d");
  }

  private static @Nullable Double iso(String text) {
    try {
      return (double) Duration.parse(text).toMillis();
    } catch (DateTimeParseException | ArithmeticException e) {
      return null;
    }
  }

  private static @Nullable Double sumOfParts(String text) {
    double millis = 0;
    for (Matcher part = PART.matcher(text); part.find(); ) {
      Unit unit = Unit.parse(part.group(2));
      if (unit == null || !unit.is(Kind.TIME, null)) {
        return null;
      }
      millis += number(part.group(1)) * unit.size();
      if (part.end() == text.length()) {
        return millis;
      }
    }
    return null;
  }

  private static double number(@Nullable String digits) {
    return digits == null ? 0 : Double.parseDouble(digits.replace(',', '.'));
  }
}
