package org.salpa.kpi;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.salpa.model.plan.OperationTable;
import org.salpa.model.plan.Plan;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.Problem;
import org.salpa.model.shop.Step;

/**
 * One planned stay of a lot at a station.
 *
 * @param comesAt when it leaves the station before, or is released; now at the earliest
 * @param readyAt when it could start, were a machine free
 */
public record Visit(Lot lot, Operation operation, long comesAt, long readyAt, boolean running) {
  /** By station id, the stays that begin by the given time. */
  public static Map<String, List<Visit>> byStation(Problem problem, Plan plan, long until) {
    OperationTable table = plan.operations();
    Lot[] lots = table.lotsIn(problem);
    Set<Operation> fixed = new HashSet<>(problem.fixed());
    Map<String, List<Visit>> visits = new HashMap<>();
    for (int number = 0; number < lots.length; number++) {
      Lot lot = lots[number];
      long comesAt = entersAt(problem, table, lot, number);
      for (int entry = table.firstEntry(number);
          entry < table.firstEntry(number + 1) && comesAt <= until;
          entry++) {
        Operation operation = table.inRow(table.rowIn(entry));
        boolean running = operation.start() <= problem.now() && fixed.contains(operation);
        visits
            .computeIfAbsent(lot.step(operation.step()).station(), id -> new ArrayList<>())
            .add(
                new Visit(
                    lot, operation, comesAt, readyAt(problem, table, lot, number, entry), running));
        comesAt = operation.end();
      }
    }
    return visits;
  }

  /** When the lot with this number in the table comes to its first planned station. */
  static long entersAt(Problem problem, OperationTable table, Lot lot, int number) {
    long firstStart = table.start(table.rowIn(table.firstEntry(number)));
    return Math.max(problem.now(), Math.min(lot.release(), firstStart));
  }

  /** That of an entry of the lot with this number in the table; now at the earliest. */
  static long readyAt(Problem problem, OperationTable table, Lot lot, int number, int entry) {
    long lag = problem.shop().lagBefore(lot.step(table.stepIn(entry)));
    if (entry > table.firstEntry(number)) {
      return table.end(table.rowIn(entry - 1)) + lag;
    }
    Long ended = table.stepIn(entry) == lot.nextStep() ? lot.previousEnd() : null;
    return Math.max(
        Math.max(problem.now(), lot.release()), ended == null ? Long.MIN_VALUE : ended + lag);
  }

  public Step step() {
    return lot.step(operation.step());
  }
}
