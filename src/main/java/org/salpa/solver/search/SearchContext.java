package org.salpa.solver.search;

import java.util.Arrays;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.ObjDoubleConsumer;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.FlatShop;
import org.salpa.engine.flat.Timetable;
import org.salpa.solver.search.ParetoArchive.Member;

/**
 * One thread's search for one goal. It has archives and random numbers of its own, so what it finds
 * does not depend on how the threads interleave.
 */
public final class SearchContext {
  private static final double REPORT_EVERY = 0.125;

  public final FlatProblem problem;

  public final SearchParameters parameters;
  public final WeightedSum goal;
  public final SplittableRandom random;
  public final EliteArchives elite = new EliteArchives();

  private final Scorer scorer;
  private final int capacity;
  private final long solvedBelow;
  private final BudgetTracker tracker;
  private final ObjDoubleConsumer<EliteArchives> reporter;
  private double nextReport = REPORT_EVERY;
  private double spent;
  private double stageFrom;
  private double stageUntil = 1;
  private long evaluationsBeforeStage;
  private Member<Timetable> best;
  private double bestCost;

  public SearchContext(
      FlatProblem problem,
      SearchParameters parameters,
      EliteArchives known,
      WeightedSum goal,
      SplittableRandom random,
      BudgetTracker tracker,
      ObjDoubleConsumer<EliteArchives> reporter) {
    this.problem = problem;
    this.parameters = parameters;
    this.goal = goal;
    this.random = random;
    this.tracker = tracker;
    this.reporter = reporter;
    scorer = new Scorer(problem);
    capacity = EliteArchives.capacity(problem);
    boolean onlyMakespan =
        goal.isAllMakespan(problem)
            && !goal.weighsEnergy(known.plans().scores().get(0))
            && problem.hasOnly(Set.of())
            && Arrays.stream(problem.due).allMatch(due -> due == FlatShop.NEVER);
    solvedBelow =
        onlyMakespan && scorer.energyIsAChoice()
            ? problem.makespanBound() + problem.grain() - 1
            : 0;
    elite.addAll(known, capacity);
    best = known.plans().best(member -> goal.cost(member.score()));
    bestCost = goal.cost(best.score());
  }

  /** The best plan for the goal so far. Copy it before changing it. */
  public Member<Timetable> best() {
    return best;
  }

  /** Begins a stage that ends once this share of its budget is spent. */
  public void stage(double until) {
    stageFrom = tracker.progress();
    stageUntil = until;
    spent = stageFrom;
    evaluationsBeforeStage = tracker.evaluations();
  }

  /** How much of its whole budget is spent, from 0 to 1. */
  public double spent() {
    return tracker.progress();
  }

  /** The share of that budget which so many evaluations take at the pace so far; 0 at first. */
  public double shareOf(double evaluations) {
    return tracker.evaluations() == 0 ? 0 : spent() * evaluations / (double) tracker.evaluations();
  }

  public boolean isStageOver() {
    return tracker.progress() >= stageUntil || isSolved();
  }

  /** Whether the goal is reached for sure, and the time is better spent on energy. */
  private boolean isSolved() {
    return best.score().makespan() < solvedBelow;
  }

  /** Takes one evaluation from the budget, unless the stage is over. */
  public boolean proceed() {
    spent = tracker.progress();
    if (spent >= stageUntil || isSolved()) {
      return false;
    }
    if (spent >= nextReport) {
      nextReport = spent + REPORT_EVERY;
      reporter.accept(elite, spent);
    }
    tracker.countEvaluation();
    return true;
  }

  /** How much of the stage is over, from 0 to 1. */
  public double progress() {
    return (spent - stageFrom) / (stageUntil - stageFrom);
  }

  /** How many evaluations the whole stage will have, at the pace so far. */
  public double expectedEvaluations() {
    return (double) (tracker.evaluations() - evaluationsBeforeStage) / Math.max(1e-9, progress());
  }

  public void offer(Timetable timetable) {
    offer(scorer.score(timetable), timetable);
  }

  /** Keeps a copy of the timetable if it is worth keeping. */
  public void offer(Score score, Timetable timetable) {
    double cost = goal.cost(score);
    boolean isBest = cost < bestCost;
    if (isBest || elite.plans().admits(score)) {
      Timetable copy = timetable.copy();
      elite.plans().add(score, copy);
      elite.plans().thin(2 * capacity);
      if (isBest) {
        best = new Member<>(score, copy);
        bestCost = cost;
      }
    }
  }

  /** Adds a copy to the front unless it is dominated, whatever it is worth to the goal. */
  public void keep(Timetable timetable) {
    elite.plans().add(scorer.score(timetable), timetable.copy());
  }
}
