package org.salpa.model.shop;

import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.salpa.model.Interval;

/**
 * A tool. Its planned downtime is kept disjoint and in order.
 *
 * @param dailyDowntime downtime that comes again, such as a nightly cleaning
 * @param calendar null for a machine that is always manned
 * @param capacity the most pieces in one run; null for no limit
 */
public record Machine(
    String id,
    PowerRating power,
    List<Interval> downtime,
    List<DailyPeriod> dailyDowntime,
    @Nullable WorkCalendar calendar,
    @Nullable Integer capacity) {
  public Machine {
    downtime = Interval.merge(downtime);
    dailyDowntime = List.copyOf(dailyDowntime);
  }

  public Machine(String id, PowerRating power, List<Interval> downtime) {
    this(id, power, downtime, null);
  }

  public Machine(
      String id, PowerRating power, List<Interval> downtime, @Nullable Integer capacity) {
    this(id, power, downtime, List.of(), null, capacity);
  }

  public boolean holds(long pieces) {
    return capacity == null || pieces <= capacity;
  }

  /** The most work that one operation can hold, given what stops the machine every week. */
  public long longestOperation(boolean unbroken) {
    if (takesAnyLength(unbroken)) {
      return Long.MAX_VALUE;
    }
    long weeks = 2 * DailyPeriod.WEEK;
    List<Interval> off = calendar == null ? List.of() : calendar.offHours(ZoneOffset.UTC, 0, weeks);
    List<Interval> stops =
        Interval.union(
            DailyPeriod.unroll(dailyDowntime, ZoneOffset.UTC, 0, weeks),
            unbroken ? off : List.of());
    if (stops.isEmpty()) {
      return Long.MAX_VALUE;
    }
    long longest = 0;
    long work = 0;
    int nextStop = 0;
    for (Interval open : Interval.gaps(Interval.union(stops, off), 0, weeks)) {
      for (; nextStop < stops.size() && stops.get(nextStop).start() < open.start(); nextStop++) {
        work = 0;
      }
      work += open.end() - open.start();
      longest = Math.max(longest, work);
    }
    return longest;
  }

  boolean takesAnyLength(boolean unbroken) {
    return dailyDowntime.isEmpty() && (calendar == null || !unbroken);
  }

  /** The share of a usual week that lies in its shifts and outside its daily downtime. */
  public double weeklyShare() {
    if (calendar == null && dailyDowntime.isEmpty()) {
      return 1;
    }
    long week = DailyPeriod.WEEK;
    List<Interval> off =
        Interval.union(
            DailyPeriod.unroll(dailyDowntime, ZoneOffset.UTC, 0, week),
            calendar == null ? List.of() : calendar.offHours(ZoneOffset.UTC, 0, week));
    return (double) Math.max(1, Interval.length(Interval.gaps(off, 0, week))) / week;
  }

  public Machine with(PowerRating other) {
    return new Machine(id, other, downtime, dailyDowntime, calendar, capacity);
  }

  public Machine with(WorkCalendar other) {
    return new Machine(id, power, downtime, dailyDowntime, other, capacity);
  }

  public Machine withMoreDowntime(List<Interval> more) {
    return new Machine(
        id, power, Interval.union(downtime, more), dailyDowntime, calendar, capacity);
  }

  /** This machine with its dated downtime and holidays later by this much. */
  public Machine movedBy(long time) {
    return new Machine(
        id,
        power,
        moved(downtime, time),
        dailyDowntime,
        calendar == null
            ? null
            : new WorkCalendar(calendar.id(), calendar.open(), moved(calendar.closed(), time)),
        capacity);
  }

  private static List<Interval> moved(List<Interval> intervals, long by) {
    return intervals.stream().map(old -> new Interval(old.start() + by, old.end() + by)).toList();
  }
}
