package org.salpa.stream.task;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.salpa.model.InvalidInputException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The last defence against work that stalls a stream thread or ends the process. Kafka would bring
 * such work back without end, so it is refused after a few attempts.
 */
public final class Watchdog {
  /** Whoever owns the watchdog calls {@link #tick} this often. */
  public static final Duration PERIOD = Duration.ofMillis(250);

  /** After this long, only a restart is likely to help. */
  private static final Duration HOPELESS = Duration.ofMinutes(2);

  private static final Logger LOG = LoggerFactory.getLogger(Watchdog.class);
  private static final int MOST_ATTEMPTS = 3;

  /** A busy machine may have caused a stall, so it is forgotten after this long. */
  private static final long STALL_MEMORY = Duration.ofMinutes(10).toMillis();

  private record Work(String name, long since) {}

  private final Attempts attempts;
  private final long patience;
  private final Map<Thread, Work> running = new ConcurrentHashMap<>();

  private final Map<String, Long> lastStalls = new ConcurrentHashMap<>();

  /** Counts ticks and not real time, so a frozen process or a broker outage is not a stall. */
  private final AtomicLong clock = new AtomicLong();

  /** Work that takes longer than {@code patience} has stalled. */
  public Watchdog(Attempts attempts, Duration patience) {
    this.attempts = attempts;
    this.patience = patience.toMillis();
  }

  /**
   * Does work that may be refused.
   *
   * @param name the same each time that this very work comes back
   * @throws InvalidInputException if it has stalled or ended the process too often in a row
   */
  public <T> T call(String name, Supplier<T> work) {
    return attempt(name, patience, work);
  }

  /** As {@link #call}. */
  public void run(String name, Runnable work) {
    call(
        name,
        () -> {
          work.run();
          return name;
        });
  }

  /** As {@link #call}, for work that may take its time, as no transaction waits for it. */
  public <T> T callSlowly(String name, Supplier<T> work) {
    return attempt(name, Long.MAX_VALUE, work);
  }

  /** Does work that is only reported if it stalls. */
  public void watch(String name, Runnable work) {
    Work outer = enter(name);
    try {
      work.run();
    } finally {
      returnTo(outer);
    }
  }

  /** Gives refused work its attempts again. */
  public void pardon(String name) {
    attempts.forget(name);
  }

  /** For a stop that the operator has asked for, who may have mended the cause. */
  public void pardonAllUnlessStalled() {
    if (stalls().isEmpty()) {
      attempts.forgetAll();
    }
  }

  public void tick() {
    long now = clock.addAndGet(PERIOD.toMillis());
    lastStalls.forEach(
        (name, time) -> {
          if (now - time >= STALL_MEMORY && lastStalls.remove(name, time)) {
            pardon(name);
          }
        });
    running.forEach(
        (thread, work) -> {
          long past = now - work.since - patience;
          if (past >= 0 && past < PERIOD.toMillis()) {
            Throwable place = new Throwable("it is here");
            place.setStackTrace(thread.getStackTrace());
            LOG.warn("A stream thread makes no progress in {}", work.name, place);
          }
        });
  }

  /** One sentence for each thread that has stalled. */
  public List<String> stalls() {
    return stalls(Duration.ofMillis(patience));
  }

  /** The stalls that have lasted so long that the process should be restarted. */
  public List<String> hopelessStalls() {
    return stalls(HOPELESS);
  }

  private List<String> stalls(Duration atLeast) {
    long now = clock.get();
    return running.values().stream()
        .filter(work -> now - work.since >= Math.max(patience, atLeast.toMillis()))
        .map(
            work ->
                "a stream thread has made no progress for %d s, in %s"
                    .formatted((now - work.since) / 1000, work.name))
        .toList();
  }

  private <T> T attempt(String name, long allowed, Supplier<T> work) {
    if (attempts.begin(name) >= MOST_ATTEMPTS) {
      throw new InvalidInputException(
          "%s has stalled or ended the process %d times in a row, and is given up"
              .formatted(name, MOST_ATTEMPTS));
    }
    long began = clock.get();
    Work outer = enter(name);
    boolean survived = false;
    try {
      T result = work.get();
      survived = true;
      return result;
    } catch (RuntimeException | StackOverflowError e) {
      survived = true;
      throw e;
    } finally {
      returnTo(outer);
      if (survived && clock.get() - began < allowed) {
        attempts.forget(name);
      } else if (survived) {
        lastStalls.put(name, clock.get());
      }
    }
  }

  private @Nullable Work enter(String name) {
    return running.put(Thread.currentThread(), new Work(name, clock.get()));
  }

  private void returnTo(@Nullable Work outer) {
    running.compute(Thread.currentThread(), (thread, inner) -> outer);
  }
}
