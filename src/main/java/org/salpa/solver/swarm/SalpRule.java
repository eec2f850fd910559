package org.salpa.solver.swarm;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.salpa.engine.LotState;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.policy.Deadlines;
import org.salpa.engine.policy.DispatchRule;
import org.salpa.stream.config.Settings;

/**
 * What a salp of {@code imssa} means: one key for each lot, then genes that shape a dispatch rule
 * and what it waits for. An operation's priority, lowest first, is
 *
 * <pre>lot key − α × work left after it + β × its duration + γ × time lost on this machine</pre>
 */
public final class SalpRule implements DispatchRule {
  static final int GENES = 9;

  /** The priorities that the lot keys span. */
  private static final double KEY_RANGE = 0x1p40;

  /** α, β and γ at a gene of 1, in key ranges for the longest route or the mean duration. */
  private static final double STRONGEST = 8;

  private static final double MOST_PATIENCE = 4;

  /**
   * Up to here the gene for energyWeight has no effect, so that most salps decode the quick way.
   */
  private static final double LEAST_ENERGY_GENE = 0.25;

  private static final double ENERGY_WEIGHT_PER_GENE = 2;

  private static final double MOST_EMPTINESS_WEIGHT = 1;
  private static final double LONGEST_FILL_WAIT = 2;
  private static final double LONGEST_MIN_BATCH_WAIT = 8;
  private static final double STRICTEST_HOLD_BACK = 4;

  /**
   * What the seeds wait for: a machine that saves as much time, a least batch, and room behind a
   * limit.
   */
  private static final Settings USUAL = new Settings(1, 0, 0.25, 0, 0, 3, Settings.USUAL_HOLD_BACK);

  private final Deadlines deadlines;
  private final int bottleneck;
  private final double longestRoute;
  private final double meanDuration;
  private final long longestDuration;
  private final long[] lotKey;

  private long perWorkLeft;
  private long perDuration;
  private double perLoss;
  private Settings settings = USUAL;
  private long lowest;
  private double perPriority;
  private double powerCap = Double.POSITIVE_INFINITY;

  public SalpRule(FlatProblem problem) {
    deadlines = new Deadlines(problem);
    bottleneck = problem.bottleneck();
    longestRoute = (double) problem.longestRoute();
    meanDuration = (double) problem.meanDuration();
    longestDuration = Arrays.stream(problem.duration).max().orElse(1);
    lotKey = new long[problem.lotCount];
  }

  /** The salp for a rule whose lot keys are times, and whose α, β and γ are plain factors. */
  double[] encode(double[] lotTimes, double alpha, double beta, double gamma) {
    DoubleSummaryStatistics times = Arrays.stream(lotTimes).summaryStatistics();
    // The margins leave the search room to move a lot past the first or the last.
    double range =
        Math.max(
            1.25 * (times.getMax() - times.getMin()),
            Math.max(1, alpha) * longestRoute / STRONGEST);
    double middle = (times.getMax() + times.getMin()) / 2;
    int lots = lotTimes.length;
    double[] salp = new double[lots + GENES];
    for (int lot = 0; lot < lots; lot++) {
      salp[lot] = 0.5 + (lotTimes[lot] - middle) / range;
    }
    salp[lots] = gene(alpha * longestRoute / range);
    salp[lots + 1] = gene(beta * meanDuration / range);
    salp[lots + 2] = gene(gamma * meanDuration / range);
    salp[lots + 3] = USUAL.patience() / MOST_PATIENCE;
    salp[lots + 5] = USUAL.emptinessWeight() / MOST_EMPTINESS_WEIGHT;
    salp[lots + 6] = USUAL.fillWait() / LONGEST_FILL_WAIT;
    salp[lots + 7] = USUAL.minBatchWait() / LONGEST_MIN_BATCH_WAIT;
    salp[lots + 8] = USUAL.holdBack() / STRICTEST_HOLD_BACK;
    return salp;
  }

  void adopt(double[] salp) {
    int lots = lotKey.length;
    for (int lot = 0; lot < lots; lot++) {
      lotKey[lot] = (long) (salp[lot] * KEY_RANGE);
    }
    perWorkLeft = (long) (strength(salp[lots]) / longestRoute);
    perDuration = (long) (strength(salp[lots + 1]) / meanDuration);
    perLoss = strength(salp[lots + 2]) / meanDuration;
    settings =
        new Settings(
            MOST_PATIENCE * salp[lots + 3],
            ENERGY_WEIGHT_PER_GENE * Math.max(0, salp[lots + 4] - LEAST_ENERGY_GENE),
            MOST_EMPTINESS_WEIGHT * salp[lots + 5],
            LONGEST_FILL_WAIT * salp[lots + 6],
            /* spareRoom= */ 0,
            LONGEST_MIN_BATCH_WAIT * salp[lots + 7],
            STRICTEST_HOLD_BACK * salp[lots + 8]);
    lowest = -perWorkLeft * (long) longestRoute;
    long highest =
        (long) KEY_RANGE + perDuration * Math.min(longestDuration, 4 * (long) meanDuration);
    perPriority = 1.0 / (double) (highest - lowest);
  }

  void capPowerAt(double cap) {
    powerCap = cap;
  }

  @Override
  public double powerCap() {
    return powerCap;
  }

  @Override
  public long priority(LotState lot, long now) {
    long urgent = deadlines.priority(lot);
    return urgent != Deadlines.NONE
        ? urgent
        : lotKey[lot.number] - perWorkLeft * lot.workAfter + perDuration * lot.task.duration;
  }

  @Override
  public double penalty(LotState lot, long timeLost) {
    return perLoss * (double) timeLost;
  }

  @Override
  public Settings settings() {
    return settings;
  }

  @Override
  public boolean ages() {
    return false;
  }

  @Override
  public boolean expectsArrivals() {
    return false;
  }

  /** The bottleneck has no machine to spare. */
  @Override
  public boolean savesEnergyAt(int station) {
    return station != bottleneck && settings.energyWeight() > 0;
  }

  @Override
  public double percentile(long priority) {
    return (double) (priority - lowest) * perPriority;
  }

  /** A cube gives the search fine steps among weak factors and still reaches strong ones. */
  private static double strength(double gene) {
    return STRONGEST * KEY_RANGE * gene * gene * gene;
  }

  private static double gene(double keyRanges) {
    return SalpChain.clamp(Math.cbrt(keyRanges / STRONGEST));
  }
}
