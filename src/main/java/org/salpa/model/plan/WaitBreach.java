package org.salpa.model.plan;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Problem;
import org.salpa.model.problem.StepId;

/** A step that a plan starts later than its {@code maxWait} allows. */
public record WaitBreach(StepId step, long waited, long maxWait) {
  /** Earliest first. */
  public static List<WaitBreach> in(Plan plan, Problem problem) {
    List<WaitBreach> breaches = new ArrayList<>();
    OperationTable table = plan.operations();
    Lot[] lots = table.lotsIn(problem);
    int[] previousRow = new int[lots.length];
    for (int i = 0; i < table.size(); i++) {
      int row = table.rowAt(i);
      int step = table.step(row);
      Lot lot = lots[table.lot(row)];
      Long limit = lot.step(step).maxWait();
      Long since =
          limit == null || step < lot.nextStep()
              ? null
              : waitBegins(lot, step, table, previousRow[table.lot(row)]);
      if (limit != null && since != null && table.start(row) - since > limit) {
        breaches.add(new WaitBreach(new StepId(lot.id(), step), table.start(row) - since, limit));
      }
      previousRow[table.lot(row)] = row;
    }
    return breaches;
  }

  /** Null if the step that the limit counts from is left out, or its end is unknown. */
  private static @Nullable Long waitBegins(
      Lot lot, int step, OperationTable table, int previousRow) {
    int from = lot.step(step).waitsFrom(step);
    if (from < lot.nextStep()) {
      return lot.endOf(from);
    }
    int earlier =
        table.step(previousRow) == from ? previousRow : table.rowOf(table.lot(previousRow), from);
    return earlier < 0 ? null : table.end(earlier);
  }
}
