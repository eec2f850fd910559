package org.salpa.energy;

import java.util.Arrays;
import org.salpa.model.problem.Problem;
import org.salpa.model.shop.DemandCharge;

/** Hears what all machines do, and works out the demand charge. For one thread. */
public final class DemandMeter {
  private final DemandCharge charge;
  private final long period;
  private final EnergyWindows windows;
  private final MachineMeter.Trace[] traces;

  public DemandMeter(Problem problem, MachineMeter[] meters) {
    charge = problem.shop().tariff().demand();
    period = problem.shop().powerUnit().periodMillis();
    windows = EnergyWindows.ofDemand(problem.shop(), problem.now(), problem.now());
    traces =
        Arrays.stream(meters)
            .<MachineMeter.Trace>map(
                meter -> (state, from, to) -> windows.add(from, to, meter.energy(state, from, to)))
            .toArray(MachineMeter.Trace[]::new);
  }

  public MachineMeter.Trace traceOf(int machine) {
    return traces[machine];
  }

  public void clear() {
    windows.clear();
  }

  /** The highest mean power of a window. */
  public double peak() {
    return windows.peak(period);
  }

  public double charge() {
    return charge.costOf(peak());
  }
}
