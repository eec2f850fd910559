package org.salpa.floor;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import org.salpa.floor.event.Instruction;
import org.salpa.floor.lot.Lots;
import org.salpa.model.problem.Pin;
import org.salpa.model.problem.StepId;

/** The planner's pins. Each follows its step when a route is revised. */
final class PinBoard {
  private final Set<Instruction> instructions = new HashSet<>();

  void add(Instruction instruction) {
    instructions.add(instruction);
  }

  Set<Instruction> instructions() {
    return instructions;
  }

  /** Those in force, in order of lot and step. */
  List<Pin> pins(Lots lots) {
    List<Pin> pins = new ArrayList<>();
    latest(lots)
        .forEach(
            (step, instruction) -> {
              if (instruction.action() instanceof Instruction.SetPin set) {
                pins.add(new Pin(step, set.machineId(), set.start()));
              }
            });
    return pins;
  }

  /** Drops what a later command has replaced, and the pins of steps that are gone. */
  void expire(Lots lots, long cutOff) {
    Set<Instruction> standing = Set.copyOf(latest(lots).values());
    instructions.removeIf(
        instruction -> !standing.contains(instruction) && instruction.time() < cutOff);
  }

  /** The step that a pin or an unpin now means; empty if there is none. */
  static Optional<StepId> stepOf(Instruction instruction, Lots lots) {
    if (!(instruction.action() instanceof Instruction.OnStep action)) {
      return Optional.empty();
    }
    return Optional.ofNullable(lots.get(action.lotId()))
        .map(lot -> lot.find(action.step(), instruction.time(), null))
        .map(found -> new StepId(action.lotId(), found.present()))
        .filter(step -> step.step() > 0);
  }

  private Map<StepId, Instruction> latest(Lots lots) {
    Map<StepId, Instruction> latest =
        new TreeMap<>(Comparator.comparing(StepId::lotId).thenComparingInt(StepId::step));
    for (Instruction instruction : instructions) {
      stepOf(instruction, lots)
          .ifPresent(
              step -> latest.merge(step, instruction, BinaryOperator.maxBy(Instruction.ORDER)));
    }
    return latest;
  }
}
