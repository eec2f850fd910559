package org.salpa.model.plan;

import static java.util.Objects.requireNonNullElse;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.salpa.model.EnergyObjective;

/**
 * How good a plan is. Less is better.
 *
 * @param makespan from the problem's now to the last operation's end
 * @param totalTardiness Σ weight × max(0, completion − due)
 * @param energyCost with the demand charge; null without prices
 * @param carbon null without carbon figures
 * @param peakPower the highest mean power of a demand window; null without prices
 */
public record Objectives(
    long makespan,
    double totalTardiness,
    double energy,
    @Nullable Double energyCost,
    @Nullable Double carbon,
    @Nullable Double peakPower) {
  /** Those of a shop without a tariff. */
  public Objectives(long makespan, double totalTardiness, double energy) {
    this(makespan, totalTardiness, energy, null, null, null);
  }

  /**
   * This point and those of the others that neither beat it nor are beaten by it, shortest first.
   */
  public List<Objectives> withTradeOffs(Stream<Objectives> others, EnergyObjective third) {
    return Stream.concat(
            Stream.of(this), others.filter(other -> tradesOff(other.vector(third), vector(third))))
        .sorted(
            Comparator.comparingLong(Objectives::makespan)
                .thenComparingDouble(Objectives::totalTardiness))
        .toList();
  }

  private static boolean tradesOff(double[] a, double[] b) {
    IntPredicate differs = i -> Math.abs(a[i] - b[i]) > 1e-9 * Math.abs(b[i]);
    return IntStream.range(0, a.length)
            .filter(differs)
            .mapToObj(i -> a[i] < b[i])
            .distinct()
            .count()
        == 2;
  }

  /** Makespan, tardiness and the third objective. */
  public double[] vector(EnergyObjective third) {
    double last =
        switch (third) {
          case ENERGY -> energy;
          case COST -> requireNonNullElse(energyCost, energy);
          case CARBON -> requireNonNullElse(carbon, energy);
        };
    return new double[] {makespan, totalTardiness, last};
  }
}
