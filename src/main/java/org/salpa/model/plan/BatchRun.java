package org.salpa.model.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.Problem;
import org.salpa.model.problem.StepId;
import org.salpa.model.shop.Step;

/**
 * One run of a batch tool.
 *
 * @param operations they start and end together
 * @param min the most that any of their steps asks for
 */
public record BatchRun(List<Operation> operations, int pieces, int min) {
  private record Slot(int machine, long start) {}

  /** The plan's runs that start before this time, earliest first. */
  public static List<BatchRun> in(Plan plan, Problem problem, long before) {
    OperationTable table = plan.operations();
    Lot[] lots = table.lotsIn(problem);
    Map<Slot, BatchRun> runs = new LinkedHashMap<>();
    for (int i = 0; i < table.size() && table.start(table.rowAt(i)) < before; i++) {
      int row = table.rowAt(i);
      Lot lot = lots[table.lot(row)];
      Step.Batch batch = lot.step(table.step(row)).batch();
      if (batch != null) {
        runs.merge(
            new Slot(table.machine(row), table.start(row)),
            new BatchRun(List.of(table.inRow(row)), lot.quantity(), batch.min()),
            BatchRun::plus);
      }
    }
    return List.copyOf(runs.values());
  }

  /** The runs below their least size, but for those that are fixed. */
  public static List<BatchRun> belowMin(Plan plan, Problem problem) {
    Set<Operation> fixed = new HashSet<>(problem.fixed());
    return in(plan, problem, Long.MAX_VALUE).stream()
        .filter(run -> run.pieces < run.min && !fixed.contains(run.operations.get(0)))
        .toList();
  }

  /** The batch id of each operation of these runs. */
  public static Map<StepId, String> idsOf(List<BatchRun> runs) {
    Map<StepId, String> ids = new HashMap<>();
    for (BatchRun run : runs) {
      String id = run.id();
      run.operations.forEach(operation -> ids.put(operation.id(), id));
    }
    return ids;
  }

  /** Named after its first lot, so that it keeps its id from plan to plan when only times shift. */
  public String id() {
    Operation first = Collections.min(operations, Comparator.comparing(Operation::lotId));
    return first.lotId() + "/" + first.step();
  }

  public String machineId() {
    return operations.get(0).machineId();
  }

  public long start() {
    return operations.get(0).start();
  }

  public long end() {
    return operations.get(0).end();
  }

  private BatchRun plus(BatchRun other) {
    List<Operation> both = new ArrayList<>(operations);
    both.addAll(other.operations);
    return new BatchRun(both, pieces + other.pieces, Math.max(min, other.min));
  }
}
