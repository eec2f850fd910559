package org.salpa.engine.flat;

import java.util.Arrays;
import org.salpa.model.problem.Lot;

/**
 * A lot's open steps as tasks, and how it stands at the start. Times count from the problem's now.
 */
public final class FlatLot {
  public final Lot source;
  public final Task[] tasks;

  /** When it can start its first task. */
  public final long readyAt;

  /** How long it has waited for that task already. */
  public final long waited;

  /** {@link FlatShop#NEVER} without a due date. */
  public final long due;

  public final double weight;
  public final boolean expedited;

  /** The least time from its first start to its completion. */
  public final long work;

  /** How many groups of tied steps its route has. */
  public final int dedications;

  /** By slot, when each limit that has begun runs out; {@link FlatShop#NEVER} for the others. */
  public final long[] deadlines;

  FlatLot(
      Lot source,
      Task[] tasks,
      long readyAt,
      long waited,
      long due,
      boolean expedited,
      int dedications,
      long[] deadlines) {
    this.source = source;
    this.tasks = tasks;
    this.readyAt = readyAt;
    this.waited = waited;
    this.due = due;
    this.expedited = expedited;
    weight = source.weight();
    this.dedications = dedications;
    this.deadlines = deadlines;
    work = tasks[0].duration + workAfter(0);
  }

  /** The least time from the end of the task at this position to the lot's completion. */
  public long workAfter(int position) {
    long sum = 0;
    for (int i = position + 1; i < tasks.length; i++) {
      sum += tasks[i].lag + tasks[i].duration;
    }
    return sum;
  }

  /** Where a step stands among the tasks, or {@link Task#NONE} if it is not one of them. */
  public int positionOf(int step) {
    int low = 0;
    int high = Math.min(tasks.length - 1, step - tasks[0].step);
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (tasks[middle].step < step) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return tasks[low].step == step ? low : Task.NONE;
  }

  /** The same tasks backwards, each with the lag that used to follow it. */
  FlatLot reversed() {
    int last = tasks.length - 1;
    Task[] backwards = new Task[tasks.length];
    Arrays.setAll(backwards, i -> tasks[last - i].withLag(i == 0 ? 0 : tasks[last - i + 1].lag));
    return new FlatLot(source, backwards, 0, 0, FlatShop.NEVER, expedited, dedications, deadlines);
  }
}
