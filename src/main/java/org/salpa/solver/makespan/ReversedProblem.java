package org.salpa.solver.makespan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.Timetable;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Problem;
import org.salpa.model.shop.Step;

/**
 * A problem with every route reversed. Read backwards, a timetable for it is one for the original,
 * so a search can work on the start of a plan as if it were the end.
 */
public final class ReversedProblem {
  final FlatProblem problem;

  /** Only where {@link #isPossible}. */
  ReversedProblem(FlatProblem original) {
    List<Lot> lots = new ArrayList<>();
    long now = original.source.now();
    for (Lot lot : original.lots) {
      List<Step> steps =
          new ArrayList<>(lot.steps().subList(lot.nextStep() - 1, lot.steps().size()));
      Collections.reverse(steps);
      lots.add(new Lot(lot.id(), steps, 1, now, null, lot.weight(), null));
    }
    problem = new FlatProblem(Problem.of(original.source.shop(), now, lots));
  }

  /** Whether nothing in the problem tells its start from its end. */
  public static boolean isPossible(FlatProblem problem) {
    return problem.isPlain()
        && problem.source.pins().isEmpty()
        && Arrays.stream(problem.lotReady).allMatch(ready -> ready == 0)
        && Arrays.stream(problem.machines.freeAt).allMatch(free -> free == 0);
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
