package org.salpa.solver.search;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.salpa.energy.DemandMeter;
import org.salpa.energy.MachineMeter;
import org.salpa.engine.flat.Feature;
import org.salpa.engine.flat.FlatMachines;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.Task;
import org.salpa.engine.flat.Timetable;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Problem;

/** Computes a timetable's objectives. One for each thread. */
public final class Scorer {
  private static final MachineMeter.Trace SILENT = MachineMeter.Trace.NONE;

  private final FlatProblem problem;
  private final FlatMachines machines;
  private final boolean drawsPower;
  private final boolean timingCostsEnergy;
  private final boolean hasDeadlines;

  /** The end of the last fixed operation. */
  private final long fixedEnd;

  /** The tardiness of lots that have only fixed operations left. */
  private final double fixedTardiness;

  /** The third objective's share that falls before the machines' fixed work is over. */
  private final double fixedEnergy;

  /** By machine, what a millisecond of work costs beyond idling. */
  private final double[] surcharge;

  /** What all work costs beyond idling, if that is the same on whichever machines; else NaN. */
  private final double fixedSurcharge;

  private final @Nullable DemandMeter demand;
  private final long[] emptyAt;
  private final int[] recipe;

  public Scorer(FlatProblem problem) {
    this.problem = problem;
    machines = problem.machines;
    drawsPower = machines.list.stream().anyMatch(machine -> machine.power().drawsPower());
    demand =
        problem.source.shop().weighsPeak()
            ? new DemandMeter(problem.source, machines.meters)
            : null;
    timingCostsEnergy =
        drawsPower
            && (demand != null
                || !machines.rates.isFlat()
                || problem.has(Feature.BATCHES)
                || problem.has(Feature.CASCADES)
                || Arrays.stream(machines.meters).anyMatch(MachineMeter::maySleep));
    hasDeadlines = problem.hasWaitLimits() || problem.has(Feature.PINNED_STARTS);
    fixedEnd = Arrays.stream(machines.busyUntil).max().orElse(0);
    fixedTardiness = fixedTardiness(problem.source);
    fixedEnergy = meterFixedWork(m -> SILENT);
    surcharge = Arrays.stream(machines.meters).mapToDouble(MachineMeter::surcharge).toArray();
    fixedSurcharge = drawsPower ? fixedSurcharge() : 0;
    emptyAt = new long[machines.count];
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
        makespan,
        tardiness(timetable),
        energy(timetable, makespan),
        breaches(timetable),
        shortBatches(timetable));
  }

  public long makespan(Timetable timetable) {
    long makespan = fixedEnd;
    for (int lot = 0; lot < problem.lotCount; lot++) {
      makespan = Math.max(makespan, timetable.end[problem.lastOp(lot)]);
    }
    return makespan;
  }

  public double tardiness(Timetable timetable) {
    double total = fixedTardiness;
    for (int lot = 0; lot < problem.lotCount; lot++) {
      total += problem.tardiness(lot, timetable.end[problem.lastOp(lot)]);
    }
    return total;
  }

  public int breaches(Timetable timetable) {
    int breaches = 0;
    for (int op = 0; hasDeadlines && op < problem.size; op++) {
      breaches += problem.waitsTooLong(op, timetable) ? 1 : 0;
      breaches += timetable.start[op] > problem.task[op].pinnedStart ? 1 : 0;
    }
    return breaches;
  }

  /** It reads the timetable's order. */
  public int shortBatches(Timetable timetable) {
    if (!problem.has(Feature.BATCH_MINIMUMS)) {
      return 0;
    }
    int found = 0;
    int pieces = 0;
    int least = 0;
    for (int i = 0; i < problem.size; i++) {
      int op = timetable.order[i];
      Task task = problem.task[op];
      if (task.family == Task.NONE) {
        continue;
      }
      pieces += task.quantity;
      least = Math.max(least, task.batchMin);
      if (i + 1 == problem.size || !timetable.isSameRun(op, timetable.order[i + 1])) {
        found += pieces < least ? 1 : 0;
        pieces = 0;
        least = 0;
      }
    }
    return found;
  }

  public double energy(Timetable timetable, long makespan) {
    if (!drawsPower) {
      return 0;
    }
    if (demand != null) {
      demand.clear();
      return trace(timetable, makespan, demand::traceOf) + demand.charge();
    }
    System.arraycopy(machines.busyUntil, 0, emptyAt, 0, machines.count);
    double work =
        timingCostsEnergy ? meterWork(timetable, m -> SILENT) : workBeyondIdling(timetable);
    return fixedEnergy + work + meterTails(makespan, m -> SILENT);
  }

  /**
   * Tells each machine's trace all that it does, and returns what that costs by the rates. It reads
   * the timetable's order.
   */
  @CanIgnoreReturnValue
  public double trace(Timetable timetable, long makespan, IntFunction<MachineMeter.Trace> traces) {
    System.arraycopy(machines.busyUntil, 0, emptyAt, 0, machines.count);
    return meterFixedWork(traces) + meterWork(timetable, traces) + meterTails(makespan, traces);
  }

  private double fixedSurcharge() {
    double total = 0;
    for (Task task : problem.task) {
      double first = surcharge[task.machines[0]] * (double) task.durationAt(0);
      for (int option = 1; option < task.machines.length; option++) {
        if (surcharge[task.machines[option]] * (double) task.durationAt(option) != first) {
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
      int machine = timetable.machine[op];
      total += surcharge[machine] * (double) problem.task[op].durationOn(machine);
    }
    return total;
  }

  private double meterFixedWork(IntFunction<MachineMeter.Trace> traces) {
    double total = 0;
    for (FlatMachines.FixedWork fixed : machines.fixedWork) {
      total +=
          machines.meters[fixed.machine()].run(
              fixed.emptyAt(),
              Math.max(0, fixed.start()),
              fixed.end(),
              fixed.setup(),
              traces.apply(fixed.machine()));
    }
    return total;
  }

  private double meterWork(Timetable timetable, IntFunction<MachineMeter.Trace> traces) {
    System.arraycopy(machines.firstRecipe, 0, recipe, 0, machines.count);
    double total = 0;
    for (int op : timetable.order) {
      int m = timetable.machine[op];
      int next = problem.task[op].recipe;
      total +=
          machines.meters[m].run(
              emptyAt[m],
              timetable.start[op],
              timetable.end[op],
              machines.setup(m, recipe[m], next),
              traces.apply(m));
      emptyAt[m] = Math.max(emptyAt[m], timetable.end[op]);
      recipe[m] = next;
    }
    return total;
  }

  private double meterTails(long makespan, IntFunction<MachineMeter.Trace> traces) {
    double total = 0;
    for (int m = 0; m < machines.count; m++) {
      total += machines.meters[m].tail(emptyAt[m], makespan, traces.apply(m));
    }
    return total;
  }

  private static double fixedTardiness(Problem problem) {
    Map<String, Long> ends = new HashMap<>();
    problem.fixed().forEach(fixed -> ends.merge(fixed.lotId(), fixed.end(), Math::max));
    double total = 0;
    for (Lot lot : problem.lots()) {
      Long end = ends.get(lot.id());
      total += end != null && lot.remainingSteps() == 0 ? lot.tardiness(end) : 0;
    }
    return total;
  }
}
