package org.salpa.engine.flat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.salpa.energy.Calendar;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Pin;
import org.salpa.model.problem.Problem;
import org.salpa.model.shop.Step;

/**
 * A {@link Problem} in numbers, as the engine needs it. Machines are numbered station by station,
 * and times count from the problem's now. Fixed operations are folded into the times at which lots
 * and machines become free.
 */
public class FlatShop {
  /** Later than any real time, yet safe to add to. */
  public static final long NEVER = Long.MAX_VALUE / 4;

  /** With no others at a station, it makes no difference which of its machines takes a lot. */
  private static final Set<Feature> SAME_ON_ANY_MACHINE =
      EnumSet.of(
          Feature.WAIT_LIMITS,
          Feature.LONG_WAIT_LIMITS,
          Feature.CASCADES,
          Feature.DOWNTIME,
          Feature.PAUSES);

  public final Problem source;
  public final FlatMachines machines;

  /** The lots that have work to plan. */
  public final List<FlatLot> lots;

  public final int lotCount;

  /** How many operations they have. */
  public final int size;

  /**
   * Operations are numbered lot by lot in step order: lot {@code l} owns those from {@code
   * firstOp[l]} up to {@code firstOp[l + 1]}.
   */
  public final int[] firstOp;

  /** By station: whether a lot fares differently on its machines, other than by their closures. */
  public final boolean[] machineMatters;

  /** By station: whether the machine does not matter, and none ever closes. */
  public final boolean[] machinesAlike;

  /** That of the busiest station with shifts. Estimates of slack count its working time. */
  public final Calendar workingHours;

  private final RouteCompiler compiler;
  private final Set<Feature> features = EnumSet.noneOf(Feature.class);
  private final Map<String, Integer> lotNumbers = new HashMap<>();
  private final long meanDuration;

  /** By station, the machine time that its operations take. */
  final long[] load;

  /** By station, the time that they take in usual weeks, if all its machines share them. */
  private final long[] loadPerMachine;

  public FlatShop(Problem problem) {
    this(problem, UnaryOperator.identity());
  }

  FlatShop(Problem problem, UnaryOperator<FlatLot> change) {
    source = problem;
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
    firstOp = new int[lotCount + 1];
    load = new long[machines.stationCount];
    long durations = 0;
    for (int number = 0; number < lotCount; number++) {
      FlatLot lot = lots.get(number);
      lotNumbers.put(lot.source.id(), number);
      firstOp[number + 1] = firstOp[number] + lot.tasks.length;
      for (Task task : lot.tasks) {
        durations += task.duration;
        load[task.station] += task.load;
      }
    }
    loadPerMachine = new long[load.length];
    Arrays.setAll(
        loadPerMachine,
        s -> (long) ((double) load[s] / problem.shop().stations().get(s).fullTimeMachines()));
    size = firstOp[lotCount];
    meanDuration = Math.max(1, durations / Math.max(1, size));
    machineMatters = new boolean[machines.stationCount];
    machinesAlike = new boolean[machines.stationCount];
    findFeatures();
    workingHours =
        IntStream.range(0, machines.stationCount)
            .filter(machines::hasPauses)
            .boxed()
            .max(Comparator.comparingLong(this::loadPerMachine))
            .map(machines::mostOpen)
            .orElse(Calendar.ALWAYS_OPEN);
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

  /** The number of the lot with this id, or -1 if it has no work to plan. */
  public int lotNumber(String lotId) {
    return lotNumbers.getOrDefault(lotId, -1);
  }

  public long meanDuration() {
    return meanDuration;
  }

  /** The station that needs the longest for its work. */
  public int bottleneck() {
    int busiest = 0;
    for (int station = 1; station < load.length; station++) {
      busiest = loadPerMachine(station) > loadPerMachine(busiest) ? station : busiest;
    }
    return busiest;
  }

  /** By station, the machine time that the lots' whole routes take, the steps behind them too. */
  public double[] routeLoads() {
    double[] loads = new double[load.length];
    for (FlatLot lot : lots) {
      for (Step step : lot.source.steps()) {
        int station = machines.stationNumber(step.station());
        if (station >= 0) {
          loads[station] += step.sampling() * step.loadFor(lot.source.quantity());
        }
      }
    }
    return loads;
  }

  public long loadPerMachine(int station) {
    return loadPerMachine[station];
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
      if (machines.hasPauses(station)) {
        own.add(Feature.PAUSES);
      }
      machineMatters[station] = !SAME_ON_ANY_MACHINE.containsAll(own);
      machinesAlike[station] = !machineMatters[station] && !own.contains(Feature.DOWNTIME);
      features.addAll(own);
    }
    if (LongStream.concat(
            lots.stream().mapToLong(lot -> lot.readyAt), Arrays.stream(machines.freeAt))
        .anyMatch(time -> time != 0)) {
      features.add(Feature.RELEASE_TIMES);
    }
  }
}
