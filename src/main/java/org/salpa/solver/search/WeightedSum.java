package org.salpa.solver.search;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.model.Preference;

/** What one part of the search minimises: a weighted sum of the objectives, breaches first. */
public record WeightedSum(double makespan, double tardiness, double energy) {

  /** Outweighs any difference in the objectives, which are scaled to about 1. */
  private static final double SHORT_BATCH = 10;

  /** Outweighs many short batches in turn. */
  private static final double BREACH = 1e3;

  /** The preference's cost, for plans of about this one's size. */
  public static WeightedSum of(Preference prefer, Score typical) {
    return choosing(prefer, List.of(typical));
  }

  /** The cost by which {@link Preference#choose} picks from this front. */
  public static WeightedSum choosing(Preference prefer, List<Score> front) {
    return scaled(prefer, Preference.sizes(front.stream().map(Score::vector).toList()));
  }

  /** Weighs each objective relative to its range on a front, to aim at a part of that front. */
  public static WeightedSum across(Preference prefer, List<Score> front) {
    double[] ranges = new double[3];
    for (int i = 0; i < ranges.length; i++) {
      int objective = i;
      DoubleSummaryStatistics values =
          front.stream().mapToDouble(score -> score.objective(objective)).summaryStatistics();
      double size = Math.abs(values.getMax()) + (i == 1 ? (double) front.get(0).makespan() : 0);
      ranges[i] = Math.max(values.getMax() - values.getMin(), size > 0 ? 0.02 * size : 1);
    }
    return scaled(prefer, ranges);
  }

  private static WeightedSum scaled(Preference prefer, double[] sizes) {
    double[] prices = prefer.prices(sizes);
    return new WeightedSum(prices[0], prices[1], prices[2]);
  }

  /** Whether a millisecond of makespan outweighs all the tardiness that it could cause. */
  public boolean isAllMakespan(FlatProblem problem) {
    return makespan > 100 * tardiness * problem.meanWeight() * problem.lotCount;
  }

  /** Whether energy makes up more than a tie-break of this score's cost. */
  public boolean weighsEnergy(Score score) {
    return energy * Math.abs(score.energy()) > 10 * Preference.SLIGHT;
  }

  /** Whether tardiness as long as this score's plan is more than a tie-break. */
  public boolean weighsTardiness(Score score) {
    return tardiness * (double) score.makespan() > 1e3 * Preference.SLIGHT;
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
