package org.salpa.model;

import static org.salpa.model.InvalidInputException.require;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** How much each objective counts, in a search and in the choice of a plan. */
public record Preference(double makespan, double tardiness, double energy) {
  public static final Preference BALANCED = new Preference(1, 1, 1);
  public static final Preference MAKESPAN = new Preference(1, 0, 0);
  public static final Preference TARDINESS = new Preference(0, 1, 0);
  public static final Preference ENERGY = new Preference(0, 0, 1);

  /** The preferences that have a name. */
  public static final Map<String, Preference> NAMED =
      Map.of("balanced", BALANCED, "makespan", MAKESPAN, "tardiness", TARDINESS, "energy", ENERGY);

  /** A share that only breaks ties. */
  public static final double SLIGHT = 1e-7;

  public Preference {
    require(
        makespan >= 0 && tardiness >= 0 && energy >= 0 && makespan + tardiness + energy > 0,
        "weights must not be negative, and one must be above 0, but are %s, %s, %s",
        makespan,
        tardiness,
        energy);
  }

  public Optional<String> name() {
    return NAMED.entrySet().stream()
        .filter(named -> named.getValue().equals(this))
        .map(Map.Entry::getKey)
        .findAny();
  }

  /** The weights in the order of {@link Objectives#vector}, summing to 1. */
  public double[] shares() {
    double sum = makespan + tardiness + energy;
    return new double[] {makespan / sum, tardiness / sum, energy / sum};
  }

  /**
   * The size of each objective among these plans. The cost of a plan is the sum of its objectives,
   * each divided by its size and multiplied by its share. Tardiness counts against at least one
   * makespan, so that values near zero do not swamp the rest.
   */
  public static double[] sizes(List<double[]> points) {
    double length = Math.max(1, points.stream().mapToDouble(point -> point[0]).min().orElse(0));
    double tardiness = points.stream().mapToDouble(point -> point[1]).min().orElse(0);
    double energy = points.stream().mapToDouble(point -> Math.abs(point[2])).max().orElse(0);
    return new double[] {length, Math.max(length, tardiness), energy > 0 ? energy : 1};
  }

  /** What a unit of each objective costs, given their {@link #sizes}. */
  public double[] prices(double[] sizes) {
    double[] prices = shares();
    Arrays.setAll(prices, objective -> Math.max(SLIGHT, prices[objective]) / sizes[objective]);
    return prices;
  }

  /** The index of the point that costs least. */
  public int choose(List<double[]> points) {
    double[] prices = prices(sizes(points));
    return IntStream.range(0, points.size())
        .boxed()
        .min(
            Comparator.comparingDouble(
                i ->
                    IntStream.range(0, prices.length)
                        .mapToDouble(objective -> prices[objective] * points.get(i)[objective])
                        .sum()))
        .orElseThrow();
  }
}
