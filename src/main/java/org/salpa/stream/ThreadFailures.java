package org.salpa.stream;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.FencedInstanceIdException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.streams.errors.MissingSourceTopicException;
import org.salpa.stream.store.Packing;

/** Tells a stream thread's failure that a new thread may survive from one that it would repeat. */
final class ThreadFailures {
  private static final int TRIES_PER_THREAD = 3;

  private static final long MEMORY_NANOS = Duration.ofMinutes(1).toNanos();

  private record Failure(long nanoTime, String cause) {}

  private final Deque<Failure> recent = new ArrayDeque<>();
  private final LongSupplier nanoClock;
  private final int mostInARow;
  private int inARow;

  ThreadFailures(int threads, LongSupplier nanoClock) {
    this.nanoClock = nanoClock;
    mostInARow = TRIES_PER_THREAD * threads;
  }

  synchronized void topologyRuns() {
    inARow = 0;
  }

  /** Present while threads keep failing, though the topology runs again in between. */
  synchronized Optional<String> trouble() {
    recent.removeIf(failure -> nanoClock.getAsLong() - failure.nanoTime > MEMORY_NANOS);
    return recent.size() < mostInARow
        ? Optional.empty()
        : Optional.of(
            "stream threads have failed %d times in a minute, last with %s"
                .formatted(recent.size(), recent.getLast().cause));
  }

  /** Why the service has to stop; empty if another thread should take this one's place. */
  synchronized Optional<Throwable> fatalCause(Throwable problem) {
    List<Throwable> causes = ExceptionUtils.getThrowableList(problem);
    for (Throwable cause : causes) {
      if (cause instanceof FencedInstanceIdException) {
        return Optional.of(
            new IllegalStateException(
                "another instance runs under the same instance.id; give each its own"));
      }
      if (cause instanceof AuthenticationException
          || cause instanceof AuthorizationException
          || cause instanceof MissingSourceTopicException
          || cause instanceof Packing.UnknownFormatException
          || cause instanceof Error) {
        return Optional.of(cause);
      }
    }
    // Refusals of a topic, a time-out setting or a feature come in too many types to list.
    if (causes.stream().anyMatch(RetriableException.class::isInstance)) {
      return Optional.empty();
    }
    recent.add(new Failure(nanoClock.getAsLong(), ExceptionUtils.getRootCauseMessage(problem)));
    if (++inARow < mostInARow) {
      return Optional.empty();
    }
    List<String> messages =
        causes.stream().map(Throwable::getMessage).map(String::valueOf).distinct().toList();
    return Optional.of(
        new IllegalStateException(
            "it fails each time that it starts, and 'salpa doctor' may tell the cure: "
                + String.join(" ", messages),
            problem));
  }
}
