package org.salpa.kpi;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.salpa.energy.EnergyBill;
import org.salpa.energy.EnergyLedger;
import org.salpa.energy.EnergyUse;
import org.salpa.energy.PowerProfile;
import org.salpa.energy.PowerSpan;
import org.salpa.model.PowerUnit;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.Shop;
import org.salpa.model.shop.Station;

/**
 * The energy KPIs of a plan, for the shop or for one station.
 *
 * @param use its cost holds the demand charge for the shop, and not for a station
 * @param peakPower the highest draw at any moment
 * @param sleepSaving how much more the same plan would use if no machine slept
 */
public record PlanEnergy(EnergyUse use, double peakPower, double sleepSaving) {
  /**
   * A plan's figures for the shop, and by station id in the shop's order.
   *
   * @param peakDemand the shop's highest mean power of a demand window
   */
  public record Breakdown(PlanEnergy shop, double peakDemand, Map<String, PlanEnergy> stations) {}

  public static Breakdown of(PowerProfile profile) {
    return of(profile.problem().shop(), profile.problem().now(), profile::read);
  }

  /** Of the stretches that the source gives to each station's reader. */
  static Breakdown of(
      Shop shop, long from, Consumer<Function<Station, PowerProfile.Reader>> source) {
    EnergyLedger ledger = new EnergyLedger(shop, from);
    EnergyBill bill = new EnergyBill(ledger);
    Sum whole = new Sum(bill::add, bill::use, shop.powerUnit());
    Map<String, Sum> sums = new LinkedHashMap<>();
    source.accept(
        station -> {
          Sum own =
              sums.computeIfAbsent(
                  station.id(),
                  id -> {
                    EnergyLedger.Account account = ledger.open();
                    return new Sum(account::add, account::use, whole.unit);
                  });
          return (machine, span) -> {
            own.add(machine, span);
            whole.add(machine, span);
          };
        });
    Map<String, PlanEnergy> stations = new LinkedHashMap<>();
    sums.forEach((id, sum) -> stations.put(id, sum.result()));
    return new Breakdown(whole.result(), bill.peak(), stations);
  }

  private static final class Sum {
    private final Consumer<PowerSpan> account;
    private final Supplier<EnergyUse> use;
    private final PowerUnit unit;
    private final PeakPower peak = new PeakPower();
    private double saving;

    Sum(Consumer<PowerSpan> account, Supplier<EnergyUse> use, PowerUnit unit) {
      this.account = account;
      this.use = use;
      this.unit = unit;
    }

    void add(Machine machine, PowerSpan span) {
      account.accept(span);
      peak.add(span);
      saving += span.savedBySleep(machine.power(), unit).energy();
    }

    PlanEnergy result() {
      return new PlanEnergy(use.get(), peak.peak() * (double) unit.periodMillis(), saving);
    }
  }
}
