package org.salpa.model.plan;

import static java.util.Objects.requireNonNull;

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
    for (int i = 0; i < table.size(); i++) {
      int row = table.rowAt(i);
      int step = table.step(row);
      Lot lot = lots[table.lot(row)];
      Long latest = step < lot.nextStep() ? null : latestStart(lot, step, table);
      if (latest != null && table.start(row) > latest) {
        long limit = requireNonNull(lot.step(step).maxWait());
        breaches.add(
            new WaitBreach(new StepId(lot.id(), step), table.start(row) - latest + limit, limit));
      }
    }
    return breaches;
  }

  /**
   * When the queue-time limit of a planned step runs out. Null without one, or if the step that it
   * counts from is left out or has no known end.
   */
  public static @Nullable Long latestStart(Lot lot, int step, OperationTable table) {
    Long limit = lot.step(step).maxWait();
    if (limit == null) {
      return null;
    }
    int from = lot.step(step).waitsFrom(step);
    int row = table.rowOf(table.numberOf(lot.id()), from);
    Long begins = row >= 0 ? Long.valueOf(table.end(row)) : lot.endOf(from);
    return begins == null ? null : begins + limit;
  }
}
