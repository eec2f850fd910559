package org.salpa.solver.rolling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.salpa.model.Sketch.ALWAYS_ON;
import static org.salpa.model.Sketch.MINUTE;
import static org.salpa.model.Sketch.SLEEPER;
import static org.salpa.model.Sketch.machine;
import static org.salpa.model.Sketch.step;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.salpa.model.Sketch;
import org.salpa.model.check.PlanChecker;
import org.salpa.model.plan.MachineSpan;
import org.salpa.model.plan.Plan;
import org.salpa.model.problem.MachineCondition;
import org.salpa.model.problem.Problem;
import org.salpa.model.problem.Readiness;
import org.salpa.model.shop.PowerRating;

class AtcRuleTest {
  private final Sketch sketch = new Sketch();

  @ParameterizedTest
  @CsvSource({"7, B.1 asleep 3-7", "99, B.1 awake 4-8"})
  void onlyALotWithSlackWaitsForABusyMachineRatherThanWakeAnother(int due, String expected) {
    // Waking costs as much as 4 minutes of idling, and B need wait only 1.
    sketch
        .station("S", 0, machine("awake", SLEEPER), machine("asleep", SLEEPER))
        .condition("asleep", new MachineCondition(null, true, null))
        .lot("A", 0, 99, 1, step("S", 4))
        .lot("B", 3, due, 1, step("S", 4));

    assertThat(plan(Salp.USUAL.with(RuleSetting.ENERGY_WEIGHT, 0.5))).contains(expected);
  }

  @ParameterizedTest
  @CsvSource({"65, A.1 S 0-60", "600, A.1 S 30-90"})
  void onlyALotWithSlackWaitsForALowerPrice(int due, String expected) {
    sketch
        .station("S", ALWAYS_ON)
        .price("00:00", 0.3)
        .price("00:30", 0.1)
        .lot("A", 0, due, 1, step("S", 60));

    assertThat(plan(Salp.USUAL.with(RuleSetting.PRICE_WAIT, 1))).containsExactly(expected);
  }

  @Test
  void workGoesToTheFrugalMachineEvenWhereNoneSleeps() {
    sketch
        .station(
            "S",
            0,
            machine("frugal", ALWAYS_ON),
            machine("hungry", new PowerRating(20, 4, null, 0, 0)))
        .lot("A", 0, 99, 1, step("S", 4))
        .lot("B", 0, 99, 1, step("S", 4));

    assertThat(plan(Salp.USUAL.with(RuleSetting.ENERGY_WEIGHT, 1)))
        .containsExactly("A.1 frugal 0-4", "B.1 frugal 4-8");
  }

  @Test
  void aKeyChangesTheOrder() {
    sketch
        .station("S", ALWAYS_ON)
        .lot("A", 0, 20, 1, step("S", 5))
        .lot("B", 0, 30, 1, step("S", 5));

    assertThat(plan(Salp.USUAL)).startsWith("A.1 S 0-5");
    // Three mean operations are 15 minutes, and B has only 10 more of slack.
    assertThat(plan(new Salp(Salp.USUAL.settings(), Map.of("B", -3.0)))).startsWith("B.1 S 0-5");
  }

  @Test
  void aSleeperIsAwakeAMarginBeforeItIsNeeded() {
    Problem exact = sketch.station("S", SLEEPER).lot("A", 30, 99, 1, step("S", 5)).problem();
    Problem problem = exact.with(new Readiness(3 * MINUTE, Set.of()));

    Plan plan =
        PlanChecker.requireValid(problem, new PolicyPlan(problem, false, Salp.USUAL).whole());

    // Waking takes 2 minutes.
    assertThat(plan.sleeps()).containsExactly(new MachineSpan("S", sketch.at(0), sketch.at(25)));
  }

  private List<String> plan(Salp salp) {
    Problem problem = sketch.problem();
    return sketch.describe(
        PlanChecker.requireValid(problem, new PolicyPlan(problem, false, salp).whole()));
  }
}
