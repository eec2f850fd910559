package org.salpa.engine.flat;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.IntBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.salpa.energy.Calendar;
import org.salpa.energy.Calendars;
import org.salpa.energy.MachineMeter;
import org.salpa.energy.RateCurve;
import org.salpa.model.Interval;
import org.salpa.model.InvalidInputException;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.MachineCondition;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.Problem;
import org.salpa.model.shop.Eligibility;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.Shop;
import org.salpa.model.shop.Station;
import org.salpa.model.shop.Step;
import org.salpa.model.shop.WorkCalendar;

/**
 * The machines of a {@link FlatShop}: when each is free and open, and how long it takes to set up.
 * Times count from the problem's now.
 */
public final class FlatMachines {
  /** Stands for an unknown recipe, and for every recipe of a station without setups. */
  public static final int NO_RECIPE = 0;

  private static final long[] EQUAL_TIMES = {};

  /** A fixed operation, with what its machine had in it before. */
  public record FixedWork(int machine, Step step, long emptyAt, long setup, long start, long end) {}

  public final List<Machine> list;
  public final int count;
  public final int stationCount;
  public final int[] stationOf;
  public final int[][] ofStation;

  /** Station {@code s} owns the machines from {@code firstOf[s]} up to {@code firstOf[s + 1]}. */
  public final int[] firstOf;

  /** The end of the machine's last fixed operation, or 0. */
  public final long[] busyUntil;

  /**
   * When the machine can begin a setup or a run: after its fixed work, its waking or its outage.
   */
  public final long[] freeAt;

  public final int[] firstRecipe;
  public final RateCurve rates;
  public final MachineMeter[] meters;

  /** Earliest first. */
  public final List<FixedWork> fixedWork = new ArrayList<>();

  private final Problem problem;

  /** With the time kept free for pinned operations. */
  private final Calendar[] open;

  /** Whether the machine never closes once it is free. */
  private final boolean[] staysOpen;

  private final Map<Integer, List<Interval>> reserved = new HashMap<>();
  private final int[] capacity;

  /** By station, the capacity of its smallest machine. */
  private final int[] leastCapacity;

  /** By station, the longest unbroken operation that each of its machines can run. */
  private final long[] longestOnAll;

  private final Eligibility eligibility = new Eligibility();

  /** Steps that run on the same machines share one array. */
  private final Map<IntBuffer, int[]> choices = new HashMap<>();

  private final SetupMatrix[] setups;
  private final Map<String, Integer> numbers = new HashMap<>();
  private final Map<String, Integer> stationNumbers = new HashMap<>();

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
    rates = RateCurve.of(shop, shop.energyObjective(), problem.now());
    busyUntil = new long[count];
    freeAt = new long[count];
    firstRecipe = new int[count];
    meters = new MachineMeter[count];
    open = new Calendar[count];
    staysOpen = new boolean[count];
    capacity = new int[count];
    Calendars calendars = new Calendars(problem);
    for (int m = 0; m < count; m++) {
      Machine machine = list.get(m);
      MachineCondition condition = problem.condition(machine);
      numbers.put(machine.id(), m);
      meters[m] = new MachineMeter(problem, machine, calendars.of(machine), rates);
      open[m] = meters[m].calendar();
      freeAt[m] =
          condition.asleep() ? machine.power().wakeTime() : condition.readyIn(problem.now());
      int recipe = recipeNumber(stationOf[m], condition.recipe());
      firstRecipe[m] = condition.prepared() ? preparedFor(recipe) : recipe;
      capacity[m] = requireNonNullElse(machine.capacity(), Integer.MAX_VALUE);
    }
    leastCapacity =
        Arrays.stream(ofStation)
            .mapToInt(own -> Arrays.stream(own).map(m -> capacity[m]).min().orElse(0))
            .toArray();
    longestOnAll =
        shop.stations().stream()
            .mapToLong(
                station ->
                    station.machines().stream()
                        .mapToLong(machine -> eligibility.longestOperation(machine, true))
                        .reduce(Long.MAX_VALUE, Math::min))
            .toArray();
    foldInFixedOperations();
    for (int m = 0; m < count; m++) {
      freeAt[m] = open[m].earliestFit(freeAt[m], 1);
      staysOpen[m] = open[m].staysOpenFrom(freeAt[m]);
    }
  }

  /** The machine's number, or -1. */
  public int numberOf(String machineId) {
    return numbers.getOrDefault(machineId, -1);
  }

  /** The most pieces in one run. */
  public int capacity(int machine) {
    return capacity[machine];
  }

  /** By station, the least that a machine's work draws beyond its rest, for each millisecond. */
  public double[] leastWorkPower() {
    return Arrays.stream(ofStation)
        .mapToDouble(
            own -> Arrays.stream(own).mapToDouble(m -> meters[m].workBeyondSleep()).min().orElse(0))
        .toArray();
  }

  /** The most that a setup can take; unbounded where downtime may stand in its way. */
  public long longestChangeover() {
    long longest = 0;
    for (int station = 0; station < stationCount; station++) {
      boolean unbounded = hasSetups(station) && hasClosures(station);
      longest = Math.max(longest, unbounded ? FlatShop.NEVER : setups[station].longest());
    }
    return longest;
  }

  public long setup(int machine, int from, int to) {
    return from == preparedFor(to) ? 0 : setups[stationOf[machine]].between(Math.abs(from), to);
  }

  /**
   * Stands for a recipe on a machine that has just been set up for it. One that has run it may need
   * a setup to run it again.
   */
  public static int preparedFor(int recipe) {
    return -recipe;
  }

  /**
   * The one rule for a start on a machine: after its setup, once the lots are there, and with no
   * closure in the way. The setup may run before the lots arrive.
   *
   * @param free from when the machine can begin the setup
   * @param recipe what it is set up for until then
   */
  public long startAfter(Task task, int machine, long free, int recipe, long ready, long length) {
    boolean pinned = task.isPinned();
    long prepared = afterSetup(machine, free, setup(machine, recipe, task.recipe), pinned);
    long from = Math.max(prepared, pinned ? Math.max(ready, task.pinnedStart) : ready);
    return staysOpen[machine] ? from : calendar(machine, task).earliestFit(from, length);
  }

  /** When a machine that is free from {@code free} can have finished a setup of this length. */
  public long afterSetup(int machine, long free, long setup, boolean pinned) {
    if (setup == 0 || staysOpen[machine]) {
      return free + setup;
    }
    Calendar calendar = pinned ? meters[machine].calendar() : open[machine];
    return calendar.end(calendar.earliestFit(free, setup), setup);
  }

  /** When work of this length ends, with its pauses. */
  public long end(int machine, long start, long length) {
    return staysOpen[machine] ? start + length : open[machine].end(start, length);
  }

  /** When the machine can do ordinary work, once it is free. */
  public Calendar calendar(int machine) {
    return staysOpen[machine] ? Calendar.ALWAYS_OPEN : open[machine];
  }

  /** The same for a task. A pinned one may use the time kept free for pins. */
  public Calendar calendar(int machine, Task task) {
    Calendar calendar = task.isPinned() ? meters[machine].calendar() : calendar(machine);
    return task.source.unbroken() ? calendar.unbroken() : calendar;
  }

  boolean hasSetups(int station) {
    return setups[station].longest() > 0;
  }

  boolean hasClosures(int station) {
    return Arrays.stream(ofStation[station]).anyMatch(m -> !staysOpen[m]);
  }

  boolean hasPauses(int station) {
    return Arrays.stream(ofStation[station]).anyMatch(m -> calendar(m).hasPauses());
  }

  /** The calendar of the station's machine that works longest in the coming week. */
  Calendar mostOpen(int station) {
    return Arrays.stream(ofStation[station])
        .mapToObj(m -> meters[m].calendar())
        .max(Comparator.comparingLong(own -> own.workingTime(0, Duration.ofDays(7).toMillis())))
        .orElseThrow();
  }

  /** The station's number, or -1. */
  int stationNumber(String stationId) {
    return stationNumbers.getOrDefault(stationId, -1);
  }

  int recipeNumber(int station, @Nullable String recipe) {
    return setups[station].numberOf(recipe);
  }

  /** Keeps other work away from a pinned operation, with room for a setup on either side. */
  void reserve(int machine, long start, long length) {
    long room = setups[stationOf[machine]].longest();
    long now = problem.now();
    Calendar own = meters[machine].calendar();
    List<Interval> kept = reserved.computeIfAbsent(machine, m -> new ArrayList<>());
    kept.add(new Interval(now + start - room, now + own.end(start, length + room)));
    open[machine] = own.withStops(kept, now);
    staysOpen[machine] = false;
  }

  /** The machines that can run the step for a lot of this size. There must be one. */
  int[] eligible(Step step, int quantity) {
    int station = stationNumber(step.station());
    return station >= 0
            && step.durationByMachine().isEmpty()
            && quantity <= leastCapacity[station]
            && step.durationFor(quantity) <= longestOnAll[station]
        ? ofStation[station]
        : eligibleForAll(List.of(step), quantity);
  }

  /** The machines that can run all these steps of one station. There must be one. */
  int[] eligibleForAll(List<Step> steps, int quantity) {
    Step step = steps.get(0);
    int station = stationNumber(step.station());
    int[] all = station < 0 ? new int[0] : ofStation[station];
    IntStream candidates =
        step.durationByMachine().isEmpty()
            ? Arrays.stream(all)
            : step.durationByMachine().keySet().stream()
                .mapToInt(this::numberOf)
                .filter(m -> m >= 0 && stationOf[m] == station)
                .sorted();
    int[] passed =
        candidates.filter(m -> eligibility.allowsAll(steps, list.get(m), quantity)).toArray();
    if (passed.length == 0) {
      throw new InvalidInputException(
          "no machine of station \"" + step.station() + "\" can run its step");
    }
    return passed.length == all.length
        ? all
        : choices.computeIfAbsent(IntBuffer.wrap(passed), IntBuffer::array);
  }

  /** The step's time on each of these machines; none if all take one time. */
  long[] timesOn(int[] machines, Step step, int quantity) {
    if (step.durationByMachine().isEmpty()) {
      return EQUAL_TIMES;
    }
    long[] times =
        Arrays.stream(machines)
            .mapToLong(m -> step.durationOn(list.get(m).id(), quantity))
            .toArray();
    return Arrays.stream(times).allMatch(time -> time == times[0]) ? EQUAL_TIMES : times;
  }

  private boolean isClosedNow(int machine) {
    WorkCalendar calendar = list.get(machine).calendar();
    return calendar != null
        && calendar.reopening(problem.shop().zone(), problem.now()) > problem.now();
  }

  private void foldInFixedOperations() {
    Map<String, Lot> lots = problem.lotsById();
    for (Operation fixed :
        problem.fixed().stream().sorted(Comparator.comparingLong(Operation::start)).toList()) {
      int m = numberOf(fixed.machineId());
      Lot lot = requireNonNull(lots.get(fixed.lotId()));
      Step step = lot.step(fixed.step());
      Step.Cascade cascade = step.cascade();
      int recipe = recipeNumber(stationOf[m], step.recipe());
      long start = fixed.start() - problem.now();
      long end = fixed.end() - problem.now();
      fixedWork.add(
          new FixedWork(
              m,
              step,
              busyUntil[m],
              start <= 0 ? 0 : setup(m, firstRecipe[m], recipe),
              start,
              end));
      long frees = cascade == null ? end : open[m].end(start, cascade.intervalFor(lot.quantity()));
      // Overtime keeps a closed machine going for the lots in it, and for no others.
      frees = frees < end && start <= 0 && isClosedNow(m) ? end : frees;
      MachineCondition condition = problem.condition(list.get(m));
      freeAt[m] = Math.max(busyUntil[m] == 0 ? condition.readyIn(problem.now()) : freeAt[m], frees);
      busyUntil[m] = Math.max(busyUntil[m], end);
      firstRecipe[m] = condition.keepsRecipeOf(fixed.start()) ? recipe : firstRecipe[m];
    }
  }
}
