package org.salpa.floor;

import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.salpa.floor.lot.LotRecord;
import org.salpa.model.problem.Lot;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.ShopIndex;
import org.salpa.model.shop.Station;
import org.salpa.model.shop.Step;

/** The steps that a plan uses: with the learned times, and without disqualified machines. */
public final class PlannedSteps {
  /** Stands for the machines of a step that has none left. No model has this id. */
  private static final String NO_MACHINE = "";

  private final ShopIndex shop;
  private final Calibration calibration;

  /** By recipe, the machines that may not run it. */
  private final Map<String, Set<String>> barred = new HashMap<>();

  /** The engine compiles a route once, so all of its lots must get the same steps. */
  private final IdentityHashMap<List<Step>, List<Step>> routes = new IdentityHashMap<>();

  public PlannedSteps(Floor floor, Calibration calibration) {
    shop = floor.index();
    this.calibration = calibration;
    for (Machine machine : shop.shop().machines()) {
      for (String recipe : floor.history(machine.id()).disqualified()) {
        barred.computeIfAbsent(recipe, unused -> new HashSet<>()).add(machine.id());
      }
    }
  }

  Calibration calibration() {
    return calibration;
  }

  List<Step> of(LotRecord lot) {
    return barred.isEmpty() && calibration.paces().isEmpty()
        ? lot.steps()
        : routes.computeIfAbsent(
            lot.steps(),
            steps ->
                List.copyOf(
                    IntStream.rangeClosed(1, steps.size())
                        .mapToObj(
                            step -> qualified(timed(steps.get(step - 1), lot.routeId(), step)))
                        .toList()));
  }

  /** The time of a lot's next step on a machine, whether or not that may run it. */
  long duration(Lot lot, String machineId) {
    return timed(lot.step(lot.nextStep()), lot.route(), lot.nextStep())
        .durationOn(machineId, lot.quantity());
  }

  /** Names an open step for which every machine is disqualified. */
  Optional<String> whyNoMachine(Lot lot) {
    return barred.isEmpty()
        ? Optional.empty()
        : lot.openSteps()
            .filter(step -> lot.step(step).durationByMachine().containsKey(NO_MACHINE))
            .mapToObj(
                step ->
                    "every machine for step %d is disqualified for recipe %s"
                        .formatted(step, lot.step(step).recipe()))
            .findFirst();
  }

  private Step timed(Step step, @Nullable String route, int position) {
    Calibration.Pace pace = calibration.paces().get(step.station());
    if (pace == null) {
      return step;
    }
    double factor =
        pace.ofStation()
            * (route == null
                ? 1
                : pace.ofStep().getOrDefault(new Calibration.RouteStep(route, position), 1.0));
    ToDoubleFunction<String> on = id -> factor * pace.ofMachine().getOrDefault(id, 1.0);
    Map<String, Long> times =
        pace.ofMachine().isEmpty() ? new HashMap<>(step.durationByMachine()) : eligible(step);
    // A time per piece is the same on all machines, so a slower one has the rest added to its own.
    double least = times.keySet().stream().mapToDouble(on).min().orElse(factor);
    double usualPieces = (double) step.durationPerPiece() * pace.usualQuantity();
    times.replaceAll(
        (id, time) ->
            scaled(time, on.applyAsDouble(id))
                + Math.round(usualPieces * (on.applyAsDouble(id) - least)));
    return step.withTimes(
        scaled(step.duration(), factor), times, scaled(step.durationPerPiece(), least));
  }

  private Step qualified(Step step) {
    Set<String> machines = barred.getOrDefault(step.recipe(), Set.of());
    Map<String, Long> times = machines.isEmpty() ? new HashMap<>() : eligible(step);
    if (!times.keySet().removeAll(machines)) {
      return step;
    }
    return step.withTimes(
        step.duration(),
        times.isEmpty() ? Map.of(NO_MACHINE, step.duration()) : times,
        step.durationPerPiece());
  }

  private Map<String, Long> eligible(Step step) {
    Map<String, Long> times = new HashMap<>(step.durationByMachine());
    Station station = shop.station(step.station());
    if (times.isEmpty() && station != null) {
      station.machines().forEach(machine -> times.put(machine.id(), step.duration()));
    }
    return times;
  }

  private static long scaled(long time, double factor) {
    return time == 0 ? 0 : Math.max(1, Math.round((double) time * factor));
  }
}
