package org.salpa.floor.learning;

import java.util.Arrays;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** A mean, with its standard error and the number of values behind it. */
record Estimate(double value, double error, int samples) {
  static final int FEWEST_SAMPLES = 5;

  /** A smaller difference is not worth treating identical machines differently for. */
  private static final double LEAST_DIFFERENCE = 0.05;

  /** In standard errors. It is high because a shop has hundreds of figures to test. */
  private static final double CERTAINTY = 4;

  /** In standard deviations, as the median absolute deviation gives them. */
  private static final double OUTLIER = 4;

  private static final double SIGMA_PER_DEVIATION = 1.4826;
  private static final double LEAST_SPREAD = 0.01;

  /** The mean of the values that are no outliers. There must be at least one. */
  static Estimate of(double[] values) {
    double median = median(values);
    double limit =
        outlierLimit(Arrays.stream(values).map(value -> value - median).toArray(), median);
    SummaryStatistics kept = new SummaryStatistics();
    Arrays.stream(values)
        .filter(value -> Math.abs(value - median) <= limit)
        .forEach(kept::addValue);
    return new Estimate(
        kept.getMean(),
        kept.getStandardDeviation() / Math.sqrt((double) kept.getN()),
        (int) kept.getN());
  }

  /** The largest residual that is no outlier, among values of about this size. */
  static double outlierLimit(double[] residuals, double size) {
    double spread = median(Arrays.stream(residuals).map(Math::abs).toArray());
    return Math.max(OUTLIER * SIGMA_PER_DEVIATION * spread, 2 * LEAST_DIFFERENCE * size);
  }

  static double median(double[] values) {
    return new Median().evaluate(values);
  }

  /** Whether it differs from this value by enough to matter, and by more than chance. */
  boolean differsFrom(double assumed) {
    // Few samples tell their own error badly.
    double errors = CERTAINTY * (1 + CERTAINTY / samples);
    return samples >= FEWEST_SAMPLES
        && matters(value, assumed)
        && Math.abs(value - assumed) > errors * error;
  }

  static boolean matters(double value, double assumed) {
    return Math.abs(value - assumed) > LEAST_DIFFERENCE * assumed;
  }

  /** How many standard errors it is from this value. Exact samples still count by their number. */
  double clarity(double assumed) {
    return Math.abs(value - assumed) / Math.max(error, LEAST_SPREAD * value / Math.sqrt(samples));
  }
}
