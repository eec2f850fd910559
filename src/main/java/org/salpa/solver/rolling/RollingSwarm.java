package org.salpa.solver.rolling;

import java.util.ArrayList;
import java.util.Arrays;
import org.salpa.solver.search.BudgetTracker;
import org.salpa.solver.swarm.LevyFlight;
import java.util.List;
import java.util.Map;
import org.salpa.solver.search.ParetoArchive;
import org.salpa.model.Preference;
import java.util.random.RandomGenerator;
import org.salpa.solver.search.Score;
import org.salpa.engine.TimeSource;
/** The fast search: a swarm of salps around the published one, each judged on a {@link Window}. */
public final class RollingSwarm {
  /**
   * What a search found.
   *
   * @param gain how much less the best salp costs than the published one
   * @param archive the salps that trade one objective for another
   * @param flowFactors see {@link Rollout#flowFactors}
   */
  public record Result(Salp best, double gain, List<Salp> archive, Map<String, Double> flowFactors) {}

  static final double MODE = X.d("mode", 0), STEP = 0.5, FADE = X.d("fade", 0.7), REG = 0.004, GENE = X.d("gene", 0.05), FORCE = X.d("force", 0), MULTI = X.d("multi", 0), ADV = X.d("adv", 0.5);
  private static final int ARCHIVE = (int) X.d("arch", 4);
  private static final LevyFlight FLIGHT = new LevyFlight(1.2);

  private final Window window;
  private final Rollout rollout;
  private final WindowCost cost;
  private final double[] plain;
  private final double[] published;
  private final double publishedCost;
  private final Map<String, Double> flowFactors;
  private final ParetoArchive<double[]> archive = new ParetoArchive<>();

  /** By lot, summed up to it, the odds of being moved forward and back. */
  private final double[] forward;
  private final double[] back;

  private double[] food;
  private double foodCost = Double.POSITIVE_INFINITY;

  /** Takes one evaluation, of the published salp. */
  public RollingSwarm(Window window, Preference prefer, Salp rule, Salp current) {
    this.window = window;
    plain = rule.position(window.problem);
    published = current.position(window.problem);
    food = published;
    forward = new double[window.realLots];
    back = new double[window.realLots];
    rollout = new Rollout(window, TimeSource.PLANNED);
    rollout.run(published);
    rollout.promise();
    flowFactors = rollout.flowFactors();
    cost = new WindowCost(rollout, prefer, (long) (X.d("uw", 1) * (double) window.length));
    publishedCost = consider(published);
  }

  /** How much less this salp costs than the published one. */
  public double gainOf(Salp salp) {
    return publishedCost - evaluate(salp.position(window.problem));
  }

  public Result search(List<Salp> earlier, BudgetTracker budget, RandomGenerator random) {
    budget.countEvaluation();
    List<double[]> seeds = new ArrayList<>(List.of(towardsPlain(published, FADE), plain));
    earlier.stream().limit((int) CARRY).forEach(salp -> seeds.add(salp.position(window.problem)));
    if (FORCE > 0) { foodCost = Double.POSITIVE_INFINITY; }
    for (int i = 0; i < seeds.size() && !budget.isSpent(); i++) {
      budget.countEvaluation();
      evaluate(seeds.get(i));
    }
    while (!budget.isSpent() && window.realLots > 0) {
      budget.countEvaluation();
      double[] leader = food.clone();
      do { fly(leader, random); } while (random.nextDouble() < MULTI);
      evaluate(leader);
    }
    return new Result(Salp.at(food, window.problem), FORCE > 0 ? 1 : publishedCost - foodCost,
        archive.members().stream().map(member -> Salp.at(member.solution(), window.problem)).toList(), flowFactors);
  }

  private void fly(double[] leader, RandomGenerator random) {
    double step = Math.max(-30, Math.min(30, STEP * FLIGHT.step(random)));
    if (MODE == 1) {
      leader[RuleSetting.COUNT + random.nextInt(window.realLots)] += step;
    } else if (random.nextDouble() < GENE) {
      leader[random.nextInt(RuleSetting.COUNT)] += random.nextGaussian();
    } else if (random.nextDouble() < ADV) {
      leader[RuleSetting.COUNT + draw(forward, random)] -= Math.abs(step);
    } else {
      leader[RuleSetting.COUNT + draw(back, random)] += Math.abs(step);
    }
  }

  private static int draw(double[] summedOdds, RandomGenerator random) {
    int found = Arrays.binarySearch(summedOdds, random.nextDouble() * summedOdds[summedOdds.length - 1]);
    return Math.min(summedOdds.length - 1, found < 0 ? -found - 1 : found);
  }

  private double[] towardsPlain(double[] position, double kept) {
    double[] between = new double[position.length];
    Arrays.setAll(between, i -> Math.abs(position[i] - plain[i]) < 0.05 ? plain[i] : plain[i] + kept * (position[i] - plain[i]));
    return between;
  }

  private double evaluate(double[] position) {
    rollout.run(position);
    return consider(position);
  }

  private double consider(double[] position) {
    Score score = cost.score();
    double distance = 0;
    for (int i = 0; !window.isWhole() && i < position.length; i++) { distance += Math.abs(position[i] - plain[i]) * (i < RuleSetting.COUNT ? GREG : 1);
    }
    double own = cost.of(score) + cost.ofTardiness(REG * distance * (double) window.problem.meanDuration());
    archive.add(score, position);
    archive.thin(Math.max(3, ARCHIVE));
    if (own < foodCost) {
      food = position;
      foodCost = own;
      weighLots();
    }
    return own;
  }
  static final double CARRY = 10, GREG = X.d("greg", 20);

  private void weighLots() {
    double unit = (double) window.problem.meanDuration();
    for (int lot = 0; lot < forward.length; lot++) {
      double urgency = cost.urgency(lot);
      forward[lot] = (lot == 0 ? 0 : forward[lot - 1]) + (0.1 + urgency) * (0.02 + (double) rollout.waited[lot] / unit);
      back[lot] = (lot == 0 ? 0 : back[lot - 1]) + 1 / (0.5 + urgency);
    }
  }
}
