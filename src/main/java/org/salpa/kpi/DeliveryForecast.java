package org.salpa.kpi;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.salpa.floor.Snapshot;
import org.salpa.model.plan.OperationTable;
import org.salpa.model.plan.Plan;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Problem;
import org.salpa.model.shop.Shop;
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
    OperationTable table = plan.operations();
    List<Station> stations = problem.shop().stations();
    int[] stationOf = stationNumbers(table, stations);
    List<Forecast> forecasts = new ArrayList<>();
    for (Lot lot : problem.lots()) {
      if (table.numberOf(lot.id()) >= 0 && !snapshot.unplanned().containsKey(lot.id())) {
        forecasts.add(forecast(lot, table, stationOf, problem));
      }
    }
    forecasts.sort(
        Comparator.comparingLong((Forecast forecast) -> forecast.lateness().orElse(Long.MIN_VALUE))
            .reversed());
    long[] work = work(table, stationOf, problem);
    String bottleneck = null;
    double most = 0;
    for (int station = 0; station < work.length; station++) {
      double each = (double) work[station] / stations.get(station).machines().size();
      if (each > most) {
        bottleneck = stations.get(station).id();
        most = each;
      }
    }
    return new DeliveryForecast(
        bottleneck, most / (double) Math.max(1, plan.objectives().makespan()), forecasts);
  }

  public int lateLots() {
    return (int) lots.stream().filter(forecast -> forecast.lateness().orElse(0) > 0).count();
  }

  /** By the table's machine number. */
  private static int[] stationNumbers(OperationTable table, List<Station> stations) {
    Map<String, Integer> numbers = new HashMap<>();
    IntStream.range(0, stations.size())
        .forEach(
            station ->
                stations
                    .get(station)
                    .machines()
                    .forEach(machine -> numbers.put(machine.id(), station)));
    return table.machineIds().stream().mapToInt(id -> requireNonNull(numbers.get(id))).toArray();
  }

  /** By station, how long its machines have any lot in them. */
  private static long[] work(OperationTable table, int[] stationOf, Problem problem) {
    long[] work = new long[problem.shop().stations().size()];
    long[] emptyAt = new long[stationOf.length];
    Arrays.fill(emptyAt, problem.now());
    for (int i = 0; i < table.size(); i++) {
      int row = table.rowAt(i);
      int machine = table.machine(row);
      work[stationOf[machine]] +=
          Math.max(0, table.end(row) - Math.max(emptyAt[machine], table.start(row)));
      emptyAt[machine] = Math.max(emptyAt[machine], table.end(row));
    }
    return work;
  }

  private static Forecast forecast(
      Lot lot, OperationTable table, int[] stationOf, Problem problem) {
    Shop shop = problem.shop();
    int number = table.numberOf(lot.id());
    int first = table.firstRow(number);
    long[] waits = new long[shop.stations().size()];
    String worst = null;
    long longest = 0;
    for (int row = first; row < table.firstRow(number + 1); row++) {
      long ready =
          row == first
              ? Math.max(problem.now(), lot.release())
              : table.end(row - 1) + shop.lagBefore(lot.step(table.step(row)));
      int station = stationOf[table.machine(row)];
      waits[station] += Math.max(0, table.start(row) - ready);
      if (waits[station] > longest) {
        worst = shop.stations().get(station).id();
        longest = waits[station];
      }
    }
    return new Forecast(lot, table.step(first), table.completion(number), worst, longest);
  }
}
