package org.salpa.kpi;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.salpa.energy.EnergyLedger;
import org.salpa.energy.EnergyUse;
import org.salpa.energy.PowerProfile;
import org.salpa.energy.PowerSpan;
import org.salpa.energy.PowerState;
import org.salpa.energy.RateCurve;
import org.salpa.model.EnergyObjective;
import org.salpa.model.PowerUnit;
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

  /** A plan's figures for the shop, and by station id in the shop's order. */
  public record Breakdown(PlanEnergy shop, Map<String, PlanEnergy> stations) {}

  public static Breakdown of(PowerProfile profile) {
    return of(profile.problem().shop(), profile.problem().now(), profile.end(), profile::read);
  }

  /** Of the stretches that the source gives to each station's reader. */
  static Breakdown of(
      Shop shop, long from, long to, Consumer<Function<Station, PowerProfile.Reader>> source) {
    Sum whole = new Sum(new EnergyLedger(shop, from, to), shop.powerUnit());
    Map<String, Sum> sums = new LinkedHashMap<>();
    source.accept(
        station -> {
          Sum own = sums.computeIfAbsent(station.id(), id -> new Sum(whole.ledger, whole.unit));
          return (machine, span) -> {
            own.add(machine, span);
            whole.add(machine, span);
          };
        });
    Map<String, PlanEnergy> stations = new LinkedHashMap<>();
    sums.forEach((id, sum) -> stations.put(id, sum.result()));
    return new Breakdown(whole.result(), stations);
  }

  /**
   * The shop's mean draw from the plan's now to {@code until}, in steps of {@code step} on the
   * clock.
   */
  public static List<Sample> samples(PowerProfile profile, long until, long step) {
    Shop shop = profile.problem().shop();
    long now = profile.problem().now();
    long end = Math.min(until, profile.end());
    long base = now - Math.floorMod(now, step);
    double[] energy = new double[end <= now ? 0 : Math.toIntExact((end - base + step - 1) / step)];
    profile.read(
        station ->
            (machine, span) -> {
              if (span.start() >= end) {
                return;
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
            });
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

  private static final class Sum {
    private final EnergyLedger ledger;
    private final PowerUnit unit;
    private final EnergyLedger.Account account;
    private final PeakPower peak = new PeakPower();
    private double saving;

    Sum(EnergyLedger ledger, PowerUnit unit) {
      this.ledger = ledger;
      this.unit = unit;
      account = ledger.open();
    }

    void add(Machine machine, PowerSpan span) {
      account.add(span);
      peak.add(span);
      if (span.state() == PowerState.SLEEP || span.state() == PowerState.WAKE) {
        saving +=
            PowerSpan.rated(PowerState.IDLE, span.start(), span.end(), machine.power(), unit)
                    .energy()
                - span.energy();
      }
    }

    PlanEnergy result() {
      return new PlanEnergy(account.use(), peak.peak() * (double) unit.periodMillis(), saving);
    }
  }
}
