package org.salpa.files.shop;

import static java.util.Objects.requireNonNullElse;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.salpa.files.json.Durations;
import org.salpa.files.json.Field;
import org.salpa.files.json.TimeBase;
import org.salpa.files.text.Zones;
import org.salpa.model.DurationUnit;
import org.salpa.model.EnergyObjective;
import org.salpa.model.InvalidInputException;
import org.salpa.model.Limits;
import org.salpa.model.PowerUnit;
import org.salpa.model.Spelling;
import org.salpa.model.shop.Policy;
import org.salpa.model.shop.Resource;
import org.salpa.model.shop.Route;
import org.salpa.model.shop.Shop;
import org.salpa.model.shop.Station;
import org.salpa.model.shop.Tariff;

/** Reads a shop, without its lots, from the JSON of a shop file or of a model record. */
public final class ShopReader {
  private static final List<String> MEMBERS =
      List.of(
          "shopId",
          "timeUnit",
          "powerUnit",
          "start",
          "timeZone",
          "stations",
          "routes",
          "resources",
          "lots",
          "dueTime",
          "simulation",
          "transportTime",
          "calendars",
          "tariff",
          "demandCharge",
          "currency",
          "policy",
          "time",
          "description");

  private ShopReader() {}

  public static DurationUnit timeUnit(Field root) {
    Field field = root.get("timeUnit");
    DurationUnit unit = Durations.unit(field.or("minutes", Field::text));
    if (unit == null) {
      field.expected("one of seconds, minutes, hours");
    }
    return requireNonNullElse(unit, DurationUnit.MINUTES);
  }

  public static PowerUnit powerUnit(Field root) {
    return root.get("powerUnit")
        .or(PowerUnit.KW, field -> field.choice(List.of(PowerUnit.values()), PowerUnit::symbol));
  }

  public static ZoneId zone(Field root) {
    Field field = root.get("timeZone");
    try {
      return ZoneId.of(field.or("UTC", Field::text));
    } catch (DateTimeException e) {
      return field.attempt(() -> zoneSpeltOtherwise(field.text())).orElse(ZoneOffset.UTC);
    }
  }

  private static ZoneId zoneSpeltOtherwise(String name) {
    Set<String> known = ZoneId.getAvailableZoneIds();
    return known.stream()
        .filter(name.replace(' ', '_')::equalsIgnoreCase)
        .findAny()
        .map(ZoneId::of)
        .or(() -> Optional.ofNullable(Zones.named(name)))
        .orElseThrow(() -> new InvalidInputException(Spelling.unknown("time zone", name, known)));
  }

  /** The shop; empty, or made of stand-ins, if the root's findings hold errors. */
  public static Optional<Shop> read(Field root, DurationUnit unit, ZoneId zone, TimeBase times) {
    root.expectMembers(MEMBERS);
    String id = shopId(root);
    PowerUnit powerUnit = powerUnit(root);
    PeriodReader periods = new PeriodReader(times, zone);
    CalendarReader calendars = new CalendarReader(root.get("calendars"), periods);
    List<Station> stations =
        root.get("stations")
            .attempt(() -> new StationReader(unit, periods, calendars).read(root.get("stations")))
            .orElse(List.of());
    if (stations.isEmpty()) {
      return Optional.empty();
    }
    calendars.warnOfUnused();
    List<Resource> resources = resources(root.get("resources"), unit);
    List<Route> routes = routes(root.get("routes"), StepReader.checking(unit, stations, resources));
    long transport = root.get("transportTime").or(0L, field -> Durations.length(field, unit));
    Tariff tariff = new TariffReader(unit, periods).read(root);
    Policy policy = PolicyReader.read(root.get("policy"), unit);
    if ((policy.energyObjective() == EnergyObjective.COST && !tariff.hasPrices())
        || (policy.energyObjective() == EnergyObjective.CARBON && !tariff.hasCarbon())) {
      root.get("policy")
          .get("energyObjective")
          .expected("an objective for which the tariff has figures");
    }
    return root.attempt(
        () ->
            new Shop(
                id, unit, powerUnit, zone, stations, routes, resources, transport, tariff, policy));
  }

  /** Reads a model record, whose times are on the epoch. */
  public static Optional<Shop> readModel(Field root) {
    ZoneId zone = zone(root);
    if (!root.get("lots").items().isEmpty()) {
      root.get("lots").error("a shop model holds no lots; send each as an ARRIVED event");
    }
    return read(root, timeUnit(root), zone, TimeBase.ofTopic(zone));
  }

  public static String shopId(Field root) {
    String id = root.get("shopId").id();
    if (id.contains("/")) {
      root.get("shopId").expected("an id without a /");
      return "?";
    }
    return id;
  }

  private static List<Resource> resources(Field list, DurationUnit unit) {
    Map<String, Resource> resources = new LinkedHashMap<>();
    for (Field field : list.items()) {
      field.expectMembers(List.of("id", "count", "moveTime"));
      Resource resource =
          new Resource(
              field.get("id").id(),
              field.get("count").or(1, count -> count.whole(0, Integer.MAX_VALUE)),
              field.get("moveTime").or(0L, time -> Durations.length(time, unit)));
      if (resources.putIfAbsent(resource.id(), resource) != null) {
        field.get("id").error("resource id " + resource.id() + " is used twice");
      }
    }
    long copies =
        resources.values().stream().mapToLong(resource -> Math.max(1, resource.count())).sum();
    if (!Limits.RESOURCE_COPIES.allows(copies)) {
      list.error(Limits.RESOURCE_COPIES.refusal(copies));
    }
    return List.copyOf(resources.values());
  }

  private static List<Route> routes(Field list, StepReader steps) {
    Map<String, Route> routes = new LinkedHashMap<>();
    for (Field field : list.items()) {
      field.expectMembers(List.of("id", "steps"));
      Route route = new Route(field.get("id").id(), steps.read(field.get("steps")));
      if (routes.putIfAbsent(route.id(), route) != null) {
        field.get("id").error("route id " + route.id() + " is used twice");
      }
    }
    return List.copyOf(routes.values());
  }
}
