package org.salpa.model.plan;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Problem;
import org.salpa.model.problem.StepId;

/** A step that a plan starts later than its {@code maxWait} allows. */
public record WaitBreach(StepId step, long waited, long maxWait) {
  public static List<WaitBreach> in(Plan plan, Problem problem) {
    List<WaitBreach> breaches = new ArrayList<>();
    OperationTable table = plan.operations();
    Map<String, Lot> lots = problem.lotsById();
    for (int number = 0; number < table.lotIds().size(); number++) {
      Lot lot = requireNonNull(lots.get(table.lotIds().get(number)));
      for (int row = table.firstRow(number); row < table.firstRow(number + 1); row++) {
        int step = table.step(row);
        Long limit = lot.step(step).maxWait();
        Long since = limit == null || step < lot.nextStep() ? null : waitBegins(lot, table, row);
        if (limit != null && since != null && table.start(row) - since > limit) {
          breaches.add(new WaitBreach(new StepId(lot.id(), step), table.start(row) - since, limit));
        }
      }
    }
    return breaches;
  }

  /** Null if the step that the limit counts from is left out, or its end is unknown. */
  private static @Nullable Long waitBegins(Lot lot, OperationTable table, int row) {
    int from = lot.step(table.step(row)).waitsFrom(table.step(row));
    if (from < lot.nextStep()) {
      return lot.endOf(from);
    }
    int earlier = row;
    while (table.step(earlier) > from) {
      earlier--;
    }
    return table.step(earlier) == from ? table.end(earlier) : null;
  }
}
