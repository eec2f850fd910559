package org.salpa.files.text;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Reads time zones as titles and dates name them. */
public final class Zones {
  /** Each stands for zones that are hours apart. */
  private static final Set<String> AMBIGUOUS = Set.of("CST", "IST", "AST", "MST", "GST", "CDT");

  private static final Set<String> SUMMER_TIMES =
      Set.of("CEST", "MESZ", "EEST", "WEST", "BST", "EDT", "PDT");

  private static final Pattern OFFSET = Pattern.compile("(UTC|GMT)? ?[+-]\\d\\d?(:?\\d\\d)?");
  private static final Pattern SHORT_HOUR = Pattern.compile("(?<=[+-])(?=\\d:)");
  private static final Pattern TIME = Pattern.compile("[ -](TIME|ZEIT)$");
  private static final Map<String, String> IDS = ids();

  private Zones() {}

  /**
   * The zone of an offset, an IANA name or its city, or an abbreviation; null if there is none. An
   * abbreviation such as CET stands for its region, since people use it in summer too.
   */
  public static @Nullable ZoneId named(String text) {
    String name = tidy(text);
    try {
      return OFFSET.matcher(name).matches()
          ? ZoneId.of(SHORT_HOUR.matcher(name.replace(" ", "")).replaceFirst("0")).normalized()
          : IDS.containsKey(name) ? ZoneId.of(IDS.get(name)).normalized() : null;
    } catch (DateTimeException e) {
      return null;
    }
  }

  public static boolean isAmbiguous(String text) {
    return AMBIGUOUS.contains(tidy(text));
  }

  /** Whether two zones show the same time, in winter and in summer. */
  public static boolean agree(ZoneId one, ZoneId other) {
    return Stream.of("2025-01-15T00:00:00Z", "2025-07-15T00:00:00Z")
        .map(Instant::parse)
        .allMatch(time -> one.getRules().getOffset(time).equals(other.getRules().getOffset(time)));
  }

  static boolean isSummerTime(String abbreviation) {
    return SUMMER_TIMES.contains(abbreviation);
  }

  private static String tidy(String text) {
    return TIME.matcher(text.strip().toUpperCase(Locale.ROOT)).replaceFirst("");
  }

  private static Map<String, String> ids() {
    Map<String, String> ids = new HashMap<>();
    ZoneId.getAvailableZoneIds().stream()
        .filter(id -> id.matches("(Africa|America|Asia|Atlantic|Australia|Europe|Pacific|US)/.*"))
        .sorted()
        .forEach(
            id -> {
              ids.put(tidy(id), id);
              ids.putIfAbsent(tidy(StringUtils.substringAfterLast(id, '/').replace('_', ' ')), id);
            });
    Map.of(
            ZoneOffset.UTC.getId(),
            "UTC GMT Z ETC/UTC",
            "Europe/Brussels",
            "CET CEST CET/CEST MEZ MESZ MEZ/MESZ",
            "Europe/Helsinki",
            "EET EEST EET/EEST",
            "Europe/Lisbon",
            "WET WEST WET/WEST",
            "Europe/London",
            "BST GMT/BST UK",
            "America/New_York",
            "ET EST EDT EST/EDT",
            "America/Los_Angeles",
            "PT PST PDT PST/PDT",
            "Asia/Shanghai",
            "BEIJING CHINA HKT SGT 北京时间",
            "Asia/Tokyo",
            "JST KST")
        .forEach((id, names) -> Stream.of(names.split(" ", -1)).forEach(name -> ids.put(name, id)));
    return ids;
  }
}
