package org.salpa.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.salpa.model.DurationUnit;
import org.salpa.model.Interval;
import org.salpa.model.PowerUnit;
import org.salpa.model.plan.Plan;
import org.salpa.model.problem.Feasibility;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.LotHistory;
import org.salpa.model.problem.MachineCondition;
import org.salpa.model.problem.Pin;
import org.salpa.model.problem.Problem;
import org.salpa.model.problem.StepId;
import org.salpa.model.shop.DailyPeriod;
import org.salpa.model.shop.DemandCharge;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.Policy;
import org.salpa.model.shop.PowerRating;
import org.salpa.model.shop.Resource;
import org.salpa.model.shop.Route;
import org.salpa.model.shop.SetupTable;
import org.salpa.model.shop.Shop;
import org.salpa.model.shop.ShopIndex;
import org.salpa.model.shop.Station;
import org.salpa.model.shop.Step;
import org.salpa.model.shop.Tariff;
import org.salpa.model.shop.WorkCalendar;
import org.salpa.solver.rolling.PolicyPlan;
import org.salpa.solver.rolling.Salp;

/** Small problems in which each constraint turns up now and then, alone and with the others. */
public final class RandomProblems {
  private static final int MOST_PIECES = 3;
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
  private final boolean pieces;
  private final boolean batches;
  private final boolean cascades;
  private final boolean dedication;
  private final boolean sampling;
  private final boolean leastWaits;
  private final List<Resource> resources;
  private final boolean shifts;

  private RandomProblems(long seed, boolean mayBeUnderWay) {
    random = new SplittableRandom(seed);
    setups = random.nextBoolean();
    unequal = random.nextBoolean();
    downtime = random.nextBoolean();
    sleep = random.nextBoolean();
    waits = random.nextBoolean();
    underWay = random.nextBoolean() && mayBeUnderWay;
    // A third have none of what a fab adds, since other searches serve those.
    boolean fab = random.nextInt(3) > 0;
    pieces = fab && random.nextBoolean();
    batches = fab && random.nextBoolean();
    cascades = fab && random.nextBoolean();
    dedication = fab && random.nextBoolean();
    sampling = fab && random.nextBoolean();
    leastWaits = random.nextInt(3) == 0;
    resources =
        fab && random.nextBoolean()
            ? several(
                3, number -> new Resource("R" + number, 1 + random.nextInt(2), minutes(6) - MINUTE))
            : List.of();
    shifts = random.nextInt(3) == 0;
  }

  public static Problem draw(long seed) {
    return new RandomProblems(seed, true).problem();
  }

  /** A problem in which nothing has begun. */
  public static Problem drawFresh(long seed) {
    return new RandomProblems(seed, false).problem();
  }

  private Problem problem() {
    List<Station> stations = several(4, this::station);
    List<Route> routes = several(2, number -> new Route("r" + number, steps(stations)));
    Shop shop =
        new Shop(
            "random",
            DurationUnit.MINUTES,
            PowerUnit.KW,
            ZoneId.of("Europe/Berlin"),
            stations,
            routes,
            resources,
            random.nextBoolean() ? 0 : minutes(3),
            random.nextBoolean() ? Tariff.NONE : tariff(),
            random.nextBoolean()
                ? Policy.DEFAULT
                : Policy.DEFAULT.withHorizon(25 * MINUTE + minutes(15)));
    List<Lot> lots = several(7, number -> lot(number, shop));
    if (!underWay) {
      return Problem.of(shop, NOW, lots);
    }
    Map<String, MachineCondition> conditions = new HashMap<>();
    shop.machines().forEach(machine -> conditions.put(machine.id(), condition(machine)));
    Problem begun = fixTheStart(new Problem(shop, NOW, lots, List.of(), conditions, List.of()));
    return begun.withPins(pins(begun));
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
    // The first machine of a station takes any lot, so every problem has a plan.
    return new Machine(
        id,
        power,
        windows,
        shifts && random.nextInt(4) == 0 ? several(2, unused -> hours(10)) : List.of(),
        shifts && random.nextInt(4) > 0 ? calendar(id) : null,
        pieces && random.nextBoolean()
            ? random.nextInt(id.endsWith("-1") ? MOST_PIECES : 1, 8)
            : null);
  }

  /** Closed now and then during the night of the clock change, and open for the afternoon. */
  private WorkCalendar calendar(String id) {
    List<DailyPeriod> open = new ArrayList<>(several(5, unused -> hours(60)));
    open.add(new DailyPeriod(DailyPeriod.EVERY_DAY, LocalTime.of(4, 0), LocalTime.of(20, 0)));
    long holiday = NOW + minutes(60);
    return new WorkCalendar(id, open, List.of(new Interval(holiday, holiday + minutes(10))));
  }

  private DailyPeriod hours(int longest) {
    LocalTime from = timeOfNight();
    return new DailyPeriod(
        DailyPeriod.EVERY_DAY, from, from.plusMinutes(1 + random.nextInt(longest)));
  }

  private LocalTime timeOfNight() {
    return LocalTime.of(22, 50).plusMinutes(random.nextInt(250));
  }

  private Tariff tariff() {
    return new Tariff(
        several(
            4,
            unused ->
                new Tariff.Row(
                    new Tariff.Daily(
                        timeOfNight(),
                        random.nextInt(4) == 0 ? timeOfNight() : null,
                        random.nextInt(4) == 0 ? Set.of(DayOfWeek.SUNDAY) : DailyPeriod.EVERY_DAY,
                        Tariff.Daily.EVERY_MONTH),
                    random.nextDouble(-0.1, 0.5),
                    random.nextDouble())),
        random.nextBoolean()
            ? null
            : new DemandCharge(
                random.nextDouble(), random.nextInt(30), pick(List.of(5, 15)) * MINUTE),
        null);
  }

  private Lot lot(int number, Shop shop) {
    Route route = random.nextBoolean() ? pick(shop.routes()) : null;
    Lot lot =
        new Lot(
            "L" + number,
            route == null ? null : route.id(),
            route == null ? steps(shop.stations()) : route.steps(),
            pieces ? 1 + random.nextInt(MOST_PIECES) : 1,
            1,
            random.nextInt(3) == 0 ? NOW + minutes(30) : NOW,
            random.nextInt(5) == 0 ? null : NOW + minutes(80),
            random.nextInt(4),
            LotHistory.NONE);
    assertThat(new Feasibility(new ShopIndex(shop)).whyImpossible(lot)).isEmpty();
    return lot;
  }

  private List<Step> steps(List<Station> stations) {
    List<Step> steps = new ArrayList<>();
    for (int left = 1 + random.nextInt(7); left > 0; left--) {
      steps.add(step(pick(stations), steps));
    }
    return steps;
  }

  private Step step(Station station, List<Step> earlier) {
    Map<String, Long> times = new HashMap<>();
    for (Machine machine : station.machines()) {
      if (unequal && random.nextBoolean()) {
        times.put(machine.id(), minutes(12));
      }
    }
    if (!times.isEmpty() && (pieces || dedication)) {
      times.put(station.id() + "-1", minutes(12));
    }
    Step.Builder step =
        Step.builder(station.id())
            .duration(minutes(12))
            .durationByMachine(times)
            .recipe(random.nextInt(5) == 0 ? null : pick(RECIPES))
            .durationPerPiece(pieces && random.nextBoolean() ? minutes(2) : 0)
            .minWait(leastWaits && random.nextInt(3) == 0 ? minutes(10) : 0)
            .unbroken(shifts && random.nextInt(4) == 0)
            .sampling(sampling && random.nextInt(3) == 0 ? 0.5 : 1)
            .resources(
                resources.stream().map(Resource::id).filter(id -> random.nextInt(3) == 0).toList());
    if (batches && random.nextBoolean()) {
      step.batch(new Step.Batch(random.nextInt(MOST_PIECES, 8), 1 + random.nextInt(MOST_PIECES)));
    } else if (cascades && random.nextBoolean()) {
      step.cascade(new Step.Cascade(minutes(5), minutes(2) - MINUTE));
    }
    Integer before = earlier.isEmpty() ? null : 1 + random.nextInt(earlier.size());
    if (waits && random.nextInt(3) == 0) {
      step.maxWait(minutes(8)).maxWaitFrom(sampling || batches ? before : null);
    }
    if (dedication && before != null && earlier.get(before - 1).station().equals(station.id())) {
      step.sameMachineAs(before);
    }
    return step.build();
  }

  private MachineCondition condition(Machine machine) {
    Long downUntil = downtime && random.nextInt(5) == 0 ? NOW + minutes(30) : null;
    boolean asleep = sleep && random.nextInt(3) == 0;
    return new MachineCondition(
        downUntil,
        asleep,
        random.nextBoolean() ? pick(RECIPES) : null,
        random.nextBoolean(),
        sleep && !asleep && downUntil == null && random.nextInt(4) == 0
            ? NOW + minutes(5)
            : MachineCondition.LONG_AGO,
        !resources.isEmpty() && machine.id().equals("S1-1")
            ? Map.of("R1", NOW - minutes(3))
            : Map.of());
  }

  /** Freezes the first minutes of some valid plan. */
  private Problem fixTheStart(Problem problem) {
    long until = NOW + minutes(15);
    Plan plan = new PolicyPlan(problem, false, Salp.USUAL).whole();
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
                .filter(machine -> shop.canRun(machine.id(), lot.step(step), lot.quantity()))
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
