package org.salpa.kpi;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.salpa.model.Interval;

/** Some stretches of time, of which it tells quickly how much lies between two instants. */
final class Coverage {
  private final List<Interval> intervals;
  private final long[] starts;

  /** By interval, the length of those before it. */
  private final long[] before;

  Coverage(Collection<Interval> stretches) {
    intervals = Interval.merge(stretches);
    starts = intervals.stream().mapToLong(Interval::start).toArray();
    before = new long[starts.length];
    for (int i = 1; i < starts.length; i++) {
      before[i] = before[i - 1] + intervals.get(i - 1).end() - starts[i - 1];
    }
  }

  Coverage plus(List<Interval> more) {
    return more.isEmpty()
        ? this
        : new Coverage(Stream.concat(intervals.stream(), more.stream()).toList());
  }

  boolean isEmpty() {
    return starts.length == 0;
  }

  long between(long from, long to) {
    return until(to) - until(from);
  }

  private long until(long time) {
    int found = Arrays.binarySearch(starts, time);
    int last = found < 0 ? -found - 2 : found;
    return last < 0 ? 0 : before[last] + Math.min(time, intervals.get(last).end()) - starts[last];
  }
}
