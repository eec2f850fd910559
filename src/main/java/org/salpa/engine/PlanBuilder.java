package org.salpa.engine;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.salpa.energy.PowerProfile;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.FlatShop;
import org.salpa.engine.flat.Timetable;
import org.salpa.engine.queue.IndexSort;
import org.salpa.model.plan.OperationTable;
import org.salpa.model.plan.Plan;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.Problem;
import org.salpa.model.shop.Machine;

/** Writes what an {@link Engine} starts, or a timetable, into a {@link Plan} of the model. */
public final class PlanBuilder implements Engine.Listener {
  private final Problem source;
  private final OperationTable.Builder rows;

  // By the engine's lot number: the table's, and the entry of the lot's first open step.
  private final int[] lotNumber;
  private final int[] firstOpenEntry;

  /** By row, to sort by. */
  private final long[] starts;

  public PlanBuilder(FlatShop problem) {
    source = problem.source;
    int size = problem.size + source.fixed().size();
    rows =
        new OperationTable.Builder(problem.machines.list.stream().map(Machine::id).toList(), size);
    lotNumber = new int[problem.lotCount];
    firstOpenEntry = new int[problem.lotCount];
    starts = new long[size];
    Map<String, List<Operation>> fixed =
        source.fixed().stream()
            .sorted(Comparator.comparingInt(Operation::step))
            .collect(Collectors.groupingBy(Operation::lotId));

    for (Lot lot : source.lots()) {
      int open = problem.lotNumber(lot.id());
      List<Operation> past = fixed.getOrDefault(lot.id(), List.of());
      if (open < 0 && past.isEmpty()) {
        continue;
      }
      int number = rows.lotCount();
      int entry =
          rows.addLot(lot.id(), past.size() + (open < 0 ? 0 : problem.lots.get(open).tasks.length));
      for (Operation own : past) {
        starts[
                rows.add(
                    entry++,
                    number,
                    own.step(),
                    problem.machines.numberOf(own.machineId()),
                    own.start(),
                    own.end(),
                    own.deferred())] =
            own.start();
      }
      if (open >= 0) {
        lotNumber[open] = number;
        firstOpenEntry[open] = entry;
      }
    }
  }

  public static Plan build(FlatProblem problem, Timetable timetable) {
    PlanBuilder builder = new PlanBuilder(problem);
    Retiming.apply(
        problem,
        timetable,
        run -> {
          long start = timetable.start[run.lot(0).op()];
          builder.started(run, start, run.end(start));
          return start;
        });
    return builder.plan();
  }

  @Override
  public void started(Run run, long start, long end) {
    boolean deferred = run.isDeferredAt(start);
    for (int i = 0; i < run.size(); i++) {
      add(run.lot(i), run.machine(), start, end, deferred);
    }
  }

  @Override
  public void started(LotState lot, MachineState machine, long start, long end) {
    add(lot, machine, start, end, false);
  }

  /** Whether every operation has been started. */
  public boolean isComplete() {
    return rows.rowCount() == starts.length;
  }

  /** The fixed operations, and those that have been started. */
  public List<Operation> soFar() {
    return IntStream.range(0, rows.rowCount()).mapToObj(rows::inRow).toList();
  }

  public Plan plan() {
    if (!isComplete()) {
      throw new IllegalStateException("a policy left work that it never started");
    }
    int[] order = IntStream.range(0, starts.length).toArray();
    new IndexSort(order.length).sort(order, 0, order.length, starts);
    return new PowerProfile(source, rows.build(order)).toPlan();
  }

  private void add(LotState lot, MachineState machine, long start, long end, boolean deferred) {
    int row =
        rows.add(
            firstOpenEntry[lot.number] + lot.position,
            lotNumber[lot.number],
            lot.task.step,
            machine.number,
            source.now() + start,
            source.now() + end,
            deferred);
    starts[row] = source.now() + start;
  }
}
