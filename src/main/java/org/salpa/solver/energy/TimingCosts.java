package org.salpa.solver.energy;

import java.util.Arrays;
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
  /** Of a millisecond's idling, what each millisecond of delay costs: nothing waits for no gain. */
  private static final double HASTE = 1e-4;

  private final FlatProblem problem;
  private final FlatMachines machines;
  private final ShiftableSchedule schedule;
  private final Timetable timetable;
  private final WeightedSum goal;
  private final boolean hasWaitLimits;
  private final long planEnd;
  private final double perDelay;
  private final double[] costs;
  private final int[] changed = new int[3 * ShiftableSchedule.MOST_PUSHED + 1];
  private final double[] oldCosts = new double[changed.length];
  private int changedCount;

  TimingCosts(
      FlatProblem problem,
      ShiftableSchedule schedule,
      WeightedSum goal,
      long planEnd,
      double idling) {
    this.problem = problem;
    this.schedule = schedule;
    this.goal = goal;
    this.planEnd = planEnd;
    machines = problem.machines;
    hasWaitLimits = problem.hasWaitLimits();
    timetable = schedule.timetable;
    perDelay = HASTE * idling;
    costs = new double[problem.size + machines.count];
    Arrays.setAll(costs, this::cost);
  }

  /**
   * How much the latest change has added to the cost.
   *
   * @param oldNext the node that used to follow the operation that was put
   */
  double reprice(int oldNext) {
    changedCount = 0;
    double rise = update(oldNext);
    for (int i = 0; i < schedule.movedCount; i++) {
      int op = schedule.moved[i];
      rise += update(op) + update(schedule.sequences.next[op]);
      if (hasWaitLimits && !problem.isLast(op)) {
        rise += update(op + 1);
      }
    }
    return rise;
  }

  void undo() {
    while (changedCount > 0) {
      changedCount--;
      costs[changed[changedCount]] = oldCosts[changedCount];
    }
  }

  private double update(int node) {
    double old = costs[node];
    changed[changedCount] = node;
    oldCosts[changedCount++] = old;
    costs[node] = cost(node);
    return costs[node] - old;
  }

  private double cost(int node) {
    boolean isAnchor = schedule.sequences.isAnchor(node);
    int machine = isAnchor ? node - problem.size : timetable.machine[node];
    int previous = schedule.sequences.previous[node];
    long free =
        schedule.sequences.isAnchor(previous)
            ? machines.busyUntil[machine]
            : timetable.end[previous];
    MachineMeter meter = machines.meters[machine];
    if (isAnchor) {
      return goal.energy() * meter.tail(free, planEnd, MachineMeter.Trace.NONE);
    }
    long start = timetable.start[node];
    long end = timetable.end[node];
    double energy =
        meter.run(
                free, start, end, schedule.setup(machine, previous, node), MachineMeter.Trace.NONE)
            + perDelay * (double) start;
    return goal.energy() * energy
        + (problem.tail[node] == 0
            ? goal.tardiness() * problem.tardiness(problem.lotOf[node], end)
            : 0)
        + (hasWaitLimits && problem.waitsTooLong(node, timetable) ? WeightedSum.penalty(1, 0) : 0);
  }
}
