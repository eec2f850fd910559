package org.salpa.solver.makespan;

import java.util.Arrays;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.Timetable;

/**
 * A problem with every route reversed. Read backwards, a timetable for it is one for the original,
 * so a search can work on the start of a plan as if it were the end.
 */
final class ReversedProblem {
  final FlatProblem problem;

  ReversedProblem(FlatProblem original) {
    problem = original.reversed();
  }

  /** Writes the reflection of a timetable, in either direction. */
  void reflect(Timetable source, Timetable target) {
    long makespan = Arrays.stream(source.end).max().orElseThrow();
    for (int i = 0; i < problem.size; i++) {
      int op = source.order[i];
      int lot = problem.lotOf[op];
      int image = problem.firstOp[lot] + problem.lastOp(lot) - op;
      target.set(image, source.machine[op], makespan - source.end[op], makespan - source.start[op]);
      target.order[problem.size - 1 - i] = image;
    }
  }
}
