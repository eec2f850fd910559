package org.salpa.solver.energy;

import java.util.Arrays;
import org.salpa.energy.EnergyWindows;
import org.salpa.energy.MachineMeter;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.Timetable;
import org.salpa.model.shop.DemandCharge;
import org.salpa.model.shop.Shop;
import org.salpa.solver.search.Scorer;

/**
 * The demand charge of a changing timetable. It charges for a smooth maximum of the windows (the
 * logarithm of a sum of exponentials), so that lowering one of several equal peaks already counts.
 */
final class PeakCost {
  /** How far the smooth maximum looks below the true one, in the power of a mean machine. */
  private static final double FIRST_SOFTNESS = 0.3;

  private static final double LAST_SOFTNESS = 0.02;

  /** Far enough from the range of a double that sums of such terms fit too. */
  private static final double LARGEST_EXPONENT = 200;

  /** A sum that has moved by this factor has lost digits, or soon will. */
  private static final double STALE = 1e6;

  private final EnergyWindows windows;
  private final MachineMeter.Trace[] adding;
  private final MachineMeter.Trace[] removing;

  // In the energy of a window.
  private final double price;
  private final double above;
  private final double meanMachine;

  private final double[] energy;
  private final double[] terms;

  // The windows that the latest change has touched, as they were.
  private final int[] touched;
  private final double[] oldEnergy;
  private final double[] oldTerms;
  private final boolean[] isTouched;
  private int touchedCount;

  private double softness;
  private double reference;
  private double sum;
  private double oldSum;

  PeakCost(FlatProblem problem, Timetable timetable, long planEnd) {
    Shop shop = problem.source.shop();
    DemandCharge charge = shop.tariff().demand();
    double periods = (double) charge.window() / (double) shop.powerUnit().periodMillis();
    MachineMeter[] meters = problem.machines.meters;
    windows = EnergyWindows.ofDemand(shop, problem.source.now(), problem.source.now());
    price = charge.price() / periods;
    above = charge.above() * periods;
    meanMachine =
        periods
            * problem.machines.list.stream()
                .mapToDouble(machine -> machine.power().processing() + machine.power().idle())
                .filter(power -> power > 0)
                .average()
                .orElse(1);
    int count = Math.min(DemandCharge.MOST_WINDOWS, windows.windowOf(planEnd) + 1);
    energy = new double[count];
    terms = new double[count];
    touched = new int[count];
    oldEnergy = new double[count];
    oldTerms = new double[count];
    isTouched = new boolean[count];
    adding = Arrays.stream(meters).map(own -> trace(own, 1)).toArray(MachineMeter.Trace[]::new);
    removing = Arrays.stream(meters).map(own -> trace(own, -1)).toArray(MachineMeter.Trace[]::new);
    new Scorer(problem).trace(timetable, planEnd, this::adding);
    sharpen(0);
  }

  /** What the charge adds to a unit of energy, if the draw is level until this time. */
  static double perEnergy(FlatProblem problem, long planEnd) {
    Shop shop = problem.source.shop();
    return shop.weighsPeak()
        ? shop.tariff().demand().price()
            * (double) shop.powerUnit().periodMillis()
            / (double) Math.max(planEnd, shop.tariff().demand().window())
        : 0;
  }

  MachineMeter.Trace adding(int machine) {
    return adding[machine];
  }

  MachineMeter.Trace removing(int machine) {
    return removing[machine];
  }

  /** Brings the maximum nearer the true one, as a search's progress goes from 0 to 1. */
  void sharpen(double progress) {
    softness = meanMachine * FIRST_SOFTNESS * Math.pow(LAST_SOFTNESS / FIRST_SOFTNESS, progress);
    sumAnew();
  }

  /** Begins a change, and so keeps the one before. */
  void begin() {
    if (sum > STALE || sum < 1 / STALE) {
      sumAnew();
    }
    forgetTouched();
    oldSum = sum;
  }

  /** How much the traces have added to the cost since the change began. */
  double rise() {
    for (int i = 0; i < touchedCount; i++) {
      int window = touched[i];
      terms[window] = energy[window] == oldEnergy[i] ? oldTerms[i] : term(energy[window]);
      sum += terms[window] - oldTerms[i];
    }
    return price * softness * Math.log(Math.max(sum / oldSum, 1 / (STALE * STALE)));
  }

  void undo() {
    for (int i = 0; i < touchedCount; i++) {
      energy[touched[i]] = oldEnergy[i];
      terms[touched[i]] = oldTerms[i];
    }
    sum = oldSum;
  }

  private void forgetTouched() {
    while (touchedCount > 0) {
      isTouched[touched[--touchedCount]] = false;
    }
  }

  private void sumAnew() {
    reference = Arrays.stream(energy).reduce(above, Math::max);
    Arrays.setAll(terms, window -> term(energy[window]));
    sum = term(above) + Arrays.stream(terms).sum();
  }

  private double term(double amount) {
    double exponent = (amount - reference) / softness;
    return exponent < -LARGEST_EXPONENT ? 0 : Math.exp(Math.min(LARGEST_EXPONENT, exponent));
  }

  private MachineMeter.Trace trace(MachineMeter meter, int sign) {
    return (state, from, to) -> {
      double amount = sign * meter.energy(state, from, to);
      int last = amount == 0 ? -1 : windows.windowOf(Math.max(from, to - 1));
      for (int window = windows.windowOf(from);
          window <= last && window < energy.length;
          window++) {
        long inside =
            Math.min(to, windows.startOf(window + 1)) - Math.max(from, windows.startOf(window));
        add(window, to == from ? amount : amount * (double) inside / (double) (to - from));
      }
    };
  }

  private void add(int window, double amount) {
    if (!isTouched[window]) {
      isTouched[window] = true;
      oldEnergy[touchedCount] = energy[window];
      oldTerms[touchedCount] = terms[window];
      touched[touchedCount++] = window;
    }
    energy[window] += amount;
  }
}
