package org.salpa.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.function.ObjDoubleConsumer;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.solver.search.BudgetTracker;
import org.salpa.solver.search.EliteArchives;
import org.salpa.solver.search.SearchContext;
import org.salpa.solver.search.SearchObserver;
import org.salpa.solver.search.SearchParameters;
import org.salpa.solver.search.WeightedSum;

/**
 * Runs the rounds of a search on its threads. Within a round the tasks share nothing; their
 * archives are merged at its end, in a fixed order.
 */
final class ParallelSearch {
  /** Each thread keeps several timetables, so a huge problem gets fewer threads. */
  private static final int MOST_OPERATIONS = 4_000_000;

  record Task(WeightedSum goal, Consumer<SearchContext> search) {}

  private final FlatProblem problem;
  private final SearchParameters parameters;
  private final EliteArchives elite;
  private final BudgetTracker tracker;
  private final SearchObserver observer;
  private final SplittableRandom random;
  private final int threads;

  ParallelSearch(
      FlatProblem problem,
      SearchParameters parameters,
      EliteArchives elite,
      SolveRequest request,
      BudgetTracker tracker,
      SearchObserver observer) {
    this.problem = problem;
    this.parameters = parameters;
    this.elite = elite;
    this.tracker = tracker;
    this.observer = observer;
    random = new SplittableRandom(request.seed());
    threads = Math.max(1, Math.min(request.threads(), MOST_OPERATIONS / problem.size));
  }

  /**
   * Gives the tasks equal parts of the budget up to this share. Where threads would be left over,
   * tasks are repeated with other random numbers.
   */
  void round(double until, List<Task> tasks) {
    double from = tracker.progress();
    if (from >= until) {
      return;
    }
    int turns = (tasks.size() + threads - 1) / threads;
    List<CompletableFuture<List<EliteArchives>>> results = new ArrayList<>();
    List<BudgetTracker> shares = new ArrayList<>();
    for (int thread = 0; thread < threads; thread++) {
      List<Task> own = new ArrayList<>();
      for (int turn = 0; turn < turns; turn++) {
        own.add(tasks.get((turn * threads + thread) % tasks.size()));
      }
      BudgetTracker share = tracker.share(until, thread, threads);
      SplittableRandom numbers = random.split();
      boolean isCaller = thread == threads - 1;
      ObjDoubleConsumer<EliteArchives> reporter =
          isCaller
              ? (found, done) -> observer.report(from + done * (until - from), found.plans())
              : (found, done) -> {};
      shares.add(share);
      results.add(
          CompletableFuture.supplyAsync(
              () -> work(own, share, numbers, reporter),
              isCaller ? Runnable::run : ParallelSearch::spawn));
    }
    merge(results);
    shares.forEach(tracker::absorb);
    observer.report(tracker.progress(), elite.plans());
  }

  private List<EliteArchives> work(
      List<Task> tasks,
      BudgetTracker share,
      SplittableRandom numbers,
      ObjDoubleConsumer<EliteArchives> reporter) {
    List<EliteArchives> found = new ArrayList<>();
    for (int turn = 0; turn < tasks.size() && !share.isSpent(); turn++) {
      int done = turn;
      Task task = tasks.get(turn);
      BudgetTracker part = share.share((turn + 1.0) / tasks.size(), 0, 1);
      SearchContext context =
          new SearchContext(
              problem,
              parameters,
              elite,
              task.goal,
              numbers,
              part,
              (own, spent) -> reporter.accept(own, (done + spent) / tasks.size()));
      task.search.accept(context);
      share.absorb(part);
      found.add(context.elite);
    }
    return found;
  }

  private void merge(List<CompletableFuture<List<EliteArchives>>> results) {
    try {
      // The threads read the shared archives, so all must be done before any is merged.
      CompletableFuture.allOf(results.toArray(CompletableFuture<?>[]::new)).join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
    int capacity = EliteArchives.capacity(problem);
    results.forEach(result -> result.join().forEach(found -> elite.addAll(found, capacity)));
  }

  private static void spawn(Runnable work) {
    Thread thread = new Thread(work, "salpa-search");
    thread.setDaemon(true);
    thread.start();
  }
}
