package org.salpa.kpi;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.salpa.floor.Snapshot;
import org.salpa.model.plan.OperationTable;
import org.salpa.model.plan.Plan;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Problem;
import org.salpa.model.shop.Station;

/**
 * What a plan means for the shop and for each lot.
 *
 * @param bottleneck the station with the most work for each machine; null in an empty plan
 * @param load the share of the plan's length for which that station's machines work
 * @param lots the latest against their due dates first
 */
public record DeliveryForecast(@Nullable String bottleneck, double load, List<Forecast> lots) {
  /**
   * One planned lot.
   *
   * @param readyAt when it can start its next step; now, if it could already
   * @param waitsMostAt the station at which it queues longest in all; null if it never queues
   */
  public record Forecast(
      Lot lot,
      int nextStep,
      long readyAt,
      long completion,
      @Nullable String waitsMostAt,
      long waitsThere) {
    /** Negative if early. */
    public OptionalLong lateness() {
      Long due = lot.due();
      return due == null ? OptionalLong.empty() : OptionalLong.of(completion - due);
    }
  }

  public static DeliveryForecast of(Snapshot snapshot, Plan plan) {
    Problem problem = snapshot.problem();
    OperationTable table = plan.operations();
    List<Station> stations = problem.shop().stations();
    StationTimes times = new StationTimes(problem, table);
    List<Forecast> forecasts = new ArrayList<>();
    for (Lot lot : problem.lots()) {
      int number = table.numberOf(lot.id());
      if (number >= 0 && !snapshot.unplanned().containsKey(lot.id())) {
        long waited = times.longestWait[number];
        forecasts.add(
            new Forecast(
                lot,
                table.stepIn(table.firstEntry(number)),
                Visit.readyAt(problem, table, lot, number, table.firstEntry(number)),
                table.completion(number),
                waited == 0 ? null : stations.get(times.worstStation[number]).id(),
                waited));
      }
    }
    forecasts.sort(
        Comparator.comparingLong((Forecast forecast) -> forecast.lateness().orElse(Long.MIN_VALUE))
            .reversed());

    String bottleneck = null;
    double most = 0;
    for (int station = 0; station < stations.size(); station++) {
      double each =
          StationTimes.load(
              problem, stations.get(station), times.work[station], plan.objectives().makespan());
      if (each > most) {
        bottleneck = stations.get(station).id();
        most = each;
      }
    }
    return new DeliveryForecast(bottleneck, most, forecasts);
  }

  public int lateLots() {
    return (int)
        lots.stream().filter(forecast -> forecast.lot.isLateAt(forecast.completion)).count();
  }
}
