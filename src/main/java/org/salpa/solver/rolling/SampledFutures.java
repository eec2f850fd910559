package org.salpa.solver.rolling;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.salpa.engine.LotState;
import org.salpa.engine.TimeSource;
import org.salpa.model.Preference;
import org.salpa.model.problem.Arrivals;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Problem;
import org.salpa.model.problem.Stops;

/**
 * The cost of a plain rule over a few long futures of a line, with random arrivals, times and
 * stops.
 */
public final class SampledFutures implements ToDoubleFunction<Salp> {
  /** About this many operations are run for one cost, whatever the size of the line. */
  private static final double OPERATIONS = 40_000;

  private static final int MOST_FUTURES = 3;

  /** A future is at least this many fast windows long, and at most that many. */
  private static final int FEWEST_WINDOWS = 12;

  private static final int MOST_WINDOWS = 300;

  private static final double NOISE = 0.1;

  /** Less tardiness than this share of a future's length is as good as none. */
  private static final double SLIGHT_TARDINESS = 0.05;

  /** What the tardiness of the rule that is being tuned costs. */
  private final double unit;

  private final List<Rollout> rollouts = new ArrayList<>();
  private final List<WindowCost> costs = new ArrayList<>();

  /** The cost's prices come from a fast window under this rule, so both searches trade alike. */
  public SampledFutures(
      Problem problem,
      Arrivals arrivals,
      Stops stops,
      Map<String, Double> flowFactors,
      Preference prefer,
      Salp rule,
      RandomGenerator random) {
    long window = Window.usualLength(problem, arrivals);
    double steps = arrivals.mix().stream().mapToInt(Lot::remainingSteps).average().orElse(1);
    double windows = OPERATIONS / steps * (double) arrivals.gap() / (double) window;
    int futures = (int) Math.max(1, Math.min(MOST_FUTURES, windows / FEWEST_WINDOWS));
    long length =
        (long)
            (Math.max(FEWEST_WINDOWS, Math.min(MOST_WINDOWS, windows / futures)) * (double) window);
    Rollout near = new Rollout(Window.of(problem, arrivals, flowFactors), TimeSource.PLANNED);
    near.run(rule.position());
    WindowCost prices = new WindowCost(near, prefer);
    double tardiness = 0;
    for (int i = 0; i < futures; i++) {
      Rollout rollout =
          new Rollout(
              Window.sampled(problem, arrivals, flowFactors, length, random),
              new Luck(random.nextLong(), stops));
      rollouts.add(rollout);
      costs.add(prices.appliedTo(rollout));
      rollout.run(rule.position());
      tardiness += costs.get(i).lotsTardiness() + SLIGHT_TARDINESS * (double) length;
    }
    unit = costs.get(0).ofTardiness(tardiness);
  }

  @Override
  public double applyAsDouble(Salp rule) {
    double sum = 0;
    for (int i = 0; i < rollouts.size(); i++) {
      rollouts.get(i).run(rule.position());
      sum += costs.get(i).of(costs.get(i).score());
    }
    return sum / unit;
  }

  /**
   * A stop lengthens the operation that it falls in. Luck goes by operation, so every rule meets
   * the same.
   */
  private record Luck(long seed, Stops stops) implements TimeSource {
    @Override
    public long actual(LotState lot, long stated) {
      SplittableRandom random = new SplittableRandom(seed + lot.op());
      double time = (double) stated * (1 + random.nextDouble(-NOISE, NOISE));
      boolean stopped = random.nextDouble() * (double) stops.meanLength() < stops.share() * time;
      return Math.max(
          1,
          (long) (time + (stopped ? random.nextExponential() * (double) stops.meanLength() : 0)));
    }

    @Override
    public boolean isKnownAhead() {
      return true;
    }
  }
}
