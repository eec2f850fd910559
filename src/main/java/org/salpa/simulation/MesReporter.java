package org.salpa.simulation;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.salpa.floor.event.EquipmentState;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.event.MachineReport;
import org.salpa.floor.event.ModelChange;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.StepId;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.Shop;

/** Reports what happens on a simulated line, as an MES would. */
final class MesReporter {
  private final Consumer<FloorEvent> listener;
  private final EventCalendar calendar;
  private final String run;

  /** Starts high, so that all ids have one length and sort as they were made. */
  private long number = 1_000_000_000;

  MesReporter(Consumer<FloorEvent> listener, EventCalendar calendar) {
    this.listener = listener;
    this.calendar = calendar;
    run = Long.toString(calendar.now(), Character.MAX_RADIX) + "-";
  }

  void model(Shop shop) {
    listener.accept(new ModelChange(shop, calendar.now(), 0));
  }

  void arrival(Lot lot) {
    listener.accept(LotReport.arrival(nextId(), calendar.now(), lot));
  }

  void work(LotReport.Type type, StepId step, Machine machine) {
    listener.accept(LotReport.work(nextId(), type, calendar.now(), step, machine.id()));
  }

  void about(LotReport.Type type, StepId step) {
    listener.accept(LotReport.about(nextId(), type, calendar.now(), step));
  }

  void up(Machine machine, EquipmentState state) {
    listener.accept(new MachineReport(nextId(), machine.id(), state, calendar.now(), null, null));
  }

  void waking(Machine machine, long until) {
    listener.accept(
        new MachineReport(
            nextId(), machine.id(), EquipmentState.SLEEPING, calendar.now(), until, null));
  }

  void settingUp(Machine machine, @Nullable String recipe, long until) {
    listener.accept(
        new MachineReport(
            nextId(),
            machine.id(),
            EquipmentState.STANDBY,
            calendar.now(),
            until,
            null,
            recipe,
            null));
  }

  void down(Machine machine, EquipmentState state, long expectedUntil) {
    String reason = state == EquipmentState.SCHEDULED_DOWN ? "maintenance" : "breakdown";
    listener.accept(
        new MachineReport(nextId(), machine.id(), state, calendar.now(), expectedUntil, reason));
  }

  private String nextId() {
    return run + number++;
  }
}
