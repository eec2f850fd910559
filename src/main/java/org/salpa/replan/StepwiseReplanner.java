package org.salpa.replan;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.salpa.floor.Admission;
import org.salpa.floor.Floor;
import org.salpa.floor.Snapshot;
import org.salpa.floor.Verdict;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.Instruction;
import org.salpa.model.InvalidInputException;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.Problem;
import org.salpa.model.problem.StepId;
import org.salpa.solver.search.Budget;
import org.salpa.solver.search.SearchObserver;

/**
 * Drives a {@link Replanner} on the floor's own clock and on one thread, for a simulation. Time
 * stands still while it plans, so a run repeats exactly.
 */
public final class StepwiseReplanner {
  private static final long EXPIRY_PERIOD = Duration.ofHours(6).toMillis();

  /**
   * How much searching there is.
   *
   * @param evaluations for each {@code period} of the floor's time, and the most for one search
   * @param gap the least time between two searches
   */
  public record Effort(long evaluations, long period, long gap, long seed) {
    public static final long USUAL_EVALUATIONS = 300;

    private static final long HALF_HOUR = Duration.ofMinutes(30).toMillis();

    /** A search waits until it has this share of a half hour's evaluations. */
    private static final double LEAST_SEARCH = 0.3;

    public static Effort perHalfHour(long evaluations, long seed) {
      return new Effort(evaluations, HALF_HOUR, (long) (LEAST_SEARCH * (double) HALF_HOUR), seed);
    }

    long evaluationsAfter(long time) {
      return time < gap
          ? 0
          : time >= period
              ? evaluations
              : (long) ((double) evaluations * (double) time / (double) period);
    }
  }

  private final Replanner replanner = Replanner.empty();
  private final Effort effort;
  private final Searcher searcher;
  private final Consumer<Publication> listener;
  private long searchedAt = Long.MIN_VALUE / 2;
  private long expiredAt;

  /** The listener sees every plan. */
  public StepwiseReplanner(Effort effort, Searcher searcher, Consumer<Publication> listener) {
    this.searcher = searcher;
    this.effort = effort;
    this.listener = listener;
  }

  public Floor floor() {
    return replanner.floor();
  }

  public Verdict apply(FloorEvent event, long now) {
    return replanner.apply(event, now);
  }

  /** Throws unless the floor's clock can move on to this time. */
  public void requirePossible(long time) {
    long latest = floor().marks().latest();
    if (latest != Long.MIN_VALUE && time < latest) {
      throw new InvalidInputException(
          "time: %d is before %d, which the floor has reached".formatted(time, latest));
    }
    new Admission(floor())
        .objection(
            new Instruction("", time, new Instruction.Replan()),
            latest == Long.MIN_VALUE ? time : latest)
        .ifPresent(
            verdict -> {
              throw new InvalidInputException(verdict.reason());
            });
  }

  /** Does all that is due at this time, and returns the newest plan if there is one. */
  public Optional<Publication> replan(long now) {
    floor().advanceTo(now);
    replanner.checkClock(now);
    if (replanner.pendingRepair().isEmpty()) {
      return Optional.empty();
    }
    if (now - expiredAt >= EXPIRY_PERIOD) {
      floor().expire(now);
      expiredAt = now;
    }
    Publication repaired = replanner.repair(now);
    listener.accept(repaired);
    replanner.dueTuning().ifPresent(tuning -> replanner.finishTuning(tuning.run(() -> false)));
    Optional<Publication> improved = search(now);
    improved.ifPresent(listener);
    return improved.or(() -> Optional.of(repaired));
  }

  /** What a floor that follows the newest plan does at the time of the latest {@link #replan}. */
  public NextActions next(Publication newest) {
    return next(newest, replanner.snapshot(floor().marks().latest()));
  }

  private NextActions next(Publication newest, Snapshot snapshot) {
    return NextActions.of(
        snapshot,
        newest.listed(),
        newest.sleeps(),
        snapshot.wip() > 0 ? replanner.periodEnd() : Long.MAX_VALUE);
  }

  /**
   * The operations that are running, and those that the plan starts by this time and that have not
   * begun.
   */
  public List<Operation> operationsLeft(Publication newest, long until) {
    Snapshot snapshot = replanner.snapshot(floor().marks().latest());
    Problem problem = snapshot.problem();
    Map<String, Lot> lots = problem.lotsById();
    // A floor that is ahead of its plan starts work early.
    Map<StepId, Operation> left = new LinkedHashMap<>();
    Stream.concat(problem.fixed().stream(), next(newest, snapshot).starts().stream())
        .forEach(operation -> left.put(operation.id(), operation));
    (until < newest.horizonEnd() ? newest.listed() : newest.plan().operations())
        .stream()
            .takeWhile(operation -> operation.start() <= until)
            .filter(
                operation ->
                    lots.containsKey(operation.lotId())
                        && operation.step()
                            >= requireNonNull(lots.get(operation.lotId())).nextStep())
            .forEach(operation -> left.putIfAbsent(operation.id(), operation));
    return List.copyOf(left.values());
  }

  private Optional<Publication> search(long now) {
    long evaluations = effort.evaluationsAfter(now - searchedAt);
    if (evaluations == 0) {
      return Optional.empty();
    }
    searchedAt = now;
    return replanner
        .beginSearch(now)
        .flatMap(
            search ->
                replanner.finishSearch(
                    searcher.run(
                        search.seeded(effort.seed),
                        new Budget.Evaluations(evaluations),
                        SearchObserver.NONE),
                    now));
  }
}
