package org.salpa.bench.peers.timefold;

import ai.timefold.solver.core.api.domain.entity.PlanningEntity;
import ai.timefold.solver.core.api.domain.solution.PlanningEntityCollectionProperty;
import ai.timefold.solver.core.api.domain.solution.PlanningScore;
import ai.timefold.solver.core.api.domain.solution.PlanningSolution;
import ai.timefold.solver.core.api.domain.valuerange.ValueRangeProvider;
import ai.timefold.solver.core.api.domain.variable.PlanningListVariable;
import ai.timefold.solver.core.api.score.buildin.hardmediumsoftlong.HardMediumSoftLongScore;
import ai.timefold.solver.core.api.score.stream.Constraint;
import ai.timefold.solver.core.api.score.stream.ConstraintCollectors;
import ai.timefold.solver.core.api.score.stream.ConstraintFactory;
import ai.timefold.solver.core.api.score.stream.ConstraintProvider;
import ai.timefold.solver.core.api.score.stream.uni.UniConstraintStream;
import ai.timefold.solver.core.config.solver.SolverConfig;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.salpa.bench.peers.Goal;
import org.salpa.bench.peers.PlainShop;
import org.salpa.bench.peers.PlainShop.Task;

/**
 * Timefold's pattern for work that is chained through time: a list variable for each machine,
 * shadow variables for the times, and constraint streams for the score.
 */
@PlanningSolution
public class MachineQueues {
  @PlanningEntityCollectionProperty List<MachineQueue> machines = new ArrayList<>();
  @PlanningEntityCollectionProperty @ValueRangeProvider List<QueuedTask> tasks = new ArrayList<>();
  @PlanningScore @Nullable HardMediumSoftLongScore score;

  /** One machine's tasks, in order. A station's machines lie side by side in the solution. */
  @PlanningEntity
  public static class MachineQueue {
    int firstOfStation;
    int machinesOfStation;
    @PlanningListVariable List<QueuedTask> tasks = new ArrayList<>();
  }

  /** For Timefold's cloning. */
  public MachineQueues() {}

  MachineQueues(PlainShop shop, long[] starts) {

    for (int station = 0; station < shop.stations(); station++) {

      for (int i = 0; i < shop.machines(station); i++) {
        MachineQueue queue = new MachineQueue();
        queue.firstOfStation = shop.firstMachine(station);
        queue.machinesOfStation = shop.machines(station);
        machines.add(queue);
      }
    }
    for (Task task : shop.tasks()) {
      tasks.add(new QueuedTask(task, task.isFirst() ? null : tasks.get(task.index() - 1)));
    }
    int[] assigned = shop.assignMachines(starts);
    for (Task task : shop.inOrderOf(starts)) {
      machines.get(assigned[task.index()]).tasks.add(tasks.get(task.index()));
    }
  }

  static SolverConfig config(Goal goal) {
    return new SolverConfig()
        .withSolutionClass(MachineQueues.class)
        .withEntityClasses(MachineQueue.class, QueuedTask.class)
        .withConstraintProviderClass(goal == Goal.MAKESPAN ? Makespan.class : Tardiness.class);
  }

  long[] starts() {
    return tasks.stream()
        .mapToLong(queued -> queued.completion() - queued.task.duration())
        .toArray();
  }

  /** No deadlock comes first, then the goal. Early completions lead the search across plateaus. */
  abstract static class Constraints implements ConstraintProvider {
    abstract Constraint goal(UniConstraintStream<QueuedTask> lastTasks);

    @Override
    public Constraint[] defineConstraints(ConstraintFactory factory) {
      UniConstraintStream<QueuedTask> lastTasks =
          factory.forEach(QueuedTask.class).filter(queued -> queued.task.isLast());
      return new Constraint[] {
        factory
            .forEachUnfiltered(QueuedTask.class)
            .filter(queued -> queued.deadlocked)
            .penalize(HardMediumSoftLongScore.ONE_HARD)
            .asConstraint("deadlock"),
        goal(lastTasks),
        lastTasks
            .penalizeLong(HardMediumSoftLongScore.ONE_SOFT, QueuedTask::completion)
            .asConstraint("completion")
      };
    }
  }

  /** Scores by the latest completion. */
  public static class Makespan extends Constraints {
    @Override
    Constraint goal(UniConstraintStream<QueuedTask> lastTasks) {
      return lastTasks
          .groupBy(ConstraintCollectors.<QueuedTask, Long>max(QueuedTask::completion))
          .penalizeLong(HardMediumSoftLongScore.ONE_MEDIUM, Long::longValue)
          .asConstraint("makespan");
    }
  }

  /** Scores by total tardiness. */
  public static class Tardiness extends Constraints {
    @Override
    Constraint goal(UniConstraintStream<QueuedTask> lastTasks) {
      return lastTasks
          .penalizeLong(
              HardMediumSoftLongScore.ONE_MEDIUM,
              last -> Math.max(0, last.completion() - last.task.due()))
          .asConstraint("tardiness");
    }
  }

  /** Moves a task within its station, to about the time that it has now. */
  public static class Moves extends NearbyMoves<MachineQueues> {
    private static final int REACH = 3;
    private static final Comparator<QueuedTask> BY_END =
        Comparator.comparingLong(QueuedTask::completion);

    @Override
    Places draw(MachineQueues solution, Random random) {
      MachineQueue from;
      do {
        from = solution.machines.get(random.nextInt(solution.machines.size()));
      } while (from.tasks.isEmpty());
      int index = random.nextInt(from.tasks.size());
      MachineQueue to =
          solution.machines.get(from.firstOfStation + random.nextInt(from.machinesOfStation));
      int found = Collections.binarySearch(to.tasks, from.tasks.get(index), BY_END);
      int sameTime = found >= 0 ? found : -found - 1;
      return new Places(from, index, to, sameTime + random.nextInt(-REACH, REACH + 1));
    }
  }
}
