package org.salpa.energy;

import java.util.List;
import org.salpa.model.Interval;
import org.salpa.model.problem.Problem;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.WorkCalendar;

/**
 * When one machine can work. Work never spans a stop, such as a downtime. It does span a pause,
 * such as the night between two shifts, and ends later by that much. Lengths are working time, and
 * times count from the problem's now.
 */
public final class Calendar {
  public static final Calendar ALWAYS_OPEN = new Calendar(Closures.NONE, Closures.NONE);

  private final Closures stops;
  private final Closures pauses;
  private final boolean hasPauses;

  /** The stops and the pauses. */
  private final Closures all;

  private final Calendar unbroken;

  private Calendar(Closures stops, Closures pauses) {
    this.stops = stops;
    this.pauses = pauses;
    hasPauses = !pauses.isEmpty();
    all = stops.isEmpty() ? pauses : stops.and(pauses);
    unbroken = hasPauses ? new Calendar(all, Closures.NONE) : this;
  }

  public static Calendar of(Problem problem, Machine machine) {
    WorkCalendar shifts = machine.calendar();
    return new Calendar(
        new Closures(
            problem.now(),
            !machine.dailyDowntime().isEmpty(),
            until -> problem.downtime(machine, until)),
        shifts == null
            ? Closures.NONE
            : new Closures(
                problem.now(), shifts.hasOffHours(), until -> problem.pauses(machine, until)));
  }

  /** This calendar with further stops, which are on the epoch. */
  public Calendar withStops(List<Interval> more, long origin) {
    List<Interval> merged = Interval.merge(more);
    return new Calendar(stops.and(new Closures(origin, false, until -> merged)), pauses);
  }

  /** The same for work that must not pause. */
  public Calendar unbroken() {
    return unbroken;
  }

  public boolean hasPauses() {
    return hasPauses;
  }

  public boolean isAlwaysOpen() {
    return all.isEmpty();
  }

  /** Whether it never closes from this time on. */
  public boolean staysOpenFrom(long time) {
    return all.areOverBy(time);
  }

  /** The earliest start of this much work, from {@code from} on. */
  public long earliestFit(long from, long length) {
    long start = from;
    while (true) {
      start = hasPauses ? all.reopening(start) : start;
      if (stops.nextStart(start) >= end(start, length)) {
        return start;
      }
      start = stops.nextEnd(start);
    }
  }

  /** The latest start of this much work that is over by {@code by}. */
  public long latestFit(long by, long length) {
    long end = by;
    while (true) {
      long start = hasPauses ? pauses.before(end, length) : end - length;
      long stop = stops.lastStartWithin(start, end(start, length));
      if (stop == Long.MAX_VALUE) {
        return start;
      }
      end = stop;
    }
  }

  /** When the first closure that is not over at this time begins, or {@link Long#MAX_VALUE}. */
  public long nextClosure(long time) {
    return all.nextStart(time);
  }

  /** When work of this length ends, with its pauses. */
  public long end(long start, long length) {
    return hasPauses ? pauses.after(start, length) : start + length;
  }

  /** The time between two others, less its pauses. */
  public long workingTime(long from, long to) {
    return hasPauses ? pauses.openTime(from, to) : to - from;
  }

  Closures pauses() {
    return pauses;
  }

  Closures closures() {
    return all;
  }
}
