package org.salpa.simulation;

import java.time.Duration;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.salpa.floor.Verdict;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.Instruction;
import org.salpa.model.InvalidInputException;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.Problem;
import org.salpa.replan.Moves;
import org.salpa.replan.Publication;
import org.salpa.replan.Replanner;
import org.salpa.solver.Algorithm;
import org.salpa.solver.search.Budget;
import org.salpa.solver.search.SearchObserver;

/** A line that reports to a {@link Replanner}, and follows the plans that come back. */
final class ClosedLoop {
  private static final long HOUR = Duration.ofHours(1).toMillis();

  private final Trial trial;
  private final Algorithm algorithm;
  private final Trial.Searching searching;
  private final Consumer<Publication> listener;
  private final Replanner replanner = Replanner.empty();

  private final DoubleSummaryStatistics moved = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics movedWithSearch = new DoubleSummaryStatistics();
  private long nextSearch = Long.MIN_VALUE;

  ClosedLoop(
      Trial trial, Algorithm algorithm, Trial.Searching searching, Consumer<Publication> listener) {
    this.trial = trial;
    this.algorithm = algorithm;
    this.searching = searching;
    this.listener = listener;
  }

  Outcome run() {
    OutcomeRecorder recorder = new OutcomeRecorder(trial.scenario(), trial.end());
    Line line =
        new Line(
            trial.scenario(),
            trial.seed(),
            event -> {
              recorder.read(event);
              apply(event);
            },
            recorder::completed,
            Long.MIN_VALUE);
    while (line.nextChange() <= trial.end()) {
      line.runInstant(line.nextChange());
      replanner.checkClock(line.now());
      if (replanner.owed().isPresent()) {
        replan(line);
        line.advanceTo(line.now());
      }
    }
    line.advanceTo(trial.end());
    return recorder.close(
        line,
        new Outcome.Replans(
            (int) moved.getCount(),
            (int) movedWithSearch.getCount(),
            moved.getAverage(),
            movedWithSearch.getAverage()));
  }

  private void apply(FloorEvent event) {
    Verdict verdict = replanner.apply(event, event.time());
    if (!verdict.reason().isEmpty()) {
      throw new InvalidInputException("the simulated line cannot go on: " + verdict.reason());
    }
  }

  private void replan(Line line) {
    long now = line.now();
    boolean searches = now >= nextSearch;
    if (searches && algorithm == Algorithm.IMSSA_PAPER) {
      // The published method always takes its new plan, as Salpa does only after a new preference.
      apply(
          new Instruction(
              "roll-" + now, now, new Instruction.Prefer(replanner.floor().preference())));
    }
    List<Operation> before = replanner.operations();
    Publication repaired = replanner.repair(now);
    listener.accept(repaired);
    Publication latest = searches ? search(now).orElse(repaired) : repaired;
    line.follow(latest.listed(), latest.plan().sleeps());
    double share = movedShare(before, repaired, latest);
    moved.accept(share);
    if (searches) {
      movedWithSearch.accept(share);
    }
  }

  private Optional<Publication> search(long now) {
    nextSearch = now + searching.gap();
    replanner.floor().expire(now);
    Budget budget = new Budget.Evaluations(searching.evaluations());
    Optional<Publication> improved =
        replanner
            .beginSearch(now)
            .flatMap(
                search ->
                    replanner.finishSearch(
                        search.run(algorithm, budget, 1, SearchObserver.NONE), now));
    improved.ifPresent(listener);
    return improved;
  }

  /** Of the operations that were to start within the hour and were not forced from their place. */
  private static double movedShare(
      List<Operation> before, Publication repaired, Publication latest) {
    Problem problem = repaired.problem();
    Map<String, Lot> lots = problem.lotsById();
    List<Operation> near = new ArrayList<>();
    for (Operation operation : before) {
      if (operation.start() >= problem.now() + HOUR) {
        break;
      }
      Lot lot = lots.get(operation.lotId());
      if (lot != null
          && operation.step() >= lot.nextStep()
          && !repaired.forced().contains(operation.id())) {
        near.add(operation);
      }
    }
    return near.isEmpty()
        ? 0
        : (double) Moves.between(near, latest.plan().operations()).size() / near.size();
  }
}
