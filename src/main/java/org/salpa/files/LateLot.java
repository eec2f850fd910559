package org.salpa.files;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.salpa.model.plan.OperationTable;
import org.salpa.model.plan.Plan;
import org.salpa.model.problem.Lot;

/** A lot that a plan completes after its due date. */
public record LateLot(String lotId, long completion, long due) {
  /** The latest first. */
  public static List<LateLot> in(Plan plan, List<Lot> lots) {
    OperationTable operations = plan.operations();
    List<LateLot> late = new ArrayList<>();
    for (Lot lot : lots) {
      Long due = lot.due();
      long completion = operations.completion(operations.numberOf(lot.id()));
      if (due != null && completion > due) {
        late.add(new LateLot(lot.id(), completion, due));
      }
    }
    late.sort(Comparator.comparingLong(LateLot::tardiness).reversed());
    return late;
  }

  /** Not weighted. */
  public long tardiness() {
    return completion - due;
  }
}
