package org.salpa.floor;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.salpa.floor.event.Instruction;
import org.salpa.floor.lot.LotRecord;
import org.salpa.model.Interval;
import org.salpa.model.problem.Pin;
import org.salpa.model.problem.StepId;
import org.salpa.model.shop.Shop;

/** What the planners' commands lay over the MES's reports, at one moment. */
public final class Decisions {
  /** Who keeps a lot out of the plan. The names are published. */
  public enum Holder {
    MES,
    PLANNER
  }

  private final List<Instruction> inForce = new ArrayList<>();
  private final List<Pin> pins = new ArrayList<>();
  private final Set<String> expedited = new HashSet<>();
  private final Map<String, Long> dueDates = new HashMap<>();
  private final Map<String, List<Interval>> downtime = new HashMap<>();

  /** By lot, its holds and resumptions, newest first. */
  private final Map<String, List<Instruction>> holds = new HashMap<>();

  Decisions(CommandLog log) {
    for (List<Instruction> commands : log.bySubject()) {
      Instruction latest = commands.get(0);
      inForce.add(latest);
      Instruction.Action action = latest.action();
      if (action instanceof Instruction.SetPin pin) {
        pins.add(new Pin(log.stepOf(latest).orElseThrow(), pin.machineId(), pin.start()));
      } else if (action instanceof Instruction.Expedite lot) {
        expedited.add(lot.lotId());
      } else if (action instanceof Instruction.SetDue lot) {
        dueDates.put(lot.lotId(), lot.due());
      } else if (action instanceof Instruction.AddDowntime stop) {
        downtime.computeIfAbsent(stop.machineId(), id -> new ArrayList<>()).add(stop.window());
      } else if (action instanceof Instruction.PlannerHold
          || action instanceof Instruction.PlannerResume) {
        holds.put(requireNonNull(latest.lotId()), commands);
      }
    }
    pins.sort(
        Comparator.comparing(
            Pin::step, Comparator.comparing(StepId::lotId).thenComparingInt(StepId::step)));
  }

  /** Newest first. */
  List<Instruction> inForce() {
    return inForce;
  }

  /** In order of lot and step. */
  public List<Pin> pins() {
    return pins;
  }

  Set<String> expedited() {
    return expedited;
  }

  public @Nullable Long due(LotRecord lot) {
    Long set = dueDates.get(lot.id());
    return set == null ? lot.due() : set;
  }

  Shop withDowntime(Shop shop) {
    return downtime.isEmpty()
        ? shop
        : shop.withMachines(
            machine -> machine.withMoreDowntime(downtime.getOrDefault(machine.id(), List.of())));
  }

  /** Empty if the lot is free. */
  Optional<Holder> holder(LotRecord lot) {
    List<Instruction> commands = holds.get(lot.id());
    if (commands != null && commands.get(0).action() instanceof Instruction.PlannerHold) {
      return Optional.of(Holder.PLANNER);
    }
    long resumedAt = commands == null ? Long.MIN_VALUE : commands.get(0).time();
    return lot.holds().open().stream().anyMatch(hold -> hold.time() > resumedAt)
        ? Optional.of(Holder.MES)
        : Optional.empty();
  }

  /** Such as "held: SPC"; empty if the lot is free. */
  Optional<String> hold(LotRecord lot) {
    return holder(lot)
        .flatMap(
            holder ->
                holder == Holder.MES
                    ? lot.holds().description()
                    : Optional.of("held by a planner"));
  }

  /** How long a lot that is free has been held in all, as far as that is remembered. */
  long timeHeld(LotRecord lot) {
    List<Interval> spans = new ArrayList<>(lot.holds().ended());
    long resumedAt = Long.MIN_VALUE;
    for (Instruction command : holds.getOrDefault(lot.id(), List.of())) {
      if (command.action() instanceof Instruction.PlannerResume) {
        resumedAt = command.time();
        lot.holds().open().stream()
            .filter(hold -> hold.time() < command.time())
            .forEach(hold -> spans.add(new Interval(hold.time(), command.time())));
      } else if (command.time() < resumedAt) {
        spans.add(new Interval(command.time(), resumedAt));
      }
    }
    return spans.isEmpty() ? 0 : Interval.length(Interval.merge(spans));
  }
}
