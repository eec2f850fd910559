package org.salpa.solver.search;

import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.Task;
import org.salpa.engine.flat.Timetable;
import org.salpa.engine.policy.PlanRepair;
import org.salpa.engine.queue.IndexSort;
import org.salpa.model.Preference;
import org.salpa.model.problem.Operation;

/**
 * The plan that the floor follows, fitted to the problem. Changing what it does soon has a price,
 * so the search does that only for a gain.
 */
public final class BaselineSchedule {
  private static final long SOON = Duration.ofHours(1).toMillis();

  // The relative gain that justifies moving every near operation. Tardiness swings the most.
  private static final double PRICE_IN_TARDINESS = 0.2;
  private static final double PRICE_IN_MAKESPAN = 0.02;

  private final double price;
  private final double energyShare;

  private final Timetable timetable;

  /** The operations that start soon, machine by machine and earliest first. */
  private final int[] near;

  private final boolean[] isNear;

  public BaselineSchedule(FlatProblem problem, List<Operation> previous, Preference prefer) {
    double[] shares = prefer.shares();
    price = PRICE_IN_MAKESPAN * shares[0] + PRICE_IN_TARDINESS * shares[1];
    energyShare = shares[2];
    timetable = PlanRepair.timetable(problem, previous, problem.source.shop().policy().freeze());
    timetable.sortByStart(new IndexSort(problem.size));
    isNear = new boolean[problem.size];
    for (Operation operation : previous) {
      if (operation.start() - problem.source.now() >= SOON) {
        break;
      }
      int lot = problem.lotNumber(operation.lotId());
      int op = lot < 0 ? Task.NONE : problem.opOf(lot, operation.step());
      if (op != Task.NONE && timetable.start[op] < SOON) {
        isNear[op] = true;
      }
    }
    near =
        Arrays.stream(timetable.order)
            .filter(op -> isNear[op])
            .boxed()
            .sorted(Comparator.comparingInt(op -> timetable.machine[op]))
            .mapToInt(Integer::intValue)
            .toArray();
  }

  public Timetable timetable() {
    return timetable;
  }

  /** Energy's share of the preference, from 0 to 1. */
  public double energyShare() {
    return energyShare;
  }

  public boolean isNear(int op) {
    return isNear[op];
  }

  /**
   * What to add to a {@link WeightedSum}'s cost for the near operations that change machine or
   * order.
   */
  public double moveCost(Timetable other) {
    int moved = 0;
    int machine = -1;
    long lastStart = 0;
    for (int op : near) {
      if (other.machine[op] != timetable.machine[op]) {
        moved++;
        continue;
      }
      moved += other.machine[op] == machine && other.start[op] < lastStart ? 1 : 0;
      machine = other.machine[op];
      lastStart = other.start[op];
    }
    return moved == 0 ? 0 : price * moved / near.length;
  }
}
