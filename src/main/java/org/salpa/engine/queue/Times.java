package org.salpa.engine.queue;

/** Arithmetic on times for the inner loops. */
public final class Times {
  private Times() {}

  /** {@link Math#max} without a branch, for where the answer is as good as a coin toss. */
  public static long later(long a, long b) {
    long excess = a - b;
    return a - (excess & (excess >> 63));
  }
}
