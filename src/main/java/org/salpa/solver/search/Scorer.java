package org.salpa.solver.search;

import java.util.Arrays;
import org.salpa.energy.MachineMeter;
import org.salpa.engine.flat.FlatMachines;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.Timetable;

/** Computes a timetable's objectives. One for each thread. */
public final class Scorer {
  private static final MachineMeter.Trace SILENT = MachineMeter.Trace.NONE;

  private final FlatProblem problem;
  private final FlatMachines machines;
  private final boolean timingCostsEnergy;

  /** By machine, what a millisecond of work costs beyond idling. */
  private final double[] surcharge;

  /** What all work costs beyond idling, if that is the same on whichever machines; else NaN. */
  private final double fixedSurcharge;

  private final long[] freeAt;
  private final int[] recipe;

  public Scorer(FlatProblem problem) {
    this.problem = problem;
    machines = problem.machines;
    timingCostsEnergy =
        !machines.rates.isFlat() || Arrays.stream(machines.meters).anyMatch(MachineMeter::maySleep);
    surcharge = Arrays.stream(machines.meters).mapToDouble(MachineMeter::surcharge).toArray();
    fixedSurcharge = fixedSurcharge();
    freeAt = new long[machines.count];
    recipe = new int[machines.count];
  }

  /** Whether energy depends on when work is done. If so, scoring reads the timetable's order. */
  public boolean timingCostsEnergy() {
    return timingCostsEnergy;
  }

  /** Whether energy depends on which machine does the work. */
  public boolean machineCostsEnergy() {
    return Double.isNaN(fixedSurcharge);
  }

  /** Whether plans of one makespan can differ in energy. */
  public boolean energyIsAChoice() {
    return timingCostsEnergy || machineCostsEnergy();
  }

  /** What a millisecond costs in which every machine idles. */
  public double idlingRate() {
    return Arrays.stream(machines.meters).mapToDouble(MachineMeter::idling).sum();
  }

  public Score score(Timetable timetable) {
    long makespan = makespan(timetable);
    return new Score(
        makespan, tardiness(timetable), energy(timetable, makespan), breaches(timetable));
  }

  public long makespan(Timetable timetable) {
    long makespan = problem.fixedEnd;
    for (int lot = 0; lot < problem.lotCount; lot++) {
      makespan = Math.max(makespan, timetable.end[problem.lastOp(lot)]);
    }
    return makespan;
  }

  public double tardiness(Timetable timetable) {
    double total = problem.fixedTardiness;
    for (int lot = 0; lot < problem.lotCount; lot++) {
      total += problem.tardiness(lot, timetable.end[problem.lastOp(lot)]);
    }
    return total;
  }

  public int breaches(Timetable timetable) {
    int breaches = 0;
    for (int op = 0;
        (problem.hasWaitLimits || problem.hasPinnedStarts) && op < problem.size;
        op++) {
      breaches += problem.waitsTooLong(op, timetable) ? 1 : 0;
      breaches += timetable.start[op] > problem.pinnedStart[op] ? 1 : 0;
    }
    return breaches;
  }

  double energy(Timetable timetable, long makespan) {
    System.arraycopy(machines.busyUntil, 0, freeAt, 0, machines.count);
    double total =
        machines.fixedEnergy
            + (timingCostsEnergy ? workAndGaps(timetable) : workBeyondIdling(timetable));
    for (int m = 0; m < machines.count; m++) {
      total += machines.meters[m].tail(freeAt[m], makespan, SILENT);
    }
    return total;
  }

  private double fixedSurcharge() {
    double total = 0;
    for (int op = 0; op < problem.size; op++) {
      int[] eligible = problem.eligible[op];
      double first = surcharge[eligible[0]] * (double) problem.durationAt(op, 0);
      for (int option = 1; option < eligible.length; option++) {
        if (surcharge[eligible[option]] * (double) problem.durationAt(op, option) != first) {
          return Double.NaN;
        }
      }
      total += first;
    }
    return total;
  }

  private double workBeyondIdling(Timetable timetable) {
    if (!Double.isNaN(fixedSurcharge)) {
      return fixedSurcharge;
    }
    double total = 0;
    for (int op = 0; op < problem.size; op++) {
      total +=
          surcharge[timetable.machine[op]] * (double) (timetable.end[op] - timetable.start[op]);
    }
    return total;
  }

  private double workAndGaps(Timetable timetable) {
    System.arraycopy(machines.firstRecipe, 0, recipe, 0, machines.count);
    double total = 0;
    for (int op : timetable.order) {
      int m = timetable.machine[op];
      long setup = machines.setup(m, recipe[m], problem.recipe[op]);
      total += machines.meters[m].gap(freeAt[m], timetable.start[op], setup, SILENT);
      total += machines.meters[m].operation(timetable.start[op], timetable.end[op]);
      freeAt[m] = timetable.end[op];
      recipe[m] = problem.recipe[op];
    }
    return total;
  }
}
