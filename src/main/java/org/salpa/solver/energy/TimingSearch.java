package org.salpa.solver.energy;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.SplittableRandom;
import org.salpa.energy.RateCurve;
import org.salpa.engine.flat.Feature;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.Task;
import org.salpa.engine.flat.Timetable;
import org.salpa.engine.queue.IndexSort;
import org.salpa.solver.local.MachineSequences;
import org.salpa.solver.local.MachineTimelines;
import org.salpa.solver.search.Scorer;
import org.salpa.solver.search.SearchContext;
import org.salpa.solver.search.SearchParameters;

/**
 * The neighbourhood search for energy: simulated annealing on start times. It closes short gaps so
 * that long ones can be slept through, and moves work to frugal machines and cheap hours.
 */
public final class TimingSearch {

  /** About as many moves as take the time of one decode, for each operation. */
  private static final double MOVES_PER_EVALUATION = 0.1;

  private final SearchContext context;
  private final SearchParameters.Timing parameters;
  private final FlatProblem problem;
  private final SplittableRandom random;
  private final ShiftableSchedule schedule;
  private final Timetable timetable;
  private final MachineSequences sequences;
  private final TimingCosts costs;
  private final RateCurve rates;
  private final IndexSort sort;
  private final long step;
  private final long grain;
  private final double unit;

  /** By machine, a node near the time that the sweep has reached. */
  private final int[] cursor;

  private double temperature;

  /** Searches from this timetable, within a deadline that it must meet. */
  public TimingSearch(SearchContext context, Timetable source, long deadline) {
    this.context = context;
    parameters = context.parameters.timing();
    problem = context.problem;
    random = context.random;
    schedule = new ShiftableSchedule(problem, source, deadline);
    timetable = schedule.timetable;
    sequences = schedule.sequences;
    rates = problem.machines.rates;
    sort = new IndexSort(problem.size);
    step = problem.meanDuration();
    grain = problem.grain();
    double idling = new Scorer(problem).idlingRate() / problem.machines.count;
    costs = new TimingCosts(problem, schedule, context.goal, deadline, idling);
    unit = context.goal.energy() * idling * (double) step;
    cursor = new int[problem.machines.count];
  }

  /**
   * It leaves alone the operations that have the features beyond those of {@link MachineTimelines}.
   */
  public static boolean supports(FlatProblem problem) {
    Set<Feature> handled =
        EnumSet.of(
            Feature.LONG_WAIT_LIMITS,
            Feature.BATCHES,
            Feature.BATCH_MINIMUMS,
            Feature.CASCADES,
            Feature.RESOURCES,
            Feature.DEDICATION);
    handled.addAll(MachineTimelines.HANDLES);
    return problem.hasOnly(handled);
  }

  /** Sweeps through the operations, again and again, trying one move for each. */
  public void run() {
    int batch = Math.max(8, (int) (MOVES_PER_EVALUATION * problem.size));
    int position = problem.size;
    while (context.proceed()) {
      for (int move = 0; move < batch; move++) {
        if (position == problem.size) {
          beginSweep(batch);
          position = 0;
        }
        tryMoving(timetable.order[position++]);
      }
    }
    timetable.sortByStart(sort);
    context.keep(timetable);
  }

  private void beginSweep(int batch) {
    timetable.sortByStart(sort);
    Arrays.setAll(cursor, sequences::anchor);

    double progress = context.progress();
    double ample =
        parameters.cooling().sufficiency(context.expectedEvaluations() * batch / problem.size);
    boolean quenched = progress == 0 || progress >= parameters.quenchFrom();
    temperature = quenched ? 0 : unit * ample * parameters.cooling().temperature(progress);
  }

  private void tryMoving(int op) {
    if (!schedule.isMovable(op)) {
      return;
    }
    if (problem.task[op].dedication != Task.NONE || random.nextInt(100) < parameters.slides()) {
      attempt(op, timetable.machine[op], sequences.previous[op], slidStart(op));
    } else {
      relocate(op);
    }
  }

  private long slidStart(int op) {
    long start = timetable.start[op];
    return switch (random.nextInt(rates.isFlat() ? 5 : 6)) {
      case 0, 1 -> start + gapAfterRun(op);
      case 2 -> start - gapBeforeRun(op);
      case 3 -> Math.max(problem.readyAt(op, timetable), start - gapBeforeRun(op));
      case 4 -> start + offset(0.5);
      default -> rateChangeAfter(start);
    };
  }

  /** The idle time after the operations that follow this one back to back. */
  private long gapAfterRun(int first) {
    int machine = timetable.machine[first];
    long gap = 0;
    for (int op = first, run = 0;
        gap == 0 && run < parameters.longestRun() && !sequences.isAnchor(op);
        op = sequences.next[op], run++) {
      gap = schedule.endBefore(op, machine, sequences.next[op]) - timetable.end[op];
    }
    return gap;
  }

  private long gapBeforeRun(int last) {
    int machine = timetable.machine[last];
    long gap = 0;
    for (int op = last, run = 0;
        gap == 0 && run < parameters.longestRun() && !sequences.isAnchor(op);
        op = sequences.previous[op], run++) {
      gap = timetable.start[op] - schedule.startAfter(op, machine, sequences.previous[op]);
    }
    return gap;
  }

  /** Puts the operation next to another, on any of its machines. */
  private void relocate(int op) {
    int[] eligible = problem.task[op].machines;
    int machine = eligible[random.nextInt(eligible.length)];
    long length = problem.task[op].durationOn(machine);
    long earliest = problem.readyAt(op, timetable);
    long latest = schedule.endForLot(op) - length;
    long time =
        random.nextBoolean()
            ? timetable.start[op] + offset(parameters.reach())
            : earliest + (long) (random.nextDouble() * (double) (latest - earliest));
    int after = lastStartingBy(machine, time);
    after = after == op ? sequences.previous[op] : after;
    int before = sequences.next[after] == op ? sequences.next[op] : sequences.next[after];
    long start =
        random.nextBoolean()
            ? schedule.startAfter(op, machine, after)
            : schedule.endBefore(op, machine, before) - length;
    if (random.nextBoolean()) {
      start = Math.max(earliest, Math.min(latest, start));
    }
    attempt(op, machine, after, start);
  }

  private int lastStartingBy(int machine, long time) {
    int node = cursor[machine];
    if (!sequences.isAnchor(node) && timetable.machine[node] != machine) {
      node = sequences.anchor(machine);
    }
    while (!sequences.isAnchor(node) && timetable.start[node] > time) {
      node = sequences.previous[node];
    }
    while (!sequences.isAnchor(sequences.next[node])
        && timetable.start[sequences.next[node]] <= time) {
      node = sequences.next[node];
    }
    cursor[machine] = node;
    return node;
  }

  private void attempt(int op, int machine, int after, long start) {
    if (start == timetable.start[op] && after == sequences.previous[op]) {
      return;
    }
    int oldNext = sequences.next[op];
    if (!schedule.put(op, machine, after, start)) {
      schedule.undo();
    } else if (costs.reprice(oldNext) >= temperature * random.nextExponential()) {
      costs.undo();
      schedule.undo();
    }
  }

  /** One of the next few times at which the rate changes, or this time if it never does. */
  private long rateChangeAfter(long time) {
    long change = time;
    do {
      long next = rates.nextChange(change);
      change = next == Long.MAX_VALUE ? change : next;
    } while (random.nextBoolean());
    return change;
  }

  /** A random time of about this many steps, as round as the problem's own times. */
  private long offset(double steps) {
    return grain * Math.round(random.nextGaussian() * steps * (double) step / (double) grain);
  }
}
