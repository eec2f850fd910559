package org.salpa.model.shop;

import static org.salpa.model.InvalidInputException.require;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.salpa.model.Interval;

/**
 * Local hours that come again on some days of the week: a shift, or a nightly stop.
 *
 * @param days those on which it begins
 * @param to on the next day, if it is at or before {@code from}
 */
public record DailyPeriod(Set<DayOfWeek> days, LocalTime from, LocalTime to) {
  public static final Set<DayOfWeek> EVERY_DAY =
      Collections.unmodifiableSet(EnumSet.allOf(DayOfWeek.class));

  static final long WEEK = Duration.ofDays(7).toMillis();

  public DailyPeriod {
    require(!days.isEmpty(), "the hours from %s to %s are on no day", from, to);
    days = Collections.unmodifiableSet(EnumSet.copyOf(days));
  }

  /** The times that the periods cover between two instants: disjoint, and earliest first. */
  public static List<Interval> unroll(List<DailyPeriod> periods, ZoneId zone, long from, long to) {
    if (periods.isEmpty()) {
      return List.of();
    }
    List<Interval> covered = new ArrayList<>();
    LocalDate last = dateOf(to, zone);
    for (LocalDate day = dateOf(from, zone).minusDays(1);
        !day.isAfter(last);
        day = day.plusDays(1)) {
      for (DailyPeriod period : periods) {
        if (period.days.contains(day.getDayOfWeek())) {
          long start = Math.max(from, firstShown(day.atTime(period.from), zone));
          long end = Math.min(to, firstShown(endOn(day, period.from, period.to), zone));
          if (start < end) {
            covered.add(new Interval(start, end));
          }
        }
      }
    }
    return Interval.merge(covered);
  }

  static LocalDate dateOf(long time, ZoneId zone) {
    return LocalDate.ofInstant(Instant.ofEpochMilli(time), zone);
  }

  /** The end of hours that begin on this day. */
  static LocalDateTime endOn(LocalDate day, LocalTime from, LocalTime to) {
    return day.plusDays(to.isAfter(from) ? 0 : 1).atTime(to);
  }

  /** When the clock on the wall first shows this time, or jumps over it. */
  static long firstShown(LocalDateTime local, ZoneId zone) {
    ZoneOffsetTransition change = zone.getRules().getTransition(local);
    return (change != null && change.isGap() ? change.getInstant() : local.atZone(zone).toInstant())
        .toEpochMilli();
  }
}
