package org.salpa.engine.flat;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.Problem;
import org.salpa.model.shop.Route;
import org.salpa.model.shop.SetupTable;
import org.salpa.model.shop.ShopIndex;
import org.salpa.model.shop.Station;
import org.salpa.model.shop.Step;

/** One station's setup times between the recipes that occur in a problem, by recipe number. */
final class SetupMatrix {
  /** How many pairs of recipes a shop may lay out in full, which is the faster form. */
  private static final long MOST_LAID_OUT = 2_000_000;

  /** A table that states this share of its pairs is about as large laid out as it is. */
  private static final long PAIRS_PER_ROW = 8;

  private final Map<String, Integer> numbers = new HashMap<>();
  private final int width;
  private final SparseSetups sparse;

  /** Null where there are too many recipes for a time for each pair. */
  private final long @Nullable [] times;

  private final long longest;

  private SetupMatrix(SetupTable table, Set<String> recipes, long room) {
    recipes.forEach(recipe -> numbers.put(recipe, numbers.size() + 1));
    width = recipes.size() + 1;
    sparse = new SparseSetups(table, numbers);
    longest = sparse.longest();
    if ((long) width * width <= Math.max(room, PAIRS_PER_ROW * table.durations().size())) {
      times = new long[width * width];
      Arrays.setAll(times, pair -> sparse.between(pair / width, pair % width));
    } else {
      times = null;
    }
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
    if (!recipes.isEmpty()) {
      noteWork(problem, recipes);
    }
    long room = MOST_LAID_OUT / Math.max(1, recipes.size());
    return problem.shop().stations().stream()
        .map(
            station ->
                new SetupMatrix(
                    station.setups(), recipes.getOrDefault(station.id(), Set.of()), room))
        .toArray(SetupMatrix[]::new);
  }

  /** The shop's routes count too, for the lots that arrive in a simulation. */
  private static void noteWork(Problem problem, Map<String, Set<String>> recipes) {
    Set<List<Step>> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Stream.concat(
            problem.shop().routes().stream().map(Route::steps),
            problem.lots().stream().map(Lot::steps))
        .filter(seen::add)
        .flatMap(List::stream)
        .forEach(step -> note(recipes.get(step.station()), step.recipe()));
    // The floor may run a step at another station than its own.
    ShopIndex shop = new ShopIndex(problem.shop());
    Map<String, Lot> lots = problem.lotsById();
    for (Operation fixed : problem.fixed()) {
      note(
          recipes.get(requireNonNull(shop.stationOf(fixed.machineId())).id()),
          requireNonNull(lots.get(fixed.lotId())).step(fixed.step()).recipe());
    }
  }

  int numberOf(@Nullable String recipe) {
    return recipe == null
        ? FlatMachines.NO_RECIPE
        : numbers.getOrDefault(recipe, FlatMachines.NO_RECIPE);
  }

  long between(int from, int to) {
    return times == null ? sparse.between(from, to) : times[from * width + to];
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
