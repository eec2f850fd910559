package org.salpa.model.shop;

import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.salpa.model.Interval;
import org.salpa.model.Limits;

/**
 * The working time of a run on the floor. It stands still while the calendar is closed, except that
 * a run which began in a closure is overtime, and works through that one.
 *
 * @param calendar null for a run that never pauses
 */
public record RunClock(@Nullable WorkCalendar calendar, ZoneId zone, long began) {
  /** The parts of a stretch in which it works. */
  public List<Interval> parts(long from, long to) {
    List<Interval> pauses =
        calendar == null
            ? List.of()
            : calendar.closures(zone, began, Math.min(to, began + Limits.PATTERN_LENGTH)).stream()
                .filter(closure -> closure.start() > began)
                .toList();
    return Interval.gaps(pauses, from, to);
  }

  /** How long it has worked by this time. */
  public long worked(long time) {
    return calendar == null || time <= began ? time - began : Interval.length(parts(began, time));
  }

  /** When it has worked for this long. */
  public long end(long length) {
    if (calendar == null || length <= 0) {
      return began + length;
    }
    for (long reach = length + DailyPeriod.WEEK; ; reach *= 4) {
      long left = length;
      for (Interval part : parts(began, began + reach)) {
        if (part.end() - part.start() >= left) {
          return part.start() + left;
        }
        left -= part.end() - part.start();
      }
    }
  }
}
