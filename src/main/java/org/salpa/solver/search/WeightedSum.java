package org.salpa.solver.search;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.model.Preference;

/** What one part of the search minimises: a weighted sum of the objectives, breaches first. */
public record WeightedSum(double makespan, double tardiness, double energy) {
  /** A weight that only breaks ties. */
  private static final double SLIGHT = 1e-7;

  /** Outweighs any difference in the objectives, which are scaled to about 1. */
  private static final double SHORT_BATCH = 10;

  /** Outweighs many short batches in turn. */
  private static final double BREACH = 1e3;

  /** Weighs each objective relative to its size in a typical plan. */
  public static WeightedSum of(Preference prefer, Score typical) {
    double length = (double) Math.max(1, typical.makespan());
    return scaled(
        prefer, length, Math.max(length, typical.tardiness()), Math.abs(typical.energy()));
  }

  /** Weighs each objective relative to its range on a front, as {@link Preference#choose} does. */
  public static WeightedSum across(Preference prefer, List<Score> front) {
    double[] ranges = new double[3];
    for (int i = 0; i < ranges.length; i++) {
      int objective = i;
      DoubleSummaryStatistics values =
          front.stream().mapToDouble(score -> score.objective(objective)).summaryStatistics();
      double size = Math.abs(values.getMax()) + (i == 1 ? (double) front.get(0).makespan() : 0);
      ranges[i] = Math.max(values.getMax() - values.getMin(), 0.02 * size);
    }
    return scaled(prefer, ranges[0], ranges[1], ranges[2]);
  }

  private static WeightedSum scaled(
      Preference prefer, double makespan, double tardiness, double energy) {
    double[] shares = prefer.shares();
    return new WeightedSum(
        Math.max(SLIGHT, shares[0]) / makespan,
        Math.max(SLIGHT, shares[1]) / tardiness,
        Math.max(SLIGHT, shares[2]) / (energy > 0 ? energy : 1));
  }

  /** Whether a millisecond of makespan outweighs all the tardiness that it could cause. */
  public boolean isAllMakespan(FlatProblem problem) {
    return makespan > 100 * tardiness * problem.meanWeight() * problem.lotCount;
  }

  /** Whether energy makes up more than a tie-break of this score's cost. */
  public boolean weighsEnergy(Score score) {
    return energy * Math.abs(score.energy()) > 10 * SLIGHT;
  }

  /** What the broken soft limits cost. */
  public static double penalty(int breaches, int shortBatches) {
    return BREACH * breaches + SHORT_BATCH * shortBatches;
  }

  public double cost(Score score) {
    return makespan * (double) score.makespan()
        + tardiness * score.tardiness()
        + energy * score.energy()
        + penalty(score.breaches(), score.shortBatches());
  }
}
