package org.salpa.solver.local;

import java.util.SplittableRandom;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.Timetable;
import org.salpa.solver.search.Scorer;
import org.salpa.solver.search.SearchContext;
import org.salpa.solver.search.WeightedSum;

/**
 * Simulated annealing over the {@link RunDecoder}, for the shops that the {@link Annealer} does not
 * understand. It forms and splits batches, waits for a fuller one where that pays, gathers the work
 * of a mask on one machine, and holds lots back before their queue-time limits.
 */
public final class RunAnnealer {
  static final double HOT = Double.parseDouble(System.getProperty("HOT", "0.5"));
  static final double COLD = Double.parseDouble(System.getProperty("COLD", "0.02"));
  static final double AMPLE = Double.parseDouble(System.getProperty("AMPLE", "2000"));
  private static final int MOST_OPERATIONS = 20_000;
  private static final double MAKESPAN_HEAT = 0.1;
  private static final int COMPACTING_PASSES = 8;
  private static final int EVALUATIONS_PER_TEMPERATURE = 32;

  private final SearchContext context;
  private final FlatProblem problem;
  private final WeightedSum goal;
  private final Scorer scorer;
  private final RunDecoder decoder;
  private final RunNeighbourhood neighbourhood;

  /**
   * Whether energy counts enough to meter every trial. If not, a longer plan is taken to use more.
   */
  private final boolean metersEnergy;

  private final double perMakespan;

  /** What a typical small change costs. Temperatures are multiples of it. */
  private final double unit;

  private double cost;
  private double tardiness;

  public RunAnnealer(SearchContext context) {
    this.context = context;
    problem = context.problem;
    goal = context.goal;
    scorer = new Scorer(problem);
    double perIdling = goal.energy() * scorer.idlingRate();
    metersEnergy = scorer.energyIsAChoice() && goal.weighsEnergy(context.best().score());
    decoder = new RunDecoder(problem, metersEnergy);
    neighbourhood = new RunNeighbourhood(problem, decoder, context.random);
    perMakespan = goal.makespan() + (metersEnergy ? 0 : perIdling);
    unit =
        (double) problem.meanDuration()
            * (MAKESPAN_HEAT * (goal.makespan() + perIdling)
                + goal.tardiness() * problem.meanWeight());
  }

  /**
   * The engine knows every feature. But a trial may take a whole decode, which a large shop has no
   * time for.
   */
  public static boolean supports(FlatProblem problem) {
    return !Annealer.supports(problem) && problem.size <= MOST_OPERATIONS;
  }

  /** Searches widely with a heat of 1, and nearer the best plan so far with less. */
  public void run(double heat) {
    SplittableRandom random = context.random;
    decoder.load(context.best().solution());
    tardiness = scorer.tardiness(decoder.current);
    cost = cost(decoder.current, tardiness);
    for (int pass = 0;
        pass < COMPACTING_PASSES && context.proceed() && decoder.tryCompacting() && settle(0);
        pass++) {
      context.offer(decoder.current);
    }
    double least = cost;
    double temperature = 0;
    int inFocus = 0;
    int offerEvery = 1 + problem.size / 8;
    for (long tried = 0, accepted = 0; context.proceed(); tried++) {
      if (tried % EVALUATIONS_PER_TEMPERATURE == 0) {
        temperature = tried == 0 ? 0 : heat * temperature();
        inFocus = Math.max(1, decoder.current.countBefore(context.focus));
      }
      do {
        neighbourhood.draw(random.nextInt(inFocus));
      } while (decoder.move.count == 0);
      double tolerance = temperature * random.nextExponential();
      // Not even the loss of every other cost would make up for more tardiness than this.
      double mostTardiness = (cost + tolerance) / goal.tardiness() - tardiness;
      if (decoder.tryMove(mostTardiness)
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

  private double temperature() {
    double ample = Math.min(1, context.expectedEvaluations() / problem.size / AMPLE);
    return unit * Math.sqrt(ample) * HOT * Math.pow(COLD / HOT, context.progress());
  }

  private double cost(Timetable timetable, double itsTardiness) {
    long makespan = scorer.makespan(timetable);
    return perMakespan * (double) makespan
        + goal.tardiness() * itsTardiness
        + (metersEnergy ? goal.energy() * scorer.energy(timetable, makespan) : 0)
        + WeightedSum.penalty(scorer.breaches(timetable), scorer.shortBatches(timetable))
        + context.moveCost(timetable);
  }
}
