package org.salpa.simulation;

import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.salpa.floor.Verdict;
import org.salpa.floor.event.FloorEvent;
import org.salpa.model.InvalidInputException;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.MachineCondition;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.Problem;
import org.salpa.replan.Moves;
import org.salpa.replan.Publication;
import org.salpa.replan.Searcher;
import org.salpa.replan.StepwiseReplanner;

/** A line that reports to the service's replanner, and follows the plans that come back. */
final class ClosedLoop {
  private static final long HOUR = Duration.ofHours(1).toMillis();

  /**
   * After a plan, the next waits this long for each step that is left to do: about a second on a
   * line, and ten minutes in a fab, whose every event would otherwise cost a repair.
   */
  private static final long REST_PER_STEP = 1;

  private final Trial trial;
  private final StepwiseReplanner replanner;
  private final DoubleSummaryStatistics moved = new DoubleSummaryStatistics();
  private List<Operation> listed = List.of();
  private long restUntil = Long.MIN_VALUE;

  ClosedLoop(
      Trial trial, Trial.Searching searching, Searcher searcher, Consumer<Publication> listener) {
    this.trial = trial;
    replanner =
        new StepwiseReplanner(
            new StepwiseReplanner.Effort(
                searching.evaluations(), searching.gap(), searching.gap(), trial.seed()),
            searcher,
            listener);
  }

  Outcome run() {
    ScoredLine scored = new ScoredLine(trial.scenario(), trial.seed(), this::apply);
    Line line = scored.line;
    while (line.nextChange() <= trial.end()) {
      line.runInstant(line.nextChange());
      if (line.now() >= restUntil) {
        replanner.replan(line.now()).ifPresent(plan -> follow(plan, line));
      }
    }
    line.advanceTo(trial.end());
    return scored.outcome(moved);
  }

  private void apply(FloorEvent event) {
    Verdict verdict = replanner.apply(event, event.time());
    if (!verdict.reason().isEmpty()) {
      throw new InvalidInputException("the simulated line cannot go on: " + verdict.reason());
    }
  }

  private void follow(Publication plan, Line line) {
    moved.accept(movedShare(listed, plan.listed(), plan.problem()));
    listed = plan.listed();
    restUntil =
        line.now()
            + REST_PER_STEP * plan.problem().lots().stream().mapToLong(Lot::remainingSteps).sum();
    line.follow(listed, plan.sleeps());
    line.advanceTo(line.now());
  }

  /** Of the operations that were to start within the hour on a machine that is still up. */
  static double movedShare(List<Operation> before, List<Operation> after, Problem problem) {
    Map<String, Lot> lots = problem.lotsById();
    List<Operation> near =
        before.stream()
            .takeWhile(operation -> operation.start() < problem.now() + HOUR)
            .filter(
                operation -> {
                  Lot lot = lots.get(operation.lotId());
                  return lot != null
                      && operation.step() >= lot.nextStep()
                      && problem
                              .conditions()
                              .getOrDefault(operation.machineId(), MachineCondition.READY)
                              .downUntil()
                          == null;
                })
            .toList();
    return near.isEmpty() ? 0 : (double) Moves.between(near, after).size() / near.size();
  }
}
