package org.salpa.floor.event;

import java.util.Comparator;
import java.util.Optional;
import org.salpa.model.Preference;
import org.salpa.model.problem.Pin;
import org.salpa.model.problem.StepId;

/** A planner's command. */
public record Instruction(String eventId, long time, Action action) implements FloorEvent {
  public static final Comparator<Instruction> ORDER =
      Comparator.comparingLong(Instruction::time).thenComparing(Instruction::eventId);

  /** What is asked for. */
  public sealed interface Action {}

  public record Replan() implements Action {}

  public record Prefer(Preference preference) implements Action {}

  public record SetPin(Pin pin) implements Action {}

  public record Unpin(StepId step) implements Action {}

  /** The step that a pin or an unpin is about. */
  public Optional<StepId> step() {
    if (action instanceof SetPin set) {
      return Optional.of(set.pin.step());
    }
    return action instanceof Unpin unpin ? Optional.of(unpin.step) : Optional.empty();
  }
}
