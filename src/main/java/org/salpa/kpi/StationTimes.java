package org.salpa.kpi;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.salpa.energy.Calendar;
import org.salpa.model.plan.OperationTable;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Problem;
import org.salpa.model.shop.ShopIndex;
import org.salpa.model.shop.Station;

/** How long a plan has each station work, and each lot wait at each while it is open. */
final class StationTimes {
  /**
   * A lot's waits take a number for each station, so a very large shop is read in several passes.
   */
  private static final int MOST_WAITS = 2_000_000;

  /** By station: how long its machines have any lot in them. */
  final long[] work;

  // By the table's lot number: the station at which it waits longest in all, and for how long.
  final int[] worstStation;
  final long[] longestWait;

  private final Problem problem;
  private final OperationTable table;

  /** By the table's machine number. */
  private final int[] stationOf;

  private final Calendar[] calendars;

  StationTimes(Problem problem, OperationTable table) {
    this.problem = problem;
    this.table = table;
    List<Station> stations = problem.shop().stations();
    Map<String, Integer> numbers = new HashMap<>();
    IntStream.range(0, stations.size())
        .forEach(
            station ->
                stations
                    .get(station)
                    .machines()
                    .forEach(machine -> numbers.put(machine.id(), station)));
    stationOf =
        table.machineIds().stream().mapToInt(id -> requireNonNull(numbers.get(id))).toArray();
    ShopIndex shop = new ShopIndex(problem.shop());
    calendars =
        table.machineIds().stream()
            .map(id -> Calendar.of(problem, requireNonNull(shop.machine(id))))
            .toArray(Calendar[]::new);
    Lot[] lots = table.lotsIn(problem);
    work = new long[stations.size()];
    worstStation = new int[lots.length];
    longestWait = new long[lots.length];
    sumWork();
    int each = MOST_WAITS / stations.size();
    for (int from = 0; from < lots.length; from += each) {
      sumWaits(lots, from, Math.min(lots.length, from + each));
    }
  }

  /** The share of their open time, from now for so long, that this work takes of its machines. */
  static double load(Problem problem, Station station, long work, long length) {
    long open =
        station.machines().stream()
            .mapToLong(machine -> Calendar.of(problem, machine).workingTime(0, length))
            .sum();
    return (double) work / (double) Math.max(1, Math.max(work, open));
  }

  private void sumWork() {
    long now = problem.now();
    long[] emptyAt = new long[stationOf.length];
    Arrays.fill(emptyAt, now);
    for (int i = 0; i < table.size(); i++) {
      int row = table.rowAt(i);
      int machine = table.machine(row);
      work[stationOf[machine]] +=
          Math.max(
              0,
              calendars[machine].workingTime(
                  Math.max(emptyAt[machine], table.start(row)) - now, table.end(row) - now));
      emptyAt[machine] = Math.max(emptyAt[machine], table.end(row));
    }
  }

  private void sumWaits(Lot[] lots, int from, int to) {
    long[] waits = new long[(to - from) * work.length];
    long[] ends = new long[lots.length];
    Arrays.fill(ends, Long.MIN_VALUE);
    for (int i = 0; i < table.size(); i++) {
      int row = table.rowAt(i);
      int lot = table.lot(row);
      if (lot < from || lot >= to) {
        continue;
      }
      long ready =
          ends[lot] == Long.MIN_VALUE
              ? Math.max(problem.now(), lots[lot].release())
              : ends[lot] + problem.shop().lagBefore(lots[lot].step(table.step(row)));
      ends[lot] = table.end(row);
      if (table.start(row) > ready) {
        int station = stationOf[table.machine(row)];
        long waited =
            waits[(lot - from) * work.length + station] +=
                calendars[table.machine(row)].workingTime(
                    ready - problem.now(), table.start(row) - problem.now());
        if (waited > longestWait[lot]) {
          worstStation[lot] = station;
          longestWait[lot] = waited;
        }
      }
    }
  }
}
