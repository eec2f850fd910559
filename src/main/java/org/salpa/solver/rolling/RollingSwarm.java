package org.salpa.solver.rolling;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.salpa.engine.TimeSource;
import org.salpa.model.Preference;
import org.salpa.solver.search.BudgetTracker;
import org.salpa.solver.search.ParetoArchive;
import org.salpa.solver.search.Score;
import org.salpa.solver.swarm.LevyFlight;

/**
 * The fast search: a swarm of salps around the published one, each judged on a {@link Window}.
 * Leaders take Lévy flights from the food, and followers lie halfway between it and the archive.
 */
public final class RollingSwarm {
  /**
   * What a search found.
   *
   * @param gain how much less the best salp costs than the published one
   * @param archive the salps that trade one objective for another
   * @param flowFactors see {@link Learned#flowFactors}
   */
  public record Result(
      Salp best, double gain, List<Salp> archive, Map<String, Double> flowFactors) {}

  private static final int LEADERS_PER_FOLLOWER = 7;
  private static final int ARCHIVE_SIZE = 4;
  private static final LevyFlight FLIGHT = new LevyFlight(1.2);

  /** The usual and the longest flight of a key, in mean operations. */
  private static final double KEY_STEP = 0.6;

  private static final double LONGEST_KEY_STEP = 30;

  /** The share of the flights that change one of the rule's settings, and not a key. */
  private static final double SETTING_SHARE = 0.08;

  /** One seed keeps this share of the published salp, so that old decisions can fade. */
  private static final double FADED = 0.7;

  /** A key or a setting this near the plain rule's fades away altogether. */
  private static final double NEGLIGIBLE = 0.05;

  /**
   * Beyond its window a salp is judged only by estimates, so it has to earn its distance from the
   * plain rule: this much tardiness for a unit of a key, and that for a step of a setting.
   */
  private static final double PER_KEY = 0.004;

  private static final double PER_SETTING = 0.08;

  /**
   * The swarm has converged after this many evaluations without a gain, for each key and setting.
   */
  private static final int PATIENCE = 20;

  private static final int PATIENCE_WHEN_SCATTERED = 2;

  /** The search of a whole plan ends after this many scatters in a row without a gain. */
  private static final int SCATTERS_IN_VAIN = 100;

  private final Window window;
  private final Rollout rollout;
  private final WindowCost cost;
  private final double[] plain;
  private final double[] published;
  private final double publishedCost;
  private final Map<String, Double> flowFactors;
  private final ParetoArchive<double[]> archive = new ParetoArchive<>();

  // By lot, and summed up to it, the odds of being moved forward and of being moved back.
  private final double[] forward;
  private final double[] back;

  private double[] food;
  private double foodCost = Double.POSITIVE_INFINITY;
  private long withoutGain;

  /** Takes one evaluation, of the published salp. */
  public RollingSwarm(Window window, Preference prefer, Salp rule, Salp current) {
    this.window = window;
    plain = rule.position(window.problem);
    published = current.position(window.problem);
    food = published;
    forward = new double[window.realLots];
    back = new double[window.realLots];
    rollout = new Rollout(window, TimeSource.PLANNED);
    // As on a front, the sizes of a whole plan's objectives are those of the promptest plan.
    rollout.run(window.isWhole() ? rule.ignoringEnergy().position(window.problem) : published);
    cost = new WindowCost(rollout, prefer);
    if (window.isWhole()) {
      rollout.run(published);
    }
    rollout.promise();
    flowFactors = rollout.flowFactors();
    publishedCost = consider(published);
  }

  /** How much less this salp costs than the published one. */
  public double gainOf(Salp salp) {
    return publishedCost - evaluate(salp.position(window.problem));
  }

  /** Starts from the published salp, the plain rule and the salps of an earlier search. */
  public Result search(List<Salp> earlier, BudgetTracker budget, RandomGenerator random) {
    budget.countEvaluation();
    converge(
        Stream.concat(
            Stream.of(plain, faded()), earlier.stream().map(salp -> salp.position(window.problem))),
        PATIENCE,
        budget,
        random);
    // A short window's best is soon out of date, and rests on estimates. A whole plan's does not.
    for (int inVain = 0; window.isWhole() && inVain < SCATTERS_IN_VAIN && !budget.isSpent(); ) {
      inVain = gainsByScattering(budget, random) ? 0 : inVain + 1;
    }
    return result();
  }

  /** The best of all the salps that have been evaluated. */
  public Result result() {
    return new Result(
        Salp.at(food, window.problem),
        publishedCost - foodCost,
        archive.members().stream()
            .map(member -> Salp.at(member.solution(), window.problem))
            .toList(),
        flowFactors);
  }

  private void converge(
      Stream<double[]> from, int patience, BudgetTracker budget, RandomGenerator random) {
    Iterator<double[]> seeds = from.iterator();
    withoutGain = 0;
    for (long turn = 1;
        window.realLots > 0 && !budget.isSpent() && withoutGain < (long) patience * food.length;
        turn++) {
      budget.countEvaluation();
      evaluate(
          seeds.hasNext()
              ? seeds.next()
              : turn % (LEADERS_PER_FOLLOWER + 1) == 0 ? follower(random) : leader(random));
    }
  }

  /** Converges again from a step away in every key and setting, and keeps the better food. */
  private boolean gainsByScattering(BudgetTracker budget, RandomGenerator random) {
    double[] former = food;
    double formerCost = foodCost;
    foodCost = Double.POSITIVE_INFINITY;
    double[] scattered =
        Arrays.stream(former).map(place -> place + random.nextGaussian()).toArray();
    converge(Stream.of(scattered), PATIENCE_WHEN_SCATTERED, budget, random);
    if (foodCost < formerCost) {
      return true;
    }
    food = former;
    foodCost = formerCost;
    return false;
  }

  /** The length of a key's flight, in mean operations. */
  public static double keyStep(RandomGenerator random) {
    return Math.min(LONGEST_KEY_STEP, KEY_STEP * Math.abs(FLIGHT.step(random)));
  }

  private double[] leader(RandomGenerator random) {
    double[] leader = food.clone();
    double step = keyStep(random);
    if (random.nextDouble() < SETTING_SHARE) {
      leader[random.nextInt(RuleSetting.COUNT - (window.paysForPeak ? 0 : 1))] +=
          random.nextGaussian();
    } else if (random.nextBoolean()) {
      leader[RuleSetting.COUNT + draw(forward, random)] -= step;
    } else {
      leader[RuleSetting.COUNT + draw(back, random)] += step;
    }
    return leader;
  }

  private double[] follower(RandomGenerator random) {
    double[] other = archive.drawFood(random).solution();
    return Arrays.equals(other, food)
        ? leader(random)
        : IntStream.range(0, food.length).mapToDouble(i -> (food[i] + other[i]) / 2).toArray();
  }

  private double[] faded() {
    return IntStream.range(0, plain.length)
        .mapToDouble(
            i ->
                Math.abs(published[i] - plain[i]) < NEGLIGIBLE
                    ? plain[i]
                    : plain[i] + FADED * (published[i] - plain[i]))
        .toArray();
  }

  private double evaluate(double[] position) {
    if (!window.paysForPeak) {
      position[RuleSetting.POWER_CAP.index()] = plain[RuleSetting.POWER_CAP.index()];
    }
    rollout.run(position);
    return consider(position);
  }

  /** Judges the rollout's latest run, which was of this position. */
  private double consider(double[] position) {
    Score score = cost.score();
    double own =
        cost.of(score)
            + (window.isWhole()
                ? 0
                : cost.ofTardiness(distance(position) * (double) window.problem.meanDuration()));
    archive.add(score, position);
    archive.thin(ARCHIVE_SIZE);
    withoutGain++;
    if (own < foodCost) {
      food = position;
      foodCost = own;
      withoutGain = 0;
      weighLots();
    }
    return own;
  }

  private double distance(double[] position) {
    double distance = 0;
    for (int i = 0; i < position.length; i++) {
      distance +=
          Math.abs(position[i] - plain[i]) * (i < RuleSetting.COUNT ? PER_SETTING : PER_KEY);
    }
    return distance;
  }

  /** An urgent lot that queues is worth moving forward, and one with time to spare moving back. */
  private void weighLots() {
    double unit = (double) window.problem.meanDuration();
    for (int lot = 0; lot < forward.length; lot++) {
      double urgency = cost.urgency(lot);
      forward[lot] =
          (lot == 0 ? 0 : forward[lot - 1])
              + (0.1 + urgency) * (0.02 + (double) rollout.waited[lot] / unit);
      back[lot] = (lot == 0 ? 0 : back[lot - 1]) + 1 / (0.5 + urgency);
    }
  }

  private static int draw(double[] summedOdds, RandomGenerator random) {
    int found =
        Arrays.binarySearch(summedOdds, random.nextDouble() * summedOdds[summedOdds.length - 1]);
    return Math.min(summedOdds.length - 1, found < 0 ? -found - 1 : found);
  }
}
