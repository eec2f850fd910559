package org.salpa.model.shop;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the parts of a shop by id. */
public final class ShopIndex {
  private final Shop shop;
  private final Map<String, Station> stations = new LinkedHashMap<>();
  private final Map<String, Machine> machines = new LinkedHashMap<>();
  private final Map<String, Station> stationsByMachine = new HashMap<>();
  private final Map<String, Route> routes = new LinkedHashMap<>();
  private final Map<String, Resource> resources = new HashMap<>();

  public ShopIndex(Shop shop) {
    this.shop = shop;
    for (Station station : shop.stations()) {
      stations.put(station.id(), station);
      for (Machine machine : station.machines()) {
        machines.put(machine.id(), machine);
        stationsByMachine.put(machine.id(), station);
      }
    }
    shop.routes().forEach(route -> routes.put(route.id(), route));
    shop.resources().forEach(resource -> resources.put(resource.id(), resource));
  }

  public Shop shop() {
    return shop;
  }

  public @Nullable Station station(String id) {
    return stations.get(id);
  }

  public @Nullable Machine machine(String id) {
    return machines.get(id);
  }

  public @Nullable Station stationOf(String machineId) {
    return stationsByMachine.get(machineId);
  }

  public @Nullable Route route(String id) {
    return routes.get(id);
  }

  public @Nullable Resource resource(String id) {
    return resources.get(id);
  }

  public boolean isAt(String machineId, String stationId) {
    Station station = stationOf(machineId);
    return station != null && station.id().equals(stationId);
  }

  public Set<String> stationIds() {
    return Collections.unmodifiableSet(stations.keySet());
  }

  public Set<String> routeIds() {
    return Collections.unmodifiableSet(routes.keySet());
  }

  public boolean canRun(String machineId, Step step, int quantity) {

    return isAt(machineId, step.station())
        && step.allows(requireNonNull(machine(machineId)), quantity);
  }
}
