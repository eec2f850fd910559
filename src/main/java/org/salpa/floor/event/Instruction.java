package org.salpa.floor.event;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.salpa.model.Interval;
import org.salpa.model.Preference;

/** A planner's command. */
public record Instruction(String eventId, long time, Action action) implements FloorEvent {
  public static final Comparator<Instruction> ORDER =
      Comparator.comparingLong(Instruction::time).thenComparing(Instruction::eventId);

  /** What is asked for. */
  public sealed interface Action {}

  /** An action about one lot. */
  public sealed interface OnLot extends Action {
    String lotId();
  }

  /** An action about one step of a lot. */
  public sealed interface OnStep extends OnLot {
    StepName step();
  }

  /** An action that names a machine. */
  public sealed interface OnMachine extends Action {
    String machineId();
  }

  public record Replan() implements Action {}

  public record Prefer(Preference preference) implements Action {}

  public record SetPin(String lotId, StepName step, String machineId, @Nullable Long start)
      implements OnStep, OnMachine {}

  public record Unpin(String lotId, StepName step) implements OnStep {}

  public record PlannerHold(String lotId) implements OnLot {}

  /** Ends the planner's hold, and overrides those that the MES has set so far. */
  public record PlannerResume(String lotId) implements OnLot {}

  /** The lot goes first in every queue. */
  public record Expedite(String lotId) implements OnLot {}

  public record SetDue(String lotId, long due) implements OnLot {}

  public record AddDowntime(String machineId, Interval window) implements OnMachine {}

  /** A lot that the MES has yet to announce. */
  public record PlanLot(String lotId, String route, @Nullable Long due, double weight, int quantity)
      implements OnLot {
    public LotReport arrival(String eventId, long time) {
      return new LotReport(
          eventId,
          lotId,
          LotReport.Type.ARRIVED,
          time,
          1,
          "",
          new LotReport.Details(route, List.of(), null, due, weight, quantity, null));
    }
  }

  /** The command with this event id counts as never given. */
  public record Undo(String commandId) implements Action {}

  /** Whoever keeps the floor carries this out, by discarding it. */
  public record RemoveShop() implements Action {}

  private static final Map<Class<? extends Action>, String> TYPES =
      Map.ofEntries(
          Map.entry(Replan.class, "REPLAN"),
          Map.entry(Prefer.class, "PREFER"),
          Map.entry(SetPin.class, "PIN"),
          Map.entry(Unpin.class, "UNPIN"),
          Map.entry(PlannerHold.class, "PLANNER_HOLD"),
          Map.entry(PlannerResume.class, "PLANNER_RESUME"),
          Map.entry(Expedite.class, "EXPEDITE"),
          Map.entry(SetDue.class, "SET_DUE"),
          Map.entry(AddDowntime.class, "ADD_DOWNTIME"),
          Map.entry(PlanLot.class, "PLAN_LOT"),
          Map.entry(Undo.class, "UNDO"),
          Map.entry(RemoveShop.class, "REMOVE_SHOP"));

  /** The command's name on the topic. */
  public String type() {
    return requireNonNull(TYPES.get(action.getClass()));
  }

  public @Nullable String lotId() {
    return action instanceof OnLot onLot ? onLot.lotId() : null;
  }

  public @Nullable String machineId() {
    return action instanceof OnMachine onMachine ? onMachine.machineId() : null;
  }
}
