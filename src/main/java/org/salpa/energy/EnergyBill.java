package org.salpa.energy;

import org.salpa.model.plan.Objectives;
import org.salpa.model.shop.Shop;
import org.salpa.model.shop.Tariff;

/** A whole shop's energy, with the peak and the demand charge that no part of it has alone. */
public final class EnergyBill {
  private final Shop shop;
  private final EnergyLedger.Account account;
  private final EnergyWindows windows;

  public EnergyBill(EnergyLedger ledger) {
    shop = ledger.shop;
    account = ledger.open();
    windows = EnergyWindows.ofDemand(shop, ledger.origin, 0);
  }

  public void add(PowerSpan span) {
    account.add(span);
    windows.add(span.start(), span.end(), span.energy());
  }

  /** The highest mean power of a demand window. */
  public double peak() {
    return windows.peak(shop.powerUnit().periodMillis());
  }

  /** Its cost holds the demand charge. */
  public EnergyUse use() {
    return account.use().plus(new EnergyUse(0, 0, 0, 0, shop.tariff().demand().costOf(peak()), 0));
  }

  /** Those of a plan that uses this, with the figures that the tariff has. */
  public Objectives objectives(long makespan, double tardiness) {
    Tariff tariff = shop.tariff();
    EnergyUse use = use();
    return new Objectives(
        makespan,
        tardiness,
        use.total(),
        tariff.hasPrices() ? use.cost() : null,
        tariff.hasCarbon() ? use.carbon() : null,
        tariff.hasPrices() ? peak() : null);
  }
}
