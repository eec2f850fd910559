package org.salpa.model.shop;

import java.time.ZoneId;
import java.util.ArrayList;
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
    List<Interval> all = new ArrayList<>(Interval.within(closed, from, to));
    if (!open.isEmpty()) {
      all.addAll(Interval.gaps(DailyPeriod.unroll(open, zone, from, to), from, to));
    }
    return Interval.merge(all);
  }
}
