package org.salpa.bench.loop;

import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.salpa.model.DurationUnit;
import org.salpa.model.PowerUnit;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.LotHistory;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.Policy;
import org.salpa.model.shop.PowerRating;
import org.salpa.model.shop.Route;
import org.salpa.model.shop.SetupTable;
import org.salpa.model.shop.Shop;
import org.salpa.model.shop.Station;
import org.salpa.model.shop.Step;
import org.salpa.model.shop.Tariff;
import org.salpa.simulation.Conditions;
import org.salpa.simulation.Scenario;

/**
 * A made-up line with batch furnaces, implanters with long setups, and two products that pass them
 * three times.
 */
final class DiffusionLine {
  private static final int OPENING_LOTS = 26;
  private static final int HOT_EVERY = 13;
  private static final Conditions CONDITIONS = new Conditions(0.8, 1.5, 0.1, 0.02);

  private DiffusionLine() {}

  static Scenario scenario(long start) {
    List<Route> routes = List.of(route("logic", 0), route("memory", 1));
    SetupTable gasChange =
        new SetupTable(Map.of(new SetupTable.Change(SetupTable.ANY, SetupTable.ANY), minutes(15)));
    Shop shop =
        new Shop(
            "diffusion-line",
            DurationUnit.MINUTES,
            PowerUnit.KW,
            ZoneOffset.UTC,
            List.of(
                station("WET", 2, SetupTable.NONE),
                station("FURNACE", 4, SetupTable.NONE),
                station("LITHO", 3, SetupTable.NONE),
                station("IMPLANT", 3, gasChange)),
            routes,
            List.of(),
            minutes(5),
            new Tariff(List.of()),
            Policy.DEFAULT.on(Policy.Clock.EVENTS));
    List<Lot> lots = new ArrayList<>();
    for (int i = 0; i < OPENING_LOTS; i++) {
      Route route = routes.get(i % routes.size());
      int step = 1 + i * route.steps().size() / OPENING_LOTS;
      long left = Lot.of("", route.steps(), 0, null, 1).at(step, 0).timeLeft(shop);
      lots.add(
          new Lot(
              "L" + i,
              route.id(),
              route.steps(),
              1,
              step,
              start,
              start + minutes(240) + (long) (CONDITIONS.dueFactor() * (double) left),
              i % HOT_EVERY == 0 ? 5 : 1,
              LotHistory.NONE));
    }
    return new Scenario(shop, lots, start, CONDITIONS);
  }

  private static Route route(String id, int shift) {
    List<Step> steps = new ArrayList<>();
    for (int layer = 0; layer < 3; layer++) {
      steps.add(Step.at("WET", minutes(18 + 3 * layer)));
      steps.add(
          Step.builder("FURNACE")
              .duration(minutes(200 + 40 * layer))
              .recipe("anneal-" + layer)
              .batch(new Step.Batch(5, 1))
              .build());
      steps.add(Step.at("LITHO", minutes(32 + 6 * ((layer + shift) % 3))));
      steps.add(
          Step.builder("IMPLANT")
              .duration(minutes(24 + 4 * layer))
              .recipe("gas-" + (layer + 2 * shift) % 4)
              .build());
    }
    return new Route(id, steps);
  }

  private static Station station(String id, int count, SetupTable setups) {
    return new Station(
        id,
        IntStream.rangeClosed(1, count)
            .mapToObj(number -> new Machine(id + "-" + number, PowerRating.NONE, List.of()))
            .toList(),
        setups);
  }

  private static long minutes(int count) {
    return DurationUnit.MINUTES.toMillis(count);
  }
}
