package org.salpa.replan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.salpa.replan.SmallShop.WALL;
import static org.salpa.replan.SmallShop.at;
import static org.salpa.replan.SmallShop.minutes;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.salpa.floor.ArrivalHistory;
import org.salpa.floor.Calibration;
import org.salpa.floor.PlannedSteps;
import org.salpa.floor.event.Instruction;
import org.salpa.kpi.Expectation;
import org.salpa.model.Preference;
import org.salpa.model.problem.Arrivals;
import org.salpa.solver.rolling.RuleSetting;
import org.salpa.solver.rolling.RuleTuner;
import org.salpa.solver.rolling.Salp;

class LearningTest {
  private final SmallShop shop = new SmallShop();

  @Test
  void theFirstLoadOfWorkInProcessIsNoArrivalRate() {
    IntStream.range(0, 50).forEach(lot -> shop.arrive("wip-" + lot, lot / 1000.0));

    assertThat(expected().areExpected()).isFalse();
    assertThat(shop.repair().expectation()).isEmpty();
    assertThat(shop.replanner.dueTuning()).isEmpty();
  }

  @Test
  void arrivalsAreExpectedAtTheirRateUntilTheyStop() {
    IntStream.range(0, 50).forEach(lot -> shop.arrive("wip-" + lot, 0));
    feed(25);

    assertThat(expected().gap()).isEqualTo(minutes(25));
    assertThat(expected().mix()).hasSize(16).allMatch(lot -> lot.due() == minutes(100));
    shop.passTimeTo(16 * 25 + 76);
    assertThat(expected().areExpected()).isFalse();
  }

  @Test
  void noMoreIsExpectedThanTheBottleneckCanTake() {
    feed(2);

    assertThat(expected().gap()).isEqualTo(minutes(20));
  }

  @Test
  void figuresWithArrivalsShowALineThatStaysBusy() {
    // Each lot is done before the next comes. B works 20 minutes in 50, and sleeps 25 of the rest.
    for (int lot = 0; lot <= 8; lot++) {
      shop.arrive("L" + lot, 50 * lot);
      if (lot < 8) {
        shop.finish("L" + lot, 2, "B-1", 50 * lot + 30);
      }
    }

    Publication plan = shop.repair();
    Expectation expected = plan.expectation().orElseThrow();

    assertThat(plan.plan().operations()).hasSize(2);
    assertThat(expected.bottleneck()).isEqualTo("B");
    assertThat(expected.load()).isCloseTo(0.4, within(0.02));
    assertThat(expected.completions()).containsOnlyKeys("L8").containsEntry("L8", at(430));
    // A sleep saves 25 minutes of 24 kW, and waking costs 4 kWh in place of 2.5: 29 times 8.5 kWh.
    assertThat(expected.energy().sleepSaving()).isCloseTo(246, within(15.0));
  }

  @Test
  void theSlowSearchRestsOnceItHasTunedAndBeginsAgainForANewPreference() {
    feed(25);
    shop.repair();
    shop.replanner.finishTuning(shop.replanner.dueTuning().orElseThrow().run(() -> false));

    assertThat(shop.replanner.learned().rounds()).isEqualTo(RuleTuner.FIRST_ROUNDS);
    assertThat(shop.replanner.dueTuning()).isEmpty();
    shop.command(new Instruction.Prefer(Preference.ENERGY), 400);
    shop.repair();
    assertThat(shop.replanner.dueTuning()).isPresent();
  }

  @Test
  void tuningFindsTheSettingThatCostsLeast() {
    SplittableRandom random = new SplittableRandom(1);
    Salp rule = Salp.USUAL;
    for (int round = 0; round < RuleTuner.FIRST_ROUNDS; round++) {
      rule =
          RuleTuner.round(
              rule,
              round,
              salp -> 0.1 * Math.pow(Math.log(salp.get(RuleSetting.LOSS_AVERSION) / 600), 2),
              random);
    }

    assertThat(rule.get(RuleSetting.LOSS_AVERSION)).isBetween(450.0, 750.0);
  }

  private void feed(int gap) {
    IntStream.rangeClosed(0, 16)
        .forEach(lot -> shop.arrive("L" + lot, gap * lot, 1, gap * lot + 100, 1));
  }

  private Arrivals expected() {
    return ArrivalHistory.expected(
        shop.replanner.floor(),
        new PlannedSteps(shop.replanner.floor(), Calibration.NONE),
        shop.replanner.floor().now(WALL));
  }
}
