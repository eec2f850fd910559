package org.salpa.engine;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.salpa.engine.flat.FlatLot;
import org.salpa.engine.flat.FlatShop;
import org.salpa.engine.flat.QueueTimeLimit;
import org.salpa.engine.flat.Task;

/** Where one lot is. Once an operation is started, the lot already stands at its next task. */
public final class LotState {
  private static final int DONE = Integer.MAX_VALUE;

  /** Its place in {@link ShopState#lots}. */
  public final int number;

  /** The operation number of its first task, where it is part of the problem. */
  private final int firstOp;

  public FlatLot lot;

  /** Among the lot's tasks; one past the last once all are started. */
  public int position;

  /** The task at {@link #position}, or else the last. */
  public Task task;

  // The lot's tasks and that task's step, kept here since the inner loops wait mostly for memory.
  private Task[] tasks;
  private int step;

  /** When it can start that task. */
  public long readyAt;

  /** The least time from that task's end to its completion. */
  public long workAfter;

  /** Whether it has reached its station, and the policy knows. */
  public boolean waiting;

  /** From when a machine can prepare for it. A plan knows from the start, and a floor later. */
  long knownSince;

  /** By slot, the machine of each group of tied steps, or {@link Task#NONE}. */
  final int[] dedicated;

  /** By slot, when each queue-time limit runs out. */
  final long[] deadlines;

  /** The next lot that reaches its station at the instant at which this one's machine is free. */
  @Nullable LotState nextToLeave;

  LotState(int number, int firstOp, FlatLot lot) {
    this.number = number;
    this.firstOp = firstOp;
    this.lot = lot;
    tasks = lot.tasks;
    task = tasks[0];
    dedicated = new int[lot.dedications];
    Arrays.fill(dedicated, Task.NONE);
    deadlines = lot.deadlines.clone();
    workAfter = lot.work - task.duration;
    arriveAt(lot.readyAt);
  }

  /** The number of its next operation in the problem. */
  public int op() {
    return firstOp + position;
  }

  public boolean isDone() {
    return step == DONE;
  }

  /** Whether it has left its previous step, and has yet to reach its station. */
  public boolean isOnItsWay(long now) {
    return !isDone() && readyAt - task.lag <= now && now < readyAt;
  }

  /** When it reached its station, which may be before the problem's now. */
  public long waitingSince() {
    return position == 0 && readyAt == lot.readyAt ? readyAt - lot.waited : readyAt;
  }

  /**
   * Whether its task, started at this time, misses a pinned start or breaks its queue-time limit.
   */
  public boolean breachesAt(long start) {
    QueueTimeLimit limit = task.limits.own();
    return start > task.pinnedStart || (limit != null && start > deadlines[limit.slot()]);
  }

  /** Whether it has started this step, or a later one. */
  public boolean isPast(int other) {
    return step > other;
  }

  /** The machine that an earlier step binds its task to, or {@link Task#NONE}. */
  public int dedicatedMachine() {
    return task.followsDedication ? dedicated[task.dedication] : Task.NONE;
  }

  /**
   * The latest start of its task that keeps its pending queue-time limit, or {@link
   * FlatShop#NEVER}.
   */
  public long latestStart() {
    QueueTimeLimit limit = task.limits.pending();
    return limit == null || deadlines[limit.slot()] == FlatShop.NEVER
        ? FlatShop.NEVER
        : deadlines[limit.slot()] - (limit.offset() - task.offset);
  }

  /** Puts it before one of its tasks, for a decoder that skips what it has decoded before. */
  public void moveTo(int other, long ready) {
    position = other;
    task = tasks[other];
    arriveAt(ready);
  }

  /** Sends it back, to redo the work from the first of these tasks on. */
  public void redo(FlatLot again, long now) {
    lot = again;
    tasks = again.tasks;
    moveTo(0, now);
    workAfter = again.work - task.duration;
    knownSince = now;
  }

  void advance(long end) {
    waiting = false;
    step = DONE;
    if (++position < tasks.length) {
      task = tasks[position];
      workAfter -= task.lag + task.duration;
      arriveAt(end + task.lag);
    }
  }

  void copyFrom(LotState other) {
    lot = other.lot;
    tasks = other.tasks;
    step = other.step;
    position = other.position;
    task = other.task;
    readyAt = other.readyAt;
    workAfter = other.workAfter;
    knownSince = other.knownSince;
    if (dedicated.length + deadlines.length > 0) {
      System.arraycopy(other.dedicated, 0, dedicated, 0, dedicated.length);
      System.arraycopy(other.deadlines, 0, deadlines, 0, deadlines.length);
    }
  }

  LotState copy() {
    LotState copy = new LotState(number, firstOp, lot);
    copy.copyFrom(this);
    return copy;
  }

  private void arriveAt(long time) {
    step = task.step;
    readyAt = task.isPinned() ? Math.max(time, task.pinnedStart) : time;
  }
}
