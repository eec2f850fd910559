package org.salpa.kpi;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.salpa.model.Interval;
import org.salpa.model.plan.MachineSpan;
import org.salpa.model.plan.OperationTable;
import org.salpa.model.plan.Plan;
import org.salpa.model.problem.Problem;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.ShopIndex;

/** What keeps each machine from working in a plan. Rows are those of its table. */
final class MachineDelays {
  /** Each holds the one before it, so that no time is counted twice. */
  record Causes(Coverage closed, Coverage orDown, Coverage orSetUp) {}

  /** Those of all its machines together. */
  private record StationStops(Coverage closed, Coverage orDown, int machines) {}

  private final Problem problem;
  private final OperationTable table;
  private final ShopIndex shop;
  private final long end;
  private final Map<String, List<MachineSpan>> setups;
  private final Map<String, Causes> byMachine = new HashMap<>();
  private final Map<String, StationStops> byStation = new HashMap<>();

  /** By row, when its machine ends the runs before it. */
  private final long[] freeAt;

  MachineDelays(Problem problem, Plan plan) {
    this.problem = problem;
    table = plan.operations();
    shop = new ShopIndex(problem.shop());
    end = problem.now() + plan.objectives().makespan();
    setups = plan.setups().stream().collect(Collectors.groupingBy(MachineSpan::machineId));
    freeAt = new long[table.size()];
    int[] lastRow = new int[table.machineIds().size()];
    long[] emptyAt = new long[lastRow.length];
    Arrays.fill(lastRow, -1);
    Arrays.fill(emptyAt, Long.MIN_VALUE);
    for (int i = 0; i < table.size(); i++) {
      int row = table.rowAt(i);
      int machine = table.machine(row);
      int last = lastRow[machine];
      freeAt[row] =
          last >= 0 && table.start(last) == table.start(row) ? freeAt[last] : emptyAt[machine];
      lastRow[machine] = row;
      emptyAt[machine] = Math.max(emptyAt[machine], table.end(row));
    }
  }

  long freeAt(int row) {
    return freeAt[row];
  }

  Causes of(int row) {
    return of(table.machineIds().get(table.machine(row)));
  }

  /** The mean time for which the station's machines are down in a stretch. */
  long meanDowntime(String stationId, long from, long to) {
    StationStops stops = byStation.computeIfAbsent(stationId, this::stopsOf);
    return (stops.orDown.between(from, to) - stops.closed.between(from, to)) / stops.machines;
  }

  private StationStops stopsOf(String stationId) {
    List<Causes> machines =
        requireNonNull(shop.station(stationId)).machines().stream()
            .map(machine -> of(machine.id()))
            .toList();
    Function<Function<Causes, Coverage>, Coverage> sum =
        part ->
            new Coverage(
                machines.stream().map(part).flatMap(each -> each.stretches.stream()).toList());
    return new StationStops(sum.apply(Causes::closed), sum.apply(Causes::orDown), machines.size());
  }

  private Causes of(String machineId) {
    return byMachine.computeIfAbsent(
        machineId,
        id -> {
          Machine machine = requireNonNull(shop.machine(id));
          Coverage closed = new Coverage(Interval.merge(problem.pauses(machine, end)));
          Coverage orDown = closed.union(problem.downtime(machine, end));
          return new Causes(
              closed,
              orDown,
              orDown.union(
                  setups.getOrDefault(id, List.of()).stream()
                      .map(setup -> new Interval(setup.start(), setup.end()))
                      .toList()));
        });
  }
}
