package org.salpa.files.json;

import com.fasterxml.jackson.databind.node.TextNode;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.regex.Pattern;
import org.salpa.model.InvalidInputException;

/** Reads timestamps from text. */
public final class Timestamps {
  private static final Pattern SPACE_FOR_T = Pattern.compile("^(\\d{4}-\\d\\d-\\d\\d) (?=\\d)");
  private static final Pattern OFFSET_WITHOUT_COLON =
      Pattern.compile("(?<=:\\d\\d|\\.\\d{1,9})([+-]\\d\\d)(\\d\\d)$");

  private Timestamps() {}

  /** Epoch milliseconds. A timestamp without an offset is local to {@code zone}. */
  public static long parse(String text, ZoneId zone) {
    try {
      String iso = SPACE_FOR_T.matcher(text.strip()).replaceFirst("$1T");
      if (!iso.endsWith("Z")) {
        iso = OFFSET_WITHOUT_COLON.matcher(iso).replaceFirst("$1:$2");
      }
      if (iso.length() == "2000-01-01".length()) {
        return LocalDate.parse(iso).atStartOfDay(zone).toInstant().toEpochMilli();
      }
      TemporalAccessor parsed =
          DateTimeFormatter.ISO_DATE_TIME.parseBest(iso, ZonedDateTime::from, LocalDateTime::from);
      return (parsed instanceof ZonedDateTime zoned
              ? zoned
              : LocalDateTime.from(parsed).atZone(zone))
          .toInstant()
          .toEpochMilli();
    } catch (DateTimeException | ArithmeticException e) {
      throw new InvalidInputException(
          "expected a timestamp such as 2026-03-04T08:00:00Z, but found "
              + Field.quote(TextNode.valueOf(text)));
    }
  }
}
