package org.salpa.files.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The two ends of a period that is written as one value, such as 08:00-09:00. */
public record TimeRange(String from, String to) {
  private static final String CLOCK = "\\d\\d?(?::\\d\\d){0,2}(?: ?[AaPp][Mm])?";
  private static final Pattern CLOCKS =
      Pattern.compile("(" + CLOCK + ") ?(?:[-–—~～至]|to|bis) ?(" + CLOCK + ")(?: ?(?:h|Uhr))?");
  private static final Pattern DATED =
      Pattern.compile("(.*?\\d.*?)(?: - | ?[–—~～至] ?| to | bis )(.*?\\d.*?)( \\[[^]]+])?");
  private static final int LONGEST = 120;

  /** Null if the text is no range. A zone in square brackets at its end holds for both dates. */
  public static @Nullable TimeRange of(String text) {
    if (text.length() > LONGEST) {
      return null;
    }
    Matcher clocks = CLOCKS.matcher(text);
    if (clocks.matches()) {
      return new TimeRange(withMinutes(clocks.group(1)), withMinutes(clocks.group(2)));
    }
    Matcher dated = DATED.matcher(text);
    if (!dated.matches()) {
      return null;
    }
    String zone = dated.group(3) == null ? "" : dated.group(3);
    String to = dated.group(2);
    return new TimeRange(dated.group(1) + zone, Dates.isTimeOfDay(to) ? to : to + zone);
  }

  private static String withMinutes(String clock) {
    return clock.length() <= 2 ? clock + ":00" : clock;
  }
}
