package org.salpa.solver.energy;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.salpa.energy.Calendar;
import org.salpa.energy.RateCurve;
import org.salpa.engine.Retiming;
import org.salpa.engine.Run;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.Task;
import org.salpa.engine.flat.Timetable;

/**
 * Plans that keep the sequences of another, and stand still through peak-price hours. Going back
 * from the deadline, each operation gets a latest start that keeps all later work under a ceiling
 * on the rate. Going forward, it then waits up to that start for a rate below the ceiling.
 */
final class LoadShifting {
  /** Work cannot fill the cheapest hours to the brim, so ceilings are tried with this much room. */
  private static final double[] ROOM = {1.05, 1.35};

  private static final int SAMPLES = 512;

  /** An operation looks past no more changes of the rate than this. */
  private static final int MOST_CHANGES = 700;

  /** Mean rates that differ by less than this share of the typical one are equal. */
  private static final double ROUNDING = 1e-7;

  private final FlatProblem problem;
  private final RateCurve rates;
  private final Timetable source;
  private final long deadline;
  private final boolean keepsDueDates;
  private final double tolerance;

  /** If {@code keepsDueDates}, no lot waits so long that it is late, or later. */
  LoadShifting(FlatProblem problem, Timetable source, long deadline, boolean keepsDueDates) {
    this.problem = problem;
    this.source = source;
    this.deadline = deadline;
    this.keepsDueDates = keepsDueDates;
    rates = problem.machines.rates;
    tolerance = ROUNDING * rates.typical();
  }

  /** The rates under which the time before the deadline holds a plan of this length. */
  double[] ceilings(long length) {
    double[] sorted =
        IntStream.range(0, SAMPLES)
            .mapToLong(i -> deadline / SAMPLES * i)
            .mapToDouble(time -> rates.mean(time, time))
            .sorted()
            .toArray();
    return Arrays.stream(ROOM)
        .map(
            room ->
                sorted[
                    (int)
                        Math.min(
                            SAMPLES - 1, SAMPLES * room * (double) length / (double) deadline)])
        .distinct()
        .toArray();
  }

  /** Where operations are tied by more than their lot and machine, it may miss the deadline. */
  Timetable under(double ceiling) {
    long[] latest = latestStarts(ceiling);
    double low = rates.until(deadline).filter(rate -> rate < ceiling).max().orElse(ceiling);
    Timetable waiting = source.copy();
    Retiming.apply(
        problem,
        source,
        run -> {
          long start = cheapStart(run, low, latest[run.lot(0).op()]);
          for (int i = 0; i < run.size(); i++) {
            waiting.set(run.lot(i).op(), run.machine().number, start, run.end(start));
          }
          return start;
        });
    return waiting;
  }

  /** The first start at a low rate, or else the cheapest. */
  private long cheapStart(Run run, double low, long latest) {
    long best = run.earliestStart(0);
    double lowest = rates.mean(best, best + run.length());
    long start = best;
    for (int i = 0; i < MOST_CHANGES && start < latest && lowest > low + tolerance; i++) {
      start = run.earliestStart(Math.min(latest, rates.nextChange(start)));
      double rate = rates.mean(start, start + run.length());
      if (start <= latest && rate < lowest - tolerance) {
        best = start;
        lowest = rate;
      }
    }
    return best;
  }

  /**
   * The latest start, up to this one, at no more than the ceiling; or this one if there is none.
   */
  private long underCeiling(long latest, long length, double ceiling) {
    long start = latest;
    for (int i = 0; i < MOST_CHANGES && start >= 0; i++) {
      if (rates.mean(start, start + length) <= ceiling + tolerance) {
        return start;
      }
      start = rates.previousChange(start + length) - length;
    }
    return latest;
  }

  private long[] latestStarts(double ceiling) {
    long[] starts = new long[problem.size];
    int[] following = new int[problem.machines.count];
    Arrays.fill(following, Task.NONE);
    for (int i = problem.size - 1; i >= 0; i--) {
      int op = source.order[i];
      int machine = source.machine[op];
      int next = following[machine];
      Task task = problem.task[op];
      Calendar calendar = problem.machines.calendar(machine, task);
      long length = task.durationOn(machine);
      long due = keepsDueDates ? problem.due[problem.lotOf[op]] : deadline;
      long end =
          problem.isLast(op)
              ? Math.min(deadline, Math.max(due, source.end[op]))
              : starts[op + 1] - problem.lag[op + 1];
      long start = Math.min(task.pinnedStart, calendar.latestFit(end, length));
      if (next != Task.NONE && source.isSameRun(op, next)) {
        start = Math.min(start, starts[next]);
      } else if (next != Task.NONE) {
        long setup = problem.machines.setup(machine, task.recipe, problem.task[next].recipe);
        start = Math.min(start, calendar.latestFit(starts[next], task.machineTime(length) + setup));
      }
      start = underCeiling(start, length, ceiling);
      starts[op] = start;
      // The lots of a batch stand together in the order, and none can start later than the first.
      for (int j = i + 1; j < problem.size && source.isSameRun(op, source.order[j]); j++) {
        starts[source.order[j]] = start;
      }
      following[machine] = op;
    }
    return starts;
  }
}
