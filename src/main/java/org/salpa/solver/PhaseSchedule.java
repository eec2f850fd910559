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
import org.salpa.solver.swarm.Seeds;
import org.salpa.solver.swarm.Swarm;

/** Which searches one thread runs for its goal, and how it divides its budget among them. */
final class PhaseSchedule {
  /** The larger the problem, the more is gained by ordering lots rather than operations. */
  private static final double OPERATIONS_FOR_ALL_SWARM = 5000;

  private static final double LEAST_SWARM = 0.25;
  private static final double MOST_SWARM = 0.7;
  private static final double SWARM_FOR_MAKESPAN = 0.08;
  private static final double LEAST_SWARM_BEFORE_RUNS =
      Double.parseDouble(System.getProperty("SW", "0.05"));

  /** From this many identical machines for each operation on, critical paths are too many. */
  private static final double MANY_MACHINES = 2.5;

  private static final double TWO_WAY_WITH_FEW_MACHINES = 0.5;
  private static final double BEAM_SHARE = 0.3;

  /** On more operations than this, annealing has no time to rebuild what full heat would melt. */
  private static final int LARGE_FLOW_SHOP = 900;

  private static final double HEAT_AFTER_BEAM = 0.4;
  private static final double HEAT_WHEN_CARRYING_ON = 0.5;
  private static final double HEAT_WHEN_POLISHING_RUNS =
      Double.parseDouble(System.getProperty("PH", "0.15"));

  private final FlatProblem problem;
  private final Seeds seeds;
  private final Set<SearchMethod> methods;

  /** How far the {@link TwoWayAnnealer} goes before the {@link TabuSearch} takes over. */
  private final double twoWayShare;

  /** The methods must all support the problem. */
  PhaseSchedule(FlatProblem problem, Seeds seeds, Set<SearchMethod> methods) {
    this.problem = problem;
    this.seeds = seeds;
    this.methods = methods;
    twoWayShare = methods.contains(TWO_WAY_ANNEALING) ? twoWayShare() : 0;
  }

  /** From the rules, through the swarm, to single operations. */
  void open(SearchContext context) {
    if (isFreshMakespan(context) && methods.contains(LEVELLING)) {
      new Levelling(context).run();
    }
    if (isFreshMakespan(context) && methods.contains(BEAM_SEARCH)) {
      context.stage(BEAM_SHARE);
      new BeamSearch(context).run();
      context.stage(1);
    }
    if (methods.contains(SEEDS) && !context.isStageOver()) {
      List<Supplier<double[]>> rules =
          context.goal.isAllMakespan(problem) ? seeds.forMakespan() : seeds.forTardiness();
      new Swarm(context)
          .sow(context.baseline == null ? rules : seeds.under(context.baseline, rules));
    }
    search(context, swarmShare(context), 1);
  }

  /** Carries on from the archive towards a goal between its ends. */
  void bridge(SearchContext context) {
    search(context, swarmShare(context) / 2, HEAT_WHEN_CARRYING_ON);
  }

  /** Carries on from the best plan that any thread has found. */
  void polish(SearchContext context) {
    search(
        context,
        0,
        methods.contains(RUN_ANNEALING) ? HEAT_WHEN_POLISHING_RUNS : HEAT_WHEN_CARRYING_ON);
  }

  private void search(SearchContext context, double swarmShare, double heat) {
    boolean anneals = methods.contains(ANNEALING) || methods.contains(RUN_ANNEALING);
    context.stage(anneals ? swarmShare : 1);
    if (methods.contains(SWARM) && !context.isStageOver()) {
      new Swarm(context).run();
    }
    context.stage(twoWayShare);
    if (isFreshMakespan(context) && !context.isStageOver()) {
      boolean afterBeam = methods.contains(BEAM_SEARCH) && problem.size > LARGE_FLOW_SHOP;
      new TwoWayAnnealer(context).run(afterBeam ? HEAT_AFTER_BEAM * heat : heat);
    }
    context.stage(1);
    if (isFreshMakespan(context) && methods.contains(TABU_SEARCH) && !context.isStageOver()) {
      new TabuSearch(context).run();
    }
    if (methods.contains(ANNEALING) && !context.isStageOver()) {
      new Annealer(context).run(heat);
    }
    if (methods.contains(RUN_ANNEALING) && !context.isStageOver()) {
      new RunAnnealer(context).run(heat);
    }
  }

  /** The searches made for makespan know nothing of a running plan. */
  private boolean isFreshMakespan(SearchContext context) {
    return context.baseline == null && context.goal.isAllMakespan(problem);
  }

  private double swarmShare(SearchContext context) {
    if (isFreshMakespan(context) && TabuSearch.supports(problem)) {
      return SWARM_FOR_MAKESPAN;
    }
    if (context.baseline != null) {
      return MOST_SWARM;
    }
    double share = Math.min(MOST_SWARM, problem.size / OPERATIONS_FOR_ALL_SWARM);
    return methods.contains(RUN_ANNEALING)
        ? Math.max(LEAST_SWARM_BEFORE_RUNS, share * share)
        : Math.max(LEAST_SWARM, share);
  }

  private double twoWayShare() {
    double identical =
        Arrays.stream(problem.stationOf)
            .map(s -> problem.machinesAlike[s] ? problem.machines.ofStation[s].length : 1)
            .average()
            .orElseThrow();
    return identical == 1 ? 0 : identical >= MANY_MACHINES ? 1 : TWO_WAY_WITH_FEW_MACHINES;
  }
}
