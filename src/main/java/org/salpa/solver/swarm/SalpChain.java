package org.salpa.solver.swarm;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;

/**
 * A chain of salps in the unit cube (Mirjalili et al. 2017). The first half lead, scattering around
 * the food; each of the others moves halfway to the salp before it.
 */
public final class SalpChain {
  private final double[][] salps;

  public SalpChain(int population, int dimensions, RandomGenerator random) {
    salps = new double[population][dimensions];
    for (double[] salp : salps) {
      Arrays.setAll(salp, unused -> random.nextDouble());
    }
  }

  /** The leaders' reach once this share of the budget is spent: 2 exp(−(4t/tmax)²). */
  public static double reach(double progress) {
    return 2 * Math.exp(-16 * progress * progress);
  }

  public static double clamp(double key) {
    return Math.max(0, Math.min(1, key));
  }

  public int size() {
    return salps.length;
  }

  /** The salp's live position, which the next move overwrites. */
  public double[] salp(int index) {
    return salps[index];
  }

  public void move(
      double[] food, double reach, ToDoubleFunction<RandomGenerator> step, RandomGenerator random) {
    for (int i = 0; i < leaders(); i++) {
      for (int j = 0; j < food.length; j++) {
        double offset = reach * step.applyAsDouble(random);
        salps[i][j] = clamp(random.nextBoolean() ? food[j] + offset : food[j] - offset);
      }
    }
    follow();
  }

  /** How many salps, from the first, are leaders. */
  int leaders() {
    return (salps.length + 1) / 2;
  }

  void gatherAt(double[] position) {
    Arrays.setAll(salps, unused -> position.clone());
  }

  void follow() {
    for (int i = leaders(); i < salps.length; i++) {
      for (int j = 0; j < salps[i].length; j++) {
        salps[i][j] = (salps[i][j] + salps[i - 1][j]) / 2;
      }
    }
  }
}
