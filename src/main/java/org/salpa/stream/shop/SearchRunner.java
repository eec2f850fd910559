package org.salpa.stream.shop;

import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.salpa.replan.Cause;
import org.salpa.replan.Preemption;
import org.salpa.replan.Replanner;
import org.salpa.replan.Search;
import org.salpa.stream.task.Instance;
import org.salpa.stream.task.SolverPool;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends one shop's searches to the solver pool, one at a time, and brings back their results. */
final class SearchRunner {
  private static final Logger LOG = LoggerFactory.getLogger(SearchRunner.class);

  private final String shopId;
  private final Replanner replanner;
  private final Instance instance;
  private SolverPool.@Nullable Job<Search.Result> job;
  private final Preemption preemption = new Preemption();
  private final FloodGap gap = new FloodGap(FloodGap.SEARCHES);
  private boolean heldBack;

  SearchRunner(String shopId, Replanner replanner, Instance instance) {
    this.shopId = shopId;
    this.replanner = replanner;
    this.instance = instance;
  }

  void startIfPending(long wallTime) {
    if (job == null && gap.isOver(wallTime)) {
      job =
          replanner
              .beginSearch(wallTime)
              .map(
                  search ->
                      instance
                          .solvers()
                          .submit(
                              replanner.floor().shop().policy().solveTime(),
                              true,
                              (budget, observer) ->
                                  instance.searcher().run(search, budget, observer)))
              .orElse(null);
    }
  }

  /**
   * Cuts the running search short if this cause deserves a fresh one. It still returns the best
   * that it has.
   */
  void makeWayFor(Cause cause) {
    if (job != null) {
      preemption.note(cause);
      cutShortIfOutdated(job);
    }
  }

  private void cutShortIfOutdated(SolverPool.Job<Search.Result> running) {
    if (running.isRunning() && preemption.isDue(running.shareSpent())) {
      running.cancel();
    }
  }

  /**
   * The finished search's result. A search that failed or hangs is given up.
   *
   * @param justRepaired holds the result back, once, so that fitting it does not delay the repair's
   *     commit
   */
  Optional<Search.Result> collect(boolean justRepaired, long wallTime) {
    SolverPool.Job<Search.Result> current = job;
    if (current == null) {
      return Optional.empty();
    }
    if (!current.isOver()) {
      cutShortIfOutdated(current);
      return Optional.empty();
    }
    heldBack = justRepaired && !heldBack;
    if (heldBack) {
      return Optional.empty();
    }
    job = null;
    replanner.endSearch();
    gap.begin(wallTime);
    preemption.searchEnded(current.shareSpent());
    try {
      Search.Result result = current.result();
      instance.metrics().searched(current.elapsed(), result.evaluations());
      return Optional.of(result);
    } catch (CompletionException e) {
      LOG.error(
          "The search for shop {} failed; the shop keeps its repaired plan", shopId, e.getCause());
      instance
          .metrics()
          .failure(shopId, e.getCause() instanceof TimeoutException ? "hang" : "search");
      return Optional.empty();
    }
  }

  /** The task has moved, so nobody will ask for the result. */
  void close() {
    if (job != null) {
      job.discard();
    }
  }
}
