package org.salpa.solver.local;

import static org.salpa.solver.local.RunDecoder.NONE;

import java.util.Arrays;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.Timetable;
import org.salpa.engine.queue.IndexSort;

/**
 * Keeps a timetable's order sorted by a key of start and machine, so that a batch is a stretch of
 * equal keys, and finds an operation's neighbours on its machine.
 */
final class RunOrder {
  private final Timetable timetable;
  private final int machineBits;
  private final int[] ops;
  private final long[] keys;
  private final int[] position;
  private final int[] previous;
  private final int[] next;
  private final int[] first;
  private final int[] last;
  private final IndexSort sort;

  RunOrder(FlatProblem problem, Timetable timetable) {
    this.timetable = timetable;
    machineBits = Integer.SIZE - Integer.numberOfLeadingZeros(problem.machines.count);
    ops = timetable.order;
    keys = new long[problem.size];
    position = new int[problem.size];
    previous = new int[problem.size];
    next = new int[problem.size];
    first = new int[problem.machines.count];
    last = new int[problem.machines.count];
    sort = new IndexSort(problem.size);
  }

  /** Call it whenever the timetable has changed. */
  void rebuild() {
    for (int op = 0; op < keys.length; op++) {
      keys[op] = key(timetable.start[op], timetable.machine[op]);
    }
    sort.sort(ops, 0, ops.length, keys);
    Arrays.fill(first, NONE);
    Arrays.fill(last, NONE);
    for (int i = 0; i < ops.length; i++) {
      int op = ops[i];
      int machine = timetable.machine[op];
      position[op] = i;
      previous[op] = last[machine];
      next[op] = NONE;
      if (last[machine] == NONE) {
        first[machine] = op;
      } else {
        next[last[machine]] = op;
      }
      last[machine] = op;
    }
  }

  long key(long start, int machine) {
    return (start << machineBits) + machine;
  }

  int machineOf(long key) {
    return (int) (key & ((1 << machineBits) - 1));
  }

  long keyAt(int at) {
    return keys[ops[at]];
  }

  int positionOf(int op) {
    return position[op];
  }

  /** The first position of the run at this position. */
  int runStart(int at) {
    int from = at;
    while (from > 0 && keyAt(from - 1) == keyAt(at)) {
      from--;
    }
    return from;
  }

  /** One past the last position of the run at this position. */
  int runEnd(int at) {
    int to = at + 1;
    while (to < ops.length && keyAt(to) == keyAt(at)) {
      to++;
    }
    return to;
  }

  /** The first position with at least this key. */
  int firstFrom(long key) {
    int low = 0;
    int high = ops.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (keyAt(middle) < key) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  int previous(int op) {
    return previous[op];
  }

  int next(int op) {
    return next[op];
  }

  /** The machine's operation after this one; its first, given {@link RunDecoder#NONE}. */
  int firstAfter(int machine, int op) {
    return op == NONE ? first[machine] : next[op];
  }

  /** The machine's last operation before a position, which may be known to be on that machine. */
  int lastBefore(int machine, int at, boolean isOnMachine) {
    if (isOnMachine) {
      return previous[ops[at]];
    }
    if (first[machine] == NONE || position[first[machine]] >= at) {
      return NONE;
    }
    int before = Math.min(at - 1, position[last[machine]]);
    while (timetable.machine[ops[before]] != machine) {
      before--;
    }
    return ops[before];
  }
}
