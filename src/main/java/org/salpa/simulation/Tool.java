package org.salpa.simulation;

import org.jspecify.annotations.Nullable;
import org.salpa.energy.Calendar;
import org.salpa.energy.PowerState;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.Step;

/** A machine of the simulated line, and what it is doing. */
final class Tool {
  final Machine machine;
  final Bay bay;
  private final Calendar downtime;

  /** Null while the machine is down. */
  @Nullable PowerState state = PowerState.IDLE;

  long since;

  /** Counts the changes of state, so that the end of an interrupted activity can be ignored. */
  int changes;

  @Nullable String recipe;
  @Nullable Job job;

  /** When the outages that have begun or are put off are over, in fact and as announced. */
  long downUntil = Long.MIN_VALUE;

  long expectedUntil = Long.MIN_VALUE;

  Tool(Machine machine, Bay bay, long start) {
    this.machine = machine;
    this.bay = bay;
    downtime = new Calendar(machine.downtime(), 0);
    since = start;
  }

  String id() {
    return machine.id();
  }

  boolean is(PowerState other) {
    return state == other;
  }

  long setupFor(Step step) {
    return bay.station().setups().between(recipe, step.recipe());
  }

  /** Whether what comes next for this step, its setup or else its work, ends before downtime. */
  boolean hasTimeFor(Step step, long now) {
    long setup = setupFor(step);
    return downtime.earliestFit(now, setup > 0 ? setup : step.durationOn(id())) == now;
  }
}
