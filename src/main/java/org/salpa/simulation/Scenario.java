package org.salpa.simulation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.salpa.model.InvalidInputException;
import org.salpa.model.problem.Lot;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.Policy;
import org.salpa.model.shop.PowerRating;
import org.salpa.model.shop.Shop;
import org.salpa.model.shop.Station;
import org.salpa.model.shop.Step;

/**
 * All that is given in a simulation, apart from its seed.
 *
 * @param lots the lots in process at the start. Later arrivals copy their routes and weights.
 * @param routeOfLot by lot id, for the lots that name a route
 */
public record Scenario(
    Shop shop, List<Lot> lots, Map<String, String> routeOfLot, long start, Conditions conditions) {
  public Scenario {
    if (lots.isEmpty()) {
      throw new InvalidInputException(
          "shop " + shop.id() + " has no lots, and a simulation models its arrivals on them");
    }
    lots = List.copyOf(lots);
    routeOfLot = Map.copyOf(routeOfLot);
  }

  public Scenario under(Conditions other) {
    return new Scenario(shop, lots, routeOfLot, start, other);
  }

  public Scenario with(Policy policy) {
    return with(shop.stations(), policy);
  }

  /** The same line without its sleep figures, so that no machine ever sleeps. */
  public Scenario alwaysAwake() {
    return with(
        shop.stations().stream()
            .map(
                station ->
                    new Station(
                        station.id(),
                        station.machines().stream().map(Scenario::alwaysAwake).toList(),
                        station.setups()))
            .toList(),
        shop.policy());
  }

  private static Machine alwaysAwake(Machine machine) {
    PowerRating power = machine.power();
    return new Machine(
        machine.id(),
        new PowerRating(power.processing(), power.idle(), null, 0, 0),
        machine.downtime());
  }

  private Scenario with(List<Station> stations, Policy policy) {
    Shop changed =
        new Shop(
            shop.id(),
            shop.timeUnit(),
            shop.powerUnit(),
            shop.zone(),
            stations,
            shop.routes(),
            shop.transportTime(),
            shop.tariff(),
            policy);
    return new Scenario(changed, lots, routeOfLot, start, conditions);
  }

  /** The mean time of an operation. */
  public long meanDuration() {
    return Math.round(
        lots.stream()
            .flatMap(lot -> lot.steps().stream())
            .mapToLong(Step::duration)
            .average()
            .orElse(1));
  }

  /** The mean time between arrivals that gives the bottleneck its load; infinite at no load. */
  public double arrivalGap() {
    Map<String, Double> work = new HashMap<>();
    lots.forEach(
        lot ->
            lot.steps()
                .forEach(
                    step -> work.merge(step.station(), meanTime(step) / lots.size(), Double::sum)));
    double takt =
        shop.stations().stream()
            .mapToDouble(
                station -> work.getOrDefault(station.id(), 0.0) / station.machines().size())
            .max()
            .orElseThrow();
    return takt / (1 - conditions.failureShare()) / conditions.load();
  }

  /** How long a lot takes from the start of this step to its completion if it never queues. */
  static long timeLeft(List<Step> steps, int fromStep, long transport) {
    long time = 0;
    for (int i = fromStep - 1; i < steps.size(); i++) {
      time += steps.get(i).duration() + transport;
    }
    return Math.max(0, time - transport);
  }

  /** Over the eligible machines, each of which takes its share of the work at its own pace. */
  private static double meanTime(Step step) {
    return 1
        / step.durationByMachine().values().stream()
            .sorted()
            .mapToDouble(time -> 1.0 / time)
            .average()
            .orElse(1.0 / step.duration());
  }
}
