package org.salpa.cli.offline;

import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.stream.Collectors;
import org.salpa.files.shop.ShopFile;
import org.salpa.model.shop.Station;
import org.salpa.model.shop.Step;

/**
 * The work that a shop's lots have left at one station.
 *
 * @param work in the shop's time unit, without setups, and on the fastest machine where they differ
 */
record StationLoad(String station, int machines, long operations, double work) {
  static List<StationLoad> of(ShopFile file) {
    Map<String, LongSummaryStatistics> byStation =
        file.lots().stream()
            .flatMap(lot -> lot.steps().stream().skip(lot.nextStep() - 1L))
            .collect(
                Collectors.groupingBy(Step::station, Collectors.summarizingLong(Step::duration)));
    List<StationLoad> loads = new ArrayList<>();
    for (Station station : file.shop().stations()) {
      LongSummaryStatistics steps =
          byStation.getOrDefault(station.id(), new LongSummaryStatistics());
      loads.add(
          new StationLoad(
              station.id(),
              station.machines().size(),
              steps.getCount(),
              file.shop().timeUnit().fromMillis((double) steps.getSum())));
    }
    return loads;
  }

  double perMachine() {
    return work / machines;
  }
}
