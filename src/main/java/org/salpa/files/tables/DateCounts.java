package org.salpa.files.tables;

import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.salpa.files.sheet.Cell;
import org.salpa.files.text.Dates;
import org.salpa.files.text.Numbers;
import org.salpa.files.units.Title;

/**
 * The numbers in a column of points in time. They count time units from the start, unless they are
 * dates that have lost their format.
 */
final class DateCounts {
  /** The dates from 2020 to 2050, as a spreadsheet stores them. */
  private static final double FIRST_LIKELY_SERIAL = 43_831;

  private static final double LAST_LIKELY_SERIAL = 54_789;

  private static final Pattern COUNT = Pattern.compile("-?\\d*[.,]?\\d+");

  private final List<String> counts;
  private final boolean pointIsUsual;
  private final boolean mayBeSerials;
  private final boolean areDates;

  DateCounts(Table table, String column) {
    Title title = table.columns.title(column);
    pointIsUsual = table.grid.pointIsUsual();
    counts =
        table.cells(column).stream()
            .map(Cell::text)
            .filter(text -> title.unit() == null && COUNT.matcher(text).matches())
            .toList();
    mayBeSerials =
        !counts.isEmpty()
            && counts.stream()
                .mapToDouble(DateCounts::count)
                .allMatch(count -> count >= FIRST_LIKELY_SERIAL && count <= LAST_LIKELY_SERIAL);
    areDates =
        mayBeSerials
            && (table.kind == ShopTable.HOLIDAYS
                || title.zone() != null
                || title.name().matches(".*(date|datum|日期).*")
                || counts.stream().anyMatch(text -> text.matches(".*[.,]\\d{3,}")));
  }

  /** Whether they can be nothing but a spreadsheet's dates. */
  boolean areDates() {
    return areDates;
  }

  /** To the second, since an export cuts the digits short. */
  static String date(double serial) {
    LocalDateTime time =
        Dates.ofSerial(serial).plusNanos(500_000_000).truncatedTo(ChronoUnit.SECONDS);
    return String.valueOf(serial == Math.rint(serial) ? time.toLocalDate() : time);
  }

  /** What else than counts they might be. */
  Optional<String> doubt() {
    if (mayBeSerials) {
      double first = counts.stream().mapToDouble(DateCounts::count).min().orElseThrow();
      return Optional.of(
          "%s counts time units from the start; if it is the date %s, format the column as dates"
              .formatted(Numbers.plain(first), Dates.ofSerial(first).toLocalDate()));
    }
    return counts.stream()
        .findFirst()
        .filter(first -> counts.stream().allMatch(this::looksLikeDayOrClock))
        .map(
            first ->
                first
                    + " counts time units from the start; if it is a date or a time of day, write the whole date");
  }

  /** Where the comma is the decimal mark, 3.3 is the third of March as much as 03.03 is. */
  private boolean looksLikeDayOrClock(String text) {
    return text.matches(
        pointIsUsual
            ? "0\\d\\.\\d\\d?|([1-9]|[12]\\d|3[01])\\.(0[1-9]|1[0-2])"
            : "[0-3]?\\d\\.[0-5]?\\d");
  }

  private static double count(String text) {
    return Double.parseDouble(text.replace(',', '.'));
  }
}
