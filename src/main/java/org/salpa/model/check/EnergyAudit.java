package org.salpa.model.check;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.salpa.model.check.MachineCheck.Use;
import org.salpa.model.problem.Problem;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.PowerRating;
import org.salpa.model.shop.Shop;

/** Adds up energy, cost and carbon the plain way: stretch by stretch, rate by rate. */
final class EnergyAudit {
  private final Problem problem;
  private final long planEnd;
  private final Rates prices;
  private final Rates intensities;
  private final boolean hasPrices;
  private final PeakAudit peak;
  private double energy;
  private double cost;
  private double carbon;

  EnergyAudit(Problem problem, long planEnd) {
    this.problem = problem;
    this.planEnd = planEnd;
    Shop shop = problem.shop();
    peak = new PeakAudit(problem);
    hasPrices = shop.tariff().hasPrices();
    prices = new Rates(shop.tariff().prices(shop.zone(), problem.now(), planEnd));
    intensities = new Rates(shop.tariff().carbon(shop.zone(), problem.now(), planEnd));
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
    return hasPrices ? cost + problem.shop().tariff().demand().costOf(peak.peak()) : null;
  }

  @Nullable Double peak() {
    return hasPrices ? peak.peak() : null;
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
    if (amount > 0 && hasPrices) {
      peak.spend(amount, from, to);
    }
    energy += amount;
    cost += amount * prices.mean(from, to);
    carbon += amount * intensities.mean(from, to);
  }
}
