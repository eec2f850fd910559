package org.salpa.files.text;

import java.text.Normalizer;
import java.time.DayOfWeek;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.salpa.model.InvalidInputException;
import org.salpa.model.Spelling;

/** Reads days of the week or months as people list them, in English, German or Chinese. */
public final class CalendarNames<T extends Enum<T>> {
  private static final Pattern RANGE =
      Pattern.compile(" ?(?:[-–—~至到]|\\.\\.|\\b(?:to|through|thru|bis)\\b) ?");
  private static final Pattern SEPARATOR = Pattern.compile("(?:[,;/&+|、和 ]|\\b(?:and|und)\\b)++");
  private static final int LONGEST = 200;

  public static final CalendarNames<DayOfWeek> DAYS =
      new CalendarNames<>(DayOfWeek.class, "days such as Mon-Fri or Sat, Sun")
          .named((day, language) -> day.getDisplayName(TextStyle.FULL, language), 2)
          .named((day, language) -> day.getDisplayName(TextStyle.SHORT, language), 2)
          .named((day, language) -> day.getDisplayName(TextStyle.NARROW, Locale.CHINESE), 1)
          .group(DayOfWeek.SUNDAY, DayOfWeek.SUNDAY, "0 周天 星期天")
          .group(
              DayOfWeek.MONDAY,
              DayOfWeek.FRIDAY,
              "weekday weekdays workday workdays workingdays businessdays wochentags wochentage"
                  + " arbeitstage 工作日")
          .group(DayOfWeek.SATURDAY, DayOfWeek.SUNDAY, "weekend weekends wochenende 周末 双休日")
          .group(DayOfWeek.MONDAY, DayOfWeek.SUNDAY, "all daily everyday alldays alle täglich 每天");

  public static final CalendarNames<Month> MONTHS =
      new CalendarNames<>(Month.class, "months such as 6-9 or Nov-Feb")
          .named((month, language) -> month.getDisplayName(TextStyle.FULL, language), 3)
          .named((month, language) -> month.getDisplayName(TextStyle.SHORT, language), 3)
          .group(Month.MARCH, Month.MARCH, "mrz")
          .group(Month.JANUARY, Month.DECEMBER, "all allyear alle ganzjährig 全年");

  private final Class<T> type;
  private final List<T> all;
  private final String example;
  private final Map<String, T> singles = new HashMap<>();
  private final Map<String, Set<T>> groups = new HashMap<>();

  private CalendarNames(Class<T> type, String example) {
    this.type = type;
    this.example = example;
    all = List.of(type.getEnumConstants());
    for (int number = 1; number <= all.size(); number++) {
      singles.put(String.valueOf(number), all.get(number - 1));
      singles.put(StringUtils.leftPad(String.valueOf(number), 2, '0'), all.get(number - 1));
    }
  }

  /** Reads names, numbers from 1, and ranges, which may run over the end of the week or year. */
  public Set<T> parse(String text) {
    String spaced = StringUtils.normalizeSpace(text);
    if (spaced.length() > LONGEST) {
      throw unreadable(text);
    }
    String typed =
        StringUtils.normalizeSpace(Normalizer.normalize(spaced, Normalizer.Form.NFKC))
            .toLowerCase(Locale.ROOT);
    Set<T> whole = typed.equals("*") ? range(all.get(0), all.get(all.size() - 1)) : group(typed);
    if (whole != null) {
      return whole;
    }
    Set<T> found = EnumSet.noneOf(type);
    SEPARATOR
        .splitAsStream(RANGE.matcher(typed).replaceAll("-"))
        .forEach(part -> found.addAll(part(part, text)));
    if (found.isEmpty()) {
      throw unreadable(text);
    }
    return found;
  }

  private Set<T> part(String part, String text) {
    String[] ends = part.split("-", -1);
    T first = single(ends[0]);
    T last = single(ends[ends.length - 1]);
    Set<T> named =
        first == null || last == null || ends.length > 2 ? group(part) : range(first, last);
    if (named == null) {
      throw unreadable(text);
    }
    return named;
  }

  private @Nullable T single(String name) {
    return singles.get(StringUtils.strip(name, ".[]\"'"));
  }

  private @Nullable Set<T> group(String name) {
    return groups.get(Spelling.normal(name));
  }

  private Set<T> range(T first, T last) {
    Set<T> range = EnumSet.of(last);
    for (int i = all.indexOf(first); all.get(i) != last; i = (i + 1) % all.size()) {
      range.add(all.get(i));
    }
    return range;
  }

  /** Each name counts from its first letters on, where those are its own. */
  private CalendarNames<T> named(BiFunction<T, Locale, String> name, int fewestLetters) {
    for (Locale language : List.of(Locale.ENGLISH, Locale.GERMAN, Locale.CHINESE)) {
      for (T value : all) {
        String full = Spelling.normal(name.apply(value, language));
        int fewest = StringUtils.isAsciiPrintable(full.substring(0, 1)) ? fewestLetters : 9;
        for (int letters = Math.min(fewest, full.length()); letters <= full.length(); letters++) {
          singles.put(full.substring(0, letters), value);
        }
      }
    }
    return this;
  }

  private CalendarNames<T> group(T first, T last, String names) {
    for (String name : StringUtils.split(names)) {
      if (first == last) {
        singles.put(name, first);
      } else {
        groups.put(name, Set.copyOf(range(first, last)));
      }
    }
    return this;
  }

  private InvalidInputException unreadable(String text) {
    return new InvalidInputException(
        "expected %s, but found \"%s\"".formatted(example, StringUtils.abbreviate(text, 80)));
  }
}
