package org.salpa.solver.rolling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.salpa.model.Sketch.ALWAYS_ON;
import static org.salpa.model.Sketch.MINUTE;
import static org.salpa.model.Sketch.SLEEPER;
import static org.salpa.model.Sketch.machine;
import static org.salpa.model.Sketch.machineDown;
import static org.salpa.model.Sketch.step;
import static org.salpa.model.Sketch.taking;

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
import org.salpa.model.plan.WaitBreach;
import org.salpa.model.problem.MachineCondition;
import org.salpa.model.problem.Problem;
import org.salpa.model.problem.Readiness;
import org.salpa.model.shop.PowerRating;
import org.salpa.model.shop.Step;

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
  @CsvSource({"0.3, 0.1, B.1 awake 4-8", "0.1, 0.3, B.1 asleep 3-7"})
  void slackIsSpentOnSavingEnergyAtPeakPrice(double price, double later, String expected) {
    sketch
        .station("S", 0, machine("awake", SLEEPER), machine("asleep", SLEEPER))
        .condition("asleep", new MachineCondition(null, true, null))
        .price("00:00", price)
        .price("12:00", later)
        .lot("A", 0, 99, 1, step("S", 4))
        .lot("B", 3, 99, 1, step("S", 4));

    assertThat(plan(Salp.USUAL.with(RuleSetting.ENERGY_WEIGHT, 0.15))).contains(expected);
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

  @ParameterizedTest
  @CsvSource({"26, urgent.2 S 6-26", "200, urgent.2 S 25-45"})
  void theLastFreeMachineIsKeptOnlyForALotThatCannotWait(int due, String expected) {
    sketch
        .station("before", ALWAYS_ON)
        .station("S", ALWAYS_ON)
        .lot("easy", 5, 200, 1, step("S", 20))
        .lot("urgent", 0, due, 1, step("before", 6), step("S", 20));

    assertThat(plan(Salp.USUAL)).contains(expected);
  }

  @ParameterizedTest
  @CsvSource({"11, same.1 S 11-21", "15, other.1 S 14-24"})
  void aMachineWaitsForItsOwnRecipeOnlyIfThatIsQuickerThanASetup(int arrival, String expected) {
    sketch
        .station("S", 4, machine("S", ALWAYS_ON))
        .lot("first", 0, 10, 1, step("S", 10, "red"))
        .lot("other", 5, 200, 1, step("S", 10, "blue"))
        .lot("same", arrival, 200, 1, step("S", 10, "red"));

    assertThat(plan(Salp.USUAL)).contains(expected);
  }

  @Test
  void aLotIsHeldBackForAStationInTheMiddleOfItsLimit() {
    sketch
        .station("clean", ALWAYS_ON)
        .station("check", 0, machineDown("scope", ALWAYS_ON, 0, 40))
        .station("bake", ALWAYS_ON)
        .lot(
            "A",
            step("clean", 2),
            step("check", 3),
            taking("bake", 1).maxWait(6 * MINUTE).maxWaitFrom(1).build());

    Problem problem = sketch.problem();

    assertThat(WaitBreach.in(new PolicyPlan(problem, false, Salp.USUAL).whole(), problem))
        .isEmpty();
  }

  @Test
  void aLimitThatIsLostDoesNotCostAnotherLotItsOwn() {
    // The oven is taken until 20, which is too late for A whatever is done.
    sketch
        .station("clean", ALWAYS_ON)
        .station("bake", ALWAYS_ON)
        .lot("long", step("bake", 20))
        .lot("A", 0, 99, 1, step("clean", 1), taking("bake", 10).maxWait(5 * MINUTE).build())
        .lot("B", 1, 99, 1, step("clean", 1), taking("bake", 10).maxWait(20 * MINUTE).build());

    assertThat(plan(Salp.USUAL.with(RuleSetting.HOLD_BACK, 0.01))).contains("B.2 bake 20-30");
  }

  @Test
  void aBatchOnAFedLineStopsWaitingWellBeforeItsLimit() {
    sketch
        .station("clean", ALWAYS_ON)
        .station("bake", ALWAYS_ON)
        .lot(
            "A",
            step("clean", 1),
            taking("bake", 100).batch(new Step.Batch(4, 2)).maxWait(50 * MINUTE).build());

    assertThat(sketch.describe(new PolicyPlan(sketch.problem(), true, Salp.USUAL).whole()))
        .contains("A.2 bake 31-131");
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
