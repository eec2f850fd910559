package org.salpa.engine.flat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Problem;
import org.salpa.model.shop.SetupTable;
import org.salpa.model.shop.Station;

/** One station's setup times between the recipes that occur in a problem, by recipe number. */
final class SetupMatrix {
  private final Map<String, Integer> numbers = new HashMap<>();
  private final int width;
  private final long[] times;
  private final long longest;

  private SetupMatrix(SetupTable table, Set<String> recipes) {
    recipes.forEach(recipe -> numbers.put(recipe, numbers.size() + 1));
    width = recipes.size() + 1;
    times = new long[width * width];
    for (String from : recipes) {
      for (String to : recipes) {
        times[numberOf(from) * width + numberOf(to)] = table.between(from, to);
      }
    }
    longest = Arrays.stream(times).max().orElse(0);
  }

  static SetupMatrix[] forStations(Problem problem) {
    Map<String, Set<String>> recipes = new HashMap<>();
    for (Station station : problem.shop().stations()) {
      if (!station.setups().isEmpty()) {
        Set<String> known = new LinkedHashSet<>();
        station.machines().forEach(machine -> note(known, problem.condition(machine).recipe()));
        recipes.put(station.id(), known);
      }
    }
    for (Lot lot : recipes.isEmpty() ? List.<Lot>of() : problem.lots()) {
      lot.steps().forEach(step -> note(recipes.get(step.station()), step.recipe()));
    }
    return problem.shop().stations().stream()
        .map(
            station ->
                new SetupMatrix(station.setups(), recipes.getOrDefault(station.id(), Set.of())))
        .toArray(SetupMatrix[]::new);
  }

  int numberOf(@Nullable String recipe) {
    return recipe == null
        ? FlatMachines.NO_RECIPE
        : numbers.getOrDefault(recipe, FlatMachines.NO_RECIPE);
  }

  long between(int from, int to) {
    return times[from * width + to];
  }

  long longest() {
    return longest;
  }

  private static void note(@Nullable Set<String> recipes, @Nullable String recipe) {
    if (recipes != null && recipe != null) {
      recipes.add(recipe);
    }
  }
}
