package org.salpa.solver;

import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.salpa.engine.policy.PlanRepair;
import org.salpa.model.DurationUnit;
import org.salpa.model.Interval;
import org.salpa.model.PowerUnit;
import org.salpa.model.plan.Plan;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.MachineCondition;
import org.salpa.model.problem.Pin;
import org.salpa.model.problem.Problem;
import org.salpa.model.problem.StepId;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.Policy;
import org.salpa.model.shop.PowerRating;
import org.salpa.model.shop.SetupTable;
import org.salpa.model.shop.Shop;
import org.salpa.model.shop.ShopIndex;
import org.salpa.model.shop.Station;
import org.salpa.model.shop.Step;
import org.salpa.model.shop.Tariff;

/** Small problems in which each constraint turns up now and then, alone and with the others. */
final class RandomProblems {
  private static final long MINUTE = 60_000;
  private static final long NOW = Instant.parse("2026-03-28T22:00:00Z").toEpochMilli();
  private static final List<String> RECIPES = List.of("a", "b", "c");

  private final SplittableRandom random;
  private final boolean setups;
  private final boolean unequal;
  private final boolean downtime;
  private final boolean sleep;
  private final boolean waits;
  private final boolean underWay;

  private RandomProblems(long seed) {
    random = new SplittableRandom(seed);
    setups = random.nextBoolean();
    unequal = random.nextBoolean();
    downtime = random.nextBoolean();
    sleep = random.nextBoolean();
    waits = random.nextBoolean();
    underWay = random.nextBoolean();
  }

  static Problem draw(long seed) {
    return new RandomProblems(seed).problem();
  }

  private Problem problem() {
    List<Station> stations = several(4, this::station);
    Shop shop =
        new Shop(
            "random",
            DurationUnit.MINUTES,
            PowerUnit.KW,
            ZoneId.of("Europe/Berlin"),
            stations,
            List.of(),
            random.nextBoolean() ? 0 : minutes(3),
            random.nextBoolean() ? Tariff.NONE : tariff(),
            Policy.DEFAULT);
    List<Lot> lots = several(7, number -> lot(number, stations));
    if (!underWay) {
      return Problem.of(shop, NOW, lots);
    }
    Map<String, MachineCondition> conditions = new HashMap<>();
    shop.machines().forEach(machine -> conditions.put(machine.id(), condition()));
    Problem begun = fixTheStart(new Problem(shop, NOW, lots, List.of(), conditions, List.of()));
    return new Problem(shop, NOW, begun.lots(), begun.fixed(), conditions, pins(begun));
  }

  private Station station(int number) {
    Map<SetupTable.Change, Long> changes = new HashMap<>();
    if (setups && random.nextBoolean()) {
      changes.put(new SetupTable.Change("*", "*"), minutes(4));
      changes.put(new SetupTable.Change(pick(RECIPES), pick(RECIPES)), minutes(20));
    }
    return new Station(
        "S" + number, several(3, m -> machine("S" + number + "-" + m)), new SetupTable(changes));
  }

  private Machine machine(String id) {
    PowerRating power =
        sleep && random.nextInt(4) > 0
            ? new PowerRating(
                random.nextInt(6, 9), 4, 0.5, minutes(5) - MINUTE, random.nextDouble())
            : new PowerRating(8, 4, null, 0, 0);
    List<Interval> windows = List.of();
    if (downtime && random.nextBoolean()) {
      windows =
          several(
              3,
              unused -> {
                long start = NOW + minutes(90) - 5 * MINUTE;
                return new Interval(start, start + minutes(20));
              });
    }
    return new Machine(id, power, windows);
  }

  private Tariff tariff() {
    return new Tariff(
        several(
            4,
            unused ->
                new Tariff.Row(
                    LocalTime.of(23, 0).plusMinutes(random.nextInt(240)),
                    null,
                    random.nextDouble(-0.1, 0.5),
                    random.nextDouble())));
  }

  private Lot lot(int number, List<Station> stations) {
    return new Lot(
        "L" + number,
        several(7, unused -> step(pick(stations))),
        1,
        underWay && random.nextBoolean() ? NOW + minutes(30) : NOW,
        random.nextInt(5) == 0 ? null : NOW + minutes(80),
        random.nextInt(4),
        null);
  }

  private Step step(Station station) {
    Map<String, Long> times = new HashMap<>();
    for (Machine machine : station.machines()) {
      if (unequal && random.nextBoolean()) {
        times.put(machine.id(), minutes(12));
      }
    }
    return new Step(
        station.id(),
        minutes(12),
        times,
        random.nextInt(5) == 0 ? null : pick(RECIPES),
        waits && random.nextInt(3) == 0 ? minutes(8) : null);
  }

  private MachineCondition condition() {
    return new MachineCondition(
        downtime && random.nextInt(5) == 0 ? NOW + minutes(30) : null,
        sleep && random.nextInt(3) == 0,
        random.nextBoolean() ? pick(RECIPES) : null);
  }

  /** Freezes the first minutes of some valid plan. */
  private Problem fixTheStart(Problem problem) {
    long until = NOW + minutes(15);
    Plan plan = PlanRepair.repair(problem, List.of(), 0).plan();
    return problem.withFixed(
        plan.operations().stream().filter(operation -> operation.start() < until).toList());
  }

  private List<Pin> pins(Problem problem) {
    ShopIndex shop = new ShopIndex(problem.shop());
    List<Pin> pins = new ArrayList<>();
    for (Lot lot : problem.lots()) {
      if (lot.remainingSteps() > 0 && random.nextInt(4) == 0) {
        int step = lot.nextStep() + random.nextInt(lot.remainingSteps());
        List<Machine> able =
            problem.shop().machines().stream()
                .filter(machine -> shop.canRun(machine.id(), lot.step(step)))
                .toList();
        pins.add(
            new Pin(
                new StepId(lot.id(), step),
                pick(able).id(),
                random.nextBoolean() ? null : NOW + minutes(90) - 5 * MINUTE));
      }
    }
    return pins;
  }

  private <T> List<T> several(int most, IntFunction<T> make) {
    return IntStream.rangeClosed(1, 1 + random.nextInt(most)).mapToObj(make).toList();
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private long minutes(int most) {
    return (1 + random.nextInt(most)) * MINUTE;
  }
}
