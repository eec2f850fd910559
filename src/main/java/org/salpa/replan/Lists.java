package org.salpa.replan;

import java.util.List;
import java.util.Map;
import org.salpa.floor.event.EquipmentState;
import org.salpa.model.plan.MachineSpan;
import org.salpa.model.plan.OperationTable;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.StepId;

/** What the published dispatch lists hold. The states are by machine id. */
public record Lists(
    List<Operation> operations, List<MachineSpan> sleeps, Map<String, EquipmentState> states) {
  public static final Lists NONE = new Lists(List.of(), List.of(), Map.of());

  /** A step that waited for a pinned start must not go on waiting once the pin has changed. */
  Lists notDeferring(StepId step) {
    Operation planned = OperationTable.of(operations).find(step);
    if (planned == null || !planned.deferred()) {
      return this;
    }
    Operation prompt =
        new Operation(
            planned.lotId(), planned.step(), planned.machineId(), planned.start(), planned.end());
    return new Lists(
        operations.stream().map(old -> old.equals(planned) ? prompt : old).toList(),
        sleeps,
        states);
  }
}
