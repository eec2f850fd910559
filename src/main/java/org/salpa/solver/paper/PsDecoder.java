package org.salpa.solver.paper;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.salpa.engine.flat.Feature;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.Timetable;
import org.salpa.engine.queue.IndexSort;
import org.salpa.solver.local.MachineTimelines;
import org.salpa.solver.search.Score;
import org.salpa.solver.search.Scorer;
import org.salpa.solver.swarm.DispatchDecoder;

/**
 * The paper's PS decoding. It takes the lots in order and places all of a lot's operations, each on
 * the machine that finishes it earliest, in an idle gap where it fits whole. What is placed never
 * moves. One for each thread.
 *
 * <p>The paper knows no batches, cascades, resources or dedication. A shop with those is run on the
 * engine, with the order of the lots as its dispatch rule.
 */
public final class PsDecoder {
  private final FlatProblem problem;
  private final MachineTimelines timelines;
  private final Scorer scorer;
  private final IndexSort sort;
  private final int[] lotOrder;
  private final long[] sortKeys;
  private final @Nullable DispatchDecoder dispatcher;

  public PsDecoder(FlatProblem problem) {
    this.problem = problem;
    timelines = new MachineTimelines(problem);
    scorer = new Scorer(problem);
    sort = new IndexSort(problem.size);
    lotOrder = new int[problem.lotCount];
    sortKeys = new long[problem.lotCount];
    Set<Feature> handled = EnumSet.of(Feature.LONG_WAIT_LIMITS);
    handled.addAll(MachineTimelines.HANDLES);
    dispatcher = problem.hasOnly(handled) ? null : new DispatchDecoder(problem);
  }

  /** Decodes one random key in [0, 1] for each lot. The lot with the lowest key goes first. */
  public Score decode(double[] keys, Timetable timetable) {
    if (dispatcher != null) {
      Score score =
          dispatcher.decode(
              Arrays.copyOf(Arrays.copyOf(keys, problem.lotCount), dispatcher.dimensions()));
      timetable.copyFrom(dispatcher.timetable());
      return score;
    }
    for (int lot = 0; lot < problem.lotCount; lot++) {
      lotOrder[lot] = lot;
      // The bits of doubles that are not negative sort as the doubles do.
      sortKeys[lot] = Double.doubleToLongBits(keys[lot]);
    }
    sort.sort(lotOrder, 0, problem.lotCount, sortKeys);
    timelines.reset();
    for (int lot : lotOrder) {
      long ready = problem.lotReady[lot];
      for (int op = problem.firstOp[lot]; op <= problem.lastOp(lot); op++) {
        timelines.findEarliest(op, ready);
        timelines.commit(op, timetable);
        ready = timetable.end[op] + problem.lag[op + 1];
      }
    }
    if (scorer.timingCostsEnergy()) {
      timetable.sortByStart(sort);
    }
    return scorer.score(timetable);
  }

  /** The timetable for these keys, in arrays of its own. */
  public Timetable timetable(double[] keys) {
    Timetable timetable = new Timetable(problem);
    decode(keys, timetable);
    timetable.sortByStart(sort);
    return timetable;
  }
}
