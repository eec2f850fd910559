package org.salpa.files.event;

import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.salpa.files.json.Field;
import org.salpa.files.json.TimeBase;
import org.salpa.files.shop.PolicyReader;
import org.salpa.files.shop.ShopReader;
import org.salpa.files.shop.StepReader;
import org.salpa.floor.event.EquipmentState;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.Instruction;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.event.MachineReport;
import org.salpa.floor.event.ModelChange;
import org.salpa.model.DurationUnit;
import org.salpa.model.Preference;
import org.salpa.model.Spelling;
import org.salpa.model.problem.Pin;
import org.salpa.model.problem.StepId;

/** Reads the JSON of lot events, machine events and commands. Errors go to the field's findings. */
public final class EventReader {
  private static final int LONGEST_REASON = 500;
  private static final List<LotReport.Type> LOT_TYPES = List.of(LotReport.Type.values());
  private static final List<EquipmentState> STATES = List.of(EquipmentState.values());
  static final List<String> COMMANDS = List.of("REPLAN", "PREFER", "PIN", "UNPIN");
  private static final List<String> LOT_MEMBERS =
      withCommon(
          "lotId",
          "type",
          "route",
          "steps",
          "quantity",
          "nextStep",
          "release",
          "due",
          "weight",
          "step",
          "machineId",
          "reason");
  private static final List<String> MACHINE_MEMBERS =
      withCommon("machineId", "state", "expectedUntil", "reason", "recipe");
  private static final List<String> COMMAND_MEMBERS =
      withCommon("type", "prefer", "weights", "lotId", "step", "machineId", "start");

  private final StepReader steps;
  private final TimeBase times;

  /** Durations are read in {@code unit}, and timestamps without an offset in {@code zone}. */
  public EventReader(DurationUnit unit, ZoneId zone) {
    steps = StepReader.trusting(unit);
    times = TimeBase.ofTopic(zone);
  }

  /**
   * Reads any input. It is of use only if the findings hold no errors.
   *
   * @param received stands in for a model's missing time
   * @param sequence orders models of the same time
   */
  public Optional<FloorEvent> read(EventKind kind, Field root, long received, long sequence) {
    return switch (kind) {
      case LOT -> Optional.of(lot(root));
      case MACHINE -> Optional.of(machine(root));
      case COMMAND -> Optional.of(command(root));
      case MODEL ->
          ShopReader.readModel(root)
              .map(
                  shop ->
                      new ModelChange(
                          shop,
                          root.get("time").or(received, TimeBase.ofTopic(shop.zone())::time),
                          sequence));
    };
  }

  public LotReport lot(Field event) {
    event.expectMembers(LOT_MEMBERS);
    Field stated = event.get("type");
    LotReport.Type type = stated.choice(LOT_TYPES, LotReport.Type::name);
    boolean understood =
        stated.isPresent() && Spelling.normal(stated.text()).equals(Spelling.normal(type.name()));
    int step =
        switch (type) {
          case ARRIVED -> event.get("nextStep").or(1, Field::count);
          case STARTED, FINISHED, ABORTED, SKIPPED, REWORKED -> event.get("step").count();
          default -> 0;
        };
    String machineId = type.isOnMachine() ? event.get("machineId").id() : "";
    return new LotReport(
        event.get("eventId").id(),
        event.get("lotId").id(),
        type,
        times.time(event.get("time")),
        step,
        machineId,
        understood ? details(event, type) : LotReport.Details.NONE);
  }

  public MachineReport machine(Field event) {
    event.expectMembers(MACHINE_MEMBERS);
    return new MachineReport(
        event.get("eventId").id(),
        event.get("machineId").id(),
        event.get("state").choice(STATES, EquipmentState::name),
        times.time(event.get("time")),
        event.get("expectedUntil").orNull(times::time),
        reason(event),
        event.get("recipe").orNull(Field::id));
  }

  public Instruction command(Field event) {
    event.expectMembers(COMMAND_MEMBERS);
    Instruction.Action action =
        switch (event.get("type").choice(COMMANDS, name -> name)) {
          case "PREFER" -> new Instruction.Prefer(preference(event));
          case "PIN" ->
              new Instruction.SetPin(
                  new Pin(
                      step(event),
                      event.get("machineId").id(),
                      event.get("start").orNull(times::time)));
          case "UNPIN" -> new Instruction.Unpin(step(event));
          default -> new Instruction.Replan();
        };
    return new Instruction(event.get("eventId").id(), times.time(event.get("time")), action);
  }

  private LotReport.Details details(Field event, LotReport.Type type) {
    if (type != LotReport.Type.ARRIVED && type != LotReport.Type.UPDATED) {
      String reason = reason(event);
      return reason == null ? LotReport.Details.NONE : LotReport.Details.because(reason);
    }
    Long due = event.get("due").orNull(times::time);
    Double weight = event.get("weight").orNull(Field::notNegative);
    if (type == LotReport.Type.UPDATED) {
      return new LotReport.Details(null, List.of(), null, due, weight, null, null);
    }
    String route = event.get("route").orNull(Field::id);
    boolean ownSteps = !event.get("steps").items().isEmpty();
    if ((route != null) == ownSteps) {
      event.get("route").error("an arrival needs either a route or steps of its own");
    }
    return new LotReport.Details(
        route,
        ownSteps ? steps.read(event.get("steps")) : List.of(),
        event.get("release").orNull(times::time),
        due,
        weight,
        event.get("quantity").orNull(Field::pieces),
        null);
  }

  private static Preference preference(Field event) {
    if (!event.get("prefer").isPresent() && !event.get("weights").isPresent()) {
      event.get("prefer").expected("a preference, or weights");
    }
    return PolicyReader.preference(event).orElse(Preference.BALANCED);
  }

  private static StepId step(Field event) {
    return new StepId(event.get("lotId").id(), event.get("step").count());
  }

  private static @Nullable String reason(Field event) {
    String reason = event.get("reason").orNull(Field::text);
    return reason == null || reason.length() <= LONGEST_REASON
        ? reason
        : reason.substring(0, LONGEST_REASON) + "…";
  }

  private static List<String> withCommon(String... members) {
    return Stream.concat(Stream.of("eventId", "shopId", "time"), Stream.of(members)).toList();
  }
}
