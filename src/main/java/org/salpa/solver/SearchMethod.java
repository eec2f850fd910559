package org.salpa.solver;

import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.solver.energy.TimingSearch;
import org.salpa.solver.local.Annealer;
import org.salpa.solver.local.RunAnnealer;
import org.salpa.solver.makespan.BeamSearch;
import org.salpa.solver.makespan.Levelling;
import org.salpa.solver.makespan.TabuSearch;
import org.salpa.solver.makespan.TwoWayAnnealer;

/** The searches that {@code imssa} is made of. Each runs only on the problems that it supports. */
public enum SearchMethod {
  SEEDS(problem -> true),
  SWARM(problem -> true),
  LEVELLING(Levelling::supports),
  BEAM_SEARCH(BeamSearch::supports),
  TWO_WAY_ANNEALING(TwoWayAnnealer::supports),
  TABU_SEARCH(TabuSearch::supports),
  ANNEALING(Annealer::supports),
  RUN_ANNEALING(RunAnnealer::supports),
  TIMING(TimingSearch::supports);

  @SuppressWarnings("ImmutableEnumChecker") // Each is a plain function of the problem.
  private final Predicate<FlatProblem> supports;

  SearchMethod(Predicate<FlatProblem> supports) {
    this.supports = supports;
  }

  public boolean supports(FlatProblem problem) {
    return supports.test(problem);
  }

  /** Those of the methods that support the problem. */
  static Set<SearchMethod> supporting(FlatProblem problem, Set<SearchMethod> methods) {
    return methods.stream()
        .filter(method -> method.supports(problem))
        .collect(Collectors.toUnmodifiableSet());
  }
}
