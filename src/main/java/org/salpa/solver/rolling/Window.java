package org.salpa.solver.rolling;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.salpa.engine.flat.FlatShop;
import org.salpa.engine.flat.Task;
import org.salpa.model.problem.Arrivals;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Problem;
import org.salpa.model.shop.Station;

/**
 * The near future of a line: its lots, and those that are expected to arrive. It also holds what is
 * needed to estimate the work that is left at its end. Times count from the problem's now.
 */
public final class Window {
  /** A fast search looks this many mean operations ahead. */
  private static final double OPERATIONS_AHEAD = 5;

  /** With no arrivals and no more operations than this, it looks to the end. */
  private static final int MOST_IN_WHOLE_PLAN = 3_000;

  /** Lost time counts by a station's load, as a share of the bottleneck's, to this power. */
  private static final double BOTTLENECK_FOCUS = 10;

  private static final long DAY = Duration.ofDays(1).toMillis();

  final FlatShop problem;
  final boolean expectsArrivals;

  /** {@link FlatShop#NEVER} for a window that reaches to the end of the work. */
  final long length;

  /** The lots that are on the floor come first. */
  final int realLots;

  /** By operation, the time to expect from reaching it to its lot's completion. */
  final long[] timeLeft;

  /** By station, what a unit of one machine's time adds to the line's backlog. */
  final double[] scarcity;

  /** By station, the least that a millisecond of work will cost after the window. */
  final double[] laterEnergy;

  /**
   * Whether it pays the demand charge on its peak. A short window of a line that is fed does not,
   * and must leave the power cap alone: the peak of a month is seldom set in it.
   */
  final boolean paysForPeak;

  private Window(
      Problem source,
      Problem withArrivals,
      Arrivals arrivals,
      long length,
      Map<String, Double> flowFactors,
      boolean showsPeak) {
    paysForPeak = showsPeak && source.shop().weighsPeak();
    problem = new FlatShop(withArrivals);
    expectsArrivals = arrivals.areExpected();
    this.length = length;
    realLots = (int) source.lots().stream().filter(lot -> lot.remainingSteps() > 0).count();
    List<Station> stations = withArrivals.shop().stations();
    timeLeft =
        timeLeft(
            stations.stream()
                .mapToDouble(station -> flowFactors.getOrDefault(station.id(), 1.0))
                .toArray());
    Map<String, Double> loads = arrivals.loads(withArrivals.shop());
    scarcity = new double[stations.size()];
    Arrays.setAll(
        scarcity,
        s ->
            expectsArrivals
                ? loads.getOrDefault(stations.get(s).id(), 0.0)
                : (double) problem.loadPerMachine(s));
    double most = Math.max(Double.MIN_NORMAL, Arrays.stream(scarcity).max().orElse(0));
    Arrays.setAll(
        scarcity,
        s -> Math.pow(scarcity[s] / most, BOTTLENECK_FOCUS) / stations.get(s).machines().size());
    laterEnergy = problem.machines.leastWorkPower();
    double rate = isWhole() ? 0 : problem.machines.rates.mean(length, length + DAY);
    Arrays.setAll(laterEnergy, s -> rate * laterEnergy[s]);
  }

  /** The window of a fast search. */
  public static Window of(Problem problem, Arrivals arrivals, Map<String, Double> flowFactors) {
    boolean whole =
        !arrivals.areExpected()
            && problem.lots().stream().mapToLong(Lot::remainingSteps).sum() <= MOST_IN_WHOLE_PLAN;
    return of(
        problem, arrivals, flowFactors, whole ? FlatShop.NEVER : usualLength(problem, arrivals));
  }

  static Window of(
      Problem problem, Arrivals arrivals, Map<String, Double> flowFactors, long length) {
    return new Window(
        problem,
        arrivals.addTo(problem, length),
        arrivals,
        length,
        flowFactors,
        !arrivals.areExpected());
  }

  /** One of the futures that the arrivals may bring. */
  static Window sampled(
      Problem problem,
      Arrivals arrivals,
      Map<String, Double> flowFactors,
      long length,
      RandomGenerator random) {
    return new Window(
        problem, arrivals.addTo(problem, length, random), arrivals, length, flowFactors, true);
  }

  /** How far ahead a fast search looks, unless that is to the end. */
  public static long usualLength(Problem problem, Arrivals arrivals) {
    double mean =
        (arrivals.areExpected() ? arrivals.mix() : problem.lots())
            .stream()
                .limit(20)
                .flatMapToLong(
                    lot -> lot.steps().stream().mapToLong(step -> step.durationFor(lot.quantity())))
                .average()
                .orElse(1);
    return Math.round(OPERATIONS_AHEAD * mean);
  }

  /** How often it pays the demand charge: once a month, and at least once. */
  double bills() {
    return isWhole() ? 1 : Math.max(1, (double) length / (30 * DAY));
  }

  boolean isWhole() {
    return length == FlatShop.NEVER;
  }

  private long[] timeLeft(double[] flowFactors) {
    long[] left = new long[isWhole() ? 0 : problem.size];
    for (int lot = 0; !isWhole() && lot < problem.lotCount; lot++) {
      Task[] tasks = problem.lots.get(lot).tasks;
      // A heavy lot passes others in the queues.
      double waitShare = 1 / Math.sqrt(Math.max(1, problem.lots.get(lot).weight));
      long after = 0;
      for (int i = tasks.length - 1; i >= 0; i--) {
        after +=
            (long)
                ((double) tasks[i].duration
                    * (1 + waitShare * (flowFactors[tasks[i].station] - 1)));
        left[problem.firstOp[lot] + i] = after;
        after += tasks[i].lag;
      }
    }
    return left;
  }
}
