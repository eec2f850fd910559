package org.salpa.model;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The time from {@code start} up to, but without, {@code end}. */
public record Interval(long start, long end) {
  public Interval {
    if (end <= start) {
      throw new InvalidInputException(
          "an interval must end after it starts, but runs from %s to %s"
              .formatted(Instant.ofEpochMilli(start), Instant.ofEpochMilli(end)));
    }
  }

  public boolean contains(long time) {
    return start <= time && time < end;
  }

  public boolean overlaps(long from, long to) {
    return start < to && from < end;
  }

  /** The parts of these intervals that lie between two times. */
  public static List<Interval> within(List<Interval> intervals, long from, long to) {
    return intervals.stream()
        .filter(interval -> from < to && interval.overlaps(from, to))
        .map(interval -> new Interval(Math.max(from, interval.start), Math.min(to, interval.end)))
        .toList();
  }

  /** What disjoint intervals, earliest first, leave free between two times. */
  public static List<Interval> gaps(List<Interval> taken, long from, long to) {
    List<Interval> gaps = new ArrayList<>();
    long free = from;
    for (Interval next : within(taken, from, to)) {
      if (next.start > free) {
        gaps.add(new Interval(free, next.start));
      }
      free = next.end;
    }
    if (free < to) {
      gaps.add(new Interval(free, to));
    }
    return gaps;
  }

  /** That of disjoint intervals together. */
  public static long length(List<Interval> intervals) {
    return intervals.stream().mapToLong(interval -> interval.end - interval.start).sum();
  }

  public static List<Interval> union(List<Interval> some, List<Interval> others) {
    return merge(Stream.concat(some.stream(), others.stream()).toList());
  }

  /** The same time as disjoint intervals, earliest first. */
  public static List<Interval> merge(Collection<Interval> intervals) {
    List<Interval> merged = new ArrayList<>();
    for (Interval next :
        intervals.stream().sorted(Comparator.comparingLong(Interval::start)).toList()) {
      int last = merged.size() - 1;
      if (last >= 0 && next.start <= merged.get(last).end) {
        merged.set(
            last, new Interval(merged.get(last).start, Math.max(merged.get(last).end, next.end)));
      } else {
        merged.add(next);
      }
    }
    return List.copyOf(merged);
  }
}
