package org.salpa.engine.flat;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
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

  /** With no others at a station, it makes no difference which of its machines takes a lot. */
  private static final Set<Feature> SAME_ON_ANY_MACHINE =
      EnumSet.of(Feature.WAIT_LIMITS, Feature.LONG_WAIT_LIMITS, Feature.CASCADES, Feature.DOWNTIME);

  public final Problem source;
  public final FlatMachines machines;

  /** The lots that have work to plan. */
  public final List<FlatLot> lots;

  public final int lotCount;

  /** Lot {@code l} owns the operations from {@code firstOp[l]} up to {@code firstOp[l + 1]}. */
  public final int[] firstOp;

  public final long[] lotReady;
  public final long[] due;
  public final double[] weight;

  public final int size;
  public final Task[] task;
  public final int[] lotOf;
  public final int[] stationOf;

  /** On the operation's fastest machine. */
  public final long[] duration;

  /**
   * The least time from the end of the operation before; 0 for a lot's first, and past the last.
   */
  public final long[] lag;

  /** The least time from the operation's end to its lot's completion. */
  public final long[] tail;

  /** By station: whether a lot fares differently on its machines, other than by their downtime. */
  public final boolean[] machineMatters;

  /** By station: whether the machine does not matter, and none ever closes. */
  public final boolean[] machinesAlike;

  /** Whether tardiness is what the policy expects, rather than what is planned. */
  public final boolean uncertain;

  private final RouteCompiler compiler;
  private final Set<Feature> features = EnumSet.noneOf(Feature.class);
  private final Policy policy;
  private final Map<String, Integer> lotNumbers = new HashMap<>();
  private final long meanDuration;

  /** By station, the machine time that its operations take. */
  private final long[] load;

  public FlatProblem(Problem problem) {
    this(problem, false);
  }

  /** For a running line, the policy's uncertainty applies. */
  public FlatProblem(Problem problem, boolean running) {
    this(problem, running && problem.shop().policy().uncertainty() > 0, UnaryOperator.identity());
  }

  private FlatProblem(Problem problem, boolean uncertain, UnaryOperator<FlatLot> change) {
    this.uncertain = uncertain;
    source = problem;
    policy = problem.shop().policy();
    machines = new FlatMachines(problem);
    compiler = new RouteCompiler(problem, machines);
    Map<String, List<Pin>> pins =
        problem.pins().stream().collect(Collectors.groupingBy(pin -> pin.step().lotId()));
    lots =
        problem.lots().stream()
            .filter(lot -> lot.remainingSteps() > 0)
            .map(lot -> compiler.compile(lot, pins.getOrDefault(lot.id(), List.of())))
            .map(change)
            .toList();
    lotCount = lots.size();
    size = lots.stream().mapToInt(lot -> lot.tasks.length).sum();
    firstOp = new int[lotCount + 1];
    lotReady = lots.stream().mapToLong(lot -> lot.readyAt).toArray();
    due = lots.stream().mapToLong(lot -> lot.due).toArray();
    weight = lots.stream().mapToDouble(lot -> lot.source.weight()).toArray();
    task = new Task[size];
    lotOf = new int[size];
    stationOf = new int[size];
    duration = new long[size];
    lag = new long[size + 1];
    tail = new long[size];
    load = new long[machines.stationCount];
    for (int lot = 0; lot < lotCount; lot++) {
      addLot(lot);
    }
    meanDuration = Math.max(1, Arrays.stream(duration).sum() / Math.max(1, size));
    machineMatters = new boolean[machines.stationCount];
    machinesAlike = new boolean[machines.stationCount];
    findFeatures();
  }

  /** Read backwards, a timetable for this problem is one for the original. */
  public FlatProblem reversed() {
    return new FlatProblem(source, false, FlatLot::reversed);
  }

  /** Compiles a lot that is not part of the problem, such as one that arrives in a simulation. */
  public FlatLot compile(Lot lot) {
    return compiler.compile(lot, List.of());
  }

  public boolean has(Feature feature) {
    return features.contains(feature);
  }

  public boolean has(Feature feature, int station) {
    return compiler.features.get(station).contains(feature);
  }

  /** Whether it has no feature but these. */
  public boolean hasOnly(Set<Feature> handled) {
    return handled.containsAll(features);
  }

  public boolean hasWaitLimits() {
    return has(Feature.WAIT_LIMITS) || has(Feature.LONG_WAIT_LIMITS);
  }

  public int familyCount() {
    return compiler.familyCount();
  }

  /** The numbers of the resources that a step holds. */
  public int[] resourcesOf(Step step) {
    return compiler.resourcesOf(step);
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

  /** When the lot can be at this operation, given where its previous one is. */
  public long readyAt(int op, Timetable timetable) {
    return isFirst(op) ? lotReady[lotOf[op]] : timetable.end[op - 1] + lag[op];
  }

  /** Whether the operation starts too late for its queue-time limit. */
  public boolean waitsTooLong(int op, Timetable timetable) {
    QueueTimeLimit limit = task[op].limits.own();
    if (limit == null) {
      return false;
    }
    int from = op;
    while (task[from].step > limit.from() && !isFirst(from)) {
      from--;
    }
    long deadline =
        task[from].step == limit.from()
            ? timetable.end[from] + limit.maxWait()
            : lots.get(lotOf[op]).deadlines[limit.slot()];
    return timetable.start[op] > deadline;
  }

  /** The operation of the same lot that has this step, or {@link Task#NONE}. */
  public int opOf(int lot, int step) {
    int position = lots.get(lot).positionOf(step);
    return position == Task.NONE ? Task.NONE : firstOp[lot] + position;
  }

  /** The number of the lot with this id, or -1 if it has no work to plan. */
  public int lotNumber(String lotId) {
    return lotNumbers.getOrDefault(lotId, -1);
  }

  /** The greatest time that divides every duration and lag. */
  public long grain() {
    return LongStream.concat(Arrays.stream(duration), Arrays.stream(lag))
        .reduce(0, ArithmeticUtils::gcd);
  }

  public double tardiness(int lot, long completion) {
    long lateness = completion - due[lot];
    return weight[lot]
        * (uncertain
            ? policy.expectedTardiness(lateness, completion)
            : (double) Math.max(0, lateness));
  }

  public long meanDuration() {
    return meanDuration;
  }

  public double meanWeight() {
    double mean = Arrays.stream(weight).average().orElse(0);
    return mean > 0 ? mean : 1;
  }

  /** The least time from the lot's first start to its completion. */
  public long work(int lot) {
    return lots.get(lot).work;
  }

  public long longestRoute() {
    return IntStream.range(0, lotCount).mapToLong(this::work).max().orElse(1);
  }

  /** The machine time that an operation takes, if its batch is full or its tool cascades. */
  public long load(int op) {
    Task own = task[op];
    return own.behaviour == StationBehaviour.BATCH
        ? own.duration / (own.batchMax / own.quantity)
        : own.freesMachineAt(0, own.duration);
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
    FlatLot lot = lots.get(number);
    int first = firstOp[number];
    lotNumbers.put(lot.source.id(), number);
    firstOp[number + 1] = first + lot.tasks.length;
    System.arraycopy(lot.tasks, 0, task, first, lot.tasks.length);
    long after = 0;
    for (int op = lastOp(number); op >= first; op--) {
      lotOf[op] = number;
      stationOf[op] = task[op].station;
      duration[op] = task[op].duration;
      lag[op] = op == first ? 0 : task[op].lag;
      tail[op] = after;
      after += duration[op] + lag[op];
      load[stationOf[op]] += load(op);
    }
  }

  private void findFeatures() {
    for (int station = 0; station < machines.stationCount; station++) {
      Set<Feature> own = compiler.features.get(station);
      if (machines.hasSetups(station)) {
        own.add(Feature.SETUPS);
      }
      if (machines.hasClosures(station)) {
        own.add(Feature.DOWNTIME);
      }
      machineMatters[station] = !SAME_ON_ANY_MACHINE.containsAll(own);
      machinesAlike[station] = !machineMatters[station] && !own.contains(Feature.DOWNTIME);
      features.addAll(own);
    }
    if (LongStream.concat(Arrays.stream(lotReady), Arrays.stream(machines.freeAt))
        .anyMatch(time -> time != 0)) {
      features.add(Feature.RELEASE_TIMES);
    }
  }
}
