package org.salpa.solver.local;

import static org.salpa.engine.queue.Times.later;

import java.util.Arrays;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.QueueTimeLimit;
import org.salpa.engine.flat.Timetable;
import org.salpa.engine.queue.IndexSort;

/**
 * Takes the operations in the order of their starts, and gives each the earliest slot that it fits,
 * gaps included. Only the stretch that a change affects is decoded again. One for each thread.
 */
public final class SerialDecoder extends TrialDecoder {
  /** A trial whose operations run this many mean durations late, on average, is given up. */
  private static final double HOPELESS_DRIFT = 1;

  /** That average is over about the last 32 operations. */
  private static final int MEMORY_BITS = 5;

  private final FlatProblem problem;
  private final MachineTimelines timelines;
  private final IndexSort sort;

  /** This long after the last operation that changed, the rest can stay as it is. */
  private final long aftermath;

  /** All ones, or 0 for a lot's first operation. */
  private final long[] followsStep;

  /** The lag before it, or for a lot's first operation the time at which the lot is ready. */
  private final long[] lag;

  /** Whether any free machine of its station will do, as soon as the lot is there. */
  private final boolean[] unconstrained;

  /** Whether it stays on its machine, unless a move sends it elsewhere. */
  private final boolean[] tied;

  private final long hopelessDrift;

  /** A moving sum of how much later the latest operations end than they did. */
  private long drift;

  private int from;
  private int until;

  /** The latest end, old or new, of an operation that has changed. */
  private long lastChange;

  public SerialDecoder(FlatProblem problem) {
    super(problem);
    this.problem = problem;

    timelines = new MachineTimelines(problem);
    sort = new IndexSort(problem.size);
    followsStep = new long[problem.size];
    lag = new long[problem.size];
    unconstrained = new boolean[problem.size];
    tied = new boolean[problem.size];
    for (int op = 0; op < problem.size; op++) {
      boolean held = !problem.isLast(op) && problem.task[op + 1].limits.own() != null;
      followsStep[op] = problem.isFirst(op) ? 0 : -1;
      lag[op] = problem.isFirst(op) ? problem.lotReady[problem.lotOf[op]] : problem.lag[op];
      tied[op] = problem.machineMatters[problem.stationOf[op]];
      unconstrained[op] = problem.machinesAlike[problem.stationOf[op]] && !held;
    }
    hopelessDrift = (long) (HOPELESS_DRIFT * (double) problem.meanDuration()) << MEMORY_BITS;
    aftermath = Arrays.stream(problem.lag).max().orElse(0) + problem.machines.longestChangeover();
  }

  @Override
  public void load(Timetable timetable) {
    current.copyFrom(timetable);
    current.sortByStart(sort);
    trial.copyFrom(current);
  }

  @Override
  public boolean tryCompacting() {
    move.clear();
    timelines.reset();
    from = 0;
    until = 0;
    for (int op : current.order) {
      place(op);
    }
    return true;
  }

  /**
   * Tries the {@link #move}. If true, it must be accepted or rejected; if false, it led nowhere.
   */
  public boolean tryMove() {
    from = current.countBefore(move.seal());
    until = from;
    lastChange = 0;
    drift = 0;
    timelines.resumeAfter(current, from);
    int moved = 0;
    int passed = 0;
    for (int i = from; i < problem.size; i++) {
      int op = current.order[i];
      long start = current.start[op];
      while (moved < move.count && move.turnOf(move.ops[moved]) <= start) {
        place(move.ops[moved++]);
      }
      if (move.moves(op)) {
        passed++;
      } else if (passed + moved == 2 * move.count && start > lastChange + aftermath) {
        break;
      } else if (drift > hopelessDrift) {
        reject();
        return false;
      } else {
        place(op);
        drift += trial.end[op] - current.end[op] - (drift >> MEMORY_BITS);
      }
    }
    while (moved < move.count) {
      place(move.ops[moved++]);
    }
    return lastChange > 0;
  }

  @Override
  public void accept() {
    copyStretch(trial, current);
    System.arraycopy(trial.order, from, current.order, from, until - from);
    // A gap may have let an operation in before the stretch, or a delay pushed one past it.
    sort.sort(current.order, 0, problem.size, current.start);
  }

  @Override
  public void reject() {
    copyStretch(current, trial);
  }

  private void copyStretch(Timetable source, Timetable target) {
    if (until - from > problem.size / 8) {
      target.copySlotsFrom(source);
      return;
    }
    for (int i = from; i < until; i++) {
      int op = trial.order[i];
      target.set(op, source.machine[op], source.start[op], source.end[op]);
    }
  }

  private void place(int op) {
    // The operation before a lot's first belongs to another lot, and is masked out.
    int before = op + (int) followsStep[op];
    long ready = (trial.end[before] & followsStep[op]) + lag[op];
    int machine = current.machine[op];
    if (unconstrained[op]) {
      timelines.placeOnAlike(op, ready, machine, trial);
    } else {
      placeConstrained(op, ready, machine);
    }
    trial.order[until++] = op;
    long shift = trial.end[op] - current.end[op];
    long change = shift | (trial.machine[op] - machine);
    long ifChanged = (change | -change) >> 63;
    lastChange = later(lastChange, later(trial.end[op], current.end[op]) & ifChanged);
  }

  private void placeConstrained(int op, long arrival, int machine) {
    long ready = arrival;
    QueueTimeLimit limit = problem.isLast(op) ? null : problem.task[op + 1].limits.own();
    if (limit != null && limit.from() == problem.task[op].step) {
      // Holds the lot back, rather than let it wait too long for its next step.
      long length = current.end[op] - current.start[op];
      ready = Math.max(ready, move.turnOf(op + 1) - limit.maxWait() - length);
    }
    int wanted = move.moves(op) ? move.machineOf(op) : machine;
    if (wanted == Move.ANY_MACHINE || !tied[op]) {
      timelines.findEarliest(op, ready, machine);
    } else {
      timelines.findOn(op, wanted, ready);
    }
    timelines.commit(op, trial);
  }
}
