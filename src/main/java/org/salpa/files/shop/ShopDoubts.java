package org.salpa.files.shop;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.salpa.files.json.Field;
import org.salpa.model.Interval;
import org.salpa.model.Spelling;
import org.salpa.model.problem.Lot;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.SetupTable;
import org.salpa.model.shop.Shop;
import org.salpa.model.shop.Station;
import org.salpa.model.shop.Step;

/** Warns of what is valid in a shop, but would give a plan that its author cannot have meant. */
final class ShopDoubts {
  /** A lot's longest step at a station. */
  private record Visit(Lot lot, int step) {
    long duration() {
      return lot.step(step).durationFor(lot.quantity());
    }
  }

  private final long origin;
  private final Map<String, Set<String>> recipes = new HashMap<>();
  private final Map<String, Visit> longest = new HashMap<>();

  private ShopDoubts(ShopFile file) {
    origin = file.origin();
    Stream.concat(
            file.shop().routes().stream().flatMap(route -> route.steps().stream()),
            file.lots().stream()
                .filter(lot -> lot.route() == null)
                .flatMap(lot -> lot.steps().stream()))
        .forEach(this::addRecipe);
    for (Lot lot : file.lots()) {
      lot.openSteps()
          .forEach(
              step ->
                  longest.merge(
                      lot.step(step).station(),
                      new Visit(lot, step),
                      (one, other) -> other.duration() > one.duration() ? other : one));
    }
  }

  /** The file must be free of errors, so that its stations line up with their fields. */
  static void report(ShopFile file, List<Field> stations) {
    ShopDoubts doubts = new ShopDoubts(file);
    Shop shop = file.shop();
    for (int i = 0; i < stations.size(); i++) {
      Station station = shop.stations().get(i);
      if (!station.setups().isEmpty() && doubts.recipes.containsKey(station.id())) {
        doubts.checkSetups(station, stations.get(i).get("setups").items().get(0));
      }
      doubts.checkDowntime(station, stations.get(i));
    }
  }

  private void addRecipe(Step step) {
    Set<String> ofStation = recipes.computeIfAbsent(step.station(), id -> new TreeSet<>());
    if (step.recipe() != null) {
      ofStation.add(step.recipe());
    }
  }

  private void checkSetups(Station station, Field place) {
    Set<String> used = recipes.getOrDefault(station.id(), Set.of());
    Set<String> named = new HashSet<>();
    Map<String, String> bySpelling = new HashMap<>();
    boolean applies = false;
    for (SetupTable.Change change : station.setups().durations().keySet()) {
      List<String> sides = List.of(change.from(), change.to());
      named.addAll(sides);
      sides.forEach(recipe -> bySpelling.put(spelling(recipe), recipe));
      applies |=
          sides.stream().allMatch(side -> side.equals(SetupTable.ANY) || used.contains(side));
    }
    List<String> nearMisses =
        used.stream()
            .filter(recipe -> !named.contains(recipe) && bySpelling.containsKey(spelling(recipe)))
            .limit(3)
            .map(recipe -> bySpelling.get(spelling(recipe)) + " is not " + recipe)
            .toList();
    if (!nearMisses.isEmpty()) {
      place.warn(
          "setup rows of station %s match no recipe, as they are spelt otherwise than in the steps: %s"
              .formatted(station.id(), String.join(", ", nearMisses)));
    } else if (!applies || used.isEmpty()) {
      place.warn(
          "the setup rows of station %s match no recipe of its steps, and are never used"
              .formatted(station.id()));
    }
  }

  private static String spelling(String recipe) {
    return StringUtils.stripStart(Spelling.normal(recipe), "0");
  }

  /** Nights that are entered as downtime push a long step behind the last of them. */
  private void checkDowntime(Station station, Field place) {
    Visit visit = longest.get(station.id());
    if (visit != null
        && station.machines().stream()
            .filter(machine -> visit.lot.step(visit.step).allows(machine, visit.lot.quantity()))
            .noneMatch(machine -> hasRoom(machine, visit))) {
      place.warn(
          ("step %d of lot %s fits between no two downtimes of station %s, so it waits until the"
                  + " last is over; for shifts, use a calendar, under which work pauses and goes on")
              .formatted(visit.step, visit.lot.id(), station.id()));
    }
  }

  private boolean hasRoom(Machine machine, Visit visit) {
    long from = Math.max(origin, visit.lot.release());
    List<Interval> ahead = Interval.within(machine.downtime(), from, Long.MAX_VALUE);
    long needed = visit.lot.step(visit.step).durationOn(machine.id(), visit.lot.quantity());
    return ahead.size() < 2
        || Interval.gaps(ahead, from, ahead.get(ahead.size() - 1).end()).stream()
            .anyMatch(gap -> gap.end() - gap.start() >= needed);
  }
}
