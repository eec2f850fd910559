package org.salpa.engine.flat;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Pin;
import org.salpa.model.problem.Problem;
import org.salpa.model.shop.Policy;
import org.salpa.model.shop.Step;

/**
 * A {@link Problem} as flat arrays for the inner loops. Operations are numbered lot by lot in step
 * order, machines station by station, and times count from the problem's now. Fixed operations are
 * folded into the times at which lots and machines become free.
 */
public final class FlatProblem {
  /** Later than any real time, yet safe to add to. */
  public static final long NEVER = Long.MAX_VALUE / 4;

  public final Problem source;
  public final FlatMachines machines;
  public final long transport;

  /** The lots that have work to plan. */
  public final List<Lot> lots;

  public final int lotCount;

  /** Lot {@code l} owns the operations from {@code firstOp[l]} up to {@code firstOp[l + 1]}. */
  public final int[] firstOp;

  public final long[] lotReady;

  /** When the step before the lot's first operation ends, or {@link #NEVER} if unknown. */
  final long[] previousEnd;

  public final long[] due;
  public final double[] weight;

  public final int size;
  public final int[] lotOf;
  public final int[] stationOf;

  /** On the operation's fastest machine. */
  public final long[] duration;

  /** The least time from the operation's end to its lot's completion. */
  public final long[] tail;

  public final int[][] eligible;

  /** The times on the {@link #eligible} machines; empty where all take {@link #duration}. */
  final long[][] times;

  public final int[] recipe;
  public final long[] maxWait;

  /** The start that a planner has pinned, or {@link #NEVER}. */
  public final long[] pinnedStart;

  /** By station: whether setups, unequal times or pins make its machines differ. */
  public final boolean[] machineMatters;

  /** By station: whether the machine does not matter, and none ever closes. */
  public final boolean[] machinesAlike;

  public final boolean hasWaitLimits;
  public final boolean hasPinnedStarts;

  /** The end of the last fixed operation. */
  public final long fixedEnd;

  /** The tardiness of lots that have only fixed operations left. */
  public final double fixedTardiness;

  /** Whether tardiness is what the policy expects, rather than what is planned. */
  public final boolean uncertain;

  private final Policy policy;

  /** By station, the sum of its operations' durations. */
  private final long[] load;

  private final Map<String, Integer> lotNumbers = new HashMap<>();

  public FlatProblem(Problem problem) {
    this(problem, false);
  }

  public FlatProblem(Problem problem, boolean running) {
    source = problem;
    policy = problem.shop().policy();
    uncertain = running && policy.uncertainty() > 0;
    transport = problem.shop().transportTime();
    lots = problem.lots().stream().filter(lot -> lot.remainingSteps() > 0).toList();
    lotCount = lots.size();
    size = lots.stream().mapToInt(Lot::remainingSteps).sum();
    machines = new FlatMachines(problem);
    machineMatters = new boolean[machines.stationCount];

    load = new long[machines.stationCount];

    firstOp = new int[lotCount + 1];
    lotReady = new long[lotCount];
    previousEnd = new long[lotCount];
    due = new long[lotCount];
    weight = new double[lotCount];
    lotOf = new int[size];
    stationOf = new int[size];
    duration = new long[size];
    tail = new long[size];
    eligible = new int[size][];
    times = new long[size][];
    recipe = new int[size];
    maxWait = new long[size];
    pinnedStart = new long[size];
    Arrays.fill(pinnedStart, NEVER);
    for (int lot = 0; lot < lotCount; lot++) {
      addLot(lot);
    }
    problem.pins().forEach(this::addPin);
    machinesAlike = new boolean[machines.stationCount];
    for (int station = 0; station < machines.stationCount; station++) {
      machineMatters[station] |= machines.hasSetups(station);
      machinesAlike[station] = !machineMatters[station] && !machines.hasClosures(station);
    }

    hasWaitLimits = Arrays.stream(maxWait).anyMatch(limit -> limit != NEVER);
    hasPinnedStarts = problem.pins().stream().anyMatch(pin -> pin.start() != null);
    fixedEnd =
        problem.fixed().stream()
            .mapToLong(fixed -> fixed.end() - problem.now())
            .reduce(0, Math::max);
    fixedTardiness = fixedTardiness(problem);
  }

  /** How many operations there are to plan. */
  public int size() {
    return size;
  }

  /** How many lots have work to plan. */
  public int lotCount() {
    return lotCount;
  }

  public boolean isFirst(int op) {
    return op == firstOp[lotOf[op]];
  }

  public boolean isLast(int op) {
    return op + 1 == firstOp[lotOf[op] + 1];
  }

  public int lastOp(int lot) {
    return firstOp[lot + 1] - 1;
  }

  /** The time on the operation's {@code option}th eligible machine. */
  public long durationAt(int op, int option) {
    long[] byOption = times[op];
    return byOption.length == 0 ? duration[op] : byOption[option];
  }

  /** The time on a machine, which must be eligible. */
  public long durationOn(int op, int machine) {
    return times[op].length == 0 ? duration[op] : times[op][optionOf(op, machine)];
  }

  public boolean isPinned(int op) {
    return hasPinnedStarts && pinnedStart[op] != NEVER;
  }

  /** When the lot can be at this operation, given where its previous one is. */
  public long readyAt(int op, Timetable timetable) {
    return isFirst(op) ? lotReady[lotOf[op]] : timetable.end[op - 1] + transport;
  }

  public boolean waitsTooLong(int op, Timetable timetable) {
    long ended = isFirst(op) ? previousEnd[lotOf[op]] : timetable.end[op - 1];
    return timetable.start[op] - ended > maxWait[op];
  }

  /** Whether only the order of lots and machines constrains an operation's time. */
  public boolean isPlain() {
    return !hasWaitLimits
        && IntStream.range(0, machines.stationCount)
            .noneMatch(station -> machines.hasSetups(station) || machines.hasClosures(station));
  }

  /** The greatest time that divides every duration. */
  public long grain() {
    return Arrays.stream(duration).reduce(transport, ArithmeticUtils::gcd);
  }

  public double tardiness(int lot, long completion) {
    long lateness = completion - due[lot];
    return weight[lot]
        * (uncertain
            ? policy.expectedTardiness(lateness, completion)
            : (double) Math.max(0, lateness));
  }

  /** Where the machine stands among the operation's eligible ones, or a negative number. */
  public int optionOf(int op, int machine) {
    return Arrays.binarySearch(eligible[op], machine);
  }

  /** The number of the lot with this id, or -1 if it has no work to plan. */
  public int lotNumber(String lotId) {
    return lotNumbers.getOrDefault(lotId, -1);
  }

  /** The number of the operation for this step, or -1 if it is not to be planned. */
  public int opOf(String lotId, int step) {
    int lot = lotNumber(lotId);
    if (lot < 0) {
      return -1;
    }
    int op = firstOp[lot] + step - lots.get(lot).nextStep();
    return op >= firstOp[lot] && op < firstOp[lot + 1] ? op : -1;
  }

  public int stepOf(int op) {
    return lots.get(lotOf[op]).nextStep() + op - firstOp[lotOf[op]];
  }

  public boolean allows(int op, int machine) {
    return machines.stationOf[machine] == stationOf[op]
        && (times[op].length == 0 || optionOf(op, machine) >= 0);
  }

  public long meanDuration() {
    return Math.max(1, Arrays.stream(load).sum() / Math.max(1, size));
  }

  public double meanWeight() {
    double mean = Arrays.stream(weight).average().orElse(0);
    return mean > 0 ? mean : 1;
  }

  /** The least time from the lot's first start to its completion. */
  public long work(int lot) {
    return duration[firstOp[lot]] + tail[firstOp[lot]];
  }

  public long longestRoute() {
    return IntStream.range(0, lotCount).mapToLong(this::work).max().orElse(1);
  }

  /** The station with the most work for each machine. */
  public int bottleneck() {
    int busiest = 0;
    for (int station = 1; station < load.length; station++) {
      busiest = loadPerMachine(station) > loadPerMachine(busiest) ? station : busiest;
    }
    return busiest;
  }

  /** No plan is shorter than the longest route or the bottleneck's work. */
  public long makespanBound() {
    return Math.max(longestRoute(), loadPerMachine(bottleneck()));
  }

  private long loadPerMachine(int station) {
    return load[station] / machines.ofStation[station].length;
  }

  private void addLot(int number) {
    Lot lot = lots.get(number);
    long now = source.now();
    Long ended = lot.previousEnd();
    Long dueAt = lot.due();
    lotNumbers.put(lot.id(), number);
    firstOp[number + 1] = firstOp[number] + lot.remainingSteps();
    lotReady[number] =
        Math.max(0, Math.max(lot.release(), ended == null ? now : ended + transport) - now);
    previousEnd[number] = ended == null ? NEVER : ended - now;
    due[number] = dueAt == null ? NEVER : dueAt - now;
    weight[number] = lot.weight();
    long after = 0;
    for (int op = lastOp(number); op >= firstOp[number]; op--) {
      lotOf[op] = number;
      addStep(op, lot.step(stepOf(op)));
      tail[op] = after;
      after += duration[op] + transport;
    }
  }

  private void addStep(int op, Step step) {
    FlatMachines.Options options = machines.optionsFor(step);
    stationOf[op] = options.station();
    eligible[op] = options.machines();
    times[op] = options.times();
    duration[op] = options.shortest();
    load[options.station()] += options.shortest();
    recipe[op] = options.recipe();
    maxWait[op] = requireNonNullElse(step.maxWait(), NEVER);
    machineMatters[options.station()] |= options.times().length > 0;
  }

  private void addPin(Pin pin) {
    int op = opOf(pin.step().lotId(), pin.step().step());
    int option = op < 0 ? -1 : optionOf(op, machines.numberOf(pin.machineId()));
    if (option < 0) {
      return;
    }
    duration[op] = durationAt(op, option);
    eligible[op] = new int[] {eligible[op][option]};
    times[op] = new long[] {duration[op]};
    machineMatters[stationOf[op]] = true;
    Long start = pin.start();
    if (start != null) {
      pinnedStart[op] = start - source.now();
      machines.reserve(eligible[op][0], start, duration[op]);
    }
  }

  private static double fixedTardiness(Problem problem) {
    Map<String, Long> ends = new HashMap<>();
    problem.fixed().forEach(fixed -> ends.merge(fixed.lotId(), fixed.end(), Math::max));
    double total = 0;
    for (Lot lot : problem.lots()) {
      Long end = ends.get(lot.id());
      total += end != null && lot.remainingSteps() == 0 ? lot.tardiness(end) : 0;
    }
    return total;
  }
}
