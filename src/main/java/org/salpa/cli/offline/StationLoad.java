package org.salpa.cli.offline;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.salpa.files.shop.ShopFile;
import org.salpa.model.problem.Lot;
import org.salpa.model.shop.Station;

/**
 * The work that a shop's lots have left at one station.
 *
 * @param work in the shop's time unit, without setups, with full batches, and on the fastest
 *     machine where they differ
 */
record StationLoad(
    String station, int machines, double fullTimeMachines, long operations, double work) {
  static List<StationLoad> of(ShopFile file) {
    Map<String, DoubleSummaryStatistics> byStation = new HashMap<>();
    for (Lot lot : file.lots()) {
      lot.openSteps()
          .mapToObj(lot::step)
          .forEach(
              step ->
                  byStation
                      .computeIfAbsent(step.station(), id -> new DoubleSummaryStatistics())
                      .accept(step.loadFor(lot.quantity())));
    }
    List<StationLoad> loads = new ArrayList<>();
    for (Station station : file.shop().stations()) {
      DoubleSummaryStatistics steps =
          byStation.getOrDefault(station.id(), new DoubleSummaryStatistics());
      loads.add(
          new StationLoad(
              station.id(),
              station.machines().size(),
              station.fullTimeMachines(),
              steps.getCount(),
              file.shop().timeUnit().fromMillis(steps.getSum())));
    }
    return loads;
  }

  double perMachine() {
    return work / machines;
  }

  /** How long the station needs for its work, with its shifts. */
  double timeNeeded() {
    return work / fullTimeMachines;
  }
}
