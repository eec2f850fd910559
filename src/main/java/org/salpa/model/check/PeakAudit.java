package org.salpa.model.check;

import java.util.HashMap;
import java.util.Map;
import org.salpa.model.problem.Problem;
import org.salpa.model.shop.DemandCharge;

/** Finds the highest mean power the plain way: window by window. */
final class PeakAudit {
  private final Problem problem;
  private final long window;
  private final long first;
  private final Map<Long, Double> energyByWindow = new HashMap<>();

  PeakAudit(Problem problem) {
    this.problem = problem;
    DemandCharge demand = problem.shop().tariff().demand();
    window = demand.window();
    first = demand.windowStart(problem.now(), problem.shop().zone());
  }

  void spend(double amount, long from, long to) {
    long start = from - (from - first) % window;
    for (; start <= from || start < to; start += window) {
      if (start >= first + DemandCharge.MOST_WINDOWS * window) {
        return;
      }
      long inside = Math.min(to, start + window) - Math.max(from, start);
      energyByWindow.merge(
          start,
          to == from ? amount : amount * (double) inside / (double) (to - from),
          Double::sum);
    }
  }

  double peak() {
    double most = energyByWindow.values().stream().reduce(0.0, Math::max);
    return most * (double) problem.shop().powerUnit().periodMillis() / (double) window;
  }
}
