package org.salpa.solver.swarm;

import java.util.Arrays;
import org.salpa.engine.flat.FlatMachines;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.FlatShop;
import org.salpa.engine.flat.Timetable;
import org.salpa.engine.policy.IdleEnergyPenalty;
import org.salpa.solver.search.BaselineSchedule;

/**
 * Hands a timetable's work back to the machines that the running plan has it on, without changing a
 * time. Where two identical machines are both free, they can exchange all their later work.
 */
public final class Relabelling {
  private static final int NONE = -1;

  /** In mean durations, if energy is all that counts. */
  private static final double TOLERATED_WASTE = 0.2;

  private final FlatProblem problem;
  private final FlatMachines machines;
  private final BaselineSchedule baseline;
  private final Timetable running;

  /** The waste that it is worth to leave a near operation where it is. */
  private final double tolerance;

  private final boolean[] exchangeable;
  private final IdleEnergyPenalty[] penalties;

  /** In the running plan, each machine's first operation and the one after each operation. */
  private final int[] first;

  private final int[] following;

  /** By machine, the first of its operations in the running plan that has not been passed. */
  private final int[] awaited;

  private final boolean[] passed;

  /** Which machine does the work that the timetable gave to each, and the reverse. */
  private final int[] standIn;

  private final int[] standsFor;
  private final long[] freeAt;

  public Relabelling(FlatProblem problem, BaselineSchedule baseline) {
    this.problem = problem;

    this.baseline = baseline;
    running = baseline.timetable();
    tolerance = TOLERATED_WASTE * (double) problem.meanDuration() / baseline.energyShare();
    machines = problem.machines;
    exchangeable = new boolean[machines.count];
    for (int m = 0; m < machines.count; m++) {
      exchangeable[m] = !problem.machineMatters[machines.stationOf[m]] && machines.staysOpen(m);
    }
    penalties = new IdleEnergyPenalty[machines.stationCount];
    Arrays.setAll(penalties, station -> new IdleEnergyPenalty(problem, station));
    first = new int[machines.count];
    following = new int[problem.size];
    Arrays.fill(first, NONE);
    for (int i = problem.size - 1; i >= 0; i--) {
      int op = running.order[i];
      following[op] = first[running.machine[op]];
      first[running.machine[op]] = op;
    }
    awaited = new int[machines.count];
    passed = new boolean[problem.size];
    standIn = new int[machines.count];
    standsFor = new int[machines.count];
    freeAt = new long[machines.count];
  }

  /** The timetable's order must follow each station forward in time. */
  public void apply(Timetable timetable) {
    Arrays.setAll(standIn, m -> m);
    Arrays.setAll(standsFor, m -> m);
    Arrays.fill(passed, false);
    System.arraycopy(first, 0, awaited, 0, machines.count);
    System.arraycopy(machines.freeAt, 0, freeAt, 0, machines.count);
    for (int op : timetable.order) {
      int given = timetable.machine[op];
      passed[op] = true;
      if (exchangeable[given]) {
        int machine = choose(op, standIn[given], timetable.start[op]);
        int other = standsFor[machine];
        standIn[other] = standIn[given];
        standsFor[standIn[given]] = other;
        standIn[given] = machine;
        standsFor[machine] = given;
        timetable.machine[op] = machine;
        freeAt[machine] = problem.task[op].freesMachineAt(timetable.start[op], timetable.end[op]);
      }
    }
  }

  /** Its own machine if that will do, or else the one whose own work comes last. */
  private int choose(int op, int given, long start) {
    int own = running.machine[op];
    if (willDo(own, op, given, start)) {
      return own;
    }
    int best = given;
    for (int machine : problem.task[op].machines) {
      if (neededAt(machine) > neededAt(best) && willDo(machine, op, given, start)) {
        best = machine;
      }
    }
    return best;
  }

  private boolean willDo(int machine, int op, int given, long start) {
    if (!exchangeable[machine] || freeAt[machine] > start) {
      return false;
    }
    IdleEnergyPenalty penalty = penalties[problem.stationOf[op]];
    long length = problem.duration[op];
    return penalty.waste(machine, freeAt[machine], start, length)
        <= penalty.waste(given, freeAt[given], start, length)
            + (baseline.isNear(op) ? tolerance : 0);
  }

  private long neededAt(int machine) {
    while (awaited[machine] != NONE && passed[awaited[machine]]) {
      awaited[machine] = following[awaited[machine]];
    }
    return awaited[machine] == NONE ? FlatShop.NEVER : running.start[awaited[machine]];
  }
}
