package org.salpa.solver;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.solver.local.Annealer;
import org.salpa.solver.makespan.BeamSearch;
import org.salpa.solver.makespan.Levelling;
import org.salpa.solver.makespan.ReversedProblem;
import org.salpa.solver.makespan.TabuSearch;
import org.salpa.solver.makespan.TwoWayAnnealer;
import org.salpa.solver.search.SearchContext;
import org.salpa.solver.swarm.Seeds;
import org.salpa.solver.swarm.Swarm;

/** Which searches one thread runs for its goal, and how it divides its effort among them. */
final class PhaseSchedule {
  /** The larger the problem, the more is gained by ordering lots rather than operations. */
  private static final double OPERATIONS_FOR_ALL_SWARM = 5000;

  private static final double LEAST_SWARM = 0.25;
  private static final double MOST_SWARM = 0.7;
  private static final double SWARM_FOR_MAKESPAN = 0.08;

  /** From this many like machines for each operation on, critical paths are too many. */
  private static final double MANY_MACHINES = 2.5;

  private static final double TWO_WAY_WITH_FEW_MACHINES = 0.5;
  private static final double BEAM_SHARE = 0.3;

  /** On more operations than this, annealing has no time to rebuild what full heat would melt. */
  private static final int LARGE_FLOW_SHOP = 900;

  private static final double HEAT_AFTER_BEAM = 0.4;

  private final FlatProblem problem;
  private final Seeds seeds;
  private final Set<Imssa.Part> parts;
  private final boolean plain;
  private final boolean flowShop;

  /** How far the {@link TwoWayAnnealer} goes before the {@link TabuSearch} takes over. */
  private final double twoWayShare;

  PhaseSchedule(FlatProblem problem, Seeds seeds, Set<Imssa.Part> parts) {
    this.problem = problem;
    this.seeds = seeds;
    this.parts = parts;
    plain = problem.isPlain();
    flowShop = BeamSearch.suits(problem);
    double likeMachines =
        Arrays.stream(problem.stationOf)
            .map(s -> problem.machinesAlike[s] ? problem.machines.ofStation[s].length : 1)
            .average()
            .orElseThrow();
    if (likeMachines == 1 || !ReversedProblem.isPossible(problem)) {
      twoWayShare = 0;
    } else {
      twoWayShare = likeMachines >= MANY_MACHINES ? 1 : TWO_WAY_WITH_FEW_MACHINES;
    }
  }

  /** From the rules, through the swarm, to single operations. */
  void open(SearchContext context) {
    if (parts.contains(Imssa.Part.SEEDS)) {
      List<Supplier<double[]>> rules =
          context.goal.isAllMakespan(problem) ? seeds.forMakespan() : seeds.forTardiness();
      if (context.baseline != null) {
        rules = seeds.under(context.baseline, rules);
      }
      if (isPlainMakespan(context) && Levelling.suits(problem)) {
        new Levelling(context).run();
      }
      if (isPlainMakespan(context) && flowShop) {
        context.stage(BEAM_SHARE);
        new BeamSearch(context).run();
        context.stage(1);
      }
      if (!context.isStageOver()) {
        new Swarm(context).sow(rules);
      }
    }

    search(context, swarmShare(context), 1);
  }

  /** Carries on from the archive towards a goal between its ends. */
  void bridge(SearchContext context) {
    search(context, swarmShare(context) / 2, 0.5);
  }

  /** Carries on from the best plan that any thread has found. */
  void polish(SearchContext context) {
    search(context, 0, 0.5);
  }

  private void search(SearchContext context, double swarmShare, double heat) {
    boolean operations = parts.contains(Imssa.Part.OPERATIONS);
    context.stage(operations ? swarmShare : 1);
    if (parts.contains(Imssa.Part.SWARM) && !context.isStageOver()) {
      new Swarm(context).run();
    }
    if (!operations) {
      return;
    }
    boolean forMakespan = isPlainMakespan(context);
    context.stage(twoWayShare);
    if (forMakespan && !context.isStageOver()) {
      new TwoWayAnnealer(context)
          .run(flowShop && problem.size > LARGE_FLOW_SHOP ? HEAT_AFTER_BEAM * heat : heat);
    }
    context.stage(1);
    if (forMakespan && !context.isStageOver()) {
      new TabuSearch(context).run();
    }
    if (!context.isStageOver()) {
      new Annealer(context).run(heat);
    }
  }

  /** The searches made for makespan know neither setups and calendars, nor a running plan. */
  private boolean isPlainMakespan(SearchContext context) {
    return plain && context.baseline == null && context.goal.isAllMakespan(problem);
  }

  private double swarmShare(SearchContext context) {
    if (isPlainMakespan(context)) {
      return SWARM_FOR_MAKESPAN;
    }
    if (context.baseline != null) {
      return MOST_SWARM;
    }
    return Math.max(LEAST_SWARM, Math.min(MOST_SWARM, problem.size / OPERATIONS_FOR_ALL_SWARM));
  }
}
