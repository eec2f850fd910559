package org.salpa.files.shop;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.salpa.files.json.Durations;
import org.salpa.files.json.Field;
import org.salpa.model.Limits;
import org.salpa.model.problem.Feasibility;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.LotHistory;
import org.salpa.model.shop.Route;
import org.salpa.model.shop.Shop;
import org.salpa.model.shop.ShopIndex;
import org.salpa.model.shop.Step;
import org.salpa.simulation.SimulationModel;

/** Reads a shop file's {@code simulation} section. */
final class SimulationReader {
  private static final double MOST_NOISE = 0.9;

  private final Shop shop;
  private final ShopIndex index;
  private final Feasibility feasibility;

  SimulationReader(Shop shop) {
    this.shop = shop;
    index = new ShopIndex(shop);
    feasibility = new Feasibility(index);
  }

  SimulationModel read(Field section) {
    if (!section.isPresent()) {
      return SimulationModel.NONE;
    }
    section.expectMembers(List.of("releases", "breakdowns", "maintenance", "rework", "noise"));
    Double noise = section.get("noise").orNull(Field::share);
    if (noise != null && noise > MOST_NOISE) {
      section.get("noise").expected("at most " + MOST_NOISE);
    }
    requireDistinct(section.get("releases"), "name");
    requireDistinct(section.get("breakdowns"), "station");
    return new SimulationModel(
        section.get("releases").items().stream().map(this::release).toList(),
        section.get("breakdowns").items().stream().map(this::breakdown).toList(),
        section.get("maintenance").items().stream().map(this::maintenance).toList(),
        section.get("rework").items().stream().map(this::rework).toList(),
        noise);
  }

  private SimulationModel.Release release(Field field) {
    field.expectMembers(
        List.of("name", "route", "quantity", "weight", "first", "every", "lots", "dueAfter"));
    Route route = route(field.get("route"));
    int quantity = field.get("quantity").or(1, Field::pieces);
    if (index.route(route.id()) != null) {
      feasibility
          .whyImpossible(
              new Lot("", route.id(), route.steps(), quantity, 1, 0, null, 1, LotHistory.NONE))
          .ifPresent(cause -> field.error("these lots can never be planned: " + cause));
    }
    return new SimulationModel.Release(
        field.get("name").id(),
        route,
        quantity,
        field.get("weight").or(1.0, Field::notNegative),
        field.get("first").or(0L, this::length),
        positive(field.get("every")),
        field.get("lots").or(1, lots -> lots.whole(1, Limits.LOTS.most())),
        field.get("dueAfter").orNull(this::length));
  }

  private SimulationModel.Breakdown breakdown(Field field) {
    field.expectMembers(List.of("station", "meanUpTime", "meanRepairTime"));
    return new SimulationModel.Breakdown(
        station(field.get("station")),
        positive(field.get("meanUpTime")),
        positive(field.get("meanRepairTime")));
  }

  private SimulationModel.Maintenance maintenance(Field field) {
    field.expectMembers(List.of("station", "every", "everyPieces", "first", "duration", "spread"));
    boolean byPieces = field.get("everyPieces").isPresent();
    if (byPieces && field.get("every").isPresent()) {
      field.get("every").error("give every or everyPieces, not both");
    }
    long every = byPieces ? field.get("everyPieces").count() : positive(field.get("every"));
    long first = field.get("first").or(every, value -> byPieces ? value.count() : length(value));
    long duration = positive(field.get("duration"));
    long spread = field.get("spread").or(0L, this::length);
    if (spread > duration) {
      field.get("spread").expected("at most the duration");
    }
    return new SimulationModel.Maintenance(
        station(field.get("station")), byPieces, first, every, duration, spread);
  }

  private SimulationModel.Rework rework(Field field) {
    field.expectMembers(List.of("route", "step", "to", "share"));
    Route route = route(field.get("route"));
    int step =
        field
            .get("step")
            .whole(1, index.route(route.id()) == null ? Integer.MAX_VALUE : route.steps().size());
    return new SimulationModel.Rework(
        route.id(), step, field.get("to").whole(1, step), field.get("share").share());
  }

  private Route route(Field field) {
    Route route = index.route(field.id());
    if (route == null) {
      field.error(field.unknown("route", field.id(), index.routeIds()));
      return new Route(field.id(), List.of(Step.at("?", 1)));
    }
    return route;
  }

  private String station(Field field) {
    if (index.station(field.id()) == null) {
      field.error(field.unknown("station", field.id(), index.stationIds()));
    }
    return field.id();
  }

  private static void requireDistinct(Field list, String member) {
    Set<String> seen = new HashSet<>();
    for (Field item : list.items()) {
      Field field = item.get(member);
      if (!seen.add(field.id())) {
        field.error(member + " " + field.id() + " is used twice");
      }
    }
  }

  private long length(Field field) {
    return Durations.length(field, shop.timeUnit());
  }

  private long positive(Field field) {
    return Durations.positive(field, shop.timeUnit());
  }
}
