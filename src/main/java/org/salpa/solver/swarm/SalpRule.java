package org.salpa.solver.swarm;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.salpa.engine.flat.FlatProblem;

/**
 * What a salp of {@code imssa} means: one key for each lot, then five genes that shape a dispatch
 * rule. An operation's priority, lowest first, is
 *
 * <pre>lot key − α × work left after it + β × its duration + γ × time lost on this machine</pre>
 */
public final class SalpRule {
  static final int GENES = 5;

  /** The priorities that the lot keys span. */
  private static final double KEY_RANGE = 0x1p40;

  /** Ahead of every ordinary priority. */
  private static final long URGENT = -(1L << 50);

  /** α, β and γ at a gene of 1, in key ranges for the longest route or the mean duration. */
  private static final double STRONGEST = 8;

  private static final double MOST_PATIENCE = 4;

  /**
   * Up to here the gene for energyWeight has no effect, so that most salps decode the quick way.
   */
  private static final double LEAST_ENERGY_GENE = 0.25;

  private static final double ENERGY_WEIGHT_PER_GENE = 2;

  private final FlatProblem problem;
  private final double longestRoute;
  private final double meanDuration;
  private final long longestDuration;
  private final long[] lotKey;

  /** By lot, the last operation with a pinned start, or -1. */
  private final int[] lastPinned;

  private long perWorkLeft;
  private long perDuration;
  private double perLoss;
  private double patience;
  private double energyWeight;
  private long lowest;
  private long highest;

  public SalpRule(FlatProblem problem) {
    this.problem = problem;
    longestRoute = (double) problem.longestRoute();
    meanDuration = (double) problem.meanDuration();
    longestDuration = Arrays.stream(problem.duration).max().orElse(1);
    lotKey = new long[problem.lotCount];
    lastPinned = new int[problem.lotCount];
    Arrays.fill(lastPinned, -1);
    for (int op = 0; problem.hasPinnedStarts && op < problem.size; op++) {
      if (problem.isPinned(op)) {
        lastPinned[problem.lotOf[op]] = op;
      }
    }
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
    return withPatience(salp, 1, 0);
  }

  /** Raises a salp's γ as far as it goes, and returns it. */
  double[] shunningSetups(double[] salp) {
    salp[lotKey.length + 2] = 1;
    return salp;
  }

  /** Sets a salp's {@link #patience} and {@link #energyWeight}, and returns it. */
  public double[] withPatience(double[] salp, double forMachines, double forSleepers) {
    salp[lotKey.length + 3] = forMachines / MOST_PATIENCE;
    salp[lotKey.length + 4] =
        forSleepers == 0 ? 0 : LEAST_ENERGY_GENE + forSleepers / ENERGY_WEIGHT_PER_GENE;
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
    patience = MOST_PATIENCE * salp[lots + 3];
    energyWeight = ENERGY_WEIGHT_PER_GENE * Math.max(0, salp[lots + 4] - LEAST_ENERGY_GENE);
    lowest = -perWorkLeft * (long) longestRoute;
    highest = (long) KEY_RANGE + perDuration * Math.min(longestDuration, 4 * (long) meanDuration);
  }

  /** The priority of an operation whose lot arrives now. */
  long priority(int op, int lot, long now) {
    if (problem.hasPinnedStarts && op <= lastPinned[lot]) {
      return (op == lastPinned[lot] ? 3 : 2) * URGENT + problem.pinnedStart[lastPinned[lot]];
    }
    if (problem.hasWaitLimits && problem.maxWait[op] != FlatProblem.NEVER) {
      return URGENT + now + problem.maxWait[op];
    }
    return lotKey[lot] - perWorkLeft * problem.tail[op] + perDuration * problem.duration[op];
  }

  /** Nearly every priority lies between this and {@link #highest}. */
  long lowest() {
    return lowest;
  }

  long highest() {
    return highest;
  }

  /** What it adds to a priority to lose this much time to a setup or a slow machine. */
  double penalty(long loss) {
    return perLoss * (double) loss;
  }

  /** How long a lot will wait for a busy machine to save a unit of machine time. */
  double patience() {
    return patience;
  }

  /** How long a lot will wait for a busy machine to save another a unit of idling or its waking. */
  double energyWeight() {
    return energyWeight;
  }

  /** A cube gives the search fine steps among weak factors and still reaches strong ones. */
  private static double strength(double gene) {
    return STRONGEST * KEY_RANGE * gene * gene * gene;
  }

  private static double gene(double keyRanges) {
    return SalpChain.clamp(Math.cbrt(keyRanges / STRONGEST));
  }
}
