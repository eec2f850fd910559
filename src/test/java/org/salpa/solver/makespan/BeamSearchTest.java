package org.salpa.solver.makespan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.salpa.model.Preference.MAKESPAN;
import static org.salpa.model.Sketch.ALWAYS_ON;
import static org.salpa.model.Sketch.machine;
import static org.salpa.model.Sketch.step;

import java.util.EnumSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.model.Sketch;
import org.salpa.model.problem.Problem;
import org.salpa.model.shop.Step;
import org.salpa.solver.Front;
import org.salpa.solver.SearchMethod;
import org.salpa.solver.SolveRequest;
import org.salpa.solver.Solver;
import org.salpa.solver.Solving;
import org.salpa.solver.search.SearchObserver;

class BeamSearchTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 7})
  void aFlowShopsSeedsBeatItsDispatchRules(int transport) {
    Problem problem = flowShop(transport);
    assertThat(BeamSearch.supports(new FlatProblem(problem))).isTrue();

    // Twenty evaluations are enough for the rules, and too few for a pass of the beam.
    assertThat(seededMakespan(problem, 20_000)).isLessThan(seededMakespan(problem, 20));
  }

  private static long seededMakespan(Problem problem, int evaluations) {
    SolveRequest request = Solving.request(problem, MAKESPAN, evaluations);
    Front front =
        Solver.solve(
            request, SearchObserver.NONE, EnumSet.of(SearchMethod.SEEDS, SearchMethod.BEAM_SEARCH));
    return Solving.checked(problem, front).choose(MAKESPAN).objectives().makespan();
  }

  private static Problem flowShop(int transport) {
    SplittableRandom random = new SplittableRandom(1);
    Sketch sketch = new Sketch().transport(transport);
    for (int s = 0; s < 6; s++) {
      sketch.station("S" + s, 0, machine(s + "a", ALWAYS_ON), machine(s + "b", ALWAYS_ON));
    }
    for (int lot = 0; lot < 60; lot++) {
      sketch.lot(
          "L" + lot,
          IntStream.range(0, 6)
              .mapToObj(s -> step("S" + s, random.nextInt(1, 100)))
              .toArray(Step[]::new));
    }
    return sketch.problem();
  }
}
