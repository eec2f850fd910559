package org.salpa.files.shop;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.salpa.files.json.Field;
import org.salpa.files.json.TimeBase;
import org.salpa.files.text.CalendarNames;
import org.salpa.files.text.Dates;
import org.salpa.model.Interval;
import org.salpa.model.shop.DailyPeriod;

/** Reads when a shift, a holiday, a downtime or a price holds: once, or on days of the week. */
final class PeriodReader {
  private static final Pattern HOUR = Pattern.compile("\\d\\d?");
  private static final Pattern HOUR_AND_MINUTE = Pattern.compile("^(\\d\\d?)(\\d\\d)$");

  private final TimeBase times;
  private final ZoneId zone;

  PeriodReader(TimeBase times, ZoneId zone) {
    this.times = times;
    this.zone = zone;
  }

  long time(Field field) {
    return times.time(field);
  }

  /** A date that is its own end, or has none, stands for its whole day. */
  Optional<Interval> once(Field start, Field end) {
    long from = times.time(start);
    if (!end.isPresent() && !isDate(start)) {
      start.expected("a date, which stands for its whole day, or an end beside it");
      return Optional.empty();
    }
    boolean wholeDay = isDate(start) && (!end.isPresent() || isDate(end));
    long to = end.isPresent() ? end(from, end) : from;
    if (wholeDay && to == from) {
      return Optional.of(new Interval(from, next(LocalTime.MIDNIGHT, from)));
    }
    if (to <= from) {
      end.expected("a time after the start");
      return Optional.empty();
    }
    if (wholeDay) {
      end.warn(
          "an end without a time is the midnight that begins its day; add 24:00 to include that day,"
              + " or 00:00 to confirm");
    }
    return Optional.of(new Interval(from, to));
  }

  /** The first instant after {@code time} at which the shop's clocks show this time of day. */
  long next(LocalTime clock, long time) {
    ZonedDateTime now = Instant.ofEpochMilli(time).atZone(zone);
    LocalDate day = now.toLocalDate().plusDays(clock.isAfter(now.toLocalTime()) ? 0 : 1);
    return day.atTime(clock).atZone(zone).toInstant().toEpochMilli();
  }

  boolean isAt(LocalTime clock, Field time) {
    return LocalTime.ofInstant(Instant.ofEpochMilli(times.time(time)), zone).equals(clock);
  }

  static DailyPeriod daily(Field days, Field from, Field to) {
    return new DailyPeriod(days(days), clock(from), clock(to));
  }

  static Set<DayOfWeek> days(Field field) {
    return named(field, CalendarNames.DAYS, DailyPeriod.EVERY_DAY);
  }

  /** What a list or a text names; all, if it names nothing. */
  static <T extends Enum<T>> Set<T> named(Field field, CalendarNames<T> names, Set<T> all) {
    Set<T> named = new HashSet<>();
    Set<String> seen = new HashSet<>();
    for (Field item : field.isList() || !field.isPresent() ? field.items() : List.of(field)) {
      String text = item.text();
      if (seen.add(text)) {
        named.addAll(item.attempt(() -> names.parse(text)).orElse(all));
      }
    }
    if (field.isList() && named.isEmpty()) {
      field.warn("an empty list is taken for all; leave it out to say so");
    }
    return named.isEmpty() ? all : named;
  }

  /** A time of day. Where nothing else can be meant, 6 and 0600 are 06:00. */
  static LocalTime clock(Field field) {
    String text = field.or("", Field::text);
    String spelt =
        HOUR.matcher(text).matches()
            ? text + ":00"
            : HOUR_AND_MINUTE.matcher(text).replaceFirst("$1:$2");
    LocalTime time = field.attempt(() -> Dates.timeOfDay(spelt)).orElse(null);
    if (time == null) {
      field.expected("a time of day such as 06:00");
    }
    return time == null ? LocalTime.MIDNIGHT : time;
  }

  /** Whether the field is spelt as a time of day, even a wrong one. */
  static boolean isClock(Field field) {
    return field.isPresent() && Dates.isTimeOfDay(field.text());
  }

  static boolean isDate(Field field) {
    return field.isPresent() && Dates.lacksTime(field.text());
  }

  private long end(long start, Field end) {
    return isClock(end) ? next(clock(end), start) : times.time(end);
  }
}
