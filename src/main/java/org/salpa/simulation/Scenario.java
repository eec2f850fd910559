package org.salpa.simulation;

import static org.salpa.model.InvalidInputException.require;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.salpa.model.problem.Arrivals;
import org.salpa.model.problem.Lot;
import org.salpa.model.shop.Policy;
import org.salpa.model.shop.PowerRating;
import org.salpa.model.shop.Shop;

/**
 * All that is given in a simulation, apart from its seed.
 *
 * @param lots the lots in process at the start. The arrivals that make up the conditions' load copy
 *     them.
 */
public record Scenario(
    Shop shop, List<Lot> lots, long start, Conditions conditions, SimulationModel model) {
  public Scenario {
    require(
        !lots.isEmpty() || (conditions.load() == 0 && !model.releases().isEmpty()),
        "shop %s has no lots, and a simulation models its arrivals on them",
        shop.id());
    lots = List.copyOf(lots);
  }

  public Scenario(Shop shop, List<Lot> lots, long start, Conditions conditions) {
    this(shop, lots, start, conditions, SimulationModel.NONE);
  }

  public Scenario with(Policy policy) {
    return new Scenario(shop.with(policy), lots, start, conditions, model);
  }

  /** The same line without its sleep figures, so that no machine ever sleeps. */
  public Scenario alwaysAwake() {
    Shop awake =
        shop.withMachines(
            machine ->
                machine.with(
                    new PowerRating(
                        machine.power().processing(), machine.power().idle(), null, 0, 0)));
    return new Scenario(awake, lots, start, conditions, model);
  }

  /** The same line with every point in time moved, so that it starts at this one. */
  public Scenario startingAt(long time) {
    long by = time - start;
    Shop moved = shop.withMachines(machine -> machine.movedBy(by)).with(shop.tariff().movedBy(by));
    return new Scenario(
        moved,
        lots.stream()
            .map(
                lot ->
                    new Lot(
                        lot.id(),
                        lot.route(),
                        lot.steps(),
                        lot.quantity(),
                        lot.nextStep(),
                        lot.release() + by,
                        plus(lot.due(), by),
                        lot.weight(),
                        lot.history()))
            .toList(),
        time,
        conditions,
        model);
  }

  /** The mean time of an operation. */
  public long meanDuration() {
    return Math.round(
        Stream.concat(
                lots.stream()
                    .flatMap(
                        lot -> lot.steps().stream().map(step -> step.durationFor(lot.quantity()))),
                model.releases().stream()
                    .flatMap(
                        release ->
                            release.route().steps().stream()
                                .map(step -> step.durationFor(release.quantity()))))
            .mapToLong(Long::longValue)
            .average()
            .orElse(1));
  }

  /** The mean time between arrivals that gives the bottleneck its load; infinite at no load. */
  public double arrivalGap() {
    double takt = new Arrivals(1, lots.stream().map(lot -> lot.at(1, 0)).toList()).leastGap(shop);
    return takt / (1 - conditions.failureShare()) / conditions.load();
  }

  private static @Nullable Long plus(@Nullable Long time, long by) {
    return time == null ? null : time + by;
  }
}
