package org.salpa.solver.energy;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.salpa.energy.RateCurve;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.Task;
import org.salpa.engine.flat.Timetable;
import org.salpa.engine.queue.IndexSort;
import org.salpa.solver.local.MachineSequences;
import org.salpa.solver.search.SearchContext;
import org.salpa.solver.search.SearchParameters;

/** Draws the moves of a {@link TimingSearch}, and puts them into its schedule. */
final class TimingMoves {
  private final FlatProblem problem;
  private final SearchParameters.Timing parameters;
  private final SplittableRandom random;
  private final ShiftableSchedule schedule;
  private final Timetable timetable;
  private final MachineSequences sequences;
  private final RateCurve rates;
  private final IndexSort sort;
  private final long grain;

  /** By machine, a node near the time that the sweep has reached. */
  private final int[] cursor;

  // By station: its operations and their starts when the sweep began, earliest first.
  private final int[][] opsAt;
  private final long[][] startsAt;

  TimingMoves(SearchContext context, ShiftableSchedule schedule) {
    this.schedule = schedule;
    problem = context.problem;
    parameters = context.parameters.timing();
    random = context.random;
    timetable = schedule.timetable;
    sequences = schedule.sequences;
    rates = problem.machines.rates;
    sort = new IndexSort(problem.size);
    grain = problem.grain();
    cursor = new int[problem.machines.count];
    int[] counts = new int[problem.machines.stationCount];
    Arrays.stream(problem.stationOf).forEach(station -> counts[station]++);
    opsAt = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
    startsAt = Arrays.stream(counts).mapToObj(long[]::new).toArray(long[][]::new);
  }

  /** Sorts the timetable's order by start. */
  void beginSweep() {
    timetable.sortByStart(sort);
    Arrays.setAll(cursor, sequences::anchor);
    int[] filled = new int[opsAt.length];
    for (int op : timetable.order) {
      int station = problem.stationOf[op];
      opsAt[station][filled[station]] = op;
      startsAt[station][filled[station]++] = timetable.start[op];
    }
  }

  /** Moves an operation, or leaves the schedule as it is. */
  void draw(int op) {
    int kind = problem.task[op].dedication == Task.NONE ? random.nextInt(100) : 0;
    if (kind < parameters.slides()) {
      put(op, timetable.machine[op], sequences.previous[op], slidStart(op));
    } else if (kind < parameters.slides() + parameters.exchanges()) {
      exchange(op, partnerOf(op));
    } else if (kind < parameters.slides() + parameters.exchanges() + parameters.joins()) {
      join(op, partnerOf(op));
    } else {
      relocate(op);
    }
  }

  private long slidStart(int op) {
    long start = timetable.start[op];
    long end = timetable.end[op];
    return switch (random.nextInt(rates.isFlat() ? 5 : 7)) {
      case 0, 1 -> start + gapAfterRun(op);
      case 2 -> start - gapBeforeRun(op);
      case 3 -> Math.max(problem.readyAt(op, timetable), start - gapBeforeRun(op));
      case 4 -> start + offset(0.5);
      case 5 -> rateChangeNear(start);
      default -> start + rateChangeNear(end) - end;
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

  /** An operation of the same station, from about the time that this one's lot leaves it. */
  private int partnerOf(int op) {
    int station = problem.stationOf[op];
    long[] starts = startsAt[station];
    int from = problem.isFirst(op) ? 0 : indexAt(starts, timetable.start[op - 1]) - 1;
    int to = problem.isLast(op) ? starts.length : indexAt(starts, timetable.end[op + 1]) + 1;
    int index = from < to ? random.nextInt(from, to) : from;
    return opsAt[station][Math.max(0, Math.min(starts.length - 1, index))];
  }

  /** Each takes the other's place, from its start or up to its end. */
  private void exchange(int op, int other) {
    int machine = timetable.machine[op];
    int otherMachine = timetable.machine[other];
    if (op == other
        || !schedule.isMovable(other)
        || problem.task[other].dedication != Task.NONE
        || !fits(op, otherMachine, schedule.length(other))
        || !fits(other, machine, schedule.length(op))) {
      return;
    }
    long start = startInPlaceOf(op, other);
    long otherStart = startInPlaceOf(other, op);
    int previous = sequences.previous[op];
    if (previous == other) {
      exchangeNeighbours(other, op);
    } else if (sequences.next[op] == other) {
      exchangeNeighbours(op, other);
    } else {
      schedule.put(op, otherMachine, sequences.previous[other], start);
      schedule.put(other, machine, previous, otherStart);
    }
  }

  private void exchangeNeighbours(int first, int second) {
    int machine = timetable.machine[first];
    long end = timetable.end[second];
    schedule.put(second, machine, sequences.previous[first], timetable.start[first]);
    schedule.put(first, machine, second, schedule.startToEndBy(first, machine, end));
  }

  private long startInPlaceOf(int op, int other) {
    return random.nextBoolean()
        ? timetable.start[other]
        : schedule.startToEndBy(op, timetable.machine[other], timetable.end[other]);
  }

  /** Puts the operation right before or after another. */
  private void join(int op, int other) {
    int machine = timetable.machine[other];
    if (op == other || !fits(op, machine, 0)) {
      return;
    }
    if (random.nextBoolean()) {
      put(op, machine, other, schedule.startAfter(op, machine, other));
    } else {
      long end = schedule.endBefore(op, machine, other);
      put(op, machine, sequences.previous[other], schedule.startToEndBy(op, machine, end));
    }
  }

  /** Puts the operation on any of its machines: beside other work, or where a rate changes. */
  private void relocate(int op) {
    int[] eligible = problem.task[op].machines;
    int machine = eligible[random.nextInt(eligible.length)];
    if (!fits(op, machine, 0)) {
      return;
    }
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
    long first = schedule.startAfter(op, machine, after);
    long last = schedule.startToEndBy(op, machine, schedule.endBefore(op, machine, before));
    long start = random.nextBoolean() ? first : last;
    if (first < last && !rates.isFlat() && random.nextBoolean()) {
      start = Math.max(first, Math.min(last, rates.previousChange(time)));
    }
    if (random.nextBoolean()) {
      start = Math.max(earliest, Math.min(latest, start));
    }
    put(op, machine, after, start);
  }

  /** Whether the machine may run the operation, and has the time once it is rid of other work. */
  private boolean fits(int op, int machine, long freed) {
    Task task = problem.task[op];
    return machine == timetable.machine[op]
        || (task.allows(machine) && schedule.hasRoom(machine, task.durationOn(machine) - freed));
  }

  private void put(int op, int machine, int after, long start) {
    int previous = after == op ? sequences.previous[op] : after;
    if (start != timetable.start[op] || previous != sequences.previous[op]) {
      schedule.put(op, machine, previous, start);
    }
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

  /** One of the few nearest times at which the rate changes, or this time if it never does. */
  private long rateChangeNear(long time) {
    boolean later = random.nextBoolean();
    long change = time;
    do {
      long next = later ? rates.nextChange(change) : rates.previousChange(change);
      change = next == Long.MAX_VALUE ? change : next;
    } while (random.nextBoolean());
    return change;
  }

  /** A random time of about this many mean operations, as round as the problem's own times. */
  private long offset(double operations) {
    double usual = operations * (double) problem.meanDuration();
    return grain * Math.round(random.nextGaussian() * usual / (double) grain);
  }

  private static int indexAt(long[] starts, long time) {
    int found = Arrays.binarySearch(starts, time);
    return found >= 0 ? found : -found - 1;
  }
}
