package org.salpa.replan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.salpa.model.EnergyObjective;
import org.salpa.model.plan.Objectives;
import org.salpa.solver.rolling.RollingSwarm;
import org.salpa.solver.rolling.Salp;
import org.salpa.solver.search.Budget;
import org.salpa.solver.search.BudgetTracker;
import org.salpa.solver.search.ParetoArchive;
import org.salpa.solver.search.Score;
import org.salpa.solver.search.SearchObserver;

/**
 * One fast search, which any thread may run.
 *
 * @param archive the salps that the search before it left
 * @param newPreference whether the planner has just chosen, so that no margin applies
 * @param version that of the plan that was published when it began
 */
public record Search(
    Situation situation,
    List<Salp> archive,
    boolean newPreference,
    long version,
    long causedAt,
    long seed) {
  private static final double SURVEY_SHARE = 0.15;

  /** A search that is cut short keeps this share of its survey, or its front would be one point. */
  private static final double SURVEY_WHEN_CUT = 0.15;

  /**
   * What a search found.
   *
   * @param proposal the salp that should replace the published one, if any
   * @param front the whole plans of a survey; empty without one
   * @param chosen where the proposal, or else the published salp, stands in the front
   */
  public record Result(
      Search search,
      RollingSwarm.Result found,
      Optional<Salp> proposal,
      List<Objectives> front,
      int chosen,
      long evaluations) {}

  Search seeded(long other) {
    return new Search(
        situation,
        archive,
        newPreference,
        version,
        causedAt,
        new SplittableRandom(other).nextLong());
  }

  public Result run(Budget budget, SearchObserver observer) {
    // Laying out the window comes first, or on a busy machine it could take
    // a short search's whole time.
    RollingSwarm swarm = situation.swarm();
    BudgetTracker tracker = BudgetTracker.of(budget, observer::isCancelled);
    List<Salp> seeds = new ArrayList<>(archive);
    if (newPreference || archive.isEmpty()) {
      seeds.addAll(situation.learned().published().alongEnergy());
    }
    RollingSwarm.Result found = swarm.search(seeds, tracker, new SplittableRandom(seed + version));
    return new Result(
        this,
        found,
        Optional.of(found.best()).filter(best -> isWorthwhile(found.gain())),
        List.of(),
        0,
        tracker.evaluations());
  }

  /**
   * Keeps part of the budget for whole plans of the archive, so that a planner sees what else could
   * be had.
   */
  public Result runAndSurvey(Budget budget, SearchObserver observer) {
    Result near = run(budget.part(1 - SURVEY_SHARE), observer);
    BudgetTracker tracker = BudgetTracker.of(budget.part(SURVEY_SHARE), () -> false);
    Salp followed = near.proposal.orElse(situation.learned().published());
    Objectives own = situation.plan(followed).whole().objectives();
    EnergyObjective third = situation.open().shop().energyObjective();
    ParetoArchive<Objectives> others = new ParetoArchive<>();
    for (Salp salp :
        Stream.concat(followed.alongEnergy().stream().skip(1), near.found.archive().stream())
            .toList()) {
      if (tracker.progress() < (observer.isCancelled() ? SURVEY_WHEN_CUT : 1)) {
        tracker.countEvaluation();
        Objectives other = situation.plan(salp).whole().objectives();
        others.add(
            new Score(other.makespan(), other.totalTardiness(), other.vector(third)[2]), other);
      }
    }
    List<Objectives> front =
        own.withTradeOffs(others.members().stream().map(ParetoArchive.Member::solution), third);
    return new Result(
        this,
        near.found,
        near.proposal,
        front,
        front.indexOf(own),
        near.evaluations + tracker.evaluations());
  }

  boolean isWorthwhile(double gain) {
    return gain > 0 && (newPreference || gain >= situation.open().shop().policy().margin());
  }
}
