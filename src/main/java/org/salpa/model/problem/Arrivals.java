package org.salpa.model.problem;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.salpa.model.Limits;
import org.salpa.model.shop.Shop;
import org.salpa.model.shop.Step;

/**
 * The lots that a line should expect.
 *
 * @param gap the mean time from one to the next
 * @param mix examples, whose release and due date count from their arrival
 */
public record Arrivals(long gap, List<Lot> mix) {
  public static final Arrivals NONE = new Arrivals(1, List.of());

  public boolean areExpected() {
    return !mix.isEmpty();
  }

  /** The problem with lots that arrive evenly for this long, in the order of the mix. */
  public Problem addTo(Problem problem, long length) {
    return addTo(problem, length, number -> number == 0 ? 0.5 : 1, number -> number % mix.size());
  }

  /** The problem with lots that arrive at random for this long. */
  public Problem addTo(Problem problem, long length, RandomGenerator random) {
    return addTo(
        problem, length, number -> random.nextDouble(2), number -> random.nextInt(mix.size()));
  }

  /** By station id, the share of its machines' time that the arriving work needs, setups apart. */
  public Map<String, Double> loads(Shop shop) {
    Map<String, Double> work = new HashMap<>();
    Map<List<Object>, List<Lot>> alike =
        mix.stream()
            .collect(
                Collectors.groupingBy(
                    lot ->
                        List.of(
                            requireNonNullElse(lot.route(), lot.id()),
                            lot.quantity(),
                            lot.nextStep()),
                    LinkedHashMap::new,
                    Collectors.toList()));
    for (List<Lot> lots : alike.values()) {
      Lot lot = lots.get(0);
      for (Step step : lot.steps().subList(lot.nextStep() - 1, lot.steps().size())) {
        work.merge(step.station(), meanLoad(step, lot.quantity()) * lots.size(), Double::sum);
      }
    }
    Map<String, Double> loads = new HashMap<>();
    shop.stations()
        .forEach(
            station ->
                loads.put(
                    station.id(),
                    work.getOrDefault(station.id(), 0.0)
                        / Math.max(1, mix.size())
                        / station.fullTimeMachines()
                        / (double) gap));
    return loads;
  }

  /** The gap at which the busiest station would be busy all the time. */
  public double leastGap(Shop shop) {
    return (double) gap * Collections.max(loads(shop).values());
  }

  private Problem addTo(
      Problem problem, long length, IntToDoubleFunction gaps, IntUnaryOperator picks) {
    List<Lot> lots = new ArrayList<>(problem.lots());
    String prefix = "+";
    for (Lot lot : problem.lots()) {
      while (lot.id().startsWith(prefix)) {
        prefix += "+";
      }
    }
    long time = 0;
    for (int number = 0; areExpected() && number < Limits.LOTS.most(); number++) {
      time += Math.round(gaps.applyAsDouble(number) * (double) gap);
      if (time >= length) {
        break;
      }
      Lot like = mix.get(picks.applyAsInt(number));
      Long due = like.due();
      long arrival = problem.now() + time;
      lots.add(
          new Lot(
              prefix + number,
              like.route(),
              like.steps(),
              like.quantity(),
              like.nextStep(),
              arrival + like.release(),
              due == null ? null : arrival + due,
              like.weight(),
              LotHistory.NONE));
    }
    return problem.withLots(lots);
  }

  /** Over the eligible machines, each of which takes its share of the work at its own pace. */
  private static double meanLoad(Step step, int quantity) {
    double fastest = (double) step.durationFor(quantity);
    double pace =
        step.durationByMachine().keySet().stream()
            .sorted()
            .mapToDouble(id -> fastest / (double) step.durationOn(id, quantity))
            .average()
            .orElse(1);
    return step.sampling() * step.loadFor(quantity) / (step.cascade() == null ? pace : 1);
  }
}
