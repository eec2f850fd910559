package org.salpa.solver.local;

import org.salpa.engine.flat.FlatProblem;
import org.salpa.solver.search.SearchContext;

/**
 * The neighbourhood search on operations: simulated annealing over the {@link SerialDecoder}. It
 * serves every goal.
 */
public final class Annealer {
  private Annealer() {}

  public static boolean supports(FlatProblem problem) {
    return problem.hasOnly(MachineTimelines.HANDLES);
  }

  /** Searches widely with a heat of 1, and nearer the best plan so far with less. */
  public static void run(SearchContext context, double heat) {
    FlatProblem problem = context.problem;
    SerialDecoder decoder = new SerialDecoder(problem);
    Neighbourhood neighbourhood = new Neighbourhood(problem, decoder, context);
    SimulatedAnnealing.Moves moves =
        (position, mostTardiness) -> {
          neighbourhood.draw(position);
          return decoder.tryMove();
        };
    new SimulatedAnnealing(context, decoder, /* metersEnergy= */ false)
        .run(moves, context.parameters.annealing().cooling(), heat, 1 + problem.size / 64);
  }
}
