package org.salpa.solver.local;

import java.util.SplittableRandom;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.Timetable;
import org.salpa.solver.search.Scorer;
import org.salpa.solver.search.SearchContext;
import org.salpa.solver.search.SearchParameters;
import org.salpa.solver.search.WeightedSum;

/** The loop and the cost that both annealers share. Each brings its own moves and decoder. */
final class SimulatedAnnealing {
  /**
   * Draws a move for the operation at a position, and tries it. If true, the trial must be accepted
   * or rejected. It may give up a move that adds more tardiness than stated.
   */
  @FunctionalInterface
  interface Moves {
    boolean tryOne(int position, double mostTardiness);
  }

  /** A change moves the makespan less than it moves the sum of many completions. */
  private static final double MAKESPAN_HEAT = 0.1;

  private static final int COMPACTING_PASSES = 8;
  private static final int EVALUATIONS_PER_TEMPERATURE = 32;

  private final SearchContext context;
  private final FlatProblem problem;
  private final WeightedSum goal;
  private final Scorer scorer;
  private final TrialDecoder decoder;
  private final boolean metersEnergy;
  private final double perMakespan;

  /** What a typical small change costs. Temperatures are multiples of it. */
  private final double unit;

  /**
   * Under negative prices a plan would grow without end, so it may hardly pass both the horizon and
   * its first length.
   */
  private final long longest;

  private double cost;
  private double tardiness;

  /** Unless it {@code metersEnergy} for every trial, a longer plan is taken to use more. */
  SimulatedAnnealing(SearchContext context, TrialDecoder decoder, boolean metersEnergy) {
    this.context = context;
    this.decoder = decoder;
    this.metersEnergy = metersEnergy;
    problem = context.problem;
    goal = context.goal;
    scorer = new Scorer(problem);
    double perIdling = goal.energy() * scorer.idlingRate();
    perMakespan = goal.makespan() + (metersEnergy ? 0 : perIdling);
    unit =
        (double) problem.meanDuration()
            * (MAKESPAN_HEAT * (goal.makespan() + perIdling)
                + goal.tardiness() * problem.meanWeight());
    decoder.load(context.best().solution());
    longest =
        Math.max(problem.source.shop().policy().horizon(), scorer.makespan(decoder.current))
            + 2 * problem.meanDuration();
    tardiness = scorer.tardiness(decoder.current);
    cost = cost(decoder.current, tardiness);
  }

  /** Each pass also holds lots back for the queue-time limits that the pass before it broke. */
  private void compact() {
    int passes = problem.hasWaitLimits() ? COMPACTING_PASSES : 1;
    for (int pass = 0;
        pass < passes && context.proceed() && decoder.tryCompacting() && settle(0);
        pass++) {
      context.offer(decoder.current);
    }
  }

  /** Offers each new best plan to the context, and one in {@code offerEvery} of the others. */
  void run(Moves moves, SearchParameters.Cooling cooling, double heat, int offerEvery) {
    SplittableRandom random = context.random;
    compact();
    double least = cost;
    double temperature = 0;

    for (long tried = 0, accepted = 0; context.proceed(); tried++) {
      if (tried % EVALUATIONS_PER_TEMPERATURE == 0) {
        temperature =
            tried == 0
                ? 0
                : heat
                    * unit
                    * Math.sqrt(cooling.sufficiency(context.expectedEvaluations() / problem.size))
                    * cooling.temperature(context.progress());
      }
      double tolerance = temperature * random.nextExponential();
      // Not even the loss of every other cost would make up for more tardiness than this.
      double mostTardiness = (cost + tolerance) / goal.tardiness() - tardiness;
      if (moves.tryOne(random.nextInt(problem.size), mostTardiness)
          && settle(tolerance)
          && (cost < least || ++accepted % offerEvery == 0)) {
        least = Math.min(least, cost);
        context.offer(decoder.current);
      }
    }
  }

  /** Accepts the trial unless it is worse by more than the tolerance. */
  private boolean settle(double tolerance) {
    double trialTardiness = scorer.tardiness(decoder.trial);
    double trialCost = cost(decoder.trial, trialTardiness);
    if (trialCost > cost + tolerance) {
      decoder.reject();
      return false;
    }
    decoder.accept();
    cost = trialCost;
    tardiness = trialTardiness;
    return true;
  }

  private double cost(Timetable timetable, double itsTardiness) {
    long makespan = scorer.makespan(timetable);
    if (metersEnergy && makespan > longest) {
      return Double.POSITIVE_INFINITY;
    }
    return perMakespan * (double) makespan
        + goal.tardiness() * itsTardiness
        + (metersEnergy ? goal.energy() * scorer.energy(timetable, makespan) : 0)
        + WeightedSum.penalty(scorer.breaches(timetable), scorer.shortBatches(timetable));
  }
}
