package org.salpa.solver.energy;

import java.util.Arrays;
import org.salpa.energy.RateCurve;

/**
 * Free stretches of one machine, laid end to end, in which the cheapest run of some length is
 * sought. It is made to be reused.
 */
final class FreeTime {
  /** Sums of the same rates in another order differ by less than this share. */
  private static final double ROUNDING = 1e-9;

  private final RateCurve rates;

  // By piece of one rate. The sums are over the pieces before it, and there is one for the end too.
  private long[] start = new long[64];
  private double[] rate = new double[64];
  private int[] node = new int[64];
  private long[] timeBefore = new long[65];
  private double[] areaBefore = new double[65];
  private int count;

  // What was found last.
  double foundArea;
  long foundStart;
  int foundAfter;

  FreeTime(RateCurve rates) {
    this.rates = rates;
  }

  void clear() {
    count = 0;
  }

  /** Appends a stretch that follows this node of the machine's sequence. */
  void add(long from, long to, int after) {
    for (long time = from; time < to; count++) {
      if (count == start.length) {
        grow();
      }
      long end = Math.min(to, rates.nextChange(time));
      start[count] = time;
      rate[count] = rates.mean(time, time);
      node[count] = after;
      timeBefore[count + 1] = timeBefore[count] + end - time;
      areaBefore[count + 1] = areaBefore[count] + rate[count] * (double) (end - time);
      time = end;
    }
  }

  /**
   * Finds the run with the least area under the rates, if that is less than {@link #foundArea}. One
   * of its ends lies at the edge of a piece. Of equal ones it takes the earliest.
   */
  void findCheapest(long length) {
    int first = 0;
    int last = 0;
    for (long offset = 0; offset + length <= timeBefore[count]; ) {
      while (timeBefore[first + 1] <= offset) {
        first++;
      }
      while (last + 1 < count && timeBefore[last + 1] <= offset + length) {
        last++;
      }
      double area = areaAt(last, offset + length) - areaAt(first, offset);
      if (area + ROUNDING * Math.abs(area) < foundArea) {
        foundArea = area;
        foundStart = start[first] + offset - timeBefore[first];
        foundAfter = node[first];
      }
      offset = Math.max(offset + 1, Math.min(timeBefore[first + 1], timeBefore[last + 1] - length));
    }
  }

  private double areaAt(int piece, long offset) {
    return areaBefore[piece] + rate[piece] * (double) (offset - timeBefore[piece]);
  }

  private void grow() {
    start = Arrays.copyOf(start, 2 * count);
    rate = Arrays.copyOf(rate, 2 * count);
    node = Arrays.copyOf(node, 2 * count);
    timeBefore = Arrays.copyOf(timeBefore, 2 * count + 1);
    areaBefore = Arrays.copyOf(areaBefore, 2 * count + 1);
  }
}
