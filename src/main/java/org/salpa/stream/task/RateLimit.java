package org.salpa.stream.task;

import java.time.Duration;
import java.util.Optional;
import org.salpa.model.Limits;

/** Counts requests by the minutes of the clock. Not thread-safe. */
public final class RateLimit {
  private static final long MINUTE = Duration.ofMinutes(1).toMillis();

  private final Limits limit;
  private long minute;
  private long count;

  public RateLimit(Limits limit) {
    this.limit = limit;
  }

  /** Counts one of this time, and says why it is refused if it is. */
  public Optional<String> refusal(long time) {
    count = time / MINUTE == minute ? count + 1 : 1;
    minute = time / MINUTE;
    return limit.allows(count)
        ? Optional.empty()
        : Optional.of(limit.refusal(count) + "; send it again in a minute");
  }
}
