package org.salpa.solver.energy;

import org.salpa.engine.policy.PowerCap;
import org.salpa.solver.search.SearchContext;
import org.salpa.solver.swarm.DispatchDecoder;

/** Decodes the best salp under ever lower {@link PowerCap}s, which trades time for a lower peak. */
public final class PeakShaving {
  private static final int CAPS = 32;

  /** The range of the caps beyond the resting power, in shares of the sustained power beyond it. */
  private static final double HIGHEST = 1.5;

  private static final double LOWEST = 0.05;

  private PeakShaving() {}

  public static void run(SearchContext context) {
    double[] salp =
        context.elite.salps().best(member -> context.goal.cost(member.score())).solution();
    DispatchDecoder decoder = new DispatchDecoder(context.problem);
    double rest = PowerCap.restingPower(context.problem);
    double free = context.problem.source.shop().tariff().demand().above();
    double range = PowerCap.sustainedPower(context.problem) - rest;
    if (context.proceed()) {
      context.offer(decoder.decode(salp, free), decoder.timetable());
    }
    for (int step : Spread.order(CAPS)) {
      double cap = rest + range * (HIGHEST - (HIGHEST - LOWEST) * step / CAPS);
      if (cap > free && context.proceed()) {
        context.offer(decoder.decode(salp, cap), decoder.timetable());
      }
    }
  }
}
