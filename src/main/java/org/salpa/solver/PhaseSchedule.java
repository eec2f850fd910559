package org.salpa.solver;

import static org.salpa.solver.SearchMethod.ANNEALING;
import static org.salpa.solver.SearchMethod.BEAM_SEARCH;
import static org.salpa.solver.SearchMethod.LEVELLING;
import static org.salpa.solver.SearchMethod.RUN_ANNEALING;
import static org.salpa.solver.SearchMethod.SEEDS;
import static org.salpa.solver.SearchMethod.SWARM;
import static org.salpa.solver.SearchMethod.TABU_SEARCH;
import static org.salpa.solver.SearchMethod.TWO_WAY_ANNEALING;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.solver.local.Annealer;
import org.salpa.solver.local.RunAnnealer;
import org.salpa.solver.makespan.BeamSearch;
import org.salpa.solver.makespan.Levelling;
import org.salpa.solver.makespan.TabuSearch;
import org.salpa.solver.makespan.TwoWayAnnealer;
import org.salpa.solver.search.SearchContext;
import org.salpa.solver.search.SearchParameters;
import org.salpa.solver.swarm.Seeds;
import org.salpa.solver.swarm.Swarm;

/** Which searches one thread runs for its goal, and how it divides its budget among them. */
final class PhaseSchedule {

  private final FlatProblem problem;
  private final Seeds seeds;
  private final Set<SearchMethod> methods;
  private final SearchParameters parameters;
  private final SearchParameters.Phases shares;

  /** How far the {@link TwoWayAnnealer} goes before the {@link TabuSearch} takes over. */
  private final double twoWayShare;

  /** The methods must all support the problem. */
  PhaseSchedule(
      FlatProblem problem, Seeds seeds, Set<SearchMethod> methods, SearchParameters parameters) {
    this.problem = problem;
    this.seeds = seeds;
    this.methods = methods;
    this.parameters = parameters;
    shares = parameters.phases();
    twoWayShare = methods.contains(TWO_WAY_ANNEALING) ? twoWayShare() : 0;
  }

  /** From the rules, through the swarm, to single operations. */
  void open(SearchContext context) {
    if (isAllMakespan(context) && methods.contains(LEVELLING)) {
      new Levelling(context).run();
    }
    if (isAllMakespan(context) && methods.contains(BEAM_SEARCH)) {
      context.stage(parameters.beam().share());
      new BeamSearch(context).run();
      context.stage(1);
    }
    if (methods.contains(SEEDS) && !context.isStageOver()) {
      List<Supplier<double[]>> rules =
          context.goal.isAllMakespan(problem) ? seeds.forMakespan() : seeds.forTardiness();
      new Swarm(context).sow(rules);
    }
    search(context, swarmShare(context), 1);
  }

  /** Carries on from the archive towards a goal between its ends. */
  void bridge(SearchContext context) {
    search(context, swarmShare(context) / 2, shares.laterHeat());
  }

  /** Carries on from the best plan that any thread has found. */
  void polish(SearchContext context) {
    search(
        context,
        0,
        methods.contains(RUN_ANNEALING)
            ? parameters.runAnnealing().polishHeat()
            : shares.laterHeat());
  }

  private void search(SearchContext context, double swarmShare, double heat) {
    boolean anneals = methods.contains(ANNEALING) || methods.contains(RUN_ANNEALING);
    context.stage(anneals ? swarmShare : 1);
    if (methods.contains(SWARM) && !context.isStageOver()) {
      new Swarm(context).run();
    }
    context.stage(twoWayShare);
    if (isAllMakespan(context) && !context.isStageOver()) {
      boolean afterBeam =
          methods.contains(BEAM_SEARCH) && problem.size > parameters.beam().largeSize();
      new TwoWayAnnealer(context).run(afterBeam ? parameters.beam().heatAfter() * heat : heat);
    }
    context.stage(1);
    if (isAllMakespan(context) && methods.contains(TABU_SEARCH) && !context.isStageOver()) {
      new TabuSearch(context).run();
    }
    if (methods.contains(ANNEALING) && !context.isStageOver()) {
      Annealer.run(context, heat);
    }
    if (methods.contains(RUN_ANNEALING) && !context.isStageOver()) {
      RunAnnealer.run(context, heat);
    }
  }

  private boolean isAllMakespan(SearchContext context) {
    return context.goal.isAllMakespan(problem);
  }

  private double swarmShare(SearchContext context) {
    double share = Math.min(shares.mostSwarm(), problem.size / shares.sizeForAllSwarm());
    if (isAllMakespan(context) && TabuSearch.supports(problem)) {
      // On a large shop, only the tabu search and the beam search do better than the swarm.
      boolean onlyAnneals = twoWayShare == 1 && !methods.contains(BEAM_SEARCH);
      return Math.max(shares.swarmForMakespan(), onlyAnneals ? share : 0);
    }
    return methods.contains(RUN_ANNEALING)
        ? Math.max(shares.leastSwarmBeforeRuns(), share * share)
        : Math.max(shares.leastSwarm(), share);
  }

  private double twoWayShare() {
    double identical =
        Arrays.stream(problem.stationOf)
            .map(s -> problem.machinesAlike[s] ? problem.machines.ofStation[s].length : 1)
            .average()
            .orElseThrow();
    return identical == 1
        ? 0
        : identical >= parameters.twoWay().manyMachines()
            ? 1
            : parameters.twoWay().shareWithFewMachines();
  }
}
