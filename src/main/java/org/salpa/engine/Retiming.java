package org.salpa.engine;

import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.Task;
import org.salpa.engine.flat.Timetable;

/**
 * Goes through a timetable's runs in its order and on its machines, and lets a caller time each.
 */
public final class Retiming {
  /** Times one run. */
  @FunctionalInterface
  public interface Timing {
    /** The start, no earlier than {@link Run#earliestStart}. All earlier runs have been started. */
    long startOf(Run run);
  }

  private Retiming() {}

  public static void apply(FlatProblem problem, Timetable timetable, Timing timing) {
    ShopState state = new ShopState(problem);
    Run run = new Run(state);
    for (int i = 0; i < problem.size; ) {
      int op = timetable.order[i++];
      run.open(state.machines[timetable.machine[op]], state.lots.get(problem.lotOf[op]));
      while (problem.task[op].family != Task.NONE
          && i < problem.size
          && timetable.isSameRun(op, timetable.order[i])) {
        run.add(state.lots.get(problem.lotOf[timetable.order[i++]]));
      }
      run.start(timing.startOf(run));
    }
  }
}
