package org.salpa.solver.energy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.salpa.energy.MachineMeter;
import org.salpa.energy.RateCurve;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.FlatShop;
import org.salpa.model.EnergyObjective;
import org.salpa.model.Interval;
import org.salpa.model.shop.Shop;
import org.salpa.solver.search.EliteArchives;
import org.salpa.solver.search.Score;
import org.salpa.solver.search.Scorer;
import org.salpa.solver.search.WeightedSum;

/** Chooses the deadlines at which a front is searched, from the shortest plan to the cheapest. */
public final class PlanLengths {
  /** However little a longer plan seems to gain, this much more time is tried. */
  private static final double LEAST_STRETCH = 1.15;

  /** The least room to leave inefficient machines out altogether. */
  private static final int FOR_EFFICIENT_MACHINES = 4;

  /** A wait this long meets every price of a weekly tariff. */
  private static final long USUAL_WAIT = Duration.ofDays(7).toMillis();

  /** Due dates may allow a longer wait, up to this. */
  private static final long LONGEST_WAIT = Duration.ofDays(62).toMillis();

  private static final int MOST_PROBES = 6;

  /** Probes lie at least this factor apart. */
  private static final double LEAST_STEP = 1.12;

  private final FlatProblem problem;
  private final RateCurve rates;
  private final List<Score> front;
  private final long shortest;
  private final long grain;

  public PlanLengths(FlatProblem problem, List<Score> front) {
    this.problem = problem;
    this.front = front.stream().sorted(Comparator.comparingLong(Score::makespan)).toList();
    rates = problem.machines.rates;
    shortest = this.front.get(0).makespan();
    grain = problem.grain();
  }

  /** Whether a longer plan can gain more than sleep. */
  public static boolean spanFar(FlatProblem problem) {
    return !problem.machines.rates.isFlat()
        || problem.source.shop().weighsPeak()
        || new Scorer(problem).machineCostsEnergy();
  }

  /** The shortest plan's length times this, as round as the problem's own times. */
  public long stretched(double factor) {
    long extra = (long) ((factor - 1) * (double) shortest);
    return shortest + extra - extra % grain;
  }

  /** A few deadlines far apart, which find out how long the cheapest plan is. */
  public long[] probes() {
    long longest = longestUseful();
    double stretch = (double) longest / (double) shortest;
    int count = (int) Math.max(1, Math.min(MOST_PROBES, Math.log(stretch) / Math.log(LEAST_STEP)));
    return IntStream.rangeClosed(1, count)
        .mapToLong(i -> i == count ? longest : stretched(Math.pow(stretch, (double) i / count)))
        .distinct()
        .toArray();
  }

  /**
   * As many deadlines as a front has room for, up to the plan that is best for the goal. They lie
   * closer where its cost falls steeply.
   */
  public long[] dense(WeightedSum goal) {
    List<Score> steps = new ArrayList<>();
    for (Score score : front) {
      if (steps.isEmpty() || goal.cost(score) < goal.cost(steps.get(steps.size() - 1))) {
        steps.add(score);
      }
    }
    Score cheapest = steps.get(steps.size() - 1);
    long span = cheapest.makespan() - shortest;
    int count = EliteArchives.capacity(problem);
    if (span / grain < count) {
      return LongStream.rangeClosed(0, (span + grain - 1) / grain)
          .map(i -> shortest + i * grain)
          .toArray();
    }
    double saving = goal.cost(steps.get(0)) - goal.cost(cheapest);
    LongStream.Builder deadlines = LongStream.builder().add(shortest);
    for (int i = 1; i < steps.size(); i++) {
      long from = steps.get(i - 1).makespan();
      long length = steps.get(i).makespan() - from;
      double fall = goal.cost(steps.get(i - 1)) - goal.cost(steps.get(i));
      long parts = Math.round(count * ((double) length / (double) span + fall / saving) / 2);
      for (long part = 1; part <= parts; part++) {
        deadlines.add(stretched((double) (from + length * part / parts) / (double) shortest));
      }
    }
    return deadlines.build().distinct().toArray();
  }

  private long longestUseful() {
    long longest = Math.max(front.get(front.size() - 1).makespan(), stretched(LEAST_STRETCH));
    if (problem.source.shop().weighsPeak() || new Scorer(problem).machineCostsEnergy()) {
      int machines =
          Arrays.stream(problem.machines.ofStation).mapToInt(own -> own.length).max().orElse(1);
      longest = Math.max(longest, stretched(Math.max(FOR_EFFICIENT_MACHINES, machines)));
    }
    if (problem.source.shop().weighsPeak()) {
      // Work that is shorter than a window is levelled by giving each operation one of its own.
      longest += problem.source.shop().tariff().demand().window() * Math.min(problem.size, 100);
    }
    if (!rates.isFlat()) {
      long lastDue =
          Arrays.stream(problem.due).filter(due -> due != FlatShop.NEVER).reduce(0, Math::max);
      long waiting = shortest + Math.max(USUAL_WAIT, Math.min(LONGEST_WAIT, lastDue - shortest));
      longest = withinTariff(Math.max(longest, waiting));
    }
    double cheapest = front.stream().mapToDouble(Score::energy).min().orElseThrow();
    while (longest > stretched(LEAST_STRETCH)
        && leastCost((long) ((double) longest / LEAST_STEP)) > cheapest) {
      longest = (long) ((double) longest / LEAST_STEP);
    }
    return longest;
  }

  /** No plan waits for rates that are only guessed. */
  private long withinTariff(long length) {
    Shop shop = problem.source.shop();
    long now = problem.source.now();
    List<Interval> gaps =
        shop.energyObjective() == EnergyObjective.COST
            ? shop.tariff().priceGaps(shop.zone(), now, now + length)
            : shop.tariff().carbonGaps(shop.zone(), now, now + length);
    return gaps.isEmpty() || gaps.get(gaps.size() - 1).end() < now + length
        ? length
        : Math.min(
            length, Math.max(stretched(LEAST_STRETCH), gaps.get(gaps.size() - 1).start() - now));
  }

  /** A plan of this length costs at least its machines' rest, and its work at the lowest rate. */
  private double leastCost(long length) {
    double rate = rates.until(length).min().orElseThrow();
    if (rate < 0) {
      return Double.NEGATIVE_INFINITY;
    }
    double[] power = problem.machines.leastWorkPower();
    return Arrays.stream(problem.machines.meters)
            .mapToDouble(meter -> meter.tail(0, length, MachineMeter.Trace.NONE))
            .sum()
        + rate
            * Arrays.stream(problem.task)
                .mapToDouble(task -> power[task.station] * (double) task.load)
                .sum();
  }
}
