package org.salpa.floor.event;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import org.salpa.model.Preference;

/** A planner's command. */
public record Instruction(String eventId, long time, Action action) implements FloorEvent {
  public static final Comparator<Instruction> ORDER =
      Comparator.comparingLong(Instruction::time).thenComparing(Instruction::eventId);

  /** What is asked for. */
  public sealed interface Action {}

  /** An action about one step of a lot. */
  public sealed interface OnStep extends Action {
    String lotId();

    StepName step();
  }

  public record Replan() implements Action {}

  public record Prefer(Preference preference) implements Action {}

  public record SetPin(String lotId, StepName step, String machineId, @Nullable Long start)
      implements OnStep {}

  public record Unpin(String lotId, StepName step) implements OnStep {}

  /** Whoever keeps the floor carries this out, by discarding it. */
  public record RemoveShop() implements Action {}

  /** The command's name on the topic. */
  public String type() {
    if (action instanceof OnStep) {
      return action instanceof SetPin ? "PIN" : "UNPIN";
    }
    return action instanceof Prefer
        ? "PREFER"
        : action instanceof Replan ? "REPLAN" : "REMOVE_SHOP";
  }
}
