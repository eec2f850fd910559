package org.salpa.solver.energy;

import org.salpa.energy.Calendar;
import org.salpa.engine.flat.Feature;
import org.salpa.engine.flat.FlatMachines;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.QueueTimeLimit;
import org.salpa.engine.flat.Task;
import org.salpa.engine.flat.Timetable;
import org.salpa.solver.local.MachineSequences;

/**
 * A timetable in which an operation can be put at any time: whatever is in its way is pushed aside,
 * along its lot and its machine. Only the latest change can be undone.
 */
final class ShiftableSchedule {
  /** A change that pushes more operations than this is given up. */
  static final int MOST_PUSHED = 48;

  final Timetable timetable;
  final MachineSequences sequences;

  /** The operations that the latest change has moved. The first is the one that was put. */
  final int[] moved = new int[MOST_PUSHED];

  int movedCount;

  private final FlatProblem problem;
  private final FlatMachines machines;
  private final long deadline;
  private final long horizon;

  private final Timetable source;
  private final long[] oldStart = new long[MOST_PUSHED];
  private int oldMachine;
  private int oldPrevious;

  /** Nothing will end after the deadline. */
  ShiftableSchedule(FlatProblem problem, Timetable source, long deadline) {
    this.source = source;

    this.problem = problem;
    this.deadline = deadline;
    machines = problem.machines;
    horizon = problem.source.shop().policy().horizon();
    timetable = source.copy();
    sequences = new MachineSequences(problem);
    sequences.load(timetable);
  }

  /**
   * Whether the operation may be put or pushed. One that is tied to others than its neighbours
   * stays, and so does all the work of a station whose machines hold several lots.
   */
  boolean isMovable(int op) {
    Task task = problem.task[op];
    QueueTimeLimit limit = task.limits.pending();
    boolean tied =
        task.resources.length > 0
            || (problem.has(Feature.LONG_WAIT_LIMITS)
                && (limit != null || !task.limits.opens().isEmpty()));
    return !task.isPinned() && !tied && holdsOneLot(task.station);
  }

  boolean holdsOneLot(int station) {
    return !problem.has(Feature.BATCHES, station) && !problem.has(Feature.CASCADES, station);
  }

  /** The setup between a node of a machine's sequence and an operation after it. */
  long setup(int machine, int node, int op) {
    int recipe =
        sequences.isAnchor(node) ? machines.firstRecipe[machine] : problem.task[node].recipe;
    return machines.setup(machine, recipe, problem.task[op].recipe);
  }

  /** The operation's earliest start if it is to follow this node. */
  long startAfter(int op, int machine, int node) {
    long free = sequences.isAnchor(node) ? machines.freeAt[machine] : timetable.end[node];
    return machines.afterSetup(machine, free, setup(machine, node, op), false);
  }

  /** The operation's latest end if it is to precede this node. */
  long endBefore(int op, int machine, int node) {
    if (sequences.isAnchor(node)) {
      return deadline;
    }
    long setup = setup(machine, op, node);
    return setup == 0
        ? timetable.start[node]
        : machines.calendar(machine).latestFit(timetable.start[node], setup);
  }

  /** The operation's latest end if its lot's next step stays where it is. */
  long endForLot(int op) {
    return problem.isLast(op) ? deadline : timetable.start[op + 1] - problem.lag[op + 1];
  }

  /** Puts an operation after a node. If that fails, the change must be {@link #undo}ne. */
  boolean put(int op, int machine, int after, long start) {
    oldMachine = timetable.machine[op];
    oldPrevious = sequences.previous[op];
    int oldNext = sequences.next[op];
    moved[0] = op;
    oldStart[0] = timetable.start[op];
    movedCount = 1;
    sequences.remove(op);
    sequences.insert(op, after);
    timetable.machine[op] = machine;
    long from = calendar(op).earliestFit(Math.max(0, start), length(op));
    slide(op, from);
    return mayStartAt(op, from) && pushFollowers(op) && pushLeaders(op) && closesUp(oldNext);
  }

  void undo() {
    for (int i = movedCount - 1; i > 0; i--) {
      slide(moved[i], oldStart[i]);
    }
    int op = moved[0];
    sequences.remove(op);
    sequences.insert(op, oldPrevious);
    timetable.machine[op] = oldMachine;
    slide(op, oldStart[0]);
  }

  /** The two that become neighbours may need a longer setup than the space between them. */
  private boolean closesUp(int node) {
    return sequences.isAnchor(node)
        || startAfter(node, oldMachine, sequences.previous[node]) <= timetable.start[node];
  }

  private boolean pushFollowers(int op) {
    int next = sequences.next[op];
    return timetable.end[op] <= deadline
        && (sequences.isAnchor(next) || delay(next, startAfter(next, timetable.machine[op], op)))
        && (problem.isLast(op) || delay(op + 1, timetable.end[op] + problem.lag[op + 1]));
  }

  private boolean delay(int op, long earliest) {
    if (timetable.start[op] >= earliest) {
      return true;
    }
    long start = calendar(op).earliestFit(earliest, length(op));
    return mayStartAt(op, start) && push(op, start) && pushFollowers(op);
  }

  private boolean pushLeaders(int op) {
    int machine = timetable.machine[op];
    int previous = sequences.previous[op];
    long start = timetable.start[op];
    return (sequences.isAnchor(previous)
            ? startAfter(op, machine, previous) <= start
            : advance(previous, endBefore(previous, machine, op)))
        && (problem.isFirst(op)
            ? problem.lotReady[problem.lotOf[op]] <= start
            : advance(op - 1, start - problem.lag[op]));
  }

  private boolean advance(int op, long latestEnd) {
    return timetable.end[op] <= latestEnd
        || (push(op, calendar(op).latestFit(latestEnd, length(op))) && pushLeaders(op));
  }

  /** A push that comes back to the operation that was put has gone round a cycle. */
  private boolean push(int op, long start) {
    if (op == moved[0] || movedCount == MOST_PUSHED || !isMovable(op)) {
      return false;
    }
    moved[movedCount] = op;
    oldStart[movedCount++] = timetable.start[op];
    slide(op, start);
    return true;
  }

  private void slide(int op, long start) {
    timetable.end[op] = machines.end(timetable.machine[op], start, length(op));
    timetable.start[op] = start;
  }

  private long length(int op) {
    return problem.task[op].durationOn(timetable.machine[op]);
  }

  private Calendar calendar(int op) {
    return machines.calendar(timetable.machine[op], problem.task[op]);
  }

  /** Work must not drop out of the dispatch lists for the sake of its energy. */
  private boolean mayStartAt(int op, long start) {
    return start < horizon || source.start[op] >= horizon;
  }
}
