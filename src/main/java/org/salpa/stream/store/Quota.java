package org.salpa.stream.store;

import java.util.concurrent.atomic.AtomicLong;
import org.salpa.model.Limits;

/** How much of one of the {@link Limits} the tasks of a process hold between them. */
public final class Quota {
  private final Limits limit;
  private final AtomicLong held = new AtomicLong();

  public Quota(Limits limit) {
    this.limit = limit;
  }

  /** Throws unless there is room for this much more. */
  public void require(long amount) {
    limit.require(held.get() + amount);
  }

  /** Counts what is already there, whether or not it fits. */
  public void add(long amount) {
    held.addAndGet(amount);
  }
}
