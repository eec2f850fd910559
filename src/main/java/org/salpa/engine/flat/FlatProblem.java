package org.salpa.engine.flat;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.salpa.model.problem.Problem;

/**
 * A {@link FlatShop} with an array for each figure of its operations, for the inner loops of the
 * searches.
 */
public final class FlatProblem extends FlatShop {

  public final long[] lotReady;
  public final long[] due;
  public final double[] weight;

  public final Task[] task;
  public final int[] lotOf;
  public final int[] stationOf;

  /** On the operation's fastest machine. */
  public final long[] duration;

  /**
   * The least time from the end of the operation before; 0 for a lot's first, and past the last.
   */
  public final long[] lag;

  /** The least time from the operation's end to its lot's completion. */
  public final long[] tail;

  public FlatProblem(Problem problem) {
    this(problem, UnaryOperator.identity());
  }

  private FlatProblem(Problem problem, UnaryOperator<FlatLot> change) {
    super(problem, change);

    lotReady = lots.stream().mapToLong(lot -> lot.readyAt).toArray();
    due = lots.stream().mapToLong(lot -> lot.due).toArray();
    weight = lots.stream().mapToDouble(lot -> lot.source.weight()).toArray();
    task = new Task[size];
    lotOf = new int[size];
    stationOf = new int[size];
    duration = new long[size];
    lag = new long[size + 1];
    tail = new long[size];

    for (int lot = 0; lot < lotCount; lot++) {
      addLot(lot);
    }
  }

  /** Read backwards, a timetable for this problem is one for the original. */
  public FlatProblem reversed() {
    return new FlatProblem(source, FlatLot::reversed);
  }

  public boolean isFirst(int op) {
    return op == firstOp[lotOf[op]];
  }

  public boolean isLast(int op) {
    return op + 1 == firstOp[lotOf[op] + 1];
  }

  public int lastOp(int lot) {
    return firstOp[lot + 1] - 1;
  }

  /** When the lot can be at this operation, given where its previous one is. */
  public long readyAt(int op, Timetable timetable) {
    return isFirst(op) ? lotReady[lotOf[op]] : timetable.end[op - 1] + lag[op];
  }

  /** Whether the operation starts too late for its queue-time limit. */
  public boolean waitsTooLong(int op, Timetable timetable) {
    QueueTimeLimit limit = task[op].limits.own();
    if (limit == null) {
      return false;
    }
    int from = op;
    while (task[from].step > limit.from() && !isFirst(from)) {
      from--;
    }
    long deadline =
        task[from].step == limit.from()
            ? timetable.end[from] + limit.maxWait()
            : lots.get(lotOf[op]).deadlines[limit.slot()];
    return timetable.start[op] > deadline;
  }

  /** The operation of the same lot that has this step, or {@link Task#NONE}. */
  public int opOf(int lot, int step) {
    int position = lots.get(lot).positionOf(step);
    return position == Task.NONE ? Task.NONE : firstOp[lot] + position;
  }

  /** The greatest time that divides every duration and lag. */
  public long grain() {
    return LongStream.concat(Arrays.stream(duration), Arrays.stream(lag))
        .reduce(0, ArithmeticUtils::gcd);
  }

  public double tardiness(int lot, long completion) {
    return weight[lot] * (double) Math.max(0, completion - due[lot]);
  }

  public double meanWeight() {
    double mean = Arrays.stream(weight).average().orElse(0);
    return mean > 0 ? mean : 1;
  }

  /** The least time from the lot's first start to its completion. */
  public long work(int lot) {
    return lots.get(lot).work;
  }

  public long longestRoute() {
    return IntStream.range(0, lotCount).mapToLong(this::work).max().orElse(1);
  }

  /** No plan is shorter than the longest route or the bottleneck's work. */
  public long makespanBound() {
    int station = bottleneck();
    return Math.max(longestRoute(), load[station] / machines.ofStation[station].length);
  }

  private void addLot(int number) {
    FlatLot lot = lots.get(number);
    int first = firstOp[number];

    System.arraycopy(lot.tasks, 0, task, first, lot.tasks.length);
    long after = 0;
    for (int op = lastOp(number); op >= first; op--) {
      lotOf[op] = number;
      stationOf[op] = task[op].station;
      duration[op] = task[op].duration;
      lag[op] = op == first ? 0 : task[op].lag;
      tail[op] = after;
      after += duration[op] + lag[op];
    }
  }
}
