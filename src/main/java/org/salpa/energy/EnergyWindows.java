package org.salpa.energy;

import java.util.Arrays;
import org.salpa.model.shop.DemandCharge;
import org.salpa.model.shop.Shop;

/** Shares stretches of energy out over windows of one length. A stretch takes constant time. */
public final class EnergyWindows {
  private final long first;
  private final long length;

  /** By window, the energy of the stretches that begin or end in it. */
  private double[] parts = new double[64];

  /** By window, the change in what the stretches that cover it whole give to it. */
  private double[] rises = new double[parts.length];

  private int count;

  /** The first window begins at {@code first}, and no stretch before that. */
  public EnergyWindows(long first, long length) {
    this.first = first;
    this.length = length;
  }

  /** The windows of the shop's demand charge from this instant on, in times from an origin. */
  public static EnergyWindows ofDemand(Shop shop, long from, long origin) {
    DemandCharge demand = shop.tariff().demand();
    return new EnergyWindows(demand.windowStart(from, shop.zone()) - origin, demand.window());
  }

  public void clear() {
    Arrays.fill(parts, 0, count, 0);
    Arrays.fill(rises, 0, count, 0);
    count = 0;
  }

  /** Energy that takes no time falls into the window of its instant. */
  public void add(long start, long end, double energy) {
    int from = windowOf(start);
    int to = windowOf(Math.max(start, end - 1));
    if (to >= parts.length) {
      parts = Arrays.copyOf(parts, 2 * to);
      rises = Arrays.copyOf(rises, 2 * to);
    }
    count = Math.max(count, to + 1);
    if (from == to) {
      parts[from] += energy;
      return;
    }
    double draw = energy / (double) (end - start);
    parts[from] += draw * (double) (startOf(from + 1) - start);
    parts[to] += draw * (double) (end - startOf(to));
    rises[from + 1] += draw * (double) length;
    rises[to] -= draw * (double) length;
  }

  /** The energy of each window, up to the last that has any. */
  public double[] energies() {
    double[] energies = new double[Math.min(count, DemandCharge.MOST_WINDOWS)];
    double whole = 0;
    for (int window = 0; window < energies.length; window++) {
      whole += rises[window];
      energies[window] = parts[window] + whole;
    }
    return energies;
  }

  /** The highest mean power of a window, as energy for this period. */
  public double peak(long period) {
    return Arrays.stream(energies()).reduce(0, Math::max) * (double) period / (double) length;
  }

  public long startOf(int window) {
    return first + window * length;
  }

  /** All the time after the last window that counts is one more. */
  public int windowOf(long time) {
    return (int) Math.min(DemandCharge.MOST_WINDOWS, (time - first) / length);
  }
}
