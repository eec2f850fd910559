package org.salpa.stream.task;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.salpa.solver.search.Budget;
import org.salpa.solver.search.SearchObserver;

/**
 * Shares the cores between searches, first come first served. When shops queue, searches get less
 * time and long ones are cut short, so that no shop can starve another. What-ifs take what is left.
 */
public final class SolverPool implements AutoCloseable {
  private static final long SHORTEST_SEARCH = Duration.ofMillis(100).toNanos();

  /** What a search may keep once another is waiting for its place. */
  private static final long FAIR_TURN = Duration.ofSeconds(2).toNanos();

  /** A search that is this far past its time is taken to hang. */
  private static final long HANG_AFTER = Duration.ofSeconds(10).toNanos();

  @FunctionalInterface
  public interface Work<T> {
    T run(Budget budget, SearchObserver observer);
  }

  /** One piece of work, from queued to over. */
  public final class Job<T> implements SearchObserver {
    private final Work<T> work;
    private final boolean live;
    private final CompletableFuture<T> outcome = new CompletableFuture<>();
    private volatile long allowed;
    private volatile long startedAt;
    private volatile long endedAt;
    private volatile boolean cancelled;
    private volatile @Nullable Thread thread;

    private Job(Duration time, boolean live, Work<T> work) {
      this.work = work;
      this.live = live;
      allowed = time.toNanos();
    }

    @Override
    public boolean isCancelled() {
      return cancelled;
    }

    public void cancel() {
      cancelled = true;
    }

    public void discard() {
      synchronized (SolverPool.this) {
        if (!queue.remove(this) && !whatIfs.remove(this)) {
          cancel();
        }
      }
    }

    public boolean isRunning() {
      return thread != null && !isOver();
    }

    public boolean isOver() {
      return outcome.isDone();
    }

    public double shareSpent() {
      return (double) (System.nanoTime() - startedAt) / (double) allowed;
    }

    public Duration elapsed() {
      return Duration.ofNanos(endedAt - startedAt);
    }

    /** The result of a job that is over. A failure comes as a {@link CompletionException}. */
    public T result() {
      return outcome.join();
    }

    @SuppressWarnings("ThreadPriorityCheck") // Only speed depends on it.
    private void start() {
      Thread worker = new Thread(this::run, "salpa-solver");
      worker.setDaemon(true);
      // Events and repairs go first.
      worker.setPriority(Thread.MIN_PRIORITY);
      startedAt = System.nanoTime();
      thread = worker;
      worker.start();
    }

    private void run() {
      try {
        T value = work.run(new Budget.Time(Duration.ofNanos(allowed), System::nanoTime), this);
        endedAt = System.nanoTime();
        outcome.complete(value);
      } catch (RuntimeException | StackOverflowError | AssertionError e) {
        outcome.completeExceptionally(e);
      } finally {
        dispatch();
      }
    }

    private void abandon() {
      cancelled = true;
      outcome.completeExceptionally(
          new java.util.concurrent.TimeoutException("the search did not stop at its deadline"));
      requireNonNull(thread).interrupt();
    }
  }

  private final int cores;
  private final Deque<Job<?>> queue = new ArrayDeque<>();
  private final Deque<Job<?>> whatIfs = new ArrayDeque<>();
  private final List<Job<?>> running = new ArrayList<>();
  private final ScheduledExecutorService watchdog =
      Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "salpa-solver-watchdog"));

  @SuppressWarnings("FutureReturnValueIgnored") // It runs until close.
  public SolverPool(int cores) {
    this.cores = cores;
    watchdog.scheduleWithFixedDelay(this::dispatch, 100, 100, TimeUnit.MILLISECONDS);
  }

  /** Work that is not {@code live} holds no place that a live search could use. */
  public synchronized <T> Job<T> submit(Duration time, boolean live, Work<T> work) {
    Job<T> job = new Job<>(time, live, work);
    (live ? queue : whatIfs).add(job);
    dispatch();
    return job;
  }

  public synchronized int queued() {
    return queue.size();
  }

  @Override
  public synchronized void close() {
    watchdog.shutdownNow();
    queue.clear();
    whatIfs.clear();
    running.forEach(Job::cancel);
  }

  private synchronized void dispatch() {
    long now = System.nanoTime();
    running.stream()
        .filter(job -> !job.isOver() && now - job.startedAt > job.allowed + HANG_AFTER)
        .forEach(Job::abandon);
    running.removeIf(Job::isOver);
    // Two places even on one core, so that a hanging search does not hold up every shop.
    int places = Math.max(2, cores);
    long searches = running.stream().filter(job -> job.live).count();
    for (; searches < places && !queue.isEmpty(); searches++) {
      long wanting = searches + queue.size();
      Job<?> job = queue.removeFirst();
      if (wanting > places) {
        job.allowed =
            Math.min(job.allowed, Math.max(SHORTEST_SEARCH, FAIR_TURN * places / wanting));
      }
      running.add(job);
      job.start();
    }
    if (!queue.isEmpty()) {
      running.stream()
          .filter(job -> !job.live || now - job.startedAt > FAIR_TURN)
          .forEach(Job::cancel);
    }
    if (!whatIfs.isEmpty() && running.stream().allMatch(job -> job.live)) {
      Job<?> job = whatIfs.removeFirst();
      running.add(job);
      job.start();
    }
  }
}
