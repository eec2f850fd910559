package org.salpa.engine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.salpa.energy.PowerProfile;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.Timetable;
import org.salpa.engine.queue.IndexSort;
import org.salpa.model.plan.Plan;
import org.salpa.model.problem.Operation;

/** Turns a timetable back into a {@link Plan} of the model. */
public final class PlanBuilder {
  private PlanBuilder() {}

  public static Plan build(FlatProblem problem, Timetable timetable) {
    int[] order = timetable.order.clone();
    new IndexSort(problem.size).sort(order, 0, problem.size, timetable.start);
    MachineTimelines timelines = new MachineTimelines(problem, MachineTimelines.Ties.FIRST_MACHINE);
    long now = problem.source.now();
    List<Operation> operations = new ArrayList<>(problem.size + problem.source.fixed().size());
    operations.addAll(problem.source.fixed());
    for (int op : order) {
      int m = timetable.machine[op];
      long start = timetable.start[op];
      long end = timetable.end[op];
      boolean deferred =
          start > timelines.startAtEnd(op, m, problem.readyAt(op, timetable), end - start);
      timelines.occupy(m, op, end);
      operations.add(
          new Operation(
              problem.lots.get(problem.lotOf[op]).id(),
              problem.stepOf(op),
              problem.machines.list.get(m).id(),
              now + start,
              now + end,
              deferred));
    }
    operations.sort(Comparator.comparingLong(Operation::start));
    return new PowerProfile(problem.source, operations).toPlan();
  }
}
