package org.salpa.simulation;

import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.salpa.model.DurationUnit;
import org.salpa.model.Interval;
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

/**
 * A five-mask TFT-LCD array line, the same as {@code examples/array-line.json}. Its figures are
 * illustrative: of a plausible size, but not those of any real fab.
 */
public final class ArrayLine {
  private static final int OPENING_LOTS = 64;
  private static final int STEADY_LOTS = 46;
  private static final long TRANSPORT = minutes(5);
  private static final int HOT_EVERY = 13;
  private static final double HOT_WEIGHT = 5;

  /** An older machine draws this many times as much in every state. */
  private static final double OLDER_DRAW = 1.25;

  /** The one older exposure tool takes this many times as long. */
  private static final double OLDER_EXPOSURE = 1.2;

  private static final int EXPOSURE_TOOLS = 8;
  private static final List<Route> ROUTES =
      List.of(route("tv", 1.1), route("monitor", 1), route("notebook", 0.9));

  private ArrayLine() {}

  /** The line at about 85% load, with 64 lots in process at this time. */
  public static Scenario scenario(long start) {
    return scenario(start, Conditions.USUAL, OPENING_LOTS);
  }

  /** The same line with as many lots in process as its load keeps there. */
  public static Scenario steady(long start) {
    return scenario(start, Conditions.USUAL, STEADY_LOTS);
  }

  /** The opening lots are spread evenly over the route, and are due as the conditions say. */
  public static Scenario scenario(long start, Conditions conditions, int openingLots) {
    Shop shop = shop(start);
    List<Lot> lots = new ArrayList<>();

    for (int i = 0; i < openingLots; i++) {
      Route route = ROUTES.get(i % ROUTES.size());
      int nextStep = route.steps().size() - i * route.steps().size() / openingLots;
      double allowed =
          conditions.dueFactor()
              * (double) Lot.of("", route.steps(), 0, null, 1).at(nextStep, 0).timeLeft(shop);
      long due = start + minutes(60.0 + (double) Math.round(allowed / 60_000));

      lots.add(
          new Lot(
              "L" + (i + 1),
              route.id(),
              route.steps(),
              1,
              nextStep,
              start,
              due,
              i % HOT_EVERY == HOT_EVERY / 2 ? HOT_WEIGHT : 1,
              LotHistory.NONE));
    }
    return new Scenario(shop, lots, start, conditions);
  }

  private static Shop shop(long start) {
    // Machines, older ones among them, then kW processing, idle and asleep, and minutes to wake.
    List<Station> stations =
        List.of(
            station("CLEAN", 5, 0, power(60, 40, 8, 4), start),
            station("SPUTTER", 7, 2, power(300, 180, 60, 12), start),
            station("CVD", 7, 2, power(360, 240, 84, 15), start),
            station("PHOTO", EXPOSURE_TOOLS, 1, power(180, 140, 80, 15), start),
            station("WET-ETCH", 5, 0, power(72, 48, 12, 5), start),
            station("DRY-ETCH", 6, 2, power(240, 140, 40, 8), start),
            station("STRIP", 5, 0, power(72, 48, 12, 5), start),
            station("INSPECT", 4, 0, power(15, 12, 2, 2), start));
    Tariff tariff =
        new Tariff(
            List.of(
                rate(7, 0.12, 0.45),
                rate(16, 0.20, 0.55),
                rate(21, 0.12, 0.45),
                rate(23, 0.07, 0.35)),
            null,
            "USD");
    return new Shop(
        "array-line",
        DurationUnit.MINUTES,
        PowerUnit.KW,
        ZoneId.of("UTC"),
        stations,
        ROUTES,
        List.of(),
        TRANSPORT,
        tariff,
        Policy.DEFAULT.on(Policy.Clock.EVENTS));
  }

  private static Station station(String id, int count, int older, PowerRating power, long start) {
    List<Machine> machines = new ArrayList<>();
    for (int number = 1; number <= count; number++) {
      machines.add(
          new Machine(
              id + "-" + number,
              number > count - older ? older(power) : power,
              number == 1 ? maintenance(id, start) : List.of()));
    }
    SetupTable maskChange =
        new SetupTable(Map.of(new SetupTable.Change(SetupTable.ANY, SetupTable.ANY), minutes(4)));
    return new Station(id, machines, id.equals("PHOTO") ? maskChange : SetupTable.NONE);
  }

  private static List<Interval> maintenance(String station, long start) {
    return switch (station) {
      case "CVD" -> List.of(new Interval(start + minutes(480), start + minutes(720)));
      case "SPUTTER" -> List.of(new Interval(start + minutes(1200), start + minutes(1440)));
      case "PHOTO" -> List.of(new Interval(start + minutes(1980), start + minutes(2100)));
      default -> List.of();
    };
  }

  /** A machine wakes at its processing power. */
  private static PowerRating power(double processing, double idle, double sleep, int wakeMinutes) {
    return new PowerRating(
        processing, idle, sleep, minutes(wakeMinutes), processing * wakeMinutes / 60);
  }

  private static PowerRating older(PowerRating power) {
    return new PowerRating(
        OLDER_DRAW * power.processing(),
        OLDER_DRAW * power.idle(),
        OLDER_DRAW * power.whileAsleep(),
        power.wakeTime(),
        OLDER_DRAW * power.wakeEnergy());
  }

  private static Tariff.Row rate(int fromHour, double price, double carbon) {
    return new Tariff.Row(new Tariff.Daily(LocalTime.of(fromHour, 0)), price, carbon);
  }

  /** Each mask is a film, its exposure and its etching, between a clean and an inspection. */
  private static Route route(String product, double scale) {
    BiFunction<String, Integer, Step> at =
        (station, time) -> Step.at(station, minutes(scale * time));
    Step wetEtch = at.apply("WET-ETCH", 25);
    Step dryEtch = at.apply("DRY-ETCH", 30);
    Step sputter = at.apply("SPUTTER", 35);
    List<List<Step>> masks =
        List.of(
            List.of(sputter, exposure(product + "-gate", scale), wetEtch),
            List.of(at.apply("CVD", 60), exposure(product + "-active", scale), dryEtch),
            List.of(sputter, exposure(product + "-source-drain", scale), wetEtch, dryEtch),
            List.of(at.apply("CVD", 40), exposure(product + "-contact", scale), dryEtch),
            List.of(sputter, exposure(product + "-pixel", scale), wetEtch));
    List<Step> steps = new ArrayList<>();
    for (List<Step> mask : masks) {
      steps.add(at.apply("CLEAN", 15));
      steps.addAll(mask);
      steps.add(at.apply("STRIP", 15));
      steps.add(at.apply("INSPECT", 10));
    }
    return new Route(product, steps);
  }

  private static Step exposure(String mask, double scale) {
    Map<String, Long> times = new HashMap<>();
    for (int number = 1; number <= EXPOSURE_TOOLS; number++) {
      times.put(
          "PHOTO-" + number, minutes(30 * scale * (number == EXPOSURE_TOOLS ? OLDER_EXPOSURE : 1)));
    }
    return Step.builder("PHOTO").durationByMachine(times).recipe(mask).build();
  }

  private static long minutes(double amount) {
    return DurationUnit.MINUTES.toMillis(amount);
  }
}
