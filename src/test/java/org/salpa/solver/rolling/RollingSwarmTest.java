package org.salpa.solver.rolling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.salpa.model.Sketch.ALWAYS_ON;
import static org.salpa.model.Sketch.step;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.salpa.files.ShopFiles;
import org.salpa.model.Preference;
import org.salpa.model.Sketch;
import org.salpa.model.problem.Arrivals;
import org.salpa.model.problem.Problem;
import org.salpa.solver.search.Budget;
import org.salpa.solver.search.BudgetTracker;

class RollingSwarmTest {
  @Test
  void aWholePlanGoesOnGainingAfterTheSwarmHasConverged() {
    Problem problem = ShopFiles.read(Path.of("src/test/resources/shops/reentrant.json")).problem();

    RollingSwarm.Result found = search(problem, evaluations(8_000));

    // The swarm first converges within 1,000 evaluations.
    assertThat(found.gain()).isGreaterThan(search(problem, evaluations(1_000)).gain());
    assertThat(swarm(problem).gainOf(found.best())).isCloseTo(found.gain(), within(1e-6));
  }

  @Test
  void aSearchThatCannotGainKeepsThePublishedSalpAndEndsEarly() {
    Problem problem = new Sketch().station("S", ALWAYS_ON).lot("A", step("S", 5)).problem();
    BudgetTracker budget = evaluations(1_000_000);

    assertThat(search(problem, budget).best()).isEqualTo(Salp.USUAL);
    assertThat(budget.isSpent()).isFalse();
  }

  private static RollingSwarm.Result search(Problem problem, BudgetTracker budget) {
    return swarm(problem).search(List.of(), budget, new SplittableRandom(1));
  }

  private static RollingSwarm swarm(Problem problem) {
    return new RollingSwarm(
        Window.of(problem, Arrivals.NONE, Map.of()), Preference.BALANCED, Salp.USUAL, Salp.USUAL);
  }

  private static BudgetTracker evaluations(long count) {
    return BudgetTracker.of(new Budget.Evaluations(count), () -> false);
  }
}
