package org.salpa.solver;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.Timetable;
import org.salpa.model.Preference;
import org.salpa.solver.ParallelSearch.Task;
import org.salpa.solver.energy.DeadlineSweep;
import org.salpa.solver.energy.PeakShaving;
import org.salpa.solver.energy.PlanLengths;
import org.salpa.solver.energy.TimingSearch;
import org.salpa.solver.search.ParetoArchive;
import org.salpa.solver.search.ParetoArchive.Member;
import org.salpa.solver.search.Score;
import org.salpa.solver.search.SearchParameters;
import org.salpa.solver.search.WeightedSum;

/**
 * The rounds that time plans for energy, and fill the front from the fastest to the cheapest.
 *
 * <p>Under a demand charge, peak shaving comes first. Probes then find how long the cheapest plan
 * is, and sweeps fill in the deadlines up to that length. A plan's cost counts to its end, so
 * waiting hides no cost.
 */
final class EnergyRounds {
  /** Where only sleep saves energy, plans this much longer than the shortest gather their gaps. */
  private static final List<Double> SLEEP_STRETCHES = List.of(1.0, 1.01, 1.05, 1.15);

  /** The dense deadlines are swept in this many parts, which threads can take side by side. */
  private static final int PARTS = 4;

  /** Gives up energy for any delivery, yet still counts energy. */
  private static final Preference AT_NO_COST = new Preference(0, 1, 1e-5);

  private final FlatProblem problem;
  private final ParetoArchive<Timetable> front;
  private final Preference prefer;
  private final boolean tardinessCounts;
  private final Score typical;

  EnergyRounds(
      FlatProblem problem,
      ParetoArchive<Timetable> front,
      Preference prefer,
      boolean tardinessCounts,
      Score typical) {
    this.problem = problem;
    this.front = front;
    this.prefer = prefer;
    this.tardinessCounts = tardinessCounts;
    this.typical = typical;
  }

  /** Spends the budget between these two shares. */
  void run(ParallelSearch parallel, SearchParameters.Rounds shares, double from, double until) {
    if (prefer.energy() == 0) {
      parallel.round(until, List.of(atNoCost(preferred())));
      return;
    }
    if (!PlanLengths.spanFar(problem)) {
      PlanLengths lengths = lengths();
      parallel.round(
          until,
          Stream.concat(
                  delivering(),
                  SLEEP_STRETCHES.stream()
                      .map(stretch -> sweep(goal(Preference.ENERGY), lengths.stretched(stretch))))
              .toList());
      return;
    }
    if (problem.source.shop().weighsPeak()) {
      parallel.round(
          from + shares.peakShaving() * (until - from),
          aims().map(goal -> new Task(goal, PeakShaving::run)).toList());
    }
    long[] probes = lengths().probes();
    parallel.round(
        from + shares.probes() * (until - from),
        Stream.concat(
                aims().map(goal -> sweep(goal, probes)),
                tardinessCounts ? delivering() : Stream.of(atNoCost(preferred())))
            .toList());
    parallel.round(until, Stream.concat(aims().flatMap(this::sweeps), delivering()).toList());
  }

  private PlanLengths lengths() {
    return new PlanLengths(problem, front.scores());
  }

  /** Times the plan that would be chosen, and the least tardy one. Without due dates, sweeps do. */
  private Stream<Task> delivering() {
    WeightedSum punctual = goal(Preference.TARDINESS);
    return tardinessCounts
        ? Stream.of(preferred(), front.best(member -> punctual.cost(member.score())))
            .map(this::atNoCost)
        : Stream.empty();
  }

  private Stream<Task> sweeps(WeightedSum goal) {
    long[] deadlines = lengths().dense(goal);
    int parts = Math.min(PARTS, deadlines.length);
    return IntStream.range(0, parts)
        .mapToObj(
            part ->
                sweep(
                    goal,
                    Arrays.copyOfRange(
                        deadlines,
                        deadlines.length * part / parts,
                        deadlines.length * (part + 1) / parts)));
  }

  /** Energy alone, and energy with the preference's regard for due dates. */
  private Stream<WeightedSum> aims() {
    return Stream.concat(
            Stream.of(Preference.ENERGY),
            tardinessCounts
                ? Stream.of(new Preference(0, prefer.tardiness(), prefer.energy()))
                : Stream.empty())
        .map(this::goal);
  }

  private Member<Timetable> preferred() {
    List<Member<Timetable>> members = front.members();
    return members.get(prefer.choose(members.stream().map(m -> m.score().vector()).toList()));
  }

  private Task atNoCost(Member<Timetable> plan) {
    return new Task(
        goal(AT_NO_COST),
        context -> new TimingSearch(context, plan.solution(), plan.score().makespan()).run());
  }

  private static Task sweep(WeightedSum goal, long... deadlines) {
    return new Task(goal, context -> new DeadlineSweep(context, deadlines).run());
  }

  private WeightedSum goal(Preference aim) {
    return WeightedSum.of(aim, typical);
  }
}
