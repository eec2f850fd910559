package org.salpa.engine.flat;

import java.util.Arrays;
import org.salpa.engine.queue.IndexSort;

/** A machine and a time for every operation of a {@link FlatProblem}. */
public final class Timetable {
  public final long[] start;
  public final long[] end;
  public final int[] machine;

  /**
   * The operations, in an order that follows each lot and each machine forward in time. Those of
   * one batch stand together.
   */
  public final int[] order;

  public Timetable(FlatProblem problem) {
    this(problem.size);
    Arrays.setAll(order, op -> op);
  }

  private Timetable(int size) {
    start = new long[size];
    end = new long[size];
    machine = new int[size];
    order = new int[size];
  }

  public void set(int op, int onMachine, long from, long to) {
    machine[op] = onMachine;
    start[op] = from;
    end[op] = to;
  }

  public void sortByStart(IndexSort sort) {
    sort.sort(order, 0, order.length, start);
  }

  /** How many operations start before this time. The order must be sorted by start. */
  public int countBefore(long time) {
    int low = 0;
    int high = order.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (start[order[middle]] < time) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  public void copyFrom(Timetable other) {
    copySlotsFrom(other);
    System.arraycopy(other.order, 0, order, 0, order.length);
  }

  /** Copies all but the order. */
  public void copySlotsFrom(Timetable other) {
    System.arraycopy(other.start, 0, start, 0, start.length);
    System.arraycopy(other.end, 0, end, 0, end.length);
    System.arraycopy(other.machine, 0, machine, 0, machine.length);
  }

  public Timetable copy() {
    Timetable copy = new Timetable(start.length);
    copy.copyFrom(this);
    return copy;
  }

  /** Whether two operations are in one batch. */
  public boolean isSameRun(int op, int other) {
    return start[op] == start[other] && machine[op] == machine[other];
  }
}
