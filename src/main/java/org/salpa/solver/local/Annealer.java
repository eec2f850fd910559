package org.salpa.solver.local;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.Timetable;
import org.salpa.solver.search.Scorer;
import org.salpa.solver.search.SearchContext;
import org.salpa.solver.search.WeightedSum;

/**
 * The neighbourhood search on operations: simulated annealing over the {@link SerialDecoder}. It
 * serves every goal.
 */
public final class Annealer {
  /**
   * With fewer evaluations than this for each operation, there is no time to cool from full heat.
   */
  private static final double AMPLE_EVALUATIONS = 400;

  private static final double HOT = 0.8;
  private static final double COLD = 0.08;

  /** A change moves the makespan less than it moves the sum of many completions. */
  private static final double MAKESPAN_HEAT = 0.1;

  private static final int COMPACTING_PASSES = 8;
  private static final int EVALUATIONS_PER_TEMPERATURE = 32;

  private final SearchContext context;
  private final FlatProblem problem;
  private final SplittableRandom random;
  private final Scorer scorer;
  private final SerialDecoder decoder;
  private final Neighbourhood neighbourhood;
  private final double perMakespan;

  /** What a typical small change costs. Temperatures are multiples of it. */
  private final double unit;

  private double cost;

  public Annealer(SearchContext context) {
    this.context = context;
    problem = context.problem;
    random = context.random;
    scorer = new Scorer(problem);
    decoder = new SerialDecoder(problem);
    neighbourhood = new Neighbourhood(problem, decoder, random);
    if (context.baseline != null) {
      IntStream.range(0, problem.size)
          .filter(context.baseline::isNear)
          .forEach(decoder::tieToMachine);
    }
    WeightedSum goal = context.goal;
    // Before it is timed for energy, a plan uses more of it mainly by being longer.
    perMakespan = goal.makespan() + goal.energy() * scorer.idlingRate();
    unit =
        (double) problem.meanDuration()
            * (MAKESPAN_HEAT * perMakespan + goal.tardiness() * problem.meanWeight());
  }

  public static boolean supports(FlatProblem problem) {
    return problem.hasOnly(MachineTimelines.HANDLES);
  }

  /** Searches widely with a heat of 1, and nearer the best plan so far with less. */
  public void run(double heat) {

    decoder.load(context.best().solution());
    cost = cost(decoder.current);
    compact();
    double least = cost;
    double temperature = 0;
    int inFocus = 0;
    int offerEvery = 1 + problem.size / 64;
    for (long tried = 0, accepted = 0; context.proceed(); tried++) {
      if (tried % EVALUATIONS_PER_TEMPERATURE == 0) {
        temperature = tried == 0 ? 0 : heat * temperature();
        inFocus = Math.max(1, decoder.current.countBefore(context.focus));
      }
      neighbourhood.draw(random.nextInt(inFocus));
      if (decoder.tryMove()
          && settle(temperature * random.nextExponential())
          && (cost < least || ++accepted % offerEvery == 0)) {
        least = Math.min(least, cost);
        context.offer(decoder.current);
      }
    }
  }

  /** Each pass also holds lots back for the wait limits that the pass before it broke. */
  private void compact() {
    int passes = problem.hasWaitLimits() ? COMPACTING_PASSES : 1;
    for (int pass = 0; pass < passes && context.proceed(); pass++) {
      decoder.tryCompacting();
      if (!settle(0)) {
        return;
      }
      context.offer(decoder.current);
    }
  }

  /** Accepts the trial unless it is worse by more than the tolerance. */
  private boolean settle(double tolerance) {
    double trialCost = cost(decoder.trial);
    if (trialCost > cost + tolerance) {
      decoder.reject();
      return false;
    }
    decoder.accept();
    cost = trialCost;
    return true;
  }

  private double temperature() {
    double ample = Math.min(1, context.expectedEvaluations() / problem.size / AMPLE_EVALUATIONS);
    return unit * Math.sqrt(ample) * HOT * Math.pow(COLD / HOT, context.progress());
  }

  private double cost(Timetable timetable) {
    return perMakespan * (double) scorer.makespan(timetable)
        + context.goal.tardiness() * scorer.tardiness(timetable)
        + WeightedSum.penalty(scorer.breaches(timetable), 0)
        + context.moveCost(timetable);
  }
}
