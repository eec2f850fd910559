package org.salpa.kpi;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.salpa.energy.PowerSpan;
import org.salpa.engine.queue.IndexSort;

/** Finds the highest total draw of some stretches. A waking that takes no time has no draw. */
final class PeakPower {
  private long[] times = new long[64];
  private double[] changes = new double[64];
  private int count;

  void add(PowerSpan span) {
    if (span.end() > span.start()) {
      double draw = span.energy() / (double) (span.end() - span.start());
      change(span.start(), draw);
      change(span.end(), -draw);
    }
  }

  /** In energy for a millisecond. */
  double peak() {
    int[] order = IntStream.range(0, count).toArray();
    new IndexSort(count).sort(order, 0, count, times);
    double draw = 0;
    double peak = 0;
    for (int i = 0; i + 1 < count; i++) {
      draw += changes[order[i]];
      peak = times[order[i + 1]] > times[order[i]] ? Math.max(peak, draw) : peak;
    }
    return peak;
  }

  private void change(long time, double by) {
    if (count > 0 && times[count - 1] == time) {
      changes[count - 1] += by;
      return;
    }
    if (count == times.length) {
      times = Arrays.copyOf(times, 2 * count);
      changes = Arrays.copyOf(changes, 2 * count);
    }
    times[count] = time;
    changes[count++] = by;
  }
}
