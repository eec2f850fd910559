package org.salpa.kpi;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.salpa.energy.EnergyUse;
import org.salpa.energy.PowerProfile;
import org.salpa.energy.PowerSpan;
import org.salpa.energy.PowerState;
import org.salpa.energy.RateCurve;
import org.salpa.model.EnergyObjective;
import org.salpa.model.PowerUnit;
import org.salpa.model.problem.Problem;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.Shop;
import org.salpa.model.shop.Station;

/**
 * The energy KPIs of a plan, for the shop or for one station.
 *
 * @param sleepSaving how much more the same plan would use if no machine slept
 */
public record PlanEnergy(EnergyUse use, double peakPower, double sleepSaving) {
  /** The mean draw and rates in one stretch of a plan. */
  public record Sample(long start, long end, double power, double price, double carbon) {}

  public static PlanEnergy of(
      List<Station> stations, PowerProfile profile, EnergyUse use, PowerUnit unit) {
    double period = (double) unit.periodMillis();
    double saving = 0;
    List<Machine> machines =
        stations.stream().flatMap(station -> station.machines().stream()).toList();
    for (Machine machine : machines) {
      for (PowerSpan span : profile.spans(machine)) {
        if (span.state() == PowerState.SLEEP || span.state() == PowerState.WAKE) {
          saving +=
              machine.power().idle() * (double) (span.end() - span.start()) / period
                  - span.energy();
        }
      }
    }
    return new PlanEnergy(
        use, peak(machines.stream().map(profile::spans).toList()) * period, saving);
  }

  /**
   * The shop's mean draw from the plan's now to {@code until}, in steps of {@code step} on the
   * clock.
   */
  public static List<Sample> samples(Problem problem, PowerProfile profile, long until, long step) {
    Shop shop = problem.shop();
    long now = problem.now();
    long end = Math.min(until, profile.end());
    long base = now - Math.floorMod(now, step);
    double[] energy = new double[end <= now ? 0 : Math.toIntExact((end - base + step - 1) / step)];
    for (Machine machine : shop.machines()) {
      for (PowerSpan span : profile.spans(machine)) {
        if (span.start() >= end) {
          break;
        }
        int i = (int) ((span.start() - base) / step);
        do {
          long overlap =
              Math.min(Math.min(span.end(), end), base + (i + 1) * step)
                  - Math.max(span.start(), base + i * step);
          energy[i] +=
              span.end() == span.start()
                  ? span.energy()
                  : span.energy() * (double) overlap / (double) (span.end() - span.start());
        } while (++i < energy.length && base + i * step < span.end());
      }
    }
    RateCurve prices = RateCurve.of(shop, EnergyObjective.COST, now, Math.max(0, end - now));
    RateCurve carbon = RateCurve.of(shop, EnergyObjective.CARBON, now, Math.max(0, end - now));
    List<Sample> samples = new ArrayList<>();
    for (int i = 0; i < energy.length; i++) {
      long from = Math.max(now, base + i * step);
      long to = Math.min(end, base + (i + 1) * step);
      samples.add(
          new Sample(
              from,
              to,
              energy[i] * (double) shop.powerUnit().periodMillis() / (double) (to - from),
              prices.mean(from - now, to - now),
              carbon.mean(from - now, to - now)));
    }
    return samples;
  }

  /**
   * The highest total draw, in energy for a millisecond. A waking that takes no time has no draw.
   */
  private static double peak(List<List<PowerSpan>> machines) {
    Map<Long, double[]> changes = new HashMap<>();
    for (List<PowerSpan> spans : machines) {
      for (PowerSpan span : spans) {
        if (span.end() > span.start()) {
          double draw = span.energy() / (double) (span.end() - span.start());
          changes.computeIfAbsent(span.start(), time -> new double[1])[0] += draw;
          changes.computeIfAbsent(span.end(), time -> new double[1])[0] -= draw;
        }
      }
    }
    double draw = 0;
    double peak = 0;
    for (long time : changes.keySet().stream().mapToLong(Long::longValue).sorted().toArray()) {
      draw += requireNonNull(changes.get(time))[0];
      peak = Math.max(peak, draw);
    }
    return peak;
  }
}
