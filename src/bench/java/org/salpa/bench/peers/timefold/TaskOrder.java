package org.salpa.bench.peers.timefold;

import ai.timefold.solver.core.api.domain.entity.PlanningEntity;
import ai.timefold.solver.core.api.domain.solution.PlanningEntityProperty;
import ai.timefold.solver.core.api.domain.solution.PlanningScore;
import ai.timefold.solver.core.api.domain.solution.PlanningSolution;
import ai.timefold.solver.core.api.domain.solution.ProblemFactCollectionProperty;
import ai.timefold.solver.core.api.domain.valuerange.ValueRangeProvider;
import ai.timefold.solver.core.api.domain.variable.PlanningListVariable;
import ai.timefold.solver.core.api.score.buildin.simplelong.SimpleLongScore;
import ai.timefold.solver.core.config.score.director.ScoreDirectorFactoryConfig;
import ai.timefold.solver.core.config.solver.SolverConfig;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.salpa.bench.peers.Goal;
import org.salpa.bench.peers.PlainShop;

/**
 * One list of turns for the whole shop. At each turn a lot's next task takes the machine that fits
 * it best. No move can deadlock.
 */
@PlanningSolution
public class TaskOrder {
  /** The goal weighs this many times the lots' mean completion. */
  private static final int GOAL_WEIGHT = 5;

  /** The annealing starts at a temperature of this many time units of the goal. */
  private static final int TEMPERATURE = 2;

  /** A move reaches this many turns for each lot. */
  private static final int REACH = 4;

  PlainShop shop;
  Goal goal;

  @ProblemFactCollectionProperty @ValueRangeProvider List<Turn> turns = new ArrayList<>();
  @PlanningEntityProperty Sequence sequence = new Sequence();
  @PlanningScore @Nullable SimpleLongScore score;

  /** A lot has as many turns as tasks. */
  public record Turn(int id, int lot) {}

  /** The one planning entity. */
  @PlanningEntity
  public static class Sequence {
    @PlanningListVariable List<Turn> turns = new ArrayList<>();
  }

  /** For Timefold's cloning. */
  @SuppressWarnings("NullAway.Init")
  public TaskOrder() {}

  TaskOrder(PlainShop shop, Goal goal, long[] starts) {
    this.shop = shop;
    this.goal = goal;

    shop.inOrderOf(starts).forEach(task -> turns.add(new Turn(task.index(), task.lot())));
    sequence.turns.addAll(turns);
  }

  static SolverConfig config() {
    return new SolverConfig()
        .withSolutionClass(TaskOrder.class)
        .withEntityClasses(Sequence.class)
        .withScoreDirectorFactory(
            new ScoreDirectorFactoryConfig()
                .withIncrementalScoreCalculatorClass(TaskOrderScore.class));
  }

  String startingTemperature() {
    return String.valueOf(TEMPERATURE * goalScale());
  }

  long goalScale() {
    return (long) GOAL_WEIGHT * shop.lots();
  }

  int[] lotOfTurn() {
    return sequence.turns.stream().mapToInt(Turn::lot).toArray();
  }

  long[] starts() {
    return new TurnDecoding(shop, lotOfTurn()).starts();
  }

  /** Moves a turn to a place nearby in the list. */
  public static class Moves extends NearbyMoves<TaskOrder> {
    @Override
    Places draw(TaskOrder order, Random random) {
      int reach = REACH * order.shop.lots();
      int index = random.nextInt(order.turns.size());
      return new Places(
          order.sequence, index, order.sequence, index + random.nextInt(-reach, reach + 1));
    }
  }
}
