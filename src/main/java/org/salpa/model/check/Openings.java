package org.salpa.model.check;

import java.util.Arrays;
import java.util.List;
import org.salpa.model.Interval;

/** What some closures leave of the time. */
final class Openings {
  private final long[] starts;
  private final long[] ends;

  /** The closures must be disjoint, and earliest first. */
  Openings(List<Interval> closed) {
    starts = new long[closed.size()];
    ends = new long[closed.size()];
    Arrays.setAll(starts, i -> closed.get(i).start());
    Arrays.setAll(ends, i -> closed.get(i).end());
  }

  boolean isOpenThrough(long from, long to) {
    return reopening(from) == from && closingAfter(from) >= to;
  }

  boolean closesAt(long time) {
    return Arrays.binarySearch(starts, time) >= 0;
  }

  /** When work of this length ends, if it pauses through each closure. */
  long end(long start, long length) {
    long time = reopening(start);
    long left = length;
    for (int next = firstAfter(time); next < starts.length && starts[next] - time < left; next++) {
      left -= starts[next] - time;
      time = ends[next];
    }
    return time + left;
  }

  /** This time, or the end of the closure that it lies in. */
  long reopening(long time) {
    int next = firstAfter(time);
    return next == 0 ? time : Math.max(time, ends[next - 1]);
  }

  /** When the next closure begins; {@link Long#MAX_VALUE} if none does. */
  long closingAfter(long time) {
    int next = firstAfter(time);
    return next == starts.length ? Long.MAX_VALUE : starts[next];
  }

  private int firstAfter(long time) {
    int found = Arrays.binarySearch(starts, time);
    return found < 0 ? -found - 1 : found + 1;
  }
}
