package org.salpa.bench.peers.timefold;

import ai.timefold.solver.core.api.score.buildin.simplelong.SimpleLongScore;
import ai.timefold.solver.core.api.score.calculator.IncrementalScoreCalculator;
import org.salpa.bench.peers.Goal;
import org.salpa.bench.peers.PlainShop.Task;

/** Scores a {@link TaskOrder} by its goal. Early completions lead the search across plateaus. */
@SuppressWarnings("NullAway.Init") // Timefold first calls resetWorkingSolution.
public final class TaskOrderScore
    implements IncrementalScoreCalculator<TaskOrder, SimpleLongScore> {
  private TaskOrder order;
  private long[] due;
  private int[] lotOfTurn;

  /** Timefold does not say whether it keeps a move, so both sides of the last one are kept. */
  private TurnDecoding beforeMove;

  private TurnDecoding afterMove;

  @Override
  public void resetWorkingSolution(TaskOrder solution) {
    order = solution;
    due = order.shop.tasks().stream().filter(Task::isLast).mapToLong(Task::due).toArray();
    lotOfTurn = order.lotOfTurn();
    beforeMove = new TurnDecoding(order.shop, lotOfTurn.clone());
    afterMove = beforeMove;
  }

  @Override
  public void afterListVariableChanged(Object entity, String variable, int from, int to) {
    for (int turn = from; turn < to; turn++) {
      lotOfTurn[turn] = order.sequence.turns.get(turn).lot();
    }
  }

  @Override
  public SimpleLongScore calculateScore() {
    if (afterMove.distanceTo(lotOfTurn) < beforeMove.distanceTo(lotOfTurn)) {
      beforeMove = afterMove;
    }
    afterMove = new TurnDecoding(beforeMove, lotOfTurn.clone());
    long goal = 0;
    long completions = 0;
    for (int lot = 0; lot < due.length; lot++) {
      long end = afterMove.completion(lot);
      goal = order.goal == Goal.MAKESPAN ? Math.max(goal, end) : goal + Math.max(0, end - due[lot]);
      completions += end;
    }
    return SimpleLongScore.of(-goal * order.goalScale() - completions);
  }

  // The one entity stays, and has no variable but its list.

  @Override
  public void beforeEntityAdded(Object entity) {}

  @Override
  public void afterEntityAdded(Object entity) {}

  @Override
  public void beforeVariableChanged(Object entity, String variable) {}

  @Override
  public void afterVariableChanged(Object entity, String variable) {}

  @Override
  public void beforeEntityRemoved(Object entity) {}

  @Override
  public void afterEntityRemoved(Object entity) {}
}
