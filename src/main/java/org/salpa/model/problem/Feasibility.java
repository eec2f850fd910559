package org.salpa.model.problem;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.salpa.model.shop.Eligibility;
import org.salpa.model.shop.Machine;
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
  private record RouteFacts(NavigableMap<Integer, String> obstacles, TiedSteps ties) {}

  private final ShopIndex shop;
  private final Eligibility eligibility = new Eligibility();
  private final IdentityHashMap<List<Step>, TiedSteps> ties = new IdentityHashMap<>();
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
    Map<Integer, String> dedicated = facts.ties.dedicatedMachines(lot.history());
    for (int step = lot.nextStep(); !dedicated.isEmpty() && step <= lot.steps().size(); step++) {
      String machine = dedicated.get(step);
      if (machine != null && lot.runs(step) && !canRun(machine, lot.step(step), lot.quantity())) {
        return Optional.of(
            "step %d is dedicated to machine %s, which cannot run it".formatted(step, machine));
      }
    }
    return Optional.empty();
  }

  private RouteFacts examine(Lot lot) {
    RouteFacts facts =
        new RouteFacts(new TreeMap<>(), ties.computeIfAbsent(lot.steps(), TiedSteps::new));
    Map<Integer, Boolean> hasMachine = new HashMap<>();
    for (int number = 1; number <= lot.steps().size(); number++) {
      Step step = lot.step(number);
      String obstacle = obstacleAt(lot, number);
      if (obstacle == null
          && facts.ties.groupOf(number) != TiedSteps.NONE
          && !hasMachine.computeIfAbsent(
              facts.ties.groupOf(number),
              group -> oneMachineRuns(facts.ties.group(group), step.station(), lot.quantity()))) {
        obstacle =
            "no one machine of station %s can run step %d and the steps that sameMachineAs ties it to"
                .formatted(step.station(), number);
      }
      if (obstacle != null) {
        facts.obstacles.put(number, obstacle);
      }
    }
    return facts;
  }

  private boolean canRun(String machineId, Step step, int quantity) {
    return shop.isAt(machineId, step.station())
        && eligibility.allows(step, requireNonNull(shop.machine(machineId)), quantity);
  }

  private List<Machine> eligible(Step step, Station station) {
    return step.durationByMachine().isEmpty()
        ? station.machines()
        : step.durationByMachine().keySet().stream()
            .filter(id -> shop.isAt(id, station.id()))
            .map(id -> requireNonNull(shop.machine(id)))
            .toList();
  }

  private boolean oneMachineRuns(List<Step> steps, String station, int quantity) {
    return requireNonNull(shop.station(station)).machines().stream()
        .anyMatch(machine -> eligibility.allowsAll(steps, machine, quantity));
  }

  private @Nullable String obstacleAt(Lot lot, int number) {
    Step step = lot.step(number);
    Station station = shop.station(step.station());
    if (station == null) {
      return "step %d needs station %s, which is not in the model"
          .formatted(number, step.station());
    }
    List<Machine> eligible = eligible(step, station);
    if (eligible.isEmpty()) {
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
    if (eligible.stream().noneMatch(machine -> machine.holds(lot.quantity()))) {
      return "its quantity of %d is above the capacity of every machine of station %s that can run step %d; split the lot"
          .formatted(lot.quantity(), station.id(), number);
    }
    if (eligible.stream().noneMatch(machine -> eligibility.allows(step, machine, lot.quantity()))) {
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
    return null;
  }
}
