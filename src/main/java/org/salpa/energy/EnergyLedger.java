package org.salpa.energy;

import org.salpa.model.EnergyObjective;
import org.salpa.model.shop.Shop;

/** Sums stretches of power into energy, cost and carbon, under one shop's tariff. */
public final class EnergyLedger {
  final Shop shop;
  final long origin;

  private final RateCurve prices;
  private final RateCurve carbon;

  public EnergyLedger(Shop shop, long from) {
    this.shop = shop;
    origin = from;
    prices = RateCurve.of(shop, EnergyObjective.COST, from);
    carbon = RateCurve.of(shop, EnergyObjective.CARBON, from);
  }

  public Account open() {
    return new Account();
  }

  /** A running sum, for stretches that are not kept in a list. */
  public final class Account {
    private double processing;
    private double idle;
    private double sleep;
    private double wake;
    private double cost;
    private double emitted;

    private Account() {}

    public void add(PowerSpan span) {
      switch (span.state()) {
        case PROCESSING -> processing += span.energy();
        case IDLE, SETUP -> idle += span.energy();
        case SLEEP -> sleep += span.energy();
        case WAKE -> wake += span.energy();
      }
      cost += span.energy() * prices.mean(span.start() - origin, span.end() - origin);
      emitted += span.energy() * carbon.mean(span.start() - origin, span.end() - origin);
    }

    public EnergyUse use() {
      return new EnergyUse(processing, idle, sleep, wake, cost, emitted);
    }
  }
}
