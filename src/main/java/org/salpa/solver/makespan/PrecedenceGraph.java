package org.salpa.solver.makespan;

import static org.salpa.engine.queue.Times.later;

import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.Timetable;
import org.salpa.solver.local.MachineSequences;

/**
 * A timetable as the disjunctive graph of job-shop scheduling: each operation waits for the one
 * before it in its lot and the one before it on its machine. It knows no setups or calendars.
 */
final class PrecedenceGraph {
  final MachineSequences sequences;
  final int[] machine;
  final long[] length;

  /** The longest path from time 0 to the operation's end. */
  final long[] finish;

  /** The longest path from the operation's start to the plan's end. */
  final long[] rest;

  private final FlatProblem problem;

  /** Stands before each lot's first operation and after its last. */
  private final int outside;

  private final int[] lotPrevious;
  private final int[] lotNext;

  /** The least time from the end of {@link #lotPrevious}. */
  private final long[] lag;

  /** A topological order, which each move repairs rather than rebuilds. */
  private final int[] order;

  private final int[] rank;
  private final boolean[] carried;
  private final int[] buffer;
  private long makespan;

  PrecedenceGraph(FlatProblem problem) {
    this.problem = problem;
    int size = problem.size;
    sequences = new MachineSequences(problem);
    outside = size + problem.machines.count;
    machine = new int[size];
    length = new long[outside + 1];
    finish = new long[outside + 1];
    rest = new long[outside + 1];
    lag = new long[outside + 1];
    carried = new boolean[outside + 1];
    lotPrevious = new int[size];
    lotNext = new int[size];
    order = new int[size];
    rank = new int[size];
    buffer = new int[size];
    for (int op = 0; op < size; op++) {
      lotPrevious[op] = problem.isFirst(op) ? outside : op - 1;
      lotNext[op] = problem.isLast(op) ? outside : op + 1;
      lag[op] = problem.isFirst(op) ? problem.lotReady[problem.lotOf[op]] : problem.lag[op];
    }
    System.arraycopy(problem.machines.freeAt, 0, finish, size, problem.machines.count);
  }

  void load(Timetable timetable) {
    sequences.load(timetable);
    for (int i = 0; i < order.length; i++) {
      int op = timetable.order[i];
      put(op, i);
      machine[op] = timetable.machine[op];
      length[op] = timetable.end[op] - timetable.start[op];
    }
    update(0, order.length - 1);
  }

  void writeTo(Timetable timetable) {
    for (int op = 0; op < order.length; op++) {
      timetable.set(op, machine[op], start(op), finish[op]);
    }
    System.arraycopy(order, 0, timetable.order, 0, order.length);
  }

  long makespan() {
    return makespan;
  }

  long start(int op) {
    return finish[op] - length[op];
  }

  /** When the lot can be at the operation. */
  long ready(int op) {
    return finish[lotPrevious[op]] + lag[op];
  }

  /** The longest path from the operation's end through its lot's next one. */
  long lotRest(int op) {
    return rest[lotNext[op]] + lag[lotNext[op]];
  }

  /** Whether the operation can surely go after this node without making a cycle. */
  boolean canFollow(int op, int node) {
    return lotNext[op] == outside || sequences.isAnchor(node) || cannotReach(lotNext[op], node);
  }

  /** Whether the operation can surely go before this one without making a cycle. */
  boolean canPrecede(int op, int other) {
    return lotPrevious[op] == outside || cannotReach(other, lotPrevious[op]);
  }

  private boolean cannotReach(int from, int to) {
    return rank[from] > rank[to]
        || (from != to && (finish[from] > start(to) || rest[from] - length[from] < rest[to]));
  }

  /** Puts the operation on a machine, after the given node. */
  void move(int op, int toMachine, int after) {
    int oldPrevious = sequences.previous[op];
    int oldNext = sequences.next[op];
    sequences.remove(op);
    sequences.insert(op, after);
    machine[op] = toMachine;
    length[op] = problem.task[op].durationOn(toMachine);
    int before = sequences.next[op];
    int from = rank[op];
    int to = from;
    if (!sequences.isAnchor(after) && rank[after] > from) {
      to = rank[after];
      carry(op, to, 1, lotPrevious, sequences.previous);
    } else if (!sequences.isAnchor(before) && rank[before] < from) {
      to = rank[before];
      carry(op, to, -1, lotNext, sequences.next);
    }
    int first = Math.min(from, to);
    int last = Math.max(from, to);
    update(
        sequences.isAnchor(oldNext) ? first : Math.min(first, rank[oldNext]),
        sequences.isAnchor(oldPrevious) ? last : Math.max(last, rank[oldPrevious]));
  }

  /** Takes the operation past a rank, along with everything on the way that is tied to it. */
  private void carry(int op, int past, int direction, int[] lotTie, int[] machineTie) {
    int count = 0;
    int free = rank[op];
    for (int i = free; i != past + direction; i += direction) {
      int other = order[i];
      if (other == op || carried[lotTie[other]] || carried[machineTie[other]]) {
        carried[other] = true;
        buffer[count++] = other;
      } else {
        put(other, free);
        free += direction;
      }
    }
    for (int i = 0; i < count; i++) {
      carried[buffer[i]] = false;
      put(buffer[i], free + i * direction);
    }
  }

  private void put(int op, int at) {
    order[at] = op;
    rank[op] = at;
  }

  private void update(int firstChanged, int lastChanged) {
    int[] previous = sequences.previous;
    int[] next = sequences.next;
    for (int i = firstChanged; i < order.length; i++) {
      int op = order[i];
      finish[op] = later(ready(op), finish[previous[op]]) + length[op];
    }
    for (int i = lastChanged; i >= 0; i--) {
      int op = order[i];
      rest[op] = later(lotRest(op), rest[next[op]]) + length[op];
    }
    makespan = 0;
    for (int m = 0; m < problem.machines.count; m++) {
      int last = previous[sequences.anchor(m)];
      makespan = sequences.isAnchor(last) ? makespan : Math.max(makespan, finish[last]);
    }
  }
}
