package org.salpa.solver.makespan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.Timetable;
import org.salpa.engine.queue.Times;
import org.salpa.solver.local.SerialDecoder;
import org.salpa.solver.search.SearchContext;
import org.salpa.solver.search.SearchParameters;

/**
 * First plans for the makespan of a flow shop. It grows {@link PartialFlow}s lot by lot, and keeps
 * those that leave the busiest stations idle least. Each pass keeps more of them than the last.
 */
public final class BeamSearch {

  /** A pass takes time in the square of the lots. */
  private static final int MOST_LOTS = 1_000;

  private final SearchContext context;
  private final SearchParameters.Beam parameters;
  private final FlatProblem problem;
  private final int steps;
  private final double firstSoftness;

  // By position along the route, for the partial plan that is being extended.
  private final long[] free;
  private final double[] weight;
  private final double[] perIdle;

  public BeamSearch(SearchContext context) {
    this.context = context;
    parameters = context.parameters.beam();
    problem = context.problem;
    steps = problem.firstOp[1];
    // Nothing else here is random, and threads should not repeat each other.
    firstSoftness = parameters.firstSoftness() * context.random.nextDouble(0.5, 2);
    free = new long[steps];
    weight = new double[steps];
    perIdle = new double[steps];
  }

  /** Whether all lots visit the same stations of identical machines, once each and in one order. */
  public static boolean supports(FlatProblem problem) {
    int steps = problem.firstOp[1];
    return problem.lotCount <= MOST_LOTS
        && problem.size == problem.lotCount * steps
        && Arrays.stream(problem.stationOf, 0, steps).distinct().count() == steps
        && problem.hasOnly(Set.of())
        && IntStream.range(0, problem.size)
            .allMatch(
                op ->
                    problem.lotOf[op] == op / steps
                        && problem.stationOf[op] == problem.stationOf[op % steps]);
  }

  public void run() {
    SerialDecoder decoder = new SerialDecoder(problem);
    Timetable guide = context.best().solution().copy();
    double nextPassEnds = 0;
    for (int width = 1;
        width <= parameters.widest() && nextPassEnds < 1;
        width *= parameters.widening()) {
      double began = context.progress();
      List<PartialFlow> beam = List.of(new PartialFlow(problem));
      for (int depth = 0; depth < problem.lotCount && !beam.isEmpty(); depth++) {
        beam = extend(beam, (double) depth / problem.lotCount, width);
      }
      double pass = context.progress() - began;
      for (int i = 0;
          i < Math.min(beam.size(), parameters.plansPerPass()) && context.proceed();
          i++) {
        beam.get(i).writeStarts(guide, 2 * problem.meanDuration());
        decoder.load(guide);
        decoder.tryCompacting();
        decoder.accept();
        context.offer(decoder.current);
      }
      nextPassEnds = context.progress() + parameters.widening() * pass;
    }
  }

  /** The best partial plans with one lot more, best first. None if the time is up. */
  private List<PartialFlow> extend(List<PartialFlow> beam, double done, int width) {
    double softness =
        (double) problem.meanDuration()
            * (firstSoftness + done * (parameters.lastSoftness() - firstSoftness));
    double longest = beam.get(0).longest();
    // A cost's bits above a child's number, so that sorting the longs sorts by cost.
    long[] kept = new long[2 * width];
    int count = 0;
    double worst = Double.POSITIVE_INFINITY;
    for (int index = 0; index < beam.size(); index++) {
      if (!context.proceed()) {
        return List.of();
      }
      PartialFlow parent = beam.get(index);
      double cost = weigh(parent, longest, softness);
      BitSet lots = parent.unplaced;
      for (int lot = lots.nextSetBit(0); lot >= 0; lot = lots.nextSetBit(lot + 1)) {
        float childCost = (float) (cost + costOfIdling(parent, lot));
        if (childCost < worst) {
          kept[count++] =
              ((long) Float.floatToIntBits(childCost) << 32) | (index * problem.lotCount + lot);
        }
        if (count == kept.length) {
          Arrays.sort(kept);
          count = width;
          worst = Float.intBitsToFloat((int) (kept[width - 1] >> 32));
        }
      }
    }
    Arrays.sort(kept, 0, count);
    return grow(beam, Arrays.copyOf(kept, count), width);
  }

  /** A soft maximum of the stations' lengths. */
  private double weigh(PartialFlow parent, double longest, double softness) {
    double cost = 0;
    for (int position = 0; position < steps; position++) {
      int step = parent.stepAt(position);
      free[position] = parent.firstFree(step);
      weight[position] = Math.exp((parent.length(step) - longest) / softness);
      perIdle[position] = 1 / (softness * problem.task[step].machines.length);
      cost += weight[position];
    }
    return cost;
  }

  /** What the lot adds to the cost that was last {@link #weigh}ed, to the second order. */
  private double costOfIdling(PartialFlow parent, int lot) {
    int stride = parent.isReversed() ? -1 : 1;
    int op = lot * steps + parent.stepAt(0);
    double cost = 0;
    long ready = 0;
    for (int position = 0; position < steps; position++, op += stride) {
      long start = Times.later(ready, free[position]);
      double idle = (double) (start - free[position]) * perIdle[position];
      cost += weight[position] * idle * (1 + idle / 2);
      ready = start + problem.duration[op] + problem.lag[stride > 0 ? op + 1 : op];
    }
    return cost;
  }

  /** Keeps one order for each set of lots, or the beam would fill with near copies. */
  private List<PartialFlow> grow(List<PartialFlow> beam, long[] children, int width) {
    List<PartialFlow> next = new ArrayList<>();
    Set<BitSet> seen = new HashSet<>();
    for (int i = 0; i < children.length && next.size() < width; i++) {
      int number = (int) children[i];
      PartialFlow child =
          new PartialFlow(beam.get(number / problem.lotCount), number % problem.lotCount);
      if (seen.add(child.unplaced) || child.unplaced.cardinality() < 3) {
        next.add(child);
      }
    }
    return next;
  }
}
