package org.salpa.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.FlatShop;
import org.salpa.engine.flat.Timetable;
import org.salpa.model.Preference;
import org.salpa.solver.local.Annealer;
import org.salpa.solver.search.Budget;
import org.salpa.solver.search.BudgetTracker;
import org.salpa.solver.search.EliteArchives;
import org.salpa.solver.search.ParetoArchive.Member;
import org.salpa.solver.search.Score;
import org.salpa.solver.search.Scorer;
import org.salpa.solver.search.SearchContext;
import org.salpa.solver.search.SearchObserver;
import org.salpa.solver.search.SearchParameters;
import org.salpa.solver.search.WeightedSum;
import org.salpa.solver.swarm.DispatchDecoder;
import org.salpa.solver.swarm.Seeds;

/**
 * Salpa's own IMSSA. Rule seeds start a salp swarm, the archive's best plans are searched operation
 * by operation, and the results are timed for energy. {@code docs/algorithm.md} gives an overview.
 *
 * <p>The first decode is that of a known dispatch rule, so a valid plan exists from then on. Rounds
 * follow: the opening searches the makespan end and the tardiness end of the front, the polish
 * carries on from the best plans of any thread, the compromises fill the front between the ends,
 * and {@link EnergyRounds} time it. A preference for makespan or tardiness searches only that end,
 * with no compromises.
 */
final class Imssa {

  /** Under a tariff, pricing the front takes some of the time. */
  private static final double PRICING_SHARE = 0.03;

  private static final double TOLERATED_OVERRUN = 0.03;
  private static final double MOST_RESERVE = 0.3;

  /** Starting a search on operations takes about this many first plans, and cannot be cut short. */
  private static final double LONGEST_STEP = 2;

  private final FlatProblem problem;
  private final SolveRequest request;
  private final Set<SearchMethod> methods;
  private final SearchParameters parameters;
  private final SearchParameters.Rounds rounds;
  private final BudgetTracker tracker;
  private final SearchObserver observer;
  private final Seeds seeds;
  private final PhaseSchedule phases;
  private final EliteArchives elite = new EliteArchives();

  Imssa(
      FlatProblem problem,
      SolveRequest request,
      Set<SearchMethod> methods,
      SearchParameters parameters,
      BudgetTracker tracker,
      SearchObserver observer) {
    this.problem = problem;
    this.request = request;
    this.methods = SearchMethod.supporting(problem, methods);
    this.parameters = parameters;
    rounds = parameters.rounds();
    this.tracker = tracker;
    this.observer = observer;
    seeds = new Seeds(problem);
    phases = new PhaseSchedule(problem, seeds, this.methods, parameters);
  }

  /** Searches until the budget is spent, and returns the front. */
  List<Member<Timetable>> run() {
    double before = tracker.progress();
    Score first = makeFirstPlan();
    double end = 1 - reserve(tracker.progress() - before);
    observer.report(tracker.progress(), elite.plans());
    if (tracker.isSpent()) {
      return elite.plans().members();
    }
    ParallelSearch parallel =
        new ParallelSearch(problem, parameters, elite, request, tracker, observer);

    double energyShare = energyShare();
    sequence(parallel, first, end * (1 - energyShare));
    if (energyShare > 0 && !tracker.isSpent()) {

      if (!Annealer.supports(problem) && request.prefer().energy() > 0) {
        // Timing leaves batches as they are, yet fuller ones are where their energy is saved.

        parallel.round(
            end * (1 - energyShare / 2),
            tasks(List.of(WeightedSum.of(Preference.ENERGY, first)), phases::bridge));
      }
      new EnergyRounds(problem, elite.plans(), request.prefer(), tardinessCounts(), first)
          .run(parallel, rounds, tracker.progress(), end);
    }
    return elite.plans().members();
  }

  private Score makeFirstPlan() {
    tracker.countEvaluation();
    DispatchDecoder decoder = new DispatchDecoder(problem);
    double[] salp;
    if (!methods.contains(SearchMethod.SEEDS)) {
      salp = new SplittableRandom(request.seed()).doubles(decoder.dimensions()).toArray();
    } else {
      salp = tardinessCounts() ? seeds.weightedDueDate() : seeds.mostWorkLeft();
    }
    Score score = decoder.decode(salp);
    elite.plans().add(score, decoder.timetable());
    elite.salps().add(score, salp);
    return score;
  }

  /** The share of the time to leave for an evaluation under way, and for pricing the front. */
  private double reserve(double firstPlanShare) {
    if (!(request.budget() instanceof Budget.Time)) {
      return 0;
    }
    double pricing = problem.source.shop().tariff().isEmpty() ? 0 : PRICING_SHARE;
    return pricing
        + Math.min(MOST_RESERVE, Math.max(0, LONGEST_STEP * firstPlanShare - TOLERATED_OVERRUN));
  }

  /** Decides the order of the work, with this share of the budget. */
  private void sequence(ParallelSearch parallel, Score typical, double until) {

    List<WeightedSum> goals = aims().stream().map(aim -> WeightedSum.of(aim, typical)).toList();
    List<WeightedSum> starts = new ArrayList<>();
    for (WeightedSum goal : goals) {
      starts.addAll(Collections.nCopies(startsFor(goal), goal));
    }
    double ends = until * (goals.size() > 1 ? 1 - rounds.compromise() : 1);
    double polish = problem.size <= rounds.smallSize() ? rounds.polishWhenSmall() : rounds.polish();
    parallel.round(ends * (1 - polish), tasks(starts, phases::open));
    parallel.round(ends, tasks(goals, phases::polish));

    if (goals.size() > 1) {
      parallel.round(until, tasks(compromises(), phases::bridge));
    }
  }

  /** The ends of the front that are worth a search of their own. */
  private List<Preference> aims() {
    Preference prefer = request.prefer();
    if (!tardinessCounts()) {
      return List.of(Preference.MAKESPAN);
    }
    if (prefer.makespan() + prefer.energy() == 0) {
      return List.of(Preference.TARDINESS);
    }
    return List.of(Preference.MAKESPAN, Preference.TARDINESS);
  }

  private int startsFor(WeightedSum goal) {
    boolean ample =
        !(request.budget() instanceof Budget.Evaluations limit)
            || limit.count() / problem.size >= rounds.evaluationsForStarts();
    return ample
            && !methods.contains(SearchMethod.RUN_ANNEALING)
            && problem.size <= rounds.smallSize()
            && !goal.isAllMakespan(problem)
        ? rounds.startsWhenSmall()
        : 1;
  }

  /** The cost by which the plan will be chosen, and three mixes that spread over the front. */
  private List<WeightedSum> compromises() {
    List<Score> front = elite.plans().scores();
    return Stream.concat(
            Stream.of(WeightedSum.choosing(request.prefer(), front)),
            Stream.of(new Preference(1, 1, 0), new Preference(8, 1, 0), new Preference(1, 3, 0))
                .map(mix -> WeightedSum.across(mix, front)))
        .toList();
  }

  private double energyShare() {
    if (!methods.contains(SearchMethod.TIMING) || !new Scorer(problem).energyIsAChoice()) {
      return 0;
    }
    return Math.min(rounds.mostEnergy(), rounds.leastEnergy() + request.prefer().shares()[2]);
  }

  private boolean tardinessCounts() {
    return request.prefer().tardiness() > 0
        && Arrays.stream(problem.due).anyMatch(due -> due != FlatShop.NEVER);
  }

  private static List<ParallelSearch.Task> tasks(
      List<WeightedSum> goals, Consumer<SearchContext> search) {
    return goals.stream().map(goal -> new ParallelSearch.Task(goal, search)).toList();
  }
}
