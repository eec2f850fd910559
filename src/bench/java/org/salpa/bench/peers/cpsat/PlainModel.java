package org.salpa.bench.peers.cpsat;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CumulativeConstraint;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.salpa.bench.peers.Goal;
import org.salpa.bench.peers.PlainShop;
import org.salpa.bench.peers.PlainShop.Task;

/**
 * A plain shop, with an interval for each task. A station is one cumulative resource, which spares
 * the solver a symmetric choice among identical machines. It starts from a complete hint.
 */
public final class PlainModel {

  private final PlainShop shop;
  private final long[] hint;
  private final long horizon;
  private final CpModel model = CpSat.newModel();
  private final List<IntVar> starts = new ArrayList<>();

  public PlainModel(PlainShop shop, Goal goal, long[] hint) {
    this.shop = shop;
    this.hint = hint;
    long hintedEnd = shop.tasks().stream().mapToLong(this::hintedEnd).max().orElseThrow();
    // The least tardy plan may be longer than the hint.
    horizon = goal == Goal.MAKESPAN ? hintedEnd : hintedEnd * 3 / 2;
    shop.tasks().forEach(this::addTask);
    IntStream.range(0, shop.stations()).forEach(this::limitCapacity);
    model.minimize(goal == Goal.MAKESPAN ? makespan() : tardiness());
  }

  /** The best starts found in the time. They are the hint's if the solver finds none. */
  public long[] solve(CpSat way, Duration time, int seed) {
    return way.solve(model, time, seed)
        .map(solver -> starts.stream().mapToLong(solver::value).toArray())
        .orElse(hint);
  }

  private void addTask(Task task) {
    IntVar start = model.newIntVar(task.head(), horizon - task.tail() - task.duration(), "");
    starts.add(start);
    model.addHint(start, hint[task.index()]);
    if (!task.isFirst()) {
      model.addGreaterOrEqual(start, end(shop.tasks().get(task.index() - 1)));
    }
  }

  private void limitCapacity(int station) {
    List<IntervalVar> intervals =
        shop.tasksAt(station).stream()
            .map(
                task ->
                    model.newFixedSizeIntervalVar(starts.get(task.index()), task.duration(), ""))
            .toList();
    if (shop.machines(station) == 1) {
      model.addNoOverlap(intervals);
    } else {
      CumulativeConstraint capacity = model.addCumulative(shop.machines(station));
      intervals.forEach(interval -> capacity.addDemand(interval, 1));
    }
  }

  private LinearArgument makespan() {
    IntVar makespan = model.newIntVar(0, horizon, "makespan");
    model.addHint(makespan, horizon);
    model.addMaxEquality(
        makespan, shop.tasks().stream().filter(Task::isLast).map(this::end).toList());
    return makespan;
  }

  private LinearArgument tardiness() {
    LinearExprBuilder total = LinearExpr.newBuilder();
    for (Task last : shop.tasks().stream().filter(Task::isLast).toList()) {
      IntVar late = model.newIntVar(0, Math.max(0, horizon - last.due()), "");
      model.addHint(late, Math.max(0, hintedEnd(last) - last.due()));
      LinearExpr lateness = LinearExpr.newBuilder().add(end(last)).add(-last.due()).build();
      model.addMaxEquality(late, List.of(lateness, LinearExpr.constant(0)));
      total.add(late);
    }
    return total;
  }

  private LinearExpr end(Task task) {
    return LinearExpr.affine(starts.get(task.index()), 1, task.duration());
  }

  private long hintedEnd(Task task) {
    return hint[task.index()] + task.duration();
  }
}
