package org.salpa.stream.shop;

import java.time.Duration;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;
import org.salpa.replan.Replanner;
import org.salpa.replan.Tuning;
import org.salpa.solver.search.BudgetTracker;
import org.salpa.stream.task.Instance;
import org.salpa.stream.task.SolverPool;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gives one shop's slow search its turns on the solver pool, behind the fast searches. */
final class TuningRunner {
  private static final Logger LOG = LoggerFactory.getLogger(TuningRunner.class);

  /** Short, because what-ifs wait in the same queue. */
  private static final Duration TURN = Duration.ofMillis(500);

  private static final long PAUSE_AFTER_FAILURE = Duration.ofMinutes(5).toMillis();

  private final String shopId;
  private final Replanner replanner;
  private final Instance instance;
  private final FloodGap gap = new FloodGap(FloodGap.SEARCHES);
  private SolverPool.@Nullable Job<Tuning.Result> job;
  private long pausedUntil;

  TuningRunner(String shopId, Replanner replanner, Instance instance) {
    this.shopId = shopId;
    this.replanner = replanner;
    this.instance = instance;
  }

  void tick(long wallTime) {
    if (job == null && wallTime >= pausedUntil && gap.isOver(wallTime)) {
      job = replanner.dueTuning().map(this::submit).orElse(null);
    } else if (job != null && job.isOver()) {
      try {
        replanner.finishTuning(job.result());
      } catch (CompletionException e) {
        LOG.error(
            "Tuning the rule for shop {} failed; it keeps its settings", shopId, e.getCause());
        instance.metrics().failure(shopId, "search");
        pausedUntil = wallTime + PAUSE_AFTER_FAILURE;
      }
      job = null;
      gap.begin(wallTime);
    }
  }

  void close() {
    if (job != null) {
      job.discard();
    }
  }

  private SolverPool.Job<Tuning.Result> submit(Tuning tuning) {
    return instance
        .solvers()
        .submit(
            TURN,
            false,
            (budget, observer) ->
                tuning.run(BudgetTracker.of(budget, observer::isCancelled)::isSpent));
  }
}
