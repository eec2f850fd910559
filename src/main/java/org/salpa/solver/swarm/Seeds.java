package org.salpa.solver.swarm;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.salpa.engine.flat.FlatProblem;

/** Salps that stand for known dispatch rules. */
public final class Seeds {
  /** A setup must buy this many times its length in urgency. */
  private static final double SETUP_AVERSION = 12;

  /** Ordering lots one by one takes quadratic time. */
  private static final int MOST_LOTS_TO_ORDER = 1500;

  private final FlatProblem problem;
  private final SalpRule rule;
  private final double meanWeight;

  /** A time by which a sensible plan is well over. No due date needs to be later. */
  private final double distant;

  public Seeds(FlatProblem problem) {
    this.problem = problem;
    rule = new SalpRule(problem);
    meanWeight = problem.meanWeight();
    distant = 4.0 * (double) problem.makespanBound();
  }

  /** Earliest weighted operation due date, with a dislike of setups: a sound first plan. */
  public double[] weightedDueDate() {
    // The more a lot's time goes on queueing, the less its own work says about its urgency.
    double flow = (double) problem.longestRoute() / (double) problem.makespanBound();
    return rule.encode(byLot(lot -> weightedDue(lot, 1.5)), flow * flow, flow, SETUP_AVERSION);
  }

  public double[] mostWorkLeft() {
    return rule.encode(byLot(lot -> 0), 1, 0, 1);
  }

  /** Rules for delivery, the likeliest first. */
  public List<Supplier<double[]>> forTardiness() {
    List<Supplier<double[]>> seeds = new ArrayList<>();
    for (double alpha : new double[] {0, 0.5, 1.5}) {
      if (problem.lotCount <= MOST_LOTS_TO_ORDER) {
        seeds.add(() -> rule.encode(bottleneckTurns(1), alpha, 2, SETUP_AVERSION));
        seeds.add(() -> rule.encode(bottleneckTurns(2), alpha, 2, 3 * SETUP_AVERSION));
      }
      seeds.add(() -> rule.encode(byLot(this::due), alpha, 0, SETUP_AVERSION));
      seeds.add(() -> rule.encode(byLot(lot -> weightedDue(lot, 3)), alpha, 4, SETUP_AVERSION));
    }
    // Where few lots are late, short operations should go first among lots of similar slack.
    for (double beta : new double[] {4, 16}) {
      seeds.add(() -> rule.encode(byLot(this::due), 0.5, beta, SETUP_AVERSION));
      seeds.add(() -> rule.encode(byLot(this::due), 1, beta, SETUP_AVERSION));
    }
    return seeds;
  }

  /** Rules for a short plan, the likeliest first. */
  public List<Supplier<double[]>> forMakespan() {
    List<Supplier<double[]>> seeds = new ArrayList<>();
    seeds.add(this::mostWorkLeft);
    for (double alpha : new double[] {0, 1, 4, 16}) {
      seeds.add(() -> rule.encode(johnsonTurns(), alpha, 0, SETUP_AVERSION));
      seeds.add(() -> rule.encode(byLot(this::due), 2 + 4 * alpha, 0, SETUP_AVERSION));
    }
    return seeds;
  }

  private double[] byLot(IntToDoubleFunction value) {
    return IntStream.range(0, problem.lotCount).mapToDouble(value).toArray();
  }

  private double due(int lot) {
    return Math.max(-distant, Math.min(distant, (double) problem.due[lot]));
  }

  /** The due date, or the likely completion if that is later, brought forward for a heavy lot. */
  private double weightedDue(int lot, double flowFactor) {
    double reachable = Math.max(due(lot), flowFactor * (double) problem.work(lot));
    return reachable / Math.sqrt(relativeWeight(lot));
  }

  private double relativeWeight(int lot) {
    return Math.max(0.05, problem.weight[lot] / meanWeight);
  }

  /**
   * When each lot would leave the bottleneck, were that one machine run by the weighted modified
   * due date rule.
   */
  private double[] bottleneckTurns(double flowFactor) {
    int station = problem.bottleneck();
    double[] load = new double[problem.lotCount];
    for (int op = 0; op < problem.size; op++) {
      load[problem.lotOf[op]] +=
          problem.stationOf[op] == station ? (double) problem.task[op].load : 0;
    }
    int capacity = problem.machines.ofStation[station].length;
    double[] latest = byLot(lot -> due(lot) - flowFactor * (double) problem.work(lot) / 2);
    double[] turns = new double[problem.lotCount];
    double time = 1;
    for (int turn = 0; turn < turns.length; turn++) {
      int best = 0;
      double bestIndex = Double.POSITIVE_INFINITY;
      for (int lot = 0; lot < turns.length; lot++) {
        double index = Math.max(load[lot] / capacity, latest[lot] - time) / relativeWeight(lot);
        if (turns[lot] == 0 && index < bestIndex) {
          best = lot;
          bestIndex = index;
        }
      }
      time += load[best] / capacity;
      turns[best] = time;
    }
    return turns;
  }

  /**
   * Johnson's rule: lots that reach the bottleneck soon go first, those that leave it soon last.
   */
  private double[] johnsonTurns() {
    int station = problem.bottleneck();
    double span = (double) problem.makespanBound();
    double longest = (double) problem.longestRoute();
    return byLot(
        lot -> {
          long before = problem.work(lot);
          long after = before;
          for (int op = problem.firstOp[lot]; op <= problem.lastOp(lot); op++) {
            if (problem.stationOf[op] == station) {
              before =
                  Math.min(before, problem.work(lot) - problem.tail[op] - problem.duration[op]);
              after = problem.tail[op];
            }
          }
          return span * (before < after ? (double) before / longest : 2 - (double) after / longest);
        });
  }
}
