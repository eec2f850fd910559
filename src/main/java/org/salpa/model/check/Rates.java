package org.salpa.model.check;

import java.util.Arrays;
import java.util.NavigableMap;

/** A price or a carbon intensity over time. The first rate also holds before its time. */
final class Rates {
  private final long[] times;
  private final double[] rates;

  Rates(NavigableMap<Long, Double> byTime) {
    times = byTime.keySet().stream().mapToLong(Long::longValue).toArray();
    rates = byTime.values().stream().mapToDouble(Double::doubleValue).toArray();
  }

  double mean(long from, long to) {
    int found = Arrays.binarySearch(times, from);
    int next = found < 0 ? -found - 1 : found + 1;
    double rate = rates[Math.max(0, next - 1)];
    if (to == from) {
      return rate;
    }
    double sum = 0;
    long since = from;
    for (; next < times.length && times[next] < to; next++) {
      sum += rate * (double) (times[next] - since);
      since = times[next];
      rate = rates[next];
    }
    return (sum + rate * (double) (to - since)) / (double) (to - from);
  }
}
