package org.salpa.files.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.salpa.files.text.Dates;
import org.salpa.model.DurationUnit;

/** The points in time of a file, which people spell in more ways than a topic takes. */
public final class SpeltTimes {
  private static final Set<String> MEMBERS = Set.of("start", "end", "release", "due", "from", "to");

  private static final Pattern BAND_OR_OFFSET = Pattern.compile(".* \\d\\d?:\\d\\d-\\d\\d:\\d\\d");

  private final Dates dates;
  private final ZoneId zone;
  private final TimeBase epoch;

  public SpeltTimes(Dates dates, ZoneId zone) {
    this.dates = dates;
    this.zone = zone;
    epoch = TimeBase.ofTopic(zone);
  }

  /** Shows every date of a shop's tree to {@code dates}. */
  public static void observe(JsonNode tree, Dates dates) {
    for (Map.Entry<String, JsonNode> member : tree.properties()) {
      if (member.getValue().isTextual()
          && MEMBERS.contains(member.getKey().toLowerCase(Locale.ROOT))) {
        dates.observe(member.getValue().textValue());
      }
    }
    tree.forEach(part -> observe(part, dates));
  }

  /** A date; a number is epoch milliseconds, or a spreadsheet's count of days. */
  public long instant(Field field) {
    if (!field.isPresent() || isEpoch(field)) {
      return epoch.time(field);
    }
    String text = isCount(field) ? Dates.ofSerial(field.number()).toString() : field.text();
    return TimeBase.plausible(
        field, field.attempt(() -> dates.parse(text, zone)).orElse(TimeBase.EARLIEST));
  }

  /**
   * Times for which a number counts time units from {@code origin}.
   *
   * @param dated whether the origin is a real instant, which dates can be compared with
   */
  public TimeBase from(long origin, boolean dated, DurationUnit unit) {
    return field -> {
      if (!field.isPresent()
          || (unit == DurationUnit.SECONDS ? field.isNumber() : isCount(field))) {
        return origin + Durations.offset(field, unit);
      }
      long time = instant(field);
      if (BAND_OR_OFFSET.matcher(field.text()).matches()
          && !zone.getRules()
              .getOffset(Instant.ofEpochMilli(time))
              .equals(Dates.zoneOf(field.text()))) {
        field.warn(
            "a time such as 08:00-09:00 is read as 08:00 at the offset -09:00, and not as a period");
      }
      if (!dated) {
        field.error(
            "\""
                + field.text()
                + "\" is a date, so the shop needs a start: the date and time at which the plan begins");
      }
      return time;
    };
  }

  /** Whether the field's time depends on the zone. */
  public static boolean isLocal(Field field) {
    return field.isPresent() && !isEpoch(field) && Dates.zoneOf(field.text()) == null;
  }

  private static boolean isEpoch(Field field) {
    return isCount(field) && !Dates.isSerial(field.decimal().doubleValue());
  }

  private static boolean isCount(Field field) {
    return field.isNumber() && !Dates.isCompact(field.text());
  }
}
