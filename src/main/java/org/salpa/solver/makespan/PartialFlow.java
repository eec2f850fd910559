package org.salpa.solver.makespan;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.Timetable;

/**
 * Part of a flow shop's plan: whole lots, placed at its start and at its end in turn. The end is
 * built in reversed time, along the reversed route. Each step takes the machine that is free first.
 */
final class PartialFlow {
  /** A lot with the start of each step, counted from its own end of the plan. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Placed(int lot, boolean reversed, long[] starts, @Nullable Placed before) {}

  final BitSet unplaced;

  private final FlatProblem problem;
  private final int steps;
  private final @Nullable Placed latest;

  // By machine, when it is free at the end that gets the next lot and at the other. Within a
  // station, the times ascend.
  private final long[] freeAt;
  private final long[] freeAtOtherEnd;

  /** By step, all its station's work and the idle time so far. */
  private final long[] occupied;

  PartialFlow(FlatProblem problem) {
    this.problem = problem;
    steps = problem.firstOp[1];
    latest = null;
    unplaced = new BitSet();
    unplaced.set(0, problem.lotCount);
    freeAt = new long[problem.machines.count];
    freeAtOtherEnd = freeAt;
    occupied = new long[steps];
    for (int op = 0; op < problem.size; op++) {
      occupied[op % steps] += problem.duration[op];
    }
  }

  PartialFlow(PartialFlow parent, int lot) {
    problem = parent.problem;
    steps = parent.steps;
    latest = new Placed(lot, parent.isReversed(), new long[steps], parent.latest);
    unplaced = (BitSet) parent.unplaced.clone();
    unplaced.clear(lot);
    freeAt = parent.freeAtOtherEnd;
    freeAtOtherEnd = parent.freeAt.clone();
    occupied = parent.occupied.clone();
    long[] free = freeAtOtherEnd;
    long ready = 0;
    for (int position = 0; position < steps; position++) {
      int step = parent.stepAt(position);
      int[] machines = problem.task[step].machines;
      int m = machines[0];
      long start = Math.max(ready, free[m]);
      long end = start + problem.duration[lot * steps + step];
      occupied[step] += start - free[m];
      latest.starts[step] = start;
      for (; m < machines[machines.length - 1] && free[m + 1] < end; m++) {
        free[m] = free[m + 1];
      }
      free[m] = end;
      ready = end + problem.lag[lot * steps + step + (parent.isReversed() ? 0 : 1)];
    }
  }

  /** Whether the next lot goes to the end of the plan. */
  boolean isReversed() {
    return latest != null && !latest.reversed;
  }

  /** The step that the next lot takes in this position. */
  int stepAt(int position) {
    return isReversed() ? steps - 1 - position : position;
  }

  /** When the next lot finds a machine for this step. */
  long firstFree(int step) {
    return freeAt[problem.task[step].machines[0]];
  }

  /** How long the step's station needs if it is never idle again. */
  double length(int step) {
    return (double) occupied[step] / problem.task[step].machines.length;
  }

  double longest() {
    double longest = 0;
    for (int step = 0; step < steps; step++) {
      longest = Math.max(longest, length(step));
    }
    return longest;
  }

  /** Writes the starts of a whole plan, with this much room where its two ends meet. */
  void writeStarts(Timetable guide, long room) {
    long span = (long) longest() + room;
    for (Placed placed = latest; placed != null; placed = placed.before) {
      for (int step = 0; step < steps; step++) {
        int op = placed.lot * steps + step;
        long start = placed.starts[step];
        guide.start[op] = placed.reversed ? span - start - problem.duration[op] : start;
      }
    }
    Arrays.setAll(guide.order, op -> op);
  }
}
