package org.salpa.model.shop;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import org.salpa.model.Interval;

/**
 * When machines are manned. While it is closed they start nothing and draw nothing, and their work
 * pauses.
 *
 * @param open the shifts; none for a calendar that only has holidays
 * @param closed holidays, kept disjoint and in order
 */
public record WorkCalendar(String id, List<DailyPeriod> open, List<Interval> closed) {
  public WorkCalendar {
    open = List.copyOf(open);
    closed = Interval.merge(closed);
  }

  /** When it is closed between two instants: disjoint, and earliest first. */
  public List<Interval> closures(ZoneId zone, long from, long to) {
    return Interval.union(Interval.within(closed, from, to), offHours(zone, from, to));
  }

  /** This time, or the end of the closure that it lies in, as far as a year ahead. */
  public long reopening(ZoneId zone, long time) {
    return closures(zone, time, time + 1).isEmpty()
        ? time
        : closures(zone, time, time + 53 * DailyPeriod.WEEK).get(0).end();
  }

  /** Whether its shifts leave any of the week out. */
  public boolean hasOffHours() {
    return weeklyTime() < DailyPeriod.WEEK;
  }

  /** How long it is open in a week without holidays. */
  public long weeklyTime() {
    return DailyPeriod.WEEK - Interval.length(offHours(ZoneOffset.UTC, 0, DailyPeriod.WEEK));
  }

  /** The time between its shifts. */
  List<Interval> offHours(ZoneId zone, long from, long to) {
    return open.isEmpty()
        ? List.of()
        : Interval.gaps(DailyPeriod.unroll(open, zone, from, to), from, to);
  }
}
