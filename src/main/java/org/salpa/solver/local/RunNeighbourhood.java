package org.salpa.solver.local;

import static org.salpa.solver.local.RunDecoder.NONE;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.Task;
import org.salpa.engine.flat.Timetable;
import org.salpa.solver.search.SearchContext;
import org.salpa.solver.search.SearchParameters;

/**
 * Draws random {@link Move}s for a {@link RunDecoder}: they form, split, exchange and move runs.
 */
final class RunNeighbourhood {

  /** However few its kin, an operation draws up to this many of them. */
  private static final int DRAWS = 3;

  private final FlatProblem problem;
  private final SearchParameters.RunAnnealing parameters;
  private final SplittableRandom random;
  private final Timetable current;
  private final RunOrder order;
  private final Move move;
  private final double step;

  /**
   * By operation, those that it gains from running with or next to: its family, or else its recipe
   * or station.
   */
  private final int[][] kin;

  RunNeighbourhood(RunDecoder decoder, SearchContext context) {
    problem = context.problem;
    parameters = context.parameters.runAnnealing();
    random = context.random;
    current = decoder.current;
    order = decoder.order;
    move = decoder.move;
    step = (double) problem.meanDuration();
    kin = new int[problem.size][];
    Map<List<Integer>, List<Integer>> groups =
        IntStream.range(0, problem.size)
            .boxed()
            .collect(Collectors.groupingBy(op -> kinship(problem.task[op])));
    for (List<Integer> group : groups.values()) {
      int[] ops = group.stream().mapToInt(Integer::intValue).toArray();
      group.forEach(op -> kin[op] = ops);
    }
  }

  /** Draws a move for the operation at this position in the timetable's order. */
  void draw(int position) {
    move.clear();
    int op = current.order[position];
    int kind = random.nextInt(100);
    if ((kind -= parameters.joins()) < 0) {
      join(op, nearKin(op, current.start[op]));
    } else if ((kind -= parameters.runMoves()) < 0) {
      moveRun(position);
    } else if ((kind -= parameters.runExchanges()) < 0) {
      exchangeRuns(position);
    } else if (kind < parameters.lotShifts()) {
      shiftLot(op);
    } else {
      int machine = anyMachine(op);
      move.put(op, turnNear(op, machine, current.start[op] + offset()), machine);
    }
    for (int i = 0, chosen = move.count; i < chosen; i++) {
      move.drag(move.ops[i], move.ops[i]);
    }
  }

  /** Joins the partner's batch, or takes the partner's place if that is full. */
  private void join(int op, int partner) {
    int machine = current.machine[partner];
    if (current.isSameRun(op, partner) || !problem.task[op].allows(machine)) {
      return;
    }
    boolean batches = problem.task[op].family != Task.NONE;
    boolean fits = batches && hasRoom(partner, op);
    if ((!fits || random.nextInt(4) == 0)
        && random.nextInt(4) > 0
        && problem.task[partner].allows(current.machine[op])) {
      move.put(op, current.start[partner], machine);
      move.put(partner, current.start[op], current.machine[op]);
    } else if (fits && random.nextInt(4) == 0) {
      putRun(order.positionOf(op), current.start[partner], machine);
    } else {
      move.put(op, current.start[partner] + (fits ? 0 : random.nextBoolean() ? 1 : -1), machine);
    }
  }

  private void moveRun(int position) {
    int op = current.order[position];
    int machine = anyMachine(op);
    putRun(position, turnNear(op, machine, current.start[op] + offset()), machine);
  }

  private void exchangeRuns(int position) {
    int op = current.order[position];
    int machine = anyMachine(op);
    int other = lastStartingBy(machine, current.start[op] + offset());
    other = other == NONE ? order.firstAfter(machine, NONE) : other;
    if (other != NONE
        && !current.isSameRun(op, other)
        && problem.task[other].allows(current.machine[op])) {
      putRun(position, turnNear(op, other), machine);
      putRun(order.positionOf(other), turnNear(other, op), current.machine[op]);
    }
  }

  /**
   * Shifts the rest of a lot, or its beginning, each operation into a batch near its new time if
   * there is one.
   */
  private void shiftLot(int op) {
    int lot = problem.lotOf[op];
    boolean rest = random.nextBoolean();
    long by = offset();
    for (int each = rest ? op : problem.firstOp[lot];
        each <= (rest ? problem.lastOp(lot) : op);
        each++) {
      long time = current.start[each] + by;
      int partner = nearKin(each, time);
      if (problem.task[each].family != Task.NONE
          && Math.abs(current.start[partner] - time) < step
          && problem.task[each].allows(current.machine[partner])
          && hasRoom(partner, each)) {
        move.put(each, current.start[partner], current.machine[partner]);
      } else {
        move.put(each, time, current.machine[each]);
      }
    }
  }

  /** Those of the run at this position that the machine can take go to a new turn together. */
  private void putRun(int position, long turn, int machine) {
    for (int i = order.runStart(position), end = order.runEnd(position); i < end; i++) {
      if (problem.task[current.order[i]].allows(machine)) {
        move.put(current.order[i], turn, machine);
      }
    }
  }

  private boolean hasRoom(int partner, int op) {
    int position = order.positionOf(partner);
    int pieces = problem.task[op].quantity;
    for (int i = order.runStart(position), end = order.runEnd(position); i < end; i++) {
      pieces += problem.task[current.order[i]].quantity;
    }
    return pieces
        <= Math.min(problem.task[op].batchMax, problem.machines.capacity(current.machine[partner]));
  }

  /**
   * The turn between the machine's runs around this time that is nearest the operation's own, so
   * that its lot is dragged least.
   */
  private long turnNear(int op, int machine, long time) {
    int before = lastStartingBy(machine, time);
    return between(before, order.firstAfter(machine, before), op);
  }

  /** The same, in the place of another run. */
  private long turnNear(int op, int other) {
    if (current.machine[op] == current.machine[other]) {
      return current.start[other];
    }
    int position = order.positionOf(other);
    return between(
        order.previous(current.order[order.runStart(position)]),
        order.next(current.order[order.runEnd(position) - 1]),
        op);
  }

  private long between(int before, int after, int op) {
    long turn =
        before == NONE ? current.start[op] : Math.max(current.start[op], current.start[before] + 1);
    return after == NONE ? turn : Math.min(turn, current.start[after] - 1);
  }

  private int lastStartingBy(int machine, long time) {
    return order.lastBefore(machine, order.firstFrom(order.key(time + 1, 0)), false);
  }

  /** The nearest to this time of a few of the operation's kin; itself, if no other is drawn. */
  private int nearKin(int op, long time) {
    int nearest = op;
    long least = Long.MAX_VALUE;
    for (int draws = 1 + random.nextInt(DRAWS + kin[op].length / 4); draws > 0; draws--) {
      int other = kin[op][random.nextInt(kin[op].length)];
      long distance = Math.abs(current.start[other] - time);
      if (distance < least && !current.isSameRun(op, other)) {
        nearest = other;
        least = distance;
      }
    }
    return nearest;
  }

  private int anyMachine(int op) {
    int[] eligible = problem.task[op].machines;
    return eligible[random.nextInt(eligible.length)];
  }

  /** Earlier or later by up to a few mean durations, the short distances likelier. */
  private long offset() {
    double share = random.nextDouble(-1, 1);
    return (long) (share * Math.abs(share) * parameters.farthest() * step);
  }

  private static List<Integer> kinship(Task task) {
    return List.of(
        task.station,
        task.family,
        task.recipe,
        task.resources.length == 0 ? NONE : task.resources[0]);
  }
}
