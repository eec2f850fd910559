package org.salpa.model.plan;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.salpa.model.problem.Operation;

/**
 * A complete answer to a {@link Problem}.
 *
 * @param operations fixed ones too
 * @param sleeps waking begins at a sleep's end
 */
public record Plan(
    Objectives objectives,
    OperationTable operations,
    List<MachineSpan> setups,
    List<MachineSpan> sleeps) {
  public Plan {
    setups = List.copyOf(setups);
    sleeps = List.copyOf(sleeps);
  }

  public Plan(
      Objectives objectives,
      List<Operation> operations,
      List<MachineSpan> setups,
      List<MachineSpan> sleeps) {
    this(objectives, OperationTable.of(operations), setups, sleeps);
  }

  /** Each machine's operations, earliest first. Machines without work are absent. */
  public Map<String, List<Operation>> byMachine() {
    return operations.stream().collect(Collectors.groupingBy(Operation::machineId));
  }

  /** The operations that start before this time, earliest first. */
  public List<Operation> startingBefore(long time) {
    return operations.stream().takeWhile(operation -> operation.start() < time).toList();
  }
}
