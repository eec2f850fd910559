package org.salpa.solver.local;

import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.Timetable;
import org.salpa.engine.queue.IndexSort;

/**
 * A change to a timetable's list of operations: a few of them take their turn at another time. The
 * rest of their lots are dragged along as far as the step order needs.
 */
final class Move {
  static final int ANY_MACHINE = -1;

  private final FlatProblem problem;
  private final Timetable base;

  /** The moved operations. Once {@link #seal}ed, by their new turn. */
  final int[] ops;

  int count;

  private final boolean[] moved;
  private final long[] turn;
  private final int[] machine;
  private final IndexSort sort;

  Move(FlatProblem problem, Timetable base) {
    this.problem = problem;
    this.base = base;
    ops = new int[problem.size];
    moved = new boolean[problem.size];
    turn = new long[problem.size];
    machine = new int[problem.size];
    sort = new IndexSort(problem.size);
  }

  void clear() {
    while (count > 0) {
      moved[ops[--count]] = false;
    }
  }

  boolean moves(int op) {
    return moved[op];
  }

  long turnOf(int op) {
    return moved[op] ? turn[op] : base.start[op];
  }

  /** Where a moved operation must go, or {@link #ANY_MACHINE}. */
  int machineOf(int op) {
    return machine[op];
  }

  void put(int op, long time, int onMachine) {
    if (!moved[op]) {
      moved[op] = true;
      ops[count++] = op;
    }
    turn[op] = time;
    machine[op] = onMachine;
  }

  /** Restores the step order around a run of one lot's operations that have been {@link #put}. */
  void drag(int first, int last) {
    int lot = problem.lotOf[first];
    for (int op = first - 1; op >= problem.firstOp[lot] && turnOf(op) >= turn[op + 1]; op--) {
      put(op, turn[op + 1] - 1, ANY_MACHINE);
    }
    for (int op = last + 1; op <= problem.lastOp(lot) && turnOf(op) <= turn[op - 1]; op++) {
      put(op, turn[op - 1] + 1, ANY_MACHINE);
    }
  }

  /** Sorts the moved operations, and returns the time before which nothing changes. */
  long seal() {
    sort.sort(ops, 0, count, turn);
    long earliest = turn[ops[0]];
    for (int i = 0; i < count; i++) {
      earliest = Math.min(earliest, base.start[ops[i]]);
    }
    return earliest;
  }
}
