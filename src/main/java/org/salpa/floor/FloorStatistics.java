package org.salpa.floor;

import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.salpa.floor.lot.LotRecord;
import org.salpa.model.problem.Stops;
import org.salpa.model.shop.Machine;

/** What is typical of a floor, for making up the lots and breakdowns of a possible future. */
public final class FloorStatistics {
  private FloorStatistics() {}

  /** The most frequent size of a route's lots in process; 1 if it has none. */
  public static int usualQuantity(Floor floor, String route) {
    return floor.lotsInProcess().stream()
        .filter(lot -> route.equals(lot.routeId()))
        .collect(Collectors.groupingBy(LotRecord::quantity, TreeMap::new, Collectors.counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(1);
  }

  /** How the machines have broken down, for as far back as is remembered. */
  public static Stops stops(Floor floor, long now) {
    List<Machine> machines = floor.shop().machines();
    long from = floor.remembersFrom();
    LongSummaryStatistics lengths =
        machines.stream()
            .flatMap(machine -> floor.history(machine.id()).stopsSince(from))
            .mapToLong(stop -> stop.end() - stop.start())
            .summaryStatistics();
    if (lengths.getSum() == 0) {
      return Stops.NONE;
    }
    long observed = Math.max(1, now - Math.max(floor.marks().earliest(), from));
    double shareDown = (double) lengths.getSum() / machines.size() / (double) observed;
    return new Stops(Math.min(1, shareDown), (long) lengths.getAverage());
  }
}
