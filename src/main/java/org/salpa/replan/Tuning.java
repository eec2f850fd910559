package org.salpa.replan;

import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.salpa.model.problem.Stops;
import org.salpa.solver.rolling.Learned;
import org.salpa.solver.rolling.RuleTuner;
import org.salpa.solver.rolling.Salp;
import org.salpa.solver.rolling.SampledFutures;

/** One turn of the slow search, which any thread may run. */
public record Tuning(Situation situation, Stops stops) {
  /** After its first rounds, the rule gets one more in this many windows. */
  private static final int WINDOWS_PER_ROUND = 5;

  /** Fewer arrivals say too little about the rate and the mix. */
  private static final int FEWEST_ARRIVALS = 16;

  /** The rule after this many more rounds. */
  public record Result(Tuning tuning, Salp rule, int rounds) {}

  /** Only a line that is fed has days ahead to tune on. */
  static boolean isDue(Situation situation, Learned learned) {
    return situation.arrivals().mix().size() >= FEWEST_ARRIVALS
        && (learned.rounds() < RuleTuner.FIRST_ROUNDS
            || situation.now() - learned.tunedAt() >= WINDOWS_PER_ROUND * situation.window());
  }

  /** Makes the rounds that are due: at least one, and more for as long as there is time. */
  public Result run(BooleanSupplier outOfTime) {
    Learned learned = situation.learned();
    Salp rule = learned.rule();
    int round = learned.rounds();
    do {
      SplittableRandom random = new SplittableRandom(situation.now() + round);
      SampledFutures futures =
          new SampledFutures(
              situation.open(),
              situation.arrivals(),
              stops,
              learned.flowFactors(),
              situation.snapshot().prefer(),
              rule,
              random);
      rule = RuleTuner.round(rule, round++, futures, random);
    } while (round < RuleTuner.FIRST_ROUNDS && !outOfTime.getAsBoolean());
    return new Result(this, rule, round - learned.rounds());
  }
}
