package org.salpa.solver.search;

import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/** One thread's share of a {@link Budget}, and how much of it is spent. */
public final class BudgetTracker {
  private static final long UNLIMITED = Long.MAX_VALUE;

  private final LongSupplier clock;
  private final BooleanSupplier cancelled;
  private final long startedAt;
  private final long nanos;
  private final long allowed;
  private final int iterations;
  private long evaluations;
  private int iteration;

  private BudgetTracker(
      LongSupplier clock, BooleanSupplier cancelled, long nanos, long allowed, int iterations) {
    this.clock = clock;
    this.cancelled = cancelled;
    this.startedAt = clock.getAsLong();
    this.nanos = nanos;
    this.allowed = allowed;
    this.iterations = iterations;
  }

  /** Starts spending the budget now. */
  public static BudgetTracker of(Budget budget, BooleanSupplier cancelled) {
    if (budget instanceof Budget.Time time) {
      return new BudgetTracker(time.clock(), cancelled, time.limit().toNanos(), UNLIMITED, 0);
    }
    if (budget instanceof Budget.Evaluations limit) {
      return new BudgetTracker(() -> 0, cancelled, UNLIMITED, limit.count(), 0);
    }
    return new BudgetTracker(
        () -> 0, cancelled, UNLIMITED, UNLIMITED, ((Budget.Iterations) budget).count());
  }

  /**
   * What is left until this share of the budget is spent, for one of {@code threads} that work side
   * by side. {@link #absorb} it afterwards.
   */
  public BudgetTracker share(double until, int thread, int threads) {
    if (nanos != UNLIMITED) {
      long left = (long) (until * (double) nanos) - (clock.getAsLong() - startedAt);
      return new BudgetTracker(clock, cancelled, left, UNLIMITED, 0);
    }
    long left = Math.min(UNLIMITED - 1, (long) (until * (double) allowed)) - evaluations;
    return new BudgetTracker(
        clock, cancelled, UNLIMITED, left / threads + (thread < left % threads ? 1 : 0), 0);
  }

  public void absorb(BudgetTracker share) {
    evaluations += share.evaluations;
  }

  public void countEvaluation() {
    evaluations++;
  }

  public void countIteration() {
    iteration++;
  }

  public long evaluations() {
    return evaluations;
  }

  /** The share that is spent: the paper's t/tmax. 1 or more once the work must stop. */
  public double progress() {
    if (cancelled.getAsBoolean() || nanos <= 0 || allowed <= 0) {
      return 1;
    }
    if (nanos != UNLIMITED) {
      return (double) (clock.getAsLong() - startedAt) / (double) nanos;
    }
    return allowed != UNLIMITED
        ? (double) evaluations / (double) allowed
        : (double) iteration / iterations;
  }

  public boolean isSpent() {
    return progress() >= 1;
  }
}
