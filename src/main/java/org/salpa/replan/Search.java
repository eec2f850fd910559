package org.salpa.replan;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.salpa.floor.Snapshot;
import org.salpa.model.Preference;
import org.salpa.model.plan.Objectives;
import org.salpa.model.plan.Plan;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.Problem;
import org.salpa.model.shop.Shop;
import org.salpa.solver.Algorithm;
import org.salpa.solver.Front;
import org.salpa.solver.SolveRequest;
import org.salpa.solver.Solver;
import org.salpa.solver.search.Budget;
import org.salpa.solver.search.SearchObserver;

/**
 * One optimisation of a snapshot. It shares nothing with the floor, so any thread may run it.
 *
 * @param current the published plan, fitted to the snapshot
 * @param newPreference whether the planner has just chosen, so that no margin applies
 * @param version that of the plan that was published when it began; it seeds the search
 */
public record Search(
    Snapshot snapshot, Plan current, boolean newPreference, long version, long causedAt) {
  private static final double SURVEY_SHARE = 0.15;

  /** With fewer in the rest of the budget, the survey would hardly finish its first plan. */
  private static final int FEWEST_EVALUATIONS_FOR_SURVEY = 100;

  /**
   * What a search found.
   *
   * @param chosen where the proposal, or else the current plan, stands in the front
   * @param proposal the plan that should replace the current one, if any
   */
  public record Result(
      Search search,
      List<Objectives> front,
      int chosen,
      long evaluations,
      Optional<Plan> proposal) {}

  /** The problem with the operations inside the freeze fixed as this plan has them. */
  static Problem frozen(Problem problem, Plan plan) {
    long freeze = problem.shop().policy().freeze();
    if (freeze == 0) {
      return problem;
    }
    Set<Operation> running = Set.copyOf(problem.fixed());
    return problem.withFixed(
        plan.startingBefore(problem.now() + freeze).stream()
            .filter(operation -> !running.contains(operation))
            .toList());
  }

  /** Spends the whole budget on the preferred point, near the current plan. */
  public Result run(Algorithm algorithm, Budget budget, int threads, SearchObserver observer) {
    Front near = searchNear(algorithm, budget, threads, observer);
    return result(near, near);
  }

  /**
   * Keeps part of the budget for a fresh search of the whole front, so that a planner sees what
   * else could be had. Its plans would unsettle the floor, so only a new preference may choose one.
   */
  public Result runAndSurvey(Budget budget, int threads, SearchObserver observer) {
    Front near = searchNear(Algorithm.IMSSA, budget.part(1 - SURVEY_SHARE), threads, observer);
    if (observer.isCancelled() || near.evaluations() < FEWEST_EVALUATIONS_FOR_SURVEY) {
      return result(near, near);
    }
    Problem problem = frozen(snapshot.problem(), current);
    Front wide =
        Solver.solve(
            SolveRequest.of(
                problem, budget.part(SURVEY_SHARE), Preference.BALANCED, version, threads),
            observer);
    Front all = broken(wide).compareTo(broken(near)) > 0 ? near : near.plus(wide);
    return result(newPreference ? all.undominated() : near, all);
  }

  private Front searchNear(
      Algorithm algorithm, Budget budget, int threads, SearchObserver observer) {
    Problem problem = snapshot.problem();
    return Solver.solve(
        new SolveRequest(
            frozen(problem, current),
            current.operations(),
            algorithm,
            budget,
            snapshot.prefer(),
            version,
            threads,
            problem.shop().policy().horizon()),
        observer);
  }

  private Result result(Front candidates, Front seen) {
    Optional<Plan> proposal = propose(candidates);
    Objectives followed = proposal.orElse(current).objectives();
    List<Objectives> front =
        followed.withTradeOffs(
            seen.undominated().members().stream().map(Front.Member::objectives),
            seen.energyObjective());
    return new Result(this, front, front.indexOf(followed), seen.evaluations(), proposal);
  }

  private Optional<Plan> propose(Front front) {
    Problem problem = snapshot.problem();
    Objectives published = Gain.expected(current, problem);
    List<Front.Member> worthwhile =
        front.members().stream()
            .map(member -> Gain.expected(member, problem))
            .filter(member -> isWorthwhile(member.objectives(), published, problem.shop()))
            .toList();
    // Without a plan that is better by the margin, one that breaks fewer soft limits may still be.
    boolean anyWillDo =
        worthwhile.isEmpty() && !BrokenLimits.of(current, problem).equals(BrokenLimits.NONE);
    Front eligible =
        anyWillDo ? front : new Front(worthwhile, front.energyObjective(), front.evaluations());
    return eligible.members().isEmpty()
        ? Optional.empty()
        : Optional.of(eligible.choose(snapshot.prefer()));
  }

  /** All the plans of a front break equally many limits. */
  private BrokenLimits broken(Front front) {
    return BrokenLimits.of(front.members().get(0).plan(), snapshot.problem());
  }

  boolean isWorthwhile(Objectives candidate, Objectives published, Shop shop) {
    double gain = Gain.of(candidate, published, snapshot.prefer(), shop.energyObjective());
    return newPreference || (gain > 0 && gain >= shop.policy().margin());
  }
}
