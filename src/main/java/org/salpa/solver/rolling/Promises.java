package org.salpa.solver.rolling;

import java.time.Duration;
import java.util.Arrays;
import org.salpa.engine.LotState;
import org.salpa.engine.flat.FlatShop;

/** The starts that a floor has been told to expect soon, and how far a run strays from them. */
final class Promises {
  private static final long SOON = Duration.ofMinutes(40).toMillis();

  /** A start that moves this far is one promise broken. */
  private static final long TOLERANCE = Duration.ofMinutes(10).toMillis();

  /** Only a lot's first few operations can start soon. */
  private static final int PER_LOT = 4;

  private final long[] starts;
  private final long[] promised;

  Promises(Window window) {
    starts = new long[PER_LOT * window.realLots];
    promised = new long[starts.length];
    Arrays.fill(promised, FlatShop.NEVER);
  }

  void clear() {
    Arrays.fill(starts, FlatShop.NEVER);
  }

  void started(LotState lot, long start) {
    int index = PER_LOT * lot.number + lot.position;
    if (lot.position < PER_LOT && index < starts.length) {
      starts[index] = start;
    }
  }

  /** Promises the starts of the latest run. */
  void make() {
    System.arraycopy(starts, 0, promised, 0, starts.length);
  }

  double broken() {
    long moved = 0;
    for (int i = 0; i < starts.length; i++) {
      moved += promised[i] < SOON ? Math.min(TOLERANCE, Math.abs(starts[i] - promised[i])) : 0;
    }
    return (double) moved / (double) TOLERANCE;
  }
}
