package org.salpa.engine.flat;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.salpa.energy.Calendar;
import org.salpa.energy.MachineMeter;
import org.salpa.energy.RateCurve;
import org.salpa.model.Interval;
import org.salpa.model.InvalidInputException;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.MachineCondition;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.Pin;
import org.salpa.model.problem.Problem;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.Shop;
import org.salpa.model.shop.Station;
import org.salpa.model.shop.Step;

/**
 * The machines of a {@link FlatProblem}: when each is free, open, and how long it takes to set up.
 */
public final class FlatMachines {
  /** Stands for an unknown recipe, and for every recipe of a station without setups. */
  public static final int NO_RECIPE = 0;

  private static final long[] EQUAL_TIMES = {};

  /**
   * Ten years. Past it the tariff is taken as flat, so that one absurd time cannot fill the heap.
   */
  private static final long LONGEST_TARIFF = Duration.ofDays(3653).toMillis();

  /** Where a step can run: ascending machine numbers, with their times unless all are equal. */
  @SuppressWarnings("ArrayRecordComponent") // Shared between operations, and never compared.
  record Options(int station, int[] machines, long[] times, long shortest, int recipe) {}

  /** A time at which one of a station's machines can work again. */
  public record Reopening(int station, long time) {}

  /** A fixed operation, and the gap before it. */
  public record FixedWork(int machine, long idleFrom, long setup, long start, long end) {}

  public final List<Machine> list;
  public final int count;
  public final int stationCount;
  public final int[] stationOf;
  public final int[][] ofStation;

  /** Station {@code s} owns the machines from {@code firstOf[s]} up to {@code firstOf[s + 1]}. */
  public final int[] firstOf;

  /** The end of the machine's last fixed operation, or 0. */
  public final long[] busyUntil;

  /** As {@link #busyUntil}, but after waking if the machine is asleep. */
  public final long[] freeAt;

  public final int[] firstRecipe;
  public final RateCurve rates;
  public final MachineMeter[] meters;

  /** The third objective's share that falls before {@link #busyUntil}. */
  public final double fixedEnergy;

  public final List<FixedWork> fixedWork = new ArrayList<>();

  private final Problem problem;

  /** Downtime, and the time kept free for pinned operations. */
  private final Calendar[] open;

  private final boolean[] alwaysOpen;
  private final List<List<Interval>> closed = new ArrayList<>();
  private final SetupMatrix[] setups;
  private final Map<String, Integer> numbers = new HashMap<>();
  private final Map<String, Integer> stationNumbers = new HashMap<>();
  private final IdentityHashMap<Step, Options> optionsByStep = new IdentityHashMap<>();

  FlatMachines(Problem problem) {
    this.problem = problem;
    Shop shop = problem.shop();
    list = shop.machines();
    count = list.size();
    stationCount = shop.stations().size();
    stationOf = new int[count];
    ofStation = new int[stationCount][];
    setups = SetupMatrix.forStations(problem);
    firstOf = new int[stationCount + 1];
    for (int station = 0; station < stationCount; station++) {
      Station source = shop.stations().get(station);
      stationNumbers.put(source.id(), station);
      firstOf[station + 1] = firstOf[station] + source.machines().size();
      ofStation[station] = IntStream.range(firstOf[station], firstOf[station + 1]).toArray();
      Arrays.fill(stationOf, firstOf[station], firstOf[station + 1], station);
    }

    rates =
        RateCurve.of(
            shop,
            shop.energyObjective(),
            problem.now(),
            shop.tariff().rows().isEmpty() ? 0 : longestPlan());
    busyUntil = new long[count];
    freeAt = new long[count];
    firstRecipe = new int[count];
    meters = new MachineMeter[count];
    open = new Calendar[count];
    alwaysOpen = new boolean[count];
    for (int m = 0; m < count; m++) {
      Machine machine = list.get(m);
      MachineCondition condition = problem.condition(machine);
      numbers.put(machine.id(), m);
      meters[m] = new MachineMeter(problem, machine, rates);
      closed.add(new ArrayList<>(problem.downtime(machine)));
      open[m] = meters[m].downtime();
      alwaysOpen[m] = open[m].isAlwaysOpen();
      freeAt[m] = condition.asleep() ? machine.power().wakeTime() : 0;
      firstRecipe[m] = setups[stationOf[m]].numberOf(condition.recipe());
    }
    fixedEnergy = foldInFixedOperations();
  }

  /** The machine's number, or -1. */
  public int numberOf(String machineId) {
    return numbers.getOrDefault(machineId, -1);
  }

  boolean hasSetups(int station) {
    return setups[station].longest() > 0;
  }

  boolean hasClosures(int station) {
    return Arrays.stream(ofStation[station]).anyMatch(m -> !alwaysOpen[m]);
  }

  public boolean isAlwaysOpen(int machine) {
    return alwaysOpen[machine];
  }

  public List<Reopening> reopenings() {
    List<Reopening> all = new ArrayList<>();
    for (int m = 0; m < count; m++) {
      for (Interval window : closed.get(m)) {
        all.add(new Reopening(stationOf[m], Math.max(0, window.end() - problem.now())));
      }
    }
    return all;
  }

  /** The most that a setup can take; unbounded where downtime may stand in its way. */
  public long longestChangeover() {
    long longest = 0;
    for (int station = 0; station < stationCount; station++) {
      boolean unbounded = hasSetups(station) && hasClosures(station);
      longest = Math.max(longest, unbounded ? FlatProblem.NEVER : setups[station].longest());
    }
    return longest;
  }

  public long setup(int machine, int from, int to) {
    return from == to ? 0 : setups[stationOf[machine]].between(from, to);
  }

  /** When a machine that is free from {@code free} can have finished a setup of this length. */
  public long afterSetup(int machine, long free, long setup, boolean pinned) {
    return setup == 0 ? free : earliestFit(machine, free, setup, pinned) + setup;
  }

  /** The earliest start of work of this length. Pinned work may use the time kept free for pins. */
  public long earliestFit(int machine, long from, long length, boolean pinned) {
    if (alwaysOpen[machine]) {
      return from;
    }
    return (pinned ? meters[machine].downtime() : open[machine]).earliestFit(from, length);
  }

  /** The latest start of unpinned work of this length that is over by the given time. */
  public long latestFit(int machine, long by, long length) {
    return alwaysOpen[machine] ? by - length : open[machine].latestFit(by, length);
  }

  /** Keeps other work away from a pinned operation, with room for a setup on either side. */
  void reserve(int machine, long start, long length) {
    long room = setups[stationOf[machine]].longest();
    closed.get(machine).add(new Interval(start - room, start + length + room));
    open[machine] = new Calendar(closed.get(machine), problem.now());
    alwaysOpen[machine] = false;
  }

  Options optionsFor(Step step) {
    Integer station = stationNumbers.get(step.station());
    if (station == null) {
      throw new InvalidInputException("station \"" + step.station() + "\" is not in the shop");
    }
    int recipe = setups[station].numberOf(step.recipe());
    if (step.durationByMachine().isEmpty()) {
      return new Options(station, ofStation[station], EQUAL_TIMES, step.duration(), recipe);
    }
    return optionsByStep.computeIfAbsent(step, unused -> unequalOptions(step, station, recipe));
  }

  private Options unequalOptions(Step step, int station, int recipe) {
    int[] allowed =
        Arrays.stream(ofStation[station]).filter(m -> step.allows(list.get(m).id())).toArray();
    long[] times =
        Arrays.stream(allowed).mapToLong(m -> step.durationOn(list.get(m).id())).toArray();
    long shortest =
        Arrays.stream(times)
            .min()
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "no machine of station "
                            + step.station()
                            + " is among "
                            + step.durationByMachine().keySet()));
    boolean equal =
        allowed.length == ofStation[station].length
            && Arrays.stream(times).allMatch(time -> time == shortest);
    return new Options(station, allowed, equal ? EQUAL_TIMES : times, shortest, recipe);
  }

  private double foldInFixedOperations() {
    Map<String, Lot> lots = problem.lotsById();
    double energy = 0;
    for (Operation fixed :
        problem.fixed().stream().sorted(Comparator.comparingLong(Operation::start)).toList()) {
      int m = numberOf(fixed.machineId());
      int recipe =
          setups[stationOf[m]].numberOf(
              requireNonNull(lots.get(fixed.lotId())).step(fixed.step()).recipe());
      long start = Math.max(0, fixed.start() - problem.now());
      long end = fixed.end() - problem.now();
      long setup = setup(m, firstRecipe[m], recipe);
      fixedWork.add(new FixedWork(m, busyUntil[m], setup, start, end));
      energy +=
          meters[m].gap(busyUntil[m], start, setup, MachineMeter.Trace.NONE)
              + meters[m].operation(start, end);
      busyUntil[m] = end;
      freeAt[m] = end;
      firstRecipe[m] = recipe;
    }
    return energy;
  }

  /** No sensible plan is longer: all work one after another, from the last release or downtime. */
  private long longestPlan() {
    long lastObstacle = problem.now();
    long work = problem.shop().policy().horizon();
    long longestSetup = Arrays.stream(setups).mapToLong(SetupMatrix::longest).max().orElse(0);
    for (Machine machine : list) {
      lastObstacle =
          problem.downtime(machine).stream()
              .mapToLong(Interval::end)
              .reduce(lastObstacle, Math::max);
    }
    for (Pin pin : problem.pins()) {
      lastObstacle = Math.max(lastObstacle, requireNonNullElse(pin.start(), lastObstacle));
    }
    for (Lot lot : problem.lots()) {
      lastObstacle =
          Math.max(
              lastObstacle,
              Math.max(lot.release(), requireNonNullElse(lot.previousEnd(), lastObstacle)));
      for (Step step : lot.steps().subList(lot.nextStep() - 1, lot.steps().size())) {
        long slowest =
            step.durationByMachine().isEmpty()
                ? step.duration()
                : Collections.max(step.durationByMachine().values());
        work += slowest + longestSetup + problem.shop().transportTime();
      }
    }
    return Math.min(LONGEST_TARIFF, lastObstacle - problem.now() + 2 * work);
  }
}
