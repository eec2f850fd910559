package org.salpa.solver.search;

import java.time.Duration;
import java.util.function.LongSupplier;

/**
 * How much a search may do.
 *
 * <p>An evaluation is one decode, one move of an annealer or the tabu search, one round of
 * levelling, or a batch of timing moves that takes about as long as a decode.
 */
public sealed interface Budget {
  /** This share of the budget. */
  Budget part(double share);

  /** Until the limit has passed on the caller's clock, which counts nanoseconds. */
  record Time(Duration limit, LongSupplier clock) implements Budget {
    @Override
    public Budget part(double share) {
      return new Time(Duration.ofNanos((long) (share * (double) limit.toNanos())), clock);
    }
  }

  /**
   * This many evaluations over all threads. With a seed and a thread count, it fixes the result.
   */
  record Evaluations(long count) implements Budget {
    @Override
    public Budget part(double share) {
      return new Evaluations((long) (share * (double) count));
    }
  }

  /** Iterations of the salp chain, as the paper counts. For {@link Algorithm#IMSSA_PAPER} only. */
  record Iterations(int count) implements Budget {
    @Override
    public Budget part(double share) {
      return new Iterations((int) (share * count));
    }
  }
}
