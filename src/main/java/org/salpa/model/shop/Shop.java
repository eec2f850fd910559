package org.salpa.model.shop;

import static org.salpa.model.InvalidInputException.require;

import java.time.ZoneId;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.salpa.model.DurationUnit;
import org.salpa.model.EnergyObjective;
import org.salpa.model.PowerUnit;

/** A production line: its stations, routes and rules, without its lots. */
public record Shop(
    String id,
    DurationUnit timeUnit,
    PowerUnit powerUnit,
    ZoneId zone,
    List<Station> stations,
    List<Route> routes,
    List<Resource> resources,
    long transportTime,
    Tariff tariff,
    Policy policy) {
  public Shop {
    require(!id.isBlank() && !id.contains("/"), "shopId \"%s\" must not be blank or hold a /", id);
    require(!stations.isEmpty(), "shop %s has no stations", id);
    require(transportTime >= 0, "transportTime must not be negative");
    stations = List.copyOf(stations);
    routes = List.copyOf(routes);
    resources = List.copyOf(resources);
    requireDistinct("station", stations.stream().map(Station::id));
    requireDistinct(
        "machine",
        stations.stream().flatMap(station -> station.machines().stream()).map(Machine::id));
    requireDistinct("route", routes.stream().map(Route::id));
    requireDistinct("resource", resources.stream().map(Resource::id));
  }

  /** Every machine, station by station. */
  public List<Machine> machines() {
    return stations.stream().flatMap(station -> station.machines().stream()).toList();
  }

  /** The least time from the end of a lot's previous step to the start of this one. */
  public long lagBefore(Step step) {
    return Math.max(transportTime, step.minWait());
  }

  public EnergyObjective energyObjective() {
    EnergyObjective stated = policy.energyObjective();
    if (stated != null) {
      return stated;
    }
    return tariff.hasPrices() ? EnergyObjective.COST : EnergyObjective.ENERGY;
  }

  /** Whether the third objective holds a demand charge. */
  public boolean weighsPeak() {
    return energyObjective() == EnergyObjective.COST && tariff.demand().price() > 0;
  }

  public static void requireDistinct(String kind, Stream<String> ids) {
    Set<String> seen = new HashSet<>();
    ids.forEach(id -> require(seen.add(id), "%s id \"%s\" is used twice", kind, id));
  }

  public Shop with(Tariff other) {
    return new Shop(
        id, timeUnit, powerUnit, zone, stations, routes, resources, transportTime, other, policy);
  }

  public Shop with(Policy other) {
    return new Shop(
        id, timeUnit, powerUnit, zone, stations, routes, resources, transportTime, tariff, other);
  }

  public Shop withRoutes(List<Route> other) {
    return new Shop(
        id, timeUnit, powerUnit, zone, stations, other, resources, transportTime, tariff, policy);
  }

  public Shop withResources(List<Resource> other) {
    return new Shop(
        id, timeUnit, powerUnit, zone, stations, routes, other, transportTime, tariff, policy);
  }

  /** This shop with each of its machines changed. */
  public Shop withMachines(UnaryOperator<Machine> change) {
    return new Shop(
        id,
        timeUnit,
        powerUnit,
        zone,
        stations.stream()
            .map(
                station ->
                    new Station(
                        station.id(),
                        station.machines().stream().map(change).toList(),
                        station.setups(),
                        station.resumes(),
                        station.area()))
            .toList(),
        routes,
        resources,
        transportTime,
        tariff,
        policy);
  }
}
