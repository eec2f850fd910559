package org.salpa.kpi;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.salpa.energy.EnergyLedger;
import org.salpa.energy.EnergyUse;
import org.salpa.floor.Calibration;
import org.salpa.floor.Floor;
import org.salpa.floor.meter.MeteredEnergy;
import org.salpa.floor.route.RatingHistory;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.Shop;
import org.salpa.model.shop.Station;

/** What a floor's events add up to in a part of one hour, under the models of that time. */
final class ActualEnergy {
  /** Of those models, the one with the fewest figures: a part of the cost is not the cost. */
  final Shop shop;

  final Map<String, EnergyUse> byStation = new LinkedHashMap<>();
  final Map<String, Double> metered = new HashMap<>();
  final List<QuarterHours.Quarter> quarters = new ArrayList<>();

  private final Floor floor;
  private final Calibration calibration;

  ActualEnergy(
      Floor floor, Calibration calibration, long hour, List<RatingHistory.Period> periods) {
    this.floor = floor;
    this.calibration = calibration;
    shop =
        periods.stream()
            .map(RatingHistory.Period::shop)
            .min(
                Comparator.comparing((Shop model) -> model.tariff().hasPrices())
                    .thenComparing(model -> model.tariff().hasCarbon()))
            .orElseThrow();
    periods.forEach(period -> add(hour, period));
  }

  private void add(long hour, RatingHistory.Period period) {
    EnergyLedger ledger = new EnergyLedger(period.shop(), period.from());
    QuarterHours parts = new QuarterHours(period.shop(), hour, period.from(), period.to());
    for (Station station : period.shop().stations()) {
      EnergyLedger.Account account = ledger.open();
      for (Machine rated : station.machines()) {
        if (rated.power().drawsPower() || !floor.meters().of(rated.id()).isEmpty()) {
          Machine machine = calibration.applyTo(rated);
          new MeteredEnergy(floor, machine, period.from(), period.to())
              .read(
                  span -> {
                    account.add(span);
                    parts.add(machine, span, true);
                    metered.merge(station.id(), span.energy(), Double::sum);
                  },
                  span -> {
                    account.add(span);
                    parts.add(machine, span, false);
                  });
        }
      }
      byStation.merge(station.id(), account.use(), EnergyUse::plus);
    }
    List<QuarterHours.Quarter> added = parts.list();
    if (quarters.isEmpty()) {
      quarters.addAll(added);
    } else {
      IntStream.range(0, added.size())
          .forEach(i -> quarters.set(i, quarters.get(i).plus(added.get(i))));
    }
  }
}
