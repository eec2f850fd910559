package org.salpa.model.check;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.salpa.model.plan.OperationTable;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Problem;
import org.salpa.model.problem.StepId;
import org.salpa.model.shop.Step;

/** What the problem says about each row of a plan that has passed the {@link LotCheck}. */
final class PlanRows {
  private final OperationTable table;
  private final Lot[] lots;
  private final BitSet fixed;

  PlanRows(Problem problem, OperationTable table, BitSet fixed) {
    this.table = table;
    this.lots = table.lotsIn(problem);
    this.fixed = fixed;
  }

  OperationTable table() {
    return table;
  }

  Lot lot(int row) {
    return lots[table.lot(row)];
  }

  Step step(int row) {
    return lot(row).step(table.step(row));
  }

  /** The rows lie far apart. A short loop of their own lets the processor fetch many at once. */
  Step[] steps(int[] rows) {
    Step[] steps = new Step[rows.length];
    for (int i = 0; i < rows.length; i++) {
      steps[i] = step(rows[i]);
    }
    return steps;
  }

  StepId id(int row) {
    return table.inRow(row).id();
  }

  boolean isFixed(int row) {
    return fixed.get(row);
  }

  /** Each machine's rows, earliest first. */
  Map<String, int[]> byMachine() {
    int[] counts = new int[table.machineIds().size()];
    for (int i = 0; i < table.size(); i++) {
      counts[table.machine(table.rowAt(i))]++;
    }
    int[][] rows = new int[counts.length][];
    Map<String, int[]> byId = new HashMap<>();
    for (int machine = 0; machine < counts.length; machine++) {
      rows[machine] = new int[counts[machine]];
      byId.put(table.machineIds().get(machine), rows[machine]);
    }
    for (int i = table.size() - 1; i >= 0; i--) {
      int row = table.rowAt(i);
      int machine = table.machine(row);
      rows[machine][--counts[machine]] = row;
    }
    return byId;
  }
}
