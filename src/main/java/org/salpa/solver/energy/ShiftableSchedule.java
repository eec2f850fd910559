package org.salpa.solver.energy;

import java.util.Arrays;
import org.salpa.energy.Calendar;
import org.salpa.engine.flat.Feature;
import org.salpa.engine.flat.FlatMachines;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.FlatShop;
import org.salpa.engine.flat.QueueTimeLimit;
import org.salpa.engine.flat.Task;
import org.salpa.engine.flat.Timetable;
import org.salpa.solver.local.MachineSequences;

/**
 * A timetable in which an operation can be put at any time: whatever is in its way is pushed aside,
 * along its lot and its machine. A change is one or two {@link #put}s and then {@link #makeRoom}.
 * It ends with {@link #keep} or {@link #undo}.
 */
final class ShiftableSchedule {
  /** A change that moves more operations than this is given up. */
  static final int MOST_MOVED = 48;

  static final int MOST_PUT = 2;

  final Timetable timetable;
  final MachineSequences sequences;

  /** The operations that the change has moved. The first {@link #putCount} were put. */
  final int[] moved = new int[MOST_MOVED];

  /** The nodes that used to follow those that were put. */
  final int[] oldNext = new int[MOST_PUT];

  int movedCount;
  int putCount;

  private final FlatProblem problem;
  private final FlatMachines machines;
  private final long deadline;
  private final boolean[] movable;

  /** By operation, its working time on its machine. */
  private final long[] length;

  /** By machine, the time before the deadline that no work takes. */
  private final long[] room;

  private final long[] oldStart = new long[MOST_MOVED];
  private final long[] oldEnd = new long[MOST_MOVED];
  private final int[] oldMachine = new int[MOST_PUT];
  private final int[] oldPrevious = new int[MOST_PUT];

  /** Nothing will end after the deadline. */
  ShiftableSchedule(FlatProblem problem, Timetable source, long deadline) {
    this.problem = problem;
    this.deadline = deadline;
    machines = problem.machines;
    timetable = source.copy();
    sequences = new MachineSequences(problem);
    sequences.load(timetable);
    movable = new boolean[problem.size];
    length = new long[problem.size];
    room = new long[machines.count];
    for (int machine = 0; machine < room.length; machine++) {
      room[machine] = deadline - machines.freeAt[machine];
    }
    for (int op = 0; op < problem.size; op++) {
      movable[op] = isFree(problem.task[op]);
      length[op] = problem.task[op].durationOn(timetable.machine[op]);
      room[timetable.machine[op]] -= length[op];
    }
  }

  /**
   * Whether the operation may be put or pushed. One that is tied to others than its neighbours
   * stays, and so does all the work of a station whose machines hold several lots.
   */
  boolean isMovable(int op) {
    return movable[op];
  }

  /** Whether the machine could do this much more work by the deadline, were it never idle. */
  boolean hasRoom(int machine, long work) {
    return work <= room[machine];
  }

  long length(int op) {
    return length[op];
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

  /** The operation's start on a machine, if it is to be over by this time. */
  long startToEndBy(int op, int machine, long end) {
    Task task = problem.task[op];
    return machines.calendar(machine, task).latestFit(end, task.durationOn(machine));
  }

  /** Takes all work off the machines. A lot's operations must be put back in their order. */
  void clear() {
    for (int op = 0; op < problem.size; op++) {
      sequences.remove(op);
    }
    Arrays.fill(timetable.start, FlatShop.NEVER);
  }

  /** Puts an operation after a node, at this time or as soon after it as the machine is open. */
  void put(int op, int machine, int after, long start) {
    oldMachine[putCount] = timetable.machine[op];
    oldPrevious[putCount] = sequences.previous[op];
    oldNext[putCount++] = sequences.next[op];
    relink(op, machine, after);
    move(op, calendar(op).earliestFit(Math.max(0, start), length[op]));
  }

  /** Pushes aside what is in the way of those that were put, and tells whether that is possible. */
  boolean makeRoom() {
    for (int i = 0; i < putCount; i++) {
      if (!pushFollowers(moved[i]) || !pushLeaders(moved[i])) {
        return false;
      }
    }
    for (int i = 0; i < putCount; i++) {
      if (!closesUp(oldNext[i])) {
        return false;
      }
    }
    return true;
  }

  void keep() {
    movedCount = 0;
    putCount = 0;
  }

  void undo() {
    while (movedCount > 0) {
      int op = moved[--movedCount];
      timetable.start[op] = oldStart[movedCount];
      timetable.end[op] = oldEnd[movedCount];
    }
    while (putCount > 0) {
      putCount--;
      relink(moved[putCount], oldMachine[putCount], oldPrevious[putCount]);
    }
  }

  private boolean isFree(Task task) {
    QueueTimeLimit limit = task.limits.pending();
    boolean tied =
        task.resources.length > 0
            || (problem.has(Feature.LONG_WAIT_LIMITS)
                && (limit != null || !task.limits.opens().isEmpty()));
    return !task.isPinned()
        && !tied
        && !problem.has(Feature.BATCHES, task.station)
        && !problem.has(Feature.CASCADES, task.station);
  }

  private void relink(int op, int machine, int after) {
    sequences.remove(op);
    sequences.insert(op, after);
    room[timetable.machine[op]] += length[op];
    timetable.machine[op] = machine;
    length[op] = problem.task[op].durationOn(machine);
    room[machine] -= length[op];
  }

  /** The two that become neighbours may need a longer setup than the space between them. */
  private boolean closesUp(int node) {
    return sequences.isAnchor(node)
        || startAfter(node, timetable.machine[node], sequences.previous[node])
            <= timetable.start[node];
  }

  private boolean pushFollowers(int op) {
    int next = sequences.next[op];
    return timetable.end[op] <= deadline
        && (sequences.isAnchor(next) || delay(next, startAfter(next, timetable.machine[op], op)))
        && (problem.isLast(op) || delay(op + 1, timetable.end[op] + problem.lag[op + 1]));
  }

  private boolean delay(int op, long earliest) {
    return timetable.start[op] >= earliest
        || (push(op, calendar(op).earliestFit(earliest, length[op])) && pushFollowers(op));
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
        || (push(op, calendar(op).latestFit(latestEnd, length[op])) && pushLeaders(op));
  }

  /** A push that comes back to an operation that was put has gone round a cycle. */
  private boolean push(int op, long start) {
    if (op == moved[0] || op == moved[putCount - 1] || movedCount == MOST_MOVED || !movable[op]) {
      return false;
    }
    move(op, start);
    return true;
  }

  private void move(int op, long start) {
    moved[movedCount] = op;
    oldStart[movedCount] = timetable.start[op];
    oldEnd[movedCount++] = timetable.end[op];
    timetable.start[op] = start;
    timetable.end[op] = machines.end(timetable.machine[op], start, length[op]);
  }

  private Calendar calendar(int op) {
    return machines.calendar(timetable.machine[op], problem.task[op]);
  }
}
