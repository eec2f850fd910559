package org.salpa.model.check;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.salpa.model.problem.Problem;
import org.salpa.model.shop.DemandCharge;

/** Finds the highest mean power the plain way: window by window. */
final class PeakAudit {
  private final Problem problem;
  private final long window;
  private final long first;
  private double[] energyByWindow = new double[0];

  /** Only a waking that is wrongly planned in the past lands here. */
  private final Map<Long, Double> energyByPastWindow = new HashMap<>();

  PeakAudit(Problem problem) {
    this.problem = problem;
    DemandCharge demand = problem.shop().tariff().demand();
    window = demand.window();
    first = demand.windowStart(problem.now(), problem.shop().zone());
  }

  void spend(double amount, long from, long to) {
    long last =
        Math.min(
            Math.floorDiv(Math.max(from, to - 1) - first, window), DemandCharge.MOST_WINDOWS - 1);
    if (last >= energyByWindow.length) {
      energyByWindow = Arrays.copyOf(energyByWindow, (int) (2 * last + 1));
    }
    long number = (from - first) / window;
    if (number <= last) {
      add(number, share(amount, from, to, number));
    }
    if (number < last) {
      double whole = share(amount, from, to, number + 1);
      for (long between = number + 1; between < last; between++) {
        add(between, whole);
      }
      add(last, share(amount, from, to, last));
    }
  }

  double peak() {
    double past = energyByPastWindow.values().stream().reduce(0.0, Math::max);
    double most = Arrays.stream(energyByWindow).reduce(past, Math::max);
    return most * (double) problem.shop().powerUnit().periodMillis() / (double) window;
  }

  /** The part of an amount that falls in the window with this number. */
  private double share(double amount, long from, long to, long number) {
    long start = first + number * window;
    long inside = Math.min(to, start + window) - Math.max(from, start);
    return to == from ? amount : amount * (double) inside / (double) (to - from);
  }

  private void add(long number, double amount) {
    if (number < 0) {
      energyByPastWindow.merge(number, amount, Double::sum);
    } else {
      energyByWindow[(int) number] += amount;
    }
  }
}
