package org.salpa.engine;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.salpa.energy.PowerProfile;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.Timetable;
import org.salpa.engine.queue.IndexSort;
import org.salpa.model.plan.OperationTable;
import org.salpa.model.plan.Plan;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.Problem;
import org.salpa.model.shop.Machine;

/** Turns a timetable back into a {@link Plan} of the model. */
public final class PlanBuilder {
  private PlanBuilder() {}

  public static Plan build(FlatProblem problem, Timetable timetable) {
    boolean[] deferred = deferred(problem, timetable);
    Problem source = problem.source;
    long now = source.now();
    Map<String, List<Operation>> fixed =
        source.fixed().stream()
            .sorted(Comparator.comparingInt(Operation::step))
            .collect(Collectors.groupingBy(Operation::lotId));
    int size = problem.size + source.fixed().size();
    OperationTable.Builder rows =
        new OperationTable.Builder(problem.machines.list.stream().map(Machine::id).toList(), size);
    Map<Operation, Integer> rowOfFixed = new HashMap<>();
    int[] rowsBefore = new int[problem.lotCount];
    for (Lot lot : source.lots()) {
      int number = problem.lotNumber(lot.id());
      if (number >= 0 || fixed.containsKey(lot.id())) {
        rows.beginLot(lot.id());
      }
      for (Operation own : fixed.getOrDefault(lot.id(), List.of())) {
        rowOfFixed.put(
            own,
            rows.add(
                own.step(),
                problem.machines.numberOf(own.machineId()),
                own.start(),
                own.end(),
                own.deferred()));
      }
      if (number >= 0) {
        rowsBefore[number] = rowOfFixed.size();
        for (int op = problem.firstOp[number]; op <= problem.lastOp(number); op++) {
          rows.add(
              problem.task[op].step,
              timetable.machine[op],
              now + timetable.start[op],
              now + timetable.end[op],
              deferred[op]);
        }
      }
    }
    // The timetable's own order is nearly that of the starts, which makes the sort quick.
    int[] byStart = new int[size];
    int count = 0;
    for (Operation own : source.fixed()) {
      byStart[count++] = requireNonNull(rowOfFixed.get(own));
    }
    for (int op : timetable.order) {
      byStart[count++] = op + rowsBefore[problem.lotOf[op]];
    }
    new IndexSort(size).sort(byStart, 0, size, rows.starts());
    return new PowerProfile(source, rows.build(byStart)).toPlan();
  }

  /**
   * An operation that waits for a resource is deferred too: starting early would take it from
   * another.
   */
  private static boolean[] deferred(FlatProblem problem, Timetable timetable) {
    boolean[] deferred = new boolean[problem.size];
    Retiming.apply(
        problem,
        timetable,
        run -> {
          long start = timetable.start[run.lot(0).op()];
          if (start > run.earliestWithoutResources(0)) {
            for (int i = 0; i < run.size(); i++) {
              deferred[run.lot(i).op()] = true;
            }
          }
          return start;
        });
    return deferred;
  }
}
