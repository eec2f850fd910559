package org.salpa.model.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.Problem;
import org.salpa.model.problem.StepId;

/** A step that a plan starts later than its {@code maxWait} allows. */
public record WaitBreach(StepId step, long waited, long maxWait) {
  public static List<WaitBreach> in(Plan plan, Problem problem) {
    List<WaitBreach> breaches = new ArrayList<>();
    Map<String, List<Operation>> byLot = plan.byLot();
    for (Lot lot : problem.lots()) {
      Long previousEnd = lot.previousEnd();
      for (Operation operation : byLot.getOrDefault(lot.id(), List.of())) {
        if (operation.step() < lot.nextStep()) {
          continue;
        }
        Long limit = lot.step(operation.step()).maxWait();
        if (limit != null && previousEnd != null && operation.start() - previousEnd > limit) {
          breaches.add(new WaitBreach(operation.id(), operation.start() - previousEnd, limit));
        }
        previousEnd = operation.end();
      }
    }
    return breaches;
  }
}
