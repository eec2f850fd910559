package org.salpa.kpi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.salpa.energy.EnergyWindows;
import org.salpa.energy.PowerProfile;
import org.salpa.energy.PowerSpan;
import org.salpa.energy.RateCurve;
import org.salpa.model.EnergyObjective;
import org.salpa.model.shop.Shop;

/** Turns stretches of power into the shop's mean draw, in even steps on the clock. */
public final class PowerSamples {
  private static final int MOST_SAMPLES = 200;

  /** The mean draw and rates in one step. */
  public record Sample(long start, long end, double power, double price, double carbon) {}

  private final Shop shop;
  private final long from;
  private final long until;
  private final EnergyWindows windows;

  PowerSamples(Shop shop, long from, long until) {
    long step = RoundSteps.toCover(until - from, MOST_SAMPLES);
    this.shop = shop;
    this.from = from;
    this.until = until;
    windows = new EnergyWindows(from - Math.floorMod(from, step), step);
  }

  /** From the plan's now to this time, or to its end. */
  public static List<Sample> of(PowerProfile profile, long until) {
    PowerSamples samples =
        new PowerSamples(
            profile.problem().shop(), profile.problem().now(), Math.min(until, profile.end()));
    profile.read(station -> (machine, span) -> samples.add(span));
    return samples.list();
  }

  void add(PowerSpan span) {
    span.part(from, until).ifPresent(part -> windows.add(part.start(), part.end(), part.energy()));
  }

  List<Sample> list() {
    double[] energy =
        Arrays.copyOf(windows.energies(), until <= from ? 0 : windows.windowOf(until - 1) + 1);
    RateCurve prices = RateCurve.of(shop, EnergyObjective.COST, from);
    RateCurve carbon = RateCurve.of(shop, EnergyObjective.CARBON, from);
    List<Sample> samples = new ArrayList<>();
    for (int i = 0; i < energy.length; i++) {
      long start = Math.max(from, windows.startOf(i));
      long end = Math.min(until, windows.startOf(i + 1));
      samples.add(
          new Sample(
              start,
              end,
              energy[i] * (double) shop.powerUnit().periodMillis() / (double) (end - start),
              prices.mean(start - from, end - from),
              carbon.mean(start - from, end - from)));
    }
    return samples;
  }
}
