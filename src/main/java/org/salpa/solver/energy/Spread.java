package org.salpa.solver.energy;

import java.util.stream.IntStream;

/** An order in which to visit a range, for work that may be cut short. */
final class Spread {
  private Spread() {}

  /** The numbers below the count in bit-reversed order: each start of it covers the whole range. */
  static int[] order(int count) {
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(count);
    return IntStream.range(0, 1 << bits)
        .map(i -> Integer.reverse(i) >>> (Integer.SIZE - bits))
        .filter(i -> i < count)
        .toArray();
  }
}
