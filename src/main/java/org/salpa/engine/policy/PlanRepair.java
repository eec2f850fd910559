package org.salpa.engine.policy;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.salpa.engine.MachineTimelines;
import org.salpa.engine.PlanBuilder;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.Timetable;
import org.salpa.engine.queue.IndexSort;
import org.salpa.engine.queue.TimeHeap;
import org.salpa.model.plan.Plan;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.Problem;
import org.salpa.model.problem.StepId;

/**
 * Fits an earlier plan to a changed problem, in one pass and moving as little as it can.
 *
 * <p>An operation keeps its machine and its place in that machine's order, and only its time
 * shifts. It is displaced, to the slot that finishes it earliest, if its machine is gone or down,
 * or if its lot now comes so late that the machine would stand waiting. Work that the plan does not
 * know goes last, into the gaps.
 */
public final class PlanRepair {
  /**
   * A repaired plan.
   *
   * @param forced the operations that could not keep their place
   */
  public record Result(Plan plan, Set<StepId> forced) {}

  private static final int NO_MACHINE = -1;

  private final FlatProblem problem;
  private final MachineTimelines timelines;
  private final Timetable timetable;
  private final TimeHeap lotsByTurn;
  private final int[] nextOp;
  private final boolean[] lotDisplaced;

  private final long[] plannedStart;
  private final int[] plannedMachine;
  private final boolean[] deferred;
  private final boolean[] displaced;
  private final long frozenUntil;
  private final long patience;

  public PlanRepair(FlatProblem problem, List<Operation> previous, long freeze) {
    this.problem = problem;
    timelines = new MachineTimelines(problem, MachineTimelines.Ties.LEAST_IDLE);
    timetable = new Timetable(problem);
    lotsByTurn = new TimeHeap(problem.lotCount);
    nextOp = Arrays.copyOf(problem.firstOp, problem.lotCount);
    lotDisplaced = new boolean[problem.lotCount];
    plannedStart = new long[problem.size];
    plannedMachine = new int[problem.size];
    deferred = new boolean[problem.size];
    displaced = new boolean[problem.size];
    frozenUntil = freeze > 0 ? freeze : Long.MIN_VALUE;
    patience = problem.meanDuration() / 2;
    Arrays.fill(plannedStart, FlatProblem.NEVER);
    Arrays.fill(plannedMachine, NO_MACHINE);
    previous.forEach(this::remember);
  }

  /** Operations that were to start within {@code freeze} from now hold their place longest. */
  public static Result repair(Problem source, List<Operation> previous, long freeze) {
    FlatProblem problem = new FlatProblem(source);
    PlanRepair repair = new PlanRepair(problem, previous, freeze);
    Plan plan = PlanBuilder.build(problem, repair.run());
    Set<StepId> forced = new HashSet<>();
    for (int op = 0; op < problem.size; op++) {
      if (repair.displaced[op]) {
        forced.add(new StepId(problem.lots.get(problem.lotOf[op]).id(), problem.stepOf(op)));
      }
    }
    return new Result(plan, forced);
  }

  public Timetable run() {
    for (int lot = 0; lot < problem.lotCount; lot++) {
      queue(lot);
    }
    while (!lotsByTurn.isEmpty()) {
      takeTurn(lotsByTurn.pop());
    }
    timetable.sortByStart(new IndexSort(problem.size));
    return timetable;
  }

  private void remember(Operation operation) {
    int op = problem.opOf(operation.lotId(), operation.step());
    if (op >= 0) {
      int machine = problem.machines.numberOf(operation.machineId());
      plannedStart[op] = operation.start() - problem.source.now();
      plannedMachine[op] = problem.optionOf(op, machine) >= 0 ? machine : NO_MACHINE;
      deferred[op] = operation.deferred();
    }
  }

  private void queue(int lot) {
    int op = nextOp[lot];
    if (op > problem.lastOp(lot)) {
      return;
    }
    long ready = problem.readyAt(op, timetable);
    if (problem.isPinned(op)) {
      lotsByTurn.push(lot, problem.pinnedStart[op]);
    } else if (plannedStart[op] != FlatProblem.NEVER) {
      lotsByTurn.push(lot, plannedStart[op]);
    } else {
      // A step that is redone must not hold up the planned steps behind it.
      boolean redone = plannedStart[problem.lastOp(lot)] != FlatProblem.NEVER;
      lotDisplaced[lot] |= redone;
      lotsByTurn.push(lot, redone ? ready : FlatProblem.NEVER + ready);
    }
  }

  private void takeTurn(int lot) {
    int op = nextOp[lot];
    long ready = problem.readyAt(op, timetable);
    if (plannedStart[op] == FlatProblem.NEVER || displaced[op] || problem.isPinned(op)) {
      timelines.findEarliest(op, ready);
    } else if (keepsItsPlace(op, ready)) {
      timelines.findAtEnd(
          op, plannedMachine[op], deferred[op] ? Math.max(ready, plannedStart[op]) : ready);
    } else {
      displaced[op] = true;
      lotDisplaced[lot] = true;
      lotsByTurn.push(lot, Math.max(ready, plannedStart[op]));
      return;
    }
    timelines.commit(op, timetable);
    nextOp[lot]++;
    queue(lot);
  }

  private boolean keepsItsPlace(int op, long ready) {
    int machine = plannedMachine[op];
    if (machine == NO_MACHINE) {
      return false;
    }
    long expected = Math.max(plannedStart[op], timelines.freeAt(machine));
    long reopens =
        problem.machines.earliestFit(machine, expected, problem.durationOn(op, machine), false);
    boolean frozen = plannedStart[op] < frozenUntil && !lotDisplaced[problem.lotOf[op]];
    return reopens <= expected + patience && (frozen || ready <= expected + patience);
  }
}
