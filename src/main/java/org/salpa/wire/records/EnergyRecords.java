package org.salpa.wire.records;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.salpa.avro.Demand;
import org.salpa.avro.EnergyActuals;
import org.salpa.avro.EnergyKpis;
import org.salpa.avro.EnergySplit;
import org.salpa.avro.ExpectedEnergy;
import org.salpa.avro.PowerSample;
import org.salpa.avro.QuarterActuals;
import org.salpa.avro.StationActuals;
import org.salpa.avro.StationEnergy;
import org.salpa.energy.EnergyUse;
import org.salpa.energy.PowerProfile;
import org.salpa.kpi.HourlyEnergy;
import org.salpa.kpi.PlanEnergy;
import org.salpa.kpi.PowerSamples;
import org.salpa.model.PowerUnit;
import org.salpa.model.shop.DemandCharge;
import org.salpa.model.shop.Shop;
import org.salpa.model.shop.Station;
import org.salpa.replan.Publication;

/** Planned and actual energy as the records that carry them. */
public final class EnergyRecords {
  /** The calorific equivalent: 3.6 MJ in a kWh, over 29.3 MJ in a kilogram of coal equivalent. */
  private static final double KGCE_PER_KWH = 0.1229;

  private static final String COMPUTED =
      "computed from reported states and rated power, not metered";
  private static final String METERED = "metered";
  private static final String PARTLY_METERED =
      "partly metered, and otherwise computed from reported states and power";

  private EnergyRecords() {}

  static EnergyKpis kpis(
      Publication publication, PowerProfile profile, int lots, @Nullable ExpectedEnergy expected) {
    Shop shop = publication.shop();
    List<StationEnergy> stations = new ArrayList<>();
    PlanEnergy.Breakdown energy = PlanEnergy.of(profile);
    for (Station station : shop.stations()) {
      PlanEnergy share = requireNonNull(energy.stations().get(station.id()));
      EnergySplit use = split(share.use(), shop);
      stations.add(
          new StationEnergy(
              station.id(),
              use.getProcessing(),
              use.getIdle(),
              use.getSleep(),
              use.getWake(),
              use.getTotal(),
              use.getCost(),
              use.getCarbon(),
              share.peakPower(),
              perLot(use, lots),
              share.sleepSaving()));
    }
    PlanEnergy whole = energy.shop();
    EnergySplit use = split(whole.use(), shop);
    boolean inKwh = shop.powerUnit() == PowerUnit.KW;
    return new EnergyKpis(
        shop.id(),
        publication.version(),
        shop.powerUnit().energySymbol(),
        use.getProcessing(),
        use.getIdle(),
        use.getSleep(),
        use.getWake(),
        use.getTotal(),
        use.getCost(),
        use.getCarbon(),
        whole.peakPower(),
        perLot(use, lots),
        whole.sleepSaving(),
        stations,
        shop.powerUnit().symbol(),
        inKwh ? use.getTotal() : use.getTotal() / KGCE_PER_KWH,
        inKwh ? use.getTotal() * KGCE_PER_KWH : use.getTotal(),
        KGCE_PER_KWH,
        samples(PowerSamples.of(profile, publication.horizonEnd()), shop),
        expected,
        demand(shop, energy.peakDemand()),
        shop.tariff().currency());
  }

  private static @Nullable Demand demand(Shop shop, double peak) {
    DemandCharge charge = shop.tariff().demandCharge();
    return charge == null
        ? null
        : new Demand(
            peak,
            charge.above(),
            shop.timeUnit().fromMillis((double) charge.window()),
            charge.costOf(peak));
  }

  public static EnergyActuals actuals(HourlyEnergy.Hour hour) {
    Shop shop = hour.shop();
    List<StationActuals> stations = new ArrayList<>();
    hour.actual()
        .forEach(
            (id, actual) -> {
              EnergyUse planned = hour.planned().get(id);
              stations.add(
                  new StationActuals(
                      id,
                      split(actual, shop),
                      planned == null ? null : split(planned, shop),
                      basis(hour.metered().get(id), actual.total()),
                      hour.metered().get(id)));
            });
    Double metered = hour.metered().values().stream().reduce(Double::sum).orElse(null);
    EnergySplit actual = sum(hour.actual(), shop);
    return new EnergyActuals(
        shop.id(),
        Instant.ofEpochMilli(hour.start()),
        hour.complete(),
        shop.powerUnit().energySymbol(),
        basis(metered, actual.getTotal()),
        actual,
        hour.planned().isEmpty() ? null : sum(hour.planned(), shop),
        stations,
        metered,
        hour.quarters().stream()
            .map(
                quarter ->
                    new QuarterActuals(
                        split(quarter.use(), shop),
                        quarter.metered(),
                        split(quarter.sleepSaving(), shop)))
            .toList());
  }

  private static String basis(@Nullable Double metered, double total) {
    return metered == null ? COMPUTED : metered >= total * (1 - 1e-9) ? METERED : PARTLY_METERED;
  }

  static List<PowerSample> samples(List<PowerSamples.Sample> samples, Shop shop) {
    boolean priced = shop.tariff().hasPrices();
    boolean hasCarbon = shop.tariff().hasCarbon();
    return samples.stream()
        .map(
            sample ->
                new PowerSample(
                    Instant.ofEpochMilli(sample.start()),
                    Instant.ofEpochMilli(sample.end()),
                    sample.power(),
                    priced ? sample.price() : null,
                    hasCarbon ? sample.carbon() : null))
        .toList();
  }

  private static double perLot(EnergySplit use, int lots) {
    return lots == 0 ? 0 : use.getTotal() / lots;
  }

  private static EnergySplit sum(Map<String, EnergyUse> byStation, Shop shop) {
    return split(byStation.values().stream().reduce(EnergyUse.NONE, EnergyUse::plus), shop);
  }

  static EnergySplit split(EnergyUse use, Shop shop) {
    return new EnergySplit(
        use.processing(),
        use.idle(),
        use.sleep(),
        use.wake(),
        use.total(),
        shop.tariff().hasPrices() ? use.cost() : null,
        shop.tariff().hasCarbon() ? use.carbon() : null);
  }
}
