package org.salpa.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.Timetable;
import org.salpa.model.Preference;
import org.salpa.solver.energy.LoadShifting;
import org.salpa.solver.energy.TimingSearch;
import org.salpa.solver.search.ParetoArchive;
import org.salpa.solver.search.ParetoArchive.Member;
import org.salpa.solver.search.Score;
import org.salpa.solver.search.Scorer;
import org.salpa.solver.search.WeightedSum;

/** The tasks that time the plans of a front for energy. */
final class EnergyRound {
  /** A plan this much longer than the shortest has room to gather its gaps. */
  private static final double SLIGHTLY_LONGER = 1.01;

  private static final double MUCH_LONGER = 1.15;

  /** Room to leave hungry machines out altogether. */
  private static final double FAR_LONGER = 4;

  /** Gives up energy for any delivery, yet still counts energy. */
  private static final Preference AT_NO_COST = new Preference(0, 1, 1e-5);

  private final FlatProblem problem;

  private final ParetoArchive<Timetable> front;
  private final Preference prefer;
  private final Score typical;

  EnergyRound(
      FlatProblem problem, ParetoArchive<Timetable> front, Preference prefer, Score typical) {
    this.problem = problem;
    this.front = front;
    this.prefer = prefer;
    this.typical = typical;
  }

  List<ParallelSearch.Task> tasks() {

    List<Member<Timetable>> members = front.members();
    Member<Timetable> preferred =
        members.get(prefer.choose(members.stream().map(m -> m.score().vector()).toList()));
    List<ParallelSearch.Task> tasks = new ArrayList<>(List.of(task(preferred, AT_NO_COST, 1)));
    if (prefer.energy() > 0) {
      tasks.add(task(best(Preference.MAKESPAN), Preference.ENERGY, SLIGHTLY_LONGER));
      tasks.add(task(best(Preference.ENERGY), Preference.ENERGY, MUCH_LONGER));
      tasks.add(task(best(Preference.TARDINESS), AT_NO_COST, 1));
      if (new Scorer(problem).machineCostsEnergy()) {
        tasks.add(task(best(Preference.ENERGY), Preference.ENERGY, FAR_LONGER));
      }
      tasks.addAll(waitingTasks(best(Preference.MAKESPAN).solution()));
    }
    return tasks;
  }

  private List<ParallelSearch.Task> waitingTasks(Timetable prompt) {
    LoadShifting loadShifting = new LoadShifting(problem);
    WeightedSum goal = goal(new Preference(0, prefer.tardiness(), prefer.energy()));
    return Arrays.stream(loadShifting.levels())
        .mapToObj(
            level ->
                new ParallelSearch.Task(
                    goal,
                    context -> {
                      Timetable waiting = loadShifting.waitingFor(level, prompt);
                      context.keep(waiting);
                      new TimingSearch(context, waiting, new Scorer(problem).makespan(waiting))
                          .run();
                    }))
        .toList();
  }

  private ParallelSearch.Task task(Member<Timetable> from, Preference aim, double stretch) {
    long makespan = from.score().makespan();
    long extra = (long) ((stretch - 1) * (double) makespan);
    long deadline = makespan + extra - extra % problem.grain();
    return new ParallelSearch.Task(
        goal(aim), context -> new TimingSearch(context, from.solution(), deadline).run());
  }

  private Member<Timetable> best(Preference aim) {
    WeightedSum goal = goal(aim);
    return front.best(member -> goal.cost(member.score()));
  }

  private WeightedSum goal(Preference aim) {
    return WeightedSum.of(aim, typical);
  }
}
