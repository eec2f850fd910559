package org.salpa.solver.rolling;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The slow search: it moves a rule's settings towards those that do best over many days. Leaders
 * fly from the rule in opposite pairs, and the rule follows the better of each pair by as much as
 * it was better. So luck moves it little, and each round meets new luck.
 */
public final class RuleTuner {
  /** The rounds that a new line or a new preference gets. */
  public static final int FIRST_ROUNDS = 20;

  private static final int PAIRS = 4;

  /** A pair whose costs differ by this much moves the rule as far as one pair can. */
  private static final double CLEAR_DIFFERENCE = 0.4;

  private static final double MOST_PER_PAIR = 0.5;

  /** A setting that makes no difference would wander without this pull to its usual value. */
  private static final double PULL = 0.01;

  private static final double FIRST_REACH = 0.8;
  private static final double LAST_REACH = 0.45;

  private RuleTuner() {}

  /**
   * The rule after one more round.
   *
   * @param rounds how many have gone before
   * @param cost of a plain rule, with the same luck for each, in shares of the tardiness
   */
  public static Salp round(
      Salp rule, int rounds, ToDoubleFunction<Salp> cost, RandomGenerator random) {
    double reach = Math.max(LAST_REACH, FIRST_REACH * (1 - (double) rounds / (1.3 * FIRST_ROUNDS)));
    double[] food = rule.position();
    double[] follower = Arrays.stream(food).map(setting -> (1 - PULL) * setting).toArray();
    for (int pair = 0; pair < PAIRS; pair++) {
      double[] flight =
          DoubleStream.generate(() -> reach * random.nextGaussian()).limit(food.length).toArray();
      double lead =
          cost.applyAsDouble(leader(food, flight, -1))
              - cost.applyAsDouble(leader(food, flight, 1));
      double share = MOST_PER_PAIR * Math.max(-1, Math.min(1, lead / CLEAR_DIFFERENCE));
      Arrays.setAll(follower, i -> follower[i] + share * flight[i]);
    }
    return Salp.plain(follower);
  }

  private static Salp leader(double[] food, double[] flight, int direction) {
    return Salp.plain(
        IntStream.range(0, food.length)
            .mapToDouble(i -> food[i] + direction * flight[i])
            .toArray());
  }
}
