package org.salpa.files.json;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.salpa.files.units.BaseUnit.Kind;
import org.salpa.files.units.Lengths;
import org.salpa.files.units.Unit;
import org.salpa.model.DurationUnit;
import org.salpa.model.InvalidInputException;
import org.salpa.model.Spelling;

/** Reads lengths of time. */
public final class Durations {
  /** Sums over a whole fab's steps must stay far from overflow. */
  public static final long LONGEST = Duration.ofDays(36_525).toMillis();

  private static final Pattern WITH_UNIT =
      Pattern.compile("(\\d{1,9}(?:\\.\\d+)?) ?(ms|s|m|min|h|d)");
  private static final Map<String, Long> MILLIS =
      Map.of(
          "ms", 1L, "s", 1_000L, "m", 60_000L, "min", 60_000L, "h", 3_600_000L, "d", 86_400_000L);

  private Durations() {}

  /** The unit that goes by this name or symbol, in any case; null if none does. */
  public static @Nullable DurationUnit unit(String name) {
    Unit unit = Unit.parse(StringUtils.strip(name, "."));
    return Arrays.stream(DurationUnit.values())
        .filter(
            known -> unit != null && unit.is(Kind.TIME, null) && unit.size() == known.toMillis(1))
        .findAny()
        .orElse(null);
  }

  /** Reads text such as {@code 500ms}, {@code 2s} or {@code 1.5h}. */
  public static Duration parse(String text) {
    Matcher matcher = WITH_UNIT.matcher(text.strip().toLowerCase(Locale.ROOT));
    long millis =
        matcher.matches()
            ? Math.round(
                Double.parseDouble(matcher.group(1)) * requireNonNull(MILLIS.get(matcher.group(2))))
            : 0;
    if (millis <= 0 || millis > LONGEST) {
      throw new InvalidInputException(
          "expected a time above zero with its unit, such as 500ms, 2s, 10m or 1h, but found \""
              + Spelling.brief(text)
              + "\"");
    }
    return Duration.ofMillis(millis);
  }

  /**
   * A number of time units that is not negative, or a length with its own units, in milliseconds.
   */
  public static long length(Field field, DurationUnit unit) {
    Double spelt = field.isText() && !field.isNumber() ? Lengths.millis(field.text()) : null;
    if (spelt == null || spelt < 0) {
      return bounded(field, unit.toMillis(field.notNegative()));
    }
    if (Lengths.hasTwoReadings(field.text())) {
      field.warn("a length such as 1:30 is read as hours and minutes; write 1:30:00 to confirm");
    }
    return bounded(field, Math.round(spelt));
  }

  /** As {@link #length}, but at least a millisecond. */
  public static long positive(Field field, DurationUnit unit) {
    long millis = length(field, unit);
    if (millis == 0) {
      field.expected("a duration above zero");
      return 1;
    }
    return millis;
  }

  /** A number of time units of either sign, in milliseconds. */
  static long offset(Field field, DurationUnit unit) {
    return bounded(field, unit.toMillis(field.number()));
  }

  private static long bounded(Field field, long millis) {
    if (millis > LONGEST || millis < -LONGEST) {
      field.expected("a number of time units within 100 years");
      return 1;
    }
    return millis;
  }
}
