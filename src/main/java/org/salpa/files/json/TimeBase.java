package org.salpa.files.json;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;

/** Turns the points in time of an input into epoch milliseconds. */
@FunctionalInterface
public interface TimeBase {
  /** An earlier time is more likely to be in seconds than in milliseconds. */
  long EARLIEST = 100_000_000_000L;

  long LATEST = Instant.parse("2300-01-01T00:00:00Z").toEpochMilli();

  long time(Field field);

  /** On a topic a number counts from 1970, in the unit that its size shows. */
  static TimeBase ofTopic(ZoneId zone) {
    return field -> {
      if (!field.isPresent()) {
        field.expected("a timestamp");
        return EARLIEST;
      }
      return plausible(
          field,
          field.isNumber()
              ? inMillis(field)
              : field.attempt(() -> Timestamps.parse(field.text(), zone)).orElse(EARLIEST));
    };
  }

  /** Seconds, microseconds and nanoseconds are told from milliseconds for 2001 and later. */
  private static long inMillis(Field field) {
    BigDecimal count = field.decimal();
    double size = count.doubleValue();
    // Such digits may be a date and an hour.
    boolean seconds =
        size >= 1e9 && size < 4e9 && !field.text().matches("20\\d\\d(0\\d|1[0-2])[0-3]\\d[0-2]\\d");
    int shift = seconds ? 3 : size >= 1e18 ? -6 : size >= 1e15 ? -3 : 0;
    return Math.round(count.movePointRight(shift).doubleValue());
  }

  /** The time that was read from the field, unless no shop could mean it. */
  static long plausible(Field field, long time) {
    if (time < EARLIEST || time > LATEST) {
      field.expected("a time between 1973 and 2300, as ISO-8601 or epoch milliseconds");
      return EARLIEST;
    }
    return time;
  }
}
