package org.salpa.files.json;

import java.time.Instant;
import java.time.ZoneId;

/** Turns the points in time of an input into epoch milliseconds. */
@FunctionalInterface
public interface TimeBase {
  /** An earlier time is more likely to be in seconds than in milliseconds. */
  long EARLIEST = 100_000_000_000L;

  long LATEST = Instant.parse("2300-01-01T00:00:00Z").toEpochMilli();

  long time(Field field);

  /** On a topic a number is epoch milliseconds. One that looks like another unit is refused. */
  static TimeBase ofTopic(ZoneId zone) {
    return field -> {
      if (!field.isPresent()) {
        field.expected("a timestamp");
        return EARLIEST;
      }
      return plausible(
          field,
          field.isNumber()
              ? Math.round(field.number())
              : field.attempt(() -> Timestamps.parse(field.text(), zone)).orElse(EARLIEST));
    };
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
