package org.salpa.solver.energy;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.salpa.energy.RateCurve;
import org.salpa.engine.Retiming;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.FlatShop;
import org.salpa.engine.flat.Timetable;

/** Plans that stand still through the peak-price hours of a tariff. */
public final class LoadShifting {
  private static final int MOST_LEVELS = 3;

  private final FlatProblem problem;
  private final RateCurve rates;
  private final long horizon;

  public LoadShifting(FlatProblem problem) {
    this.problem = problem;
    rates = problem.machines.rates;
    horizon = problem.source.shop().policy().horizon();
  }

  /** A few of the rates within the horizon that are worth waiting for, the cheapest first. */
  public double[] levels() {
    DoubleStream.Builder seen = DoubleStream.builder();
    long end = Math.min(horizon, FlatShop.NEVER);
    for (long time = 0; time < end; time = rates.nextChange(time)) {
      seen.add(rates.mean(time, time));
    }
    double[] sorted = seen.build().distinct().sorted().toArray();
    int count = Math.max(0, Math.min(MOST_LEVELS, sorted.length - 1));
    return IntStream.range(0, count)
        .mapToDouble(i -> sorted[i * (sorted.length - 1) / count])
        .toArray();
  }

  /**
   * The same sequences, with each operation waiting for a rate no higher than the level. None waits
   * past the horizon, or so long that work which began within it no longer could.
   */
  public Timetable waitingFor(double level, Timetable source) {
    long[] latest = latestStarts(source);
    Timetable waiting = source.copy();
    Retiming.apply(
        problem,
        source,
        run -> {
          long until = Long.MAX_VALUE;
          for (int i = 0; i < run.size(); i++) {
            until = Math.min(until, latest[run.lot(i).op()]);
          }
          long cheap = run.earliestStart(0);
          while (cheap <= until && rates.mean(cheap, cheap) > level) {
            cheap = rates.nextChange(cheap);
          }
          long start = run.earliestStart(cheap <= until ? cheap : 0);
          for (int i = 0; i < run.size(); i++) {
            waiting.set(run.lot(i).op(), run.machine().number, start, run.end(start));
          }
          return start;
        });
    return waiting;
  }

  /** In a plan that outlasts the horizon anyway, only the horizon itself limits a wait. */
  private long[] latestStarts(Timetable source) {
    boolean fits = Arrays.stream(source.start).allMatch(start -> start < horizon);
    long[] latest = new long[problem.size];
    int[] following = new int[problem.machines.count];
    Arrays.fill(following, -1);
    for (int i = problem.size - 1; i >= 0; i--) {
      int op = source.order[i];
      int machine = source.machine[op];
      int next = following[machine];
      long length = source.end[op] - source.start[op];
      long bound = Math.min(horizon - 1, problem.task[op].pinnedStart);
      if (fits && !problem.isLast(op)) {
        bound = Math.min(bound, latest[op + 1] - problem.lag[op + 1] - length);
      }
      if (fits && next >= 0) {
        long setup =
            problem.machines.setup(machine, problem.task[op].recipe, problem.task[next].recipe);
        long takes = source.isSameRun(op, next) ? 0 : problem.task[op].machineTime(length);
        bound =
            Math.min(
                bound, problem.machines.calendar(machine).latestFit(latest[next], setup) - takes);
      }
      latest[op] = problem.machines.calendar(machine).latestFit(bound + length, length);
      following[machine] = op;
    }
    return latest;
  }
}
