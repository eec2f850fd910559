package org.salpa.stream.store;

import java.util.concurrent.atomic.AtomicLong;
import org.salpa.model.InvalidInputException;
import org.salpa.model.Limits;

/** How much of something the tasks of a process hold between them. */
public final class Quota {
  private final String counted;
  private final long most;
  private final AtomicLong held = new AtomicLong();

  public Quota(String counted, long most) {
    this.counted = counted;
    this.most = most;
  }

  public long most() {
    return most;
  }

  public long held() {
    return held.get();
  }

  /** Below 0 if more than the most is held. */
  public long left() {
    return most - held.get();
  }

  /** Throws unless there is room for this much more. */
  public void require(long amount) {
    if (amount > left()) {
      throw new InvalidInputException(Limits.refusal(held.get() + amount, most, counted));
    }
  }

  /** Counts what is already there, whether or not it fits. */
  public void add(long amount) {
    held.addAndGet(amount);
  }
}
