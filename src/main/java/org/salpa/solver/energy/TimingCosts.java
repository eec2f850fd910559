package org.salpa.solver.energy;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.salpa.energy.MachineMeter;
import org.salpa.engine.flat.FlatMachines;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.Timetable;
import org.salpa.solver.search.WeightedSum;

/**
 * What a {@link ShiftableSchedule} costs, kept operation by operation so that a change is priced
 * from its surroundings alone. An operation pays for itself and the gap before it, and a machine's
 * anchor for the time after its last operation.
 */
final class TimingCosts {
  /** Of what a millisecond has at stake, the cost of delaying it: nothing waits for no gain. */
  private static final double HASTE = 1e-4;

  private static final int MOST_CHANGED =
      3 * ShiftableSchedule.MOST_MOVED + ShiftableSchedule.MOST_PUT;

  /** The time of a machine that a node pays for, and what that costs. */
  private static final class Slot {
    int machine;
    long free;
    long setup;
    long start;
    long end;
    double cost;
  }

  private final FlatProblem problem;
  private final FlatMachines machines;
  private final ShiftableSchedule schedule;
  private final Timetable timetable;
  private final WeightedSum goal;
  private final boolean hasWaitLimits;
  private final long planEnd;
  private final double perDelay;
  private final @Nullable PeakCost peak;

  /** By node. */
  private final Slot[] slots;

  // The nodes that the latest change has priced anew, and the slots that they had.
  private final int[] changed = new int[MOST_CHANGED];
  private final Slot[] spare = new Slot[MOST_CHANGED];
  private int changedCount;

  /** By node, the number of the last change that priced it. */
  private final long[] pricedIn;

  private long change;

  TimingCosts(
      FlatProblem problem,
      ShiftableSchedule schedule,
      WeightedSum goal,
      long planEnd,
      double atStake) {
    this.problem = problem;
    this.schedule = schedule;
    this.goal = goal;
    this.planEnd = planEnd;
    machines = problem.machines;
    hasWaitLimits = problem.hasWaitLimits();
    timetable = schedule.timetable;
    perDelay = HASTE * atStake;
    peak = problem.source.shop().weighsPeak() ? new PeakCost(problem, timetable, planEnd) : null;
    slots = new Slot[problem.size + machines.count];
    pricedIn = new long[slots.length];
    Arrays.setAll(spare, i -> new Slot());
    for (int node = 0; node < slots.length; node++) {
      slots[node] = new Slot();
      locate(node, slots[node]);
      slots[node].cost = cost(node, slots[node], MachineMeter.Trace.NONE);
    }
  }

  /** See {@link PeakCost#sharpen}. */
  void sharpenPeak(double progress) {
    if (peak != null) {
      peak.sharpen(progress);
    }
  }

  /** How much the schedule's change has added to the cost. */
  double reprice() {
    change++;
    changedCount = 0;
    if (peak != null) {
      peak.begin();
    }
    double rise = 0;
    for (int i = 0; i < schedule.putCount; i++) {
      rise += update(schedule.oldNext[i]);
    }
    for (int i = 0; i < schedule.movedCount; i++) {
      int op = schedule.moved[i];
      rise += update(op) + update(schedule.sequences.next[op]);
      if (hasWaitLimits && !problem.isLast(op)) {
        rise += update(op + 1);
      }
    }
    return peak == null ? rise : rise + goal.energy() * peak.rise();
  }

  void undo() {
    for (int i = 0; i < changedCount; i++) {
      exchangeSlot(i);
    }
    if (peak != null) {
      peak.undo();
    }
  }

  private double update(int node) {
    if (pricedIn[node] == change) {
      return 0;
    }
    pricedIn[node] = change;
    Slot old = slots[node];
    changed[changedCount] = node;
    exchangeSlot(changedCount++);
    Slot slot = slots[node];
    locate(node, slot);
    if (peak != null) {
      meter(node, old, peak.removing(old.machine));
    }
    slot.cost =
        cost(node, slot, peak == null ? MachineMeter.Trace.NONE : peak.adding(slot.machine));
    return slot.cost - old.cost;
  }

  private void exchangeSlot(int index) {
    Slot held = slots[changed[index]];
    slots[changed[index]] = spare[index];
    spare[index] = held;
  }

  private void locate(int node, Slot slot) {
    boolean isAnchor = schedule.sequences.isAnchor(node);
    int previous = schedule.sequences.previous[node];
    slot.machine = isAnchor ? node - problem.size : timetable.machine[node];
    slot.free =
        schedule.sequences.isAnchor(previous)
            ? machines.busyUntil[slot.machine]
            : timetable.end[previous];
    if (!isAnchor) {
      slot.setup = schedule.setup(slot.machine, previous, node);
      slot.start = timetable.start[node];
      slot.end = timetable.end[node];
    }
  }

  private double meter(int node, Slot slot, MachineMeter.Trace trace) {
    MachineMeter meter = machines.meters[slot.machine];
    return schedule.sequences.isAnchor(node)
        ? meter.tail(slot.free, planEnd, trace)
        : meter.run(slot.free, slot.start, slot.end, slot.setup, trace);
  }

  private double cost(int node, Slot slot, MachineMeter.Trace trace) {
    double energy = meter(node, slot, trace);
    if (schedule.sequences.isAnchor(node)) {
      return goal.energy() * energy;
    }
    return goal.energy() * (energy + perDelay * (double) slot.start)
        + (problem.tail[node] == 0
            ? goal.tardiness() * problem.tardiness(problem.lotOf[node], slot.end)
            : 0)
        + (hasWaitLimits && problem.waitsTooLong(node, timetable) ? WeightedSum.penalty(1, 0) : 0);
  }
}
