package org.salpa.model.check;

import java.util.Arrays;
import org.salpa.model.plan.OperationTable;
import org.salpa.model.problem.StepId;

/** The rows of a plan that no step of the problem has claimed yet. */
final class Unclaimed {
  private final OperationTable table;
  private final Violations violations;
  private final boolean[] open;

  /** Reports the steps that are planned twice, and keeps the latest row of each. */
  Unclaimed(OperationTable table, Violations violations) {
    this.table = table;
    this.violations = violations;
    open = new boolean[table.size()];
    for (int i = 0; i < table.size(); i++) {
      int row = table.rowAt(i);
      if (open[row]) {
        report(row, " is planned twice");
      }
      open[row] = true;
    }
    for (int lot = 0; lot < table.lotIds().size(); lot++) {
      for (int entry = table.firstEntry(lot) + 1; entry < table.firstEntry(lot + 1); entry++) {
        if (table.stepIn(entry) == table.stepIn(entry - 1)) {
          report(table.rowIn(entry), " is planned twice");
          open[table.rowIn(entry - 1)] = false;
        }
      }
    }
  }

  /** The row of a step, or -1. */
  int find(StepId id) {
    int lot = table.numberOf(id.lotId());
    return confirm(indexed(lot, id.step()), lot, id.step());
  }

  /** Claims steps of one lot, and returns their rows, with -1 for each that has none. */
  int[] claim(String lotId, int... steps) {
    int lot = table.numberOf(lotId);
    int[] rows = new int[steps.length];
    Arrays.setAll(rows, i -> indexed(lot, steps[i]));
    // The rows lie far apart. A short loop of their own lets the processor fetch many at once.
    for (int i = 0; i < rows.length; i++) {
      rows[i] = confirm(rows[i], lot, steps[i]);
      if (rows[i] >= 0) {
        open[rows[i]] = false;
      }
    }
    return rows;
  }

  void reportTheRest() {
    for (int row = 0; row < open.length; row++) {
      if (open[row]) {
        report(row, " is not part of the problem");
      }
    }
  }

  private int indexed(int lot, int step) {
    return lot < 0 ? -1 : table.lastRowOf(lot, step);
  }

  /** The planner wrote the index, so it counts only where the row agrees. */
  private int confirm(int row, int lot, int step) {
    return row >= 0 && open[row] && table.lot(row) == lot && table.step(row) == step ? row : -1;
  }

  private void report(int row, String fault) {
    violations.add(table.inRow(row).id() + fault);
  }
}
