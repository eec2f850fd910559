package org.salpa.replan;

import java.util.Arrays;

/**
 * How much a figure changes in several futures.
 *
 * @param low with {@code high}, the 99% confidence interval of the median
 */
public record Effect(double median, double low, double high) {
  /** Half of the normal distribution's 99.5% point: the sign test's spread is half of √n. */
  private static final double HALF_Z = 1.29;

  /** Sums of the same terms in another order differ by less than this share. */
  private static final double ROUNDING = 1e-9;

  /** The figures are those of an odd number of futures, without and with the change. */
  static Effect of(double[] before, double[] after) {
    int count = before.length;
    double[] changes = new double[count];
    Arrays.setAll(
        changes,
        i ->
            Math.abs(after[i] - before[i]) <= ROUNDING * Math.abs(before[i])
                ? 0
                : after[i] - before[i]);
    Arrays.sort(changes);
    int outside = Math.max(0, (int) (count / 2.0 - HALF_Z * Math.sqrt(count)) - 1);
    return new Effect(changes[count / 2], changes[outside], changes[count - 1 - outside]);
  }

  /** Whether it stands out from the noise. */
  public boolean isClear() {
    return low > 0 || high < 0;
  }

  /** Whether there are differences, but they may be chance. */
  public boolean isNoise() {
    return !isClear() && low != high;
  }
}
