package org.salpa.model.check;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;
import org.salpa.model.check.MachineCheck.Use;
import org.salpa.model.problem.Problem;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.PowerRating;
import org.salpa.model.shop.Shop;
import org.salpa.model.shop.Tariff;

/** Adds up energy, cost and carbon the plain way: stretch by stretch, rate by rate. */
final class EnergyAudit {
  private final Problem problem;
  private final long planEnd;
  private final NavigableMap<Long, Double> prices;
  private final NavigableMap<Long, Double> intensities;
  private final PeakAudit peak;
  private double energy;
  private double cost;
  private double carbon;

  EnergyAudit(Problem problem, long planEnd) {
    this.problem = problem;
    this.planEnd = planEnd;
    Shop shop = problem.shop();
    peak = new PeakAudit(problem);
    prices = shop.tariff().prices(shop.zone(), problem.now(), planEnd);
    intensities = shop.tariff().carbon(shop.zone(), problem.now(), planEnd);
  }

  void add(Machine machine, List<Use> uses) {
    PowerRating power = machine.power();
    long covered = problem.now();
    for (Use use : uses) {
      draw(power.idle(), covered, use.start());
      switch (use.activity()) {
        case OPERATION -> draw(power.processing(), use.start(), use.end());
        case SETUP -> draw(power.idle(), use.start(), use.end());
        case SLEEP -> draw(power.whileAsleep(), use.start(), use.end());
        case WAKING -> spend(power.wakeEnergy(), use.start(), use.end());
        case CLOSURE -> {}
      }
      covered = Math.max(covered, use.end());
    }
    draw(power.idle(), covered, planEnd);
  }

  double energy() {
    return energy;
  }

  @Nullable Double cost() {
    Tariff tariff = problem.shop().tariff();
    return tariff.hasPrices() ? cost + tariff.demand().costOf(peak.peak()) : null;
  }

  @Nullable Double peak() {
    return problem.shop().tariff().hasPrices() ? peak.peak() : null;
  }

  @Nullable Double carbon() {
    return problem.shop().tariff().hasCarbon() ? carbon : null;
  }

  private void draw(double power, long start, long end) {
    long from = Math.max(start, problem.now());
    long to = Math.min(end, planEnd);
    if (to > from) {
      spend(
          power * (double) (to - from) / (double) problem.shop().powerUnit().periodMillis(),
          from,
          to);
    }
  }

  private void spend(double amount, long from, long to) {
    if (amount > 0 && problem.shop().tariff().hasPrices()) {
      peak.spend(amount, from, to);
    }
    energy += amount;
    cost += amount * mean(prices, from, to);
    carbon += amount * mean(intensities, from, to);
  }

  private static double mean(NavigableMap<Long, Double> rates, long from, long to) {
    double rate = requireNonNullElse(rates.floorEntry(from), rates.firstEntry()).getValue();
    if (to == from) {
      return rate;
    }
    double sum = 0;
    long since = from;
    for (Map.Entry<Long, Double> change : rates.subMap(from, false, to, false).entrySet()) {
      sum += rate * (double) (change.getKey() - since);
      since = change.getKey();
      rate = change.getValue();
    }
    return (sum + rate * (double) (to - since)) / (double) (to - from);
  }
}
