package org.salpa.model.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.salpa.model.Interval;

/** What some closures leave of the time. */
final class Openings {
  private final NavigableMap<Long, Long> closures = new TreeMap<>();

  /** The closures must be disjoint. */
  Openings(List<Interval> closed) {
    closed.forEach(closure -> closures.put(closure.start(), closure.end()));
  }

  /** The open parts of a stretch. */
  List<Interval> parts(long from, long to) {
    List<Interval> parts = new ArrayList<>();
    for (long start = reopening(from); start < to; ) {
      Long closes = closures.higherKey(start);
      long end = closes == null ? to : Math.min(to, closes);
      parts.add(new Interval(start, end));
      start = reopening(end);
    }
    return parts;
  }

  boolean isOpenThrough(long from, long to) {
    return parts(from, to).equals(List.of(new Interval(from, to)));
  }

  /** When work of this length ends, if it pauses through each closure. */
  long end(long start, long length) {
    long time = reopening(start);
    long left = length;
    for (Long closes = closures.higherKey(time);
        closes != null && closes - time < left;
        closes = closures.higherKey(time)) {
      left -= closes - time;
      time = reopening(closes);
    }
    return time + left;
  }

  /** This time, or the end of the closure that it lies in. */
  long reopening(long time) {
    Map.Entry<Long, Long> closure = closures.floorEntry(time);
    return closure == null ? time : Math.max(time, closure.getValue());
  }
}
