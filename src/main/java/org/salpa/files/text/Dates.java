package org.salpa.files.text;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;
import org.salpa.files.text.ReadOptions.DateOrder;
import org.salpa.model.InvalidInputException;

/**
 * Reads the dates of one input in their usual spellings. A date such as 03/04/2026 is read as the
 * input's other dates show, and refused if they do not.
 */
public final class Dates {
  private static final String CLOCK =
      "(?<before>上午|下午)? ?(?<hour>\\d{1,2})(?:[:时点](?<minute>\\d\\d?)分?"
          + "(?::?(?<second>\\d\\d?)(?:[.,](?<fraction>\\d{1,9}))?秒?)?|[时点]|(?= ?[AP]\\.?M| ?UHR))"
          + " ?(?<after>[AP]\\.?M\\.?)?(?: ?UHR)?";
  private static final Pattern TIME_OF_DAY = Pattern.compile(CLOCK);
  private static final Pattern DATE_AND_TIME =
      Pattern.compile(
          "(?:(?:MON|TUE|WED|THU|FRI|SAT|SUN)[A-Z]*\\.?,? )?"
              + "(?<first>\\d{1,4}|[A-Z]{3,9})(?:ST|ND|RD|TH)?(?<mark>[-/.年 ]) ?"
              + "(?<middle>\\d{1,2}|[A-Z]{3,9})(?:ST|ND|RD|TH)?[-/.月, ] ?(?<last>\\d{1,4})"
              + "(?:日|(?:日 ?|T|,? | AT )"
              + CLOCK
              + " ?(?<offset>Z|UTC|GMT|(?:UTC|GMT)?[+-]\\d\\d?(?::?\\d\\d)?)?"
              + "(?: ?\\(?(?<abbreviation>[A-Z]{3,4})\\)?)?)?(?: ?\\[(?<region>[^]]+)])?");
  private static final Pattern COMPACT =
      Pattern.compile(
          "(20\\d\\d)(0[1-9]|1[0-2])([0-3]\\d)(?:[T ]?(\\d\\d):?(\\d\\d):?(\\d\\d)?(Z|[+-][\\d:]+)?)?( \\[.+])?");
  private static final Pattern NEVER =
      Pattern.compile("(?:.*[-/. ])?(?:9999|2999|4712)(?:[-/. 年].*)?|NEVER");
  private static final Pattern UNSET =
      Pattern.compile(
          "(?:0000-00-00|00[./]00[./]0000|00000000|1899-12-3[01]|(?:0001|1753|1900|1970)-01-01"
              + "|0?1[./]0?1[./](?:0001|1753|1900|1970))(?:[ T][0:.]+Z?)?|-+|N/A|NONE|NULL");
  private static final LocalDateTime EXCEL_DAY_ZERO = LocalDate.of(1899, 12, 30).atStartOfDay();
  private static final int LONGEST = 80;

  /** What a clock on the wall shows, and where it hangs. */
  public record WallClock(LocalDateTime time, ZoneId zone) {
    /** When it shows that, earliest first: never or twice, where the clocks change. */
    public List<OffsetDateTime> readings() {
      return zone.getRules().getValidOffsets(time).stream().map(time::atOffset).toList();
    }
  }

  private final @Nullable DateOrder given;
  private final Set<DateOrder> seen = EnumSet.noneOf(DateOrder.class);
  private @Nullable String doubtful;

  public Dates(@Nullable DateOrder given) {
    this.given = given;
  }

  /** Learns from a value whether the input puts the day or the month first. */
  public void observe(String text) {
    Matcher date = DATE_AND_TIME.matcher(tidy(text));
    if (date.matches() && needsOrder(date)) {
      int first = Integer.parseInt(date.group("first"));
      int middle = Integer.parseInt(date.group("middle"));
      if (date.group("last").length() == 4 && (first > 12) != (middle > 12)) {
        seen.add(first > 12 ? DateOrder.DMY : DateOrder.MDY);
      } else if (doubtful == null && order(date) == null) {
        doubtful = text;
      }
    }
  }

  /** Whether a date was observed whose order is still open. */
  public boolean inDoubt() {
    if (doubtful == null) {
      return false;
    }
    Matcher date = DATE_AND_TIME.matcher(tidy(doubtful));
    return date.matches() && order(date) == null;
  }

  /** Refuses an input whose dates could be read in more than one way. */
  public void requireNoDoubt() {
    if (inDoubt()) {
      throw ambiguous(requireNonNull(doubtful));
    }
  }

  /** Whether digits such as 20260304 spell a date. */
  public static boolean isCompact(String text) {
    return COMPACT.matcher(text).matches();
  }

  public static boolean isDate(String text) {
    return DATE_AND_TIME.matcher(tidy(text)).matches();
  }

  /** Whether this is what a database holds for "never", such as 9999-12-31. */
  public static boolean isNever(String text) {
    return NumberUtils.isParsable(text)
        ? text.equals("99991231")
        : NEVER.matcher(tidy(text)).matches();
  }

  /** Whether this is what a database holds for "no date", such as 0000-00-00. */
  public static boolean isUnset(String text) {
    return UNSET.matcher(tidy(text)).matches();
  }

  /** The offset or the zone that a date names; null if it names none. */
  public static @Nullable ZoneId zoneOf(String text) {
    Matcher date = DATE_AND_TIME.matcher(tidy(text));
    String name = date.matches() ? zoneName(date) : null;
    return name == null ? null : Zones.named(name);
  }

  /** The date that a spreadsheet stores as this number of days. */
  public static LocalDateTime ofSerial(double days) {
    return EXCEL_DAY_ZERO.plus(Duration.ofMillis(Math.round(days * Duration.ofDays(1).toMillis())));
  }

  /** Whether this number, read as a spreadsheet's date, falls in the years 1982 to 2118. */
  public static boolean isSerial(double days) {
    return days >= 30_000 && days <= 80_000;
  }

  public static boolean isTimeOfDay(String text) {
    return TIME_OF_DAY.matcher(tidy(text)).matches();
  }

  /** Whether this is a date without a time of day. */
  public static boolean lacksTime(String text) {
    Matcher date = DATE_AND_TIME.matcher(tidy(text));
    return date.matches() && date.group("hour") == null;
  }

  /**
   * Reads text such as 08:00, 8:00 PM or 24:00, which is midnight; null if it is no time of day.
   */
  public static @Nullable LocalTime timeOfDay(String text) {
    Matcher clock = TIME_OF_DAY.matcher(tidy(text));
    try {
      return clock.matches() ? time(clock) : null;
    } catch (DateTimeException e) {
      throw new InvalidInputException(
          "expected a time of day from 00:00 to 24:00, but found \"" + text + "\"");
    }
  }

  /** Epoch milliseconds. A time without an offset is local to {@code zone}. */
  public long parse(String text, ZoneId zone) {
    WallClock clock = wallClock(text, zone);
    List<OffsetDateTime> readings = clock.readings();
    if (readings.size() != 1 && !lacksTime(text)) {
      throw new InvalidInputException(
          "\"%s\" %s in %s, where the clocks change then; add its offset, such as %s"
              .formatted(
                  text,
                  readings.isEmpty() ? "does not occur" : "occurs twice",
                  clock.zone,
                  clock.zone.getRules().getOffset(clock.time)));
    }
    return clock.time.atZone(clock.zone).toInstant().toEpochMilli();
  }

  public WallClock wallClock(String text, ZoneId usual) {
    Matcher date = DATE_AND_TIME.matcher(tidy(text));
    String name = date.matches() ? zoneName(date) : "?";
    ZoneId zone = name == null ? usual : Zones.named(name);
    if (zone == null) {
      throw unreadable(text);
    }
    try {
      LocalDate day = day(date, text);
      WallClock clock =
          new WallClock(
              date.group("hour") == null
                  ? day.atStartOfDay()
                  : day.plusDays(endsDay(date) ? 1 : 0).atTime(time(date)),
              zone);
      String abbreviation = date.group("abbreviation");
      List<OffsetDateTime> readings = clock.readings();
      // In the repeated hour, CEST and CET tell the two apart.
      return abbreviation == null || readings.size() < 2
          ? clock
          : new WallClock(
              clock.time, readings.get(Zones.isSummerTime(abbreviation) ? 0 : 1).getOffset());
    } catch (DateTimeException | NumberFormatException e) {
      throw unreadable(text);
    }
  }

  private static @Nullable String zoneName(Matcher date) {
    return StringUtils.firstNonEmpty(
        date.group("offset"), date.group("abbreviation"), date.group("region"));
  }

  private LocalDate day(Matcher date, String text) {
    String first = date.group("first");
    String middle = date.group("middle");
    String last = date.group("last");
    DateOrder order = order(date);
    if (order == null) {
      throw ambiguous(text);
    }
    return switch (order) {
      case DMY -> LocalDate.of(year(last), month(middle), Integer.parseInt(first));
      case MDY -> LocalDate.of(year(last), month(first), Integer.parseInt(middle));
      case YMD -> LocalDate.of(year(first), month(middle), Integer.parseInt(last));
    };
  }

  private @Nullable DateOrder order(Matcher date) {
    if (!needsOrder(date)) {
      return isWord(date.group("first"))
          ? DateOrder.MDY
          : date.group("first").length() > 2 || date.group("mark").equals("年")
              ? DateOrder.YMD
              : DateOrder.DMY;
    }
    if (given != null || date.group("last").length() != 4) {
      return given;
    }
    int first = Integer.parseInt(date.group("first"));
    int middle = Integer.parseInt(date.group("middle"));
    if (first > 12 || middle > 12 || first == middle) {
      return middle > 12 ? DateOrder.MDY : DateOrder.DMY;
    }
    if (seen.isEmpty() && date.group("mark").equals(".")) {
      return DateOrder.DMY;
    }
    return seen.size() == 1 ? seen.iterator().next() : null;
  }

  private static boolean needsOrder(Matcher date) {
    return date.group("first").length() <= 2
        && !isWord(date.group("middle"))
        && !date.group("mark").equals("年");
  }

  private static int year(String digits) {
    if (digits.length() != 2 && digits.length() != 4) {
      throw new DateTimeException(digits);
    }
    return Integer.parseInt(digits) + (digits.length() == 2 ? 2000 : 0);
  }

  private static Month month(String typed) {
    return Arrays.stream(Month.values())
        .filter(month -> month.name().startsWith(typed))
        .findFirst()
        .orElseGet(() -> Month.of(Integer.parseInt(typed)));
  }

  private static boolean endsDay(Matcher clock) {
    return clock.group("hour").equals("24")
        && Stream.of("minute", "second", "fraction")
            .allMatch(part -> requireNonNullElse(clock.group(part), "").matches("0*"));
  }

  private static LocalTime time(Matcher clock) {
    int hour = endsDay(clock) ? 0 : Integer.parseInt(clock.group("hour"));
    String half = clock.group("after") == null ? clock.group("before") : clock.group("after");
    if (half != null && hour <= 12) {
      hour = hour % 12 + (half.startsWith("P") || half.equals("下午") ? 12 : 0);
    }
    return LocalTime.of(
        hour,
        Integer.parseInt(requireNonNullElse(clock.group("minute"), "0")),
        Integer.parseInt(requireNonNullElse(clock.group("second"), "0")),
        Integer.parseInt(
            (requireNonNullElse(clock.group("fraction"), "") + "000000000").substring(0, 9)));
  }

  private static boolean isWord(String part) {
    return Character.isLetter(part.charAt(0));
  }

  private static String tidy(String text) {
    if (text.length() > LONGEST) {
      return "";
    }
    String plain =
        StringUtils.normalizeSpace(
                StringUtils.isAsciiPrintable(text)
                    ? text
                    : Normalizer.normalize(text, Normalizer.Form.NFKC))
            .toUpperCase(Locale.ROOT);
    Matcher compact = COMPACT.matcher(plain);
    if (!compact.matches()) {
      return plain;
    }
    return compact.replaceFirst(
        compact.group(4) == null
            ? "$1-$2-$3$8"
            : compact.group(6) == null ? "$1-$2-$3T$4:$5$7$8" : "$1-$2-$3T$4:$5:$6$7$8");
  }

  private static InvalidInputException ambiguous(String text) {
    return new InvalidInputException(
        "\""
            + text
            + "\" does not show which part is the day and which the month; settle it with --date-order dmy, mdy or ymd");
  }

  private static InvalidInputException unreadable(String text) {
    return new InvalidInputException(
        "expected a date and time such as 2026-03-04 08:00, but found \""
            + StringUtils.abbreviate(text, LONGEST)
            + "\"");
  }
}
