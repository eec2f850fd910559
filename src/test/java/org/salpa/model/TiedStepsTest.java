package org.salpa.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.LotHistory;
import org.salpa.model.problem.TiedSteps;
import org.salpa.model.shop.Step;

class TiedStepsTest {
  private static final int STEPS = 8;

  @Test
  void agreesWithFollowingEachChain() {
    Random random = new Random(1);
    for (int round = 0; round < 500; round++) {
      List<Step> steps = new ArrayList<>();
      Map<Integer, LotHistory.Visit> visits = new HashMap<>();
      for (int step = 1; step <= STEPS; step++) {
        Integer earlier = step == 1 || random.nextInt(3) == 0 ? null : random.nextInt(1, step);
        steps.add(Step.builder("S").duration(1).sameMachineAs(earlier).build());
        if (random.nextInt(4) == 0) {
          visits.put(step, new LotHistory.Visit("M" + step, null));
        }
      }
      Lot lot = new Lot("l", null, steps, 1, 1, 0, null, 1, new LotHistory(null, visits, Set.of()));
      TiedSteps ties = new TiedSteps(steps);

      for (int step = 1; step <= STEPS; step++) {
        assertThat(ties.dedicatedMachines(lot.history()).get(step))
            .isEqualTo(lot.dedicatedMachine(step));
        for (int other = 1; other <= STEPS; other++) {
          assertThat(ties.shareMachine(step, other))
              .isEqualTo(lot.dedicationRoot(step) == lot.dedicationRoot(other));
        }
      }
    }
  }
}
