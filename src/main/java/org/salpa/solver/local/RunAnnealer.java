package org.salpa.solver.local;

import org.salpa.engine.flat.FlatProblem;
import org.salpa.solver.search.Scorer;
import org.salpa.solver.search.SearchContext;

/**
 * Simulated annealing over the {@link RunDecoder}, for the shops that the {@link Annealer} does not
 * understand. It forms and splits batches, waits for a fuller one where that pays, gathers the work
 * of a mask on one machine, and holds lots back before their queue-time limits.
 */
public final class RunAnnealer {
  /** A trial may take a whole decode, which a larger shop has no time for. */
  private static final int MOST_OPERATIONS = 20_000;

  private RunAnnealer() {}

  /** It starts operations on the engine's state, which knows every feature. */
  public static boolean supports(FlatProblem problem) {
    return !Annealer.supports(problem) && problem.size <= MOST_OPERATIONS;
  }

  /** As {@link Annealer#run}. */
  public static void run(SearchContext context, double heat) {
    boolean metersEnergy =
        new Scorer(context.problem).energyIsAChoice()
            && context.goal.weighsEnergy(context.best().score());
    RunDecoder decoder = new RunDecoder(context.problem, metersEnergy);
    RunNeighbourhood neighbourhood = new RunNeighbourhood(decoder, context);
    SimulatedAnnealing.Moves moves =
        (position, mostTardiness) -> {
          // A move of the operation alone is always possible, so this ends.
          do {
            neighbourhood.draw(position);
          } while (decoder.move.count == 0);
          return decoder.tryMove(mostTardiness);
        };
    new SimulatedAnnealing(context, decoder, metersEnergy)
        .run(
            moves, context.parameters.runAnnealing().cooling(), heat, 1 + context.problem.size / 8);
  }
}
