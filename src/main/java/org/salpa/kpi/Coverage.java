package org.salpa.kpi;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.salpa.model.Interval;

/**
 * Some stretches of time, of which it tells quickly how much lies between two instants. Overlaps
 * add up.
 */
final class Coverage {
  /**
   * Instants in order, with the sum of those before each. An overflow cancels out in differences.
   */
  private static final class Instants {
    private final long[] times;
    private final long[] sums;

    Instants(LongStream all) {
      times = all.sorted().toArray();
      sums = new long[times.length + 1];
      for (int i = 0; i < times.length; i++) {
        sums[i + 1] = sums[i] + times[i];
      }
    }

    /** The time since each earlier one, summed. */
    long elapsedAt(long time) {
      int found = Arrays.binarySearch(times, time);
      int earlier = found < 0 ? -found - 1 : found;
      return earlier * time - sums[earlier];
    }
  }

  final List<Interval> stretches;
  private final Instants starts;
  private final Instants ends;

  Coverage(List<Interval> stretches) {
    this.stretches = stretches;
    starts = new Instants(stretches.stream().mapToLong(Interval::start));
    ends = new Instants(stretches.stream().mapToLong(Interval::end));
  }

  /** Here, time that both have counts once. */
  Coverage union(List<Interval> more) {
    return more.isEmpty()
        ? this
        : new Coverage(Interval.merge(Stream.concat(stretches.stream(), more.stream()).toList()));
  }

  long between(long from, long to) {
    return until(to) - until(from);
  }

  private long until(long time) {
    return starts.elapsedAt(time) - ends.elapsedAt(time);
  }
}
