package org.salpa.kpi;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.salpa.energy.PowerProfile;
import org.salpa.energy.PowerSpan;
import org.salpa.energy.PowerState;
import org.salpa.model.problem.Arrivals;
import org.salpa.model.problem.Problem;
import org.salpa.model.shop.Shop;
import org.salpa.model.shop.ShopIndex;
import org.salpa.model.shop.Station;
import org.salpa.solver.rolling.Learned;
import org.salpa.solver.rolling.Outlook;

/**
 * What to expect within the horizon, counting the lots that have yet to arrive. A plan holds only
 * known lots, so its own figures show a line that runs empty.
 *
 * @param completions by lot id
 * @param load the share of the horizon for which the bottleneck's machines work or are set up
 */
public record Expectation(
    Map<String, Long> completions,
    String bottleneck,
    double load,
    PlanEnergy energy,
    List<PowerSamples.Sample> profile) {
  public static Expectation of(Problem problem, Arrivals arrivals, Learned learned) {
    Shop shop = problem.shop();
    long now = problem.now();
    long horizon = shop.policy().horizon();
    ShopIndex index = new ShopIndex(shop);
    Map<String, Long> completions = new HashMap<>();
    Map<String, long[]> busy = new HashMap<>();
    PowerSamples samples = new PowerSamples(shop, now, now + horizon);
    PlanEnergy energy =
        PlanEnergy.of(
                shop,
                now,
                readers ->
                    completions.putAll(
                        Outlook.run(
                            problem,
                            arrivals,
                            learned,
                            machine -> {
                              Station station = requireNonNull(index.stationOf(machine.id()));
                              PowerProfile.Reader reader = readers.apply(station);
                              long[] sum = busy.computeIfAbsent(station.id(), id -> new long[1]);
                              return (state, from, to) -> {
                                long end = Math.min(to, horizon);
                                if (from < horizon) {
                                  sum[0] +=
                                      state == PowerState.PROCESSING || state == PowerState.SETUP
                                          ? end - from
                                          : 0;
                                  PowerSpan span =
                                      PowerSpan.rated(
                                          state,
                                          now + from,
                                          now + end,
                                          machine.power(),
                                          shop.powerUnit());
                                  reader.span(machine, span);
                                  samples.add(span);
                                }
                              };
                            })))
            .shop();
    ToDoubleFunction<Station> load =
        station ->
            StationTimes.load(problem, station, requireNonNull(busy.get(station.id()))[0], horizon);
    Station busiest = Collections.max(shop.stations(), Comparator.comparingDouble(load));
    return new Expectation(
        completions, busiest.id(), load.applyAsDouble(busiest), energy, samples.list());
  }

  /** A lot whose last step is running has no work to plan, and ends as planned. */
  public long completion(DeliveryForecast.Forecast planned) {
    return completions.getOrDefault(planned.lot().id(), planned.completion());
  }
}
