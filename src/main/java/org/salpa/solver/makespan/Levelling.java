package org.salpa.solver.makespan;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.Timetable;
import org.salpa.engine.queue.IndexSort;
import org.salpa.solver.local.SerialDecoder;
import org.salpa.solver.search.Score;
import org.salpa.solver.search.Scorer;
import org.salpa.solver.search.SearchContext;
import org.salpa.solver.search.SearchParameters;

/**
 * A first plan for shops in which both the lots and the machines have little slack, where any
 * dispatch rule does badly. It spreads each lot evenly over the shortest makespan conceivable. Then
 * it takes turns to pull apart the work of each station and of each lot, as little as it can, and
 * remembers what the two disagree on (the alternating direction method of multipliers).
 */
public final class Levelling {

  private final SearchContext context;
  private final SearchParameters.Levelling parameters;
  private final FlatProblem problem;
  private final double span;

  private final IndexSort sort;

  // Each operation's midpoint as its lot would have it, and as its station would.
  private final long[] byLot;
  private final long[] byStation;
  private final long[] memory;

  /** The operations station by station, and lot by lot. */
  private final int[] stationOrder;

  private final int[] lotOrder;
  private final int[] firstOfStation;

  // The blocks of work that run back to back, while a chain is being pulled apart.
  private final double[] blockSum;
  private final double[] blockWeight;
  private final int[] blockEnd;

  /** Added to each operation's length to give its weight. */
  private double evenness;

  public Levelling(SearchContext context) {
    this.context = context;
    parameters = context.parameters.levelling();
    problem = context.problem;
    int size = problem.size;
    span = (double) problem.makespanBound();
    sort = new IndexSort(size);
    byLot = new long[size];
    byStation = new long[size];
    memory = new long[size];
    blockSum = new double[size];
    blockWeight = new double[size];
    blockEnd = new int[size];
    lotOrder = IntStream.range(0, size).toArray();
    stationOrder = lotOrder.clone();
    sort.sort(stationOrder, 0, size, Arrays.stream(problem.stationOf).asLongStream().toArray());
    firstOfStation = new int[problem.machines.stationCount + 1];
    for (int op = 0; op < size; op++) {
      int lot = problem.lotOf[op];
      long work = problem.work(lot);
      double along =
          (op - problem.firstOp[lot] + 1.0) / (problem.lastOp(lot) - problem.firstOp[lot] + 2);
      byLot[op] =
          work
              - problem.tail[op]
              - problem.duration[op] / 2
              + (long) (along * (span - (double) work));
      firstOfStation[problem.stationOf[op] + 1]++;
    }
    for (int station = 1; station < firstOfStation.length; station++) {
      firstOfStation[station] += firstOfStation[station - 1];
    }
  }

  /**
   * Whether the shop is plain, and the average lot is at work for most of the shortest makespan
   * conceivable.
   */
  public static boolean supports(FlatProblem problem) {
    return TabuSearch.supports(problem)
        && problem.meanDuration() * problem.size / problem.lotCount > problem.makespanBound() / 2;
  }

  public void run() {
    SerialDecoder decoder = new SerialDecoder(problem);
    Scorer scorer = new Scorer(problem);
    Timetable guide = context.best().solution().copy();
    long shortest = Long.MAX_VALUE;
    for (int round = 1, stalled = 0;
        stalled < parameters.patience() && context.proceed();
        round++) {
      evenness =
          (double) problem.meanDuration() * Math.pow(round / parameters.roundsLedByLongWork(), 3);
      level();
      if (round % parameters.roundsPerDecode() == 0) {
        System.arraycopy(byLot, 0, guide.start, 0, problem.size);
        Arrays.setAll(guide.order, op -> op);
        decoder.load(guide);
        decoder.tryCompacting();

        decoder.accept();
        Score score = scorer.score(decoder.current);
        context.offer(score, decoder.current);

        stalled = score.makespan() < shortest ? 0 : stalled + 1;
        shortest = Math.min(shortest, score.makespan());
      }
    }
  }

  private void level() {
    for (int op = 0; op < problem.size; op++) {
      byStation[op] = byLot[op] + memory[op];
    }
    for (int station = 0; station + 1 < firstOfStation.length; station++) {
      int from = firstOfStation[station];
      int to = firstOfStation[station + 1];
      sort.sort(stationOrder, from, to, byStation);
      pullApart(
          stationOrder, from, to, byStation, 1.0 / problem.machines.ofStation[station].length);
    }
    for (int op = 0; op < problem.size; op++) {
      byLot[op] = byStation[op] - memory[op];
    }
    for (int lot = 0; lot < problem.lotCount; lot++) {
      pullApart(lotOrder, problem.firstOp[lot], problem.firstOp[lot + 1], byLot, 1);
    }
    for (int op = 0; op < problem.size; op++) {
      memory[op] =
          (long)
              (parameters.retention() * (double) memory[op]
                  + parameters.gain() * (double) (byLot[op] - byStation[op]));
    }
  }

  /**
   * Moves a chain's midpoints by the least squares that keep its operations apart and within the
   * span. The idle time before each must not fall along the chain, so this is isotonic regression.
   *
   * @param scale the share of its duration for which an operation holds up the chain
   */
  private void pullApart(int[] chain, int from, int to, long[] midpoints, double scale) {
    int blocks = 0;
    double work = 0;
    for (int i = from; i < to; i++) {
      double length = scale * (double) problem.duration[chain[i]];
      double weight = length + evenness;
      double sum = weight * ((double) midpoints[chain[i]] - work - length / 2);
      work += length;
      while (blocks > 0 && blockSum[blocks - 1] * weight > sum * blockWeight[blocks - 1]) {
        sum += blockSum[--blocks];
        weight += blockWeight[blocks];
      }
      blockSum[blocks] = sum;
      blockWeight[blocks] = weight;
      blockEnd[blocks++] = i + 1;
    }
    double slack = span - work;
    work = 0;
    for (int block = 0, i = from; block < blocks; block++) {
      double idle = Math.max(0, Math.min(slack, blockSum[block] / blockWeight[block]));
      for (; i < blockEnd[block]; i++) {
        double length = scale * (double) problem.duration[chain[i]];
        midpoints[chain[i]] = (long) (idle + work + length / 2);
        work += length;
      }
    }
  }
}
