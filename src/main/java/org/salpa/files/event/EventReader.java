package org.salpa.files.event;

import java.time.ZoneId;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.salpa.files.json.Field;
import org.salpa.files.json.TimeBase;
import org.salpa.files.shop.PolicyReader;
import org.salpa.files.shop.ShopReader;
import org.salpa.floor.event.EquipmentState;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.Instruction;
import org.salpa.floor.event.MachineReport;
import org.salpa.floor.event.MeterReport;
import org.salpa.floor.event.ModelChange;
import org.salpa.floor.event.StepName;
import org.salpa.model.DurationUnit;
import org.salpa.model.Interval;
import org.salpa.model.Preference;

/** Reads the JSON of any input. Errors and ignored fields go to the field's findings. */
public final class EventReader {
  private static final int LONGEST_REASON = 500;

  private static final List<EquipmentState> STATES = List.of(EquipmentState.values());

  private final TimeBase times;

  /** For the times that the sender's own clock gave. */
  private final TimeBase clock;

  private final LotEventReader lots;

  /** Durations are read in {@code unit}, and timestamps without an offset in {@code zone}. */
  public EventReader(DurationUnit unit, ZoneId zone) {
    this(unit, zone, 0);
  }

  /** The sender's clock is {@code clockError} milliseconds ahead. */
  public EventReader(DurationUnit unit, ZoneId zone, long clockError) {
    times = TimeBase.ofTopic(zone);
    clock = clockError == 0 ? times : field -> TimeBase.ofTopic(zone).time(field) - clockError;
    lots = new LotEventReader(unit, zone, clock);
  }

  /**
   * Reads any input. It is of use only if the findings hold no errors.
   *
   * @param received stands in for a model's missing time
   * @param sequence orders models of the same time
   */
  public Optional<FloorEvent> read(EventKind kind, Field root, long received, long sequence) {
    return switch (kind) {
      case LOT -> Optional.of(lots.read(root));
      case MACHINE -> Optional.of(machine(root));
      case METER -> Optional.of(meter(root));
      case COMMAND -> Optional.of(command(root));
      case MODEL ->
          ShopReader.readModel(root)
              .map(
                  shop ->
                      new ModelChange(
                          shop,
                          root.get("time").or(received, TimeBase.ofTopic(shop.zone())::time),
                          sequence,
                          root.get("time").isPresent()));
    };
  }

  public Instruction command(Field event) {
    String type = event.get("type").choice(EventFields.COMMANDS, name -> name);
    event.expectMembers(EventFields.ofCommand(type), EventFields.typosOfCommand(type), type);
    Instruction.Action action =
        switch (type) {
          case "PREFER" -> new Instruction.Prefer(preference(event));
          case "PIN" ->
              new Instruction.SetPin(
                  event.get("lotId").id(),
                  step(event, event.get("step"), true),
                  event.get("machineId").id(),
                  event.get("start").orNull(times::time));
          case "UNPIN" ->
              new Instruction.Unpin(event.get("lotId").id(), step(event, event.get("step"), true));
          case "PLANNER_HOLD" -> new Instruction.PlannerHold(event.get("lotId").id());
          case "PLANNER_RESUME" -> new Instruction.PlannerResume(event.get("lotId").id());
          case "EXPEDITE" -> new Instruction.Expedite(event.get("lotId").id());
          case "SET_DUE" ->
              new Instruction.SetDue(event.get("lotId").id(), times.time(event.get("due")));
          case "ADD_DOWNTIME" ->
              new Instruction.AddDowntime(event.get("machineId").id(), window(event));
          case "PLAN_LOT" ->
              new Instruction.PlanLot(
                  event.get("lotId").id(),
                  event.get("route").id(),
                  event.get("due").orNull(times::time),
                  event.get("weight").or(1.0, Field::notNegative),
                  event.get("quantity").or(1, Field::pieces));
          case "UNDO" -> new Instruction.Undo(event.get("commandId").id());
          case "REMOVE_SHOP" -> new Instruction.RemoveShop();
          default -> new Instruction.Replan();
        };
    return new Instruction(event.get("eventId").id(), clock.time(event.get("time")), action);
  }

  private Interval window(Field event) {
    long start = times.time(event.get("start"));
    long end = times.time(event.get("end"));
    if (end <= start && event.get("end").isPresent()) {
      event.get("end").expected("a time after start");
    }
    return new Interval(start, Math.max(end, start + 1));
  }

  /** The step that an event names by this position, by its {@code stepId}, or by both. */
  static StepName step(Field event, Field position, boolean required) {
    String id = event.get("stepId").orNull(Field::id);
    return new StepName(
        required && id == null ? position.count() : position.or(0, Field::count), id);
  }

  static @Nullable String reason(Field event) {
    String reason = event.get("reason").orNull(Field::text);
    return reason == null || reason.length() <= LONGEST_REASON
        ? reason
        : reason.substring(0, LONGEST_REASON) + "…";
  }

  private MachineReport machine(Field event) {
    event.expectMembers(EventFields.MACHINE, EventFields.MACHINE_TYPOS, "a machine event");
    return new MachineReport(
        event.get("eventId").id(),
        event.get("machineId").id(),
        event.get("state").choice(STATES, EquipmentState::name),
        clock.time(event.get("time")),
        event.get("expectedUntil").orNull(clock::time),
        reason(event),
        event.get("recipe").orNull(Field::id),
        event.get("disqualified").orNull(EventReader::disqualified));
  }

  /** Set.copyOf takes quadratic time for names whose hashes are close. */
  private static Set<String> disqualified(Field list) {
    return Collections.unmodifiableSet(
        new HashSet<>(list.items().stream().map(Field::id).toList()));
  }

  /** A running total says more than a power, so it is taken if there are both. */
  private MeterReport meter(Field event) {
    event.expectMembers(EventFields.METER, EventFields.METER, "a meter reading");
    boolean isTotal = event.get("energy").isPresent();
    if (!isTotal && !event.get("power").isPresent()) {
      event.get("power").expected("a power, or the meter's running total as energy");
    }
    return new MeterReport(
        event.get("eventId").id(),
        event.get("machineId").id(),
        clock.time(event.get("time")),
        event.get(isTotal ? "energy" : "power").notNegative(),
        isTotal);
  }

  private static Preference preference(Field event) {
    if (!event.get("prefer").isPresent() && !event.get("weights").isPresent()) {
      event.get("prefer").expected("a preference, or weights");
    }
    return PolicyReader.preference(event).orElse(Preference.BALANCED);
  }
}
