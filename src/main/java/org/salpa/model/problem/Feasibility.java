package org.salpa.model.problem;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.salpa.model.shop.Resource;
import org.salpa.model.shop.ShopIndex;
import org.salpa.model.shop.Station;
import org.salpa.model.shop.Step;

/**
 * Tells why a lot can never be planned in a shop. It remembers each route, so keep one for many
 * lots.
 */
public final class Feasibility {
  /** Sums of times must stay far from overflow. */
  private static final long LONGEST_STEP = Duration.ofDays(36_525).toMillis();

  /** What holds for every lot of one size on one route. */
  private record RouteFacts(
      NavigableMap<Integer, String> obstacles, List<Integer> dedicatedSteps) {}

  private final ShopIndex shop;
  private final IdentityHashMap<List<Step>, Map<Integer, RouteFacts>> routes =
      new IdentityHashMap<>();

  public Feasibility(ShopIndex shop) {
    this.shop = shop;
  }

  public Optional<String> whyImpossible(Lot lot) {
    RouteFacts facts =
        routes
            .computeIfAbsent(lot.steps(), steps -> new HashMap<>())
            .computeIfAbsent(lot.quantity(), quantity -> examine(lot));
    for (Map.Entry<Integer, String> obstacle :
        facts.obstacles.tailMap(lot.nextStep(), true).descendingMap().entrySet()) {
      if (!lot.history().skipped().contains(obstacle.getKey())) {
        return Optional.of(obstacle.getValue());
      }
    }
    for (int step : facts.dedicatedSteps) {
      String machine = lot.runs(step) ? lot.dedicatedMachine(step) : null;
      if (machine != null && !shop.canRun(machine, lot.step(step), lot.quantity())) {
        return Optional.of(
            "step %d is dedicated to machine %s, which cannot run it".formatted(step, machine));
      }
    }
    return Optional.empty();
  }

  private RouteFacts examine(Lot lot) {
    RouteFacts facts = new RouteFacts(new TreeMap<>(), new ArrayList<>());
    for (int number = 1; number <= lot.steps().size(); number++) {
      String obstacle = obstacleAt(lot, number);
      if (obstacle != null) {
        facts.obstacles.put(number, obstacle);
      }
      if (lot.step(number).sameMachineAs() != null) {
        facts.dedicatedSteps.add(number);
      }
    }
    return facts;
  }

  private @Nullable String obstacleAt(Lot lot, int number) {
    Step step = lot.step(number);
    Station station = shop.station(step.station());
    if (station == null) {
      return "step %d needs station %s, which is not in the model"
          .formatted(number, step.station());
    }
    if (station.machines().stream().noneMatch(step::isEligible)) {
      return "no machine of station %s is eligible for step %d".formatted(station.id(), number);
    }
    if (Math.max((double) step.durationFor(lot.quantity()), step.loadFor(lot.quantity()))
        > LONGEST_STEP) {
      return "step %d would take over 100 years for its quantity of %d"
          .formatted(number, lot.quantity());
    }
    Step.Batch batch = step.batch();
    if (batch != null && lot.quantity() > batch.max()) {
      return "its quantity of %d is above the batch max of %d at step %d; split the lot"
          .formatted(lot.quantity(), batch.max(), number);
    }
    if (station.machines().stream()
        .noneMatch(machine -> step.isEligible(machine) && machine.holds(lot.quantity()))) {
      return "its quantity of %d is above the capacity of every machine of station %s that can run step %d; split the lot"
          .formatted(lot.quantity(), station.id(), number);
    }
    if (station.machines().stream().noneMatch(machine -> step.allows(machine, lot.quantity()))) {
      return (step.unbroken()
              ? "step %d is unbroken, and longer than any opening of the machines of station %s"
              : "step %d is longer than the time between the daily downtimes of station %s; give the station a calendar instead, through which work pauses")
          .formatted(number, station.id());
    }
    for (String id : step.resources()) {
      Resource resource = shop.resource(id);
      if (resource == null || resource.count() == 0) {
        return "step %d needs resource %s, which %s"
            .formatted(number, id, resource == null ? "is not in the model" : "has no copy");
      }
    }
    if (step.sameMachineAs() != null
        && station.machines().stream().noneMatch(lot.canDedicate(number))) {
      return "no one machine of station %s can run step %d and the steps that sameMachineAs ties it to"
          .formatted(station.id(), number);
    }
    return null;
  }
}
