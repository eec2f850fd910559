package org.salpa.kpi;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.salpa.floor.Snapshot;
import org.salpa.model.plan.Plan;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Operation;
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
   * @param waitsMostAt the station at which it queues longest in all; null if it never queues
   */
  public record Forecast(
      Lot lot, int nextStep, long completion, @Nullable String waitsMostAt, long waitsThere) {
    /** Negative if early. */
    public OptionalLong lateness() {
      Long due = lot.due();
      return due == null ? OptionalLong.empty() : OptionalLong.of(completion - due);
    }
  }

  public static DeliveryForecast of(Snapshot snapshot, Plan plan) {
    Problem problem = snapshot.problem();
    Map<String, List<Operation>> byLot = plan.byLot();
    Map<String, long[]> work = new HashMap<>();
    List<Forecast> forecasts = new ArrayList<>();
    for (Lot lot : problem.lots()) {
      List<Operation> operations = byLot.getOrDefault(lot.id(), List.of());
      for (Operation operation : operations) {
        work.computeIfAbsent(lot.step(operation.step()).station(), id -> new long[1])[0] +=
            operation.end() - Math.max(problem.now(), operation.start());
      }
      if (!operations.isEmpty() && !snapshot.unplanned().containsKey(lot.id())) {
        forecasts.add(forecast(lot, operations, problem));
      }
    }
    forecasts.sort(
        Comparator.comparingLong((Forecast forecast) -> forecast.lateness().orElse(Long.MIN_VALUE))
            .reversed());
    String bottleneck = null;
    double most = 0;
    for (Station station : problem.shop().stations()) {
      double each =
          (double) work.getOrDefault(station.id(), new long[1])[0] / station.machines().size();
      if (each > most) {
        bottleneck = station.id();
        most = each;
      }
    }
    return new DeliveryForecast(
        bottleneck, most / (double) Math.max(1, plan.objectives().makespan()), forecasts);
  }

  public int lateLots() {
    return (int) lots.stream().filter(forecast -> forecast.lateness().orElse(0) > 0).count();
  }

  private static Forecast forecast(Lot lot, List<Operation> operations, Problem problem) {
    Map<String, Long> waits = new HashMap<>();
    long ready = Math.max(problem.now(), lot.release());
    String worst = null;
    long longest = 0;
    for (Operation operation : operations) {
      if (operation.start() > ready) {
        String station = lot.step(operation.step()).station();
        long waited = waits.merge(station, operation.start() - ready, Long::sum);
        if (waited > longest) {
          worst = station;
          longest = waited;
        }
      }
      ready = operation.end() + problem.shop().transportTime();
    }
    return new Forecast(
        lot, operations.get(0).step(), operations.get(operations.size() - 1).end(), worst, longest);
  }
}
