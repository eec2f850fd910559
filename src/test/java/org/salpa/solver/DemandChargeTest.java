package org.salpa.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.salpa.model.Preference.BALANCED;
import static org.salpa.model.Preference.ENERGY;
import static org.salpa.model.Sketch.MINUTE;
import static org.salpa.model.Sketch.machine;
import static org.salpa.model.Sketch.step;
import static org.salpa.model.Sketch.taking;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.salpa.model.Sketch;
import org.salpa.model.check.PlanChecker;
import org.salpa.model.plan.Objectives;
import org.salpa.model.plan.Plan;
import org.salpa.model.problem.Arrivals;
import org.salpa.model.problem.Problem;
import org.salpa.model.shop.PowerRating;
import org.salpa.model.shop.Step;
import org.salpa.solver.rolling.PolicyPlan;
import org.salpa.solver.rolling.RollingSwarm;
import org.salpa.solver.rolling.Salp;
import org.salpa.solver.rolling.Window;
import org.salpa.solver.search.Budget;
import org.salpa.solver.search.BudgetTracker;

/** Three machines draw 10 each at work, and nothing otherwise. */
class DemandChargeTest {
  private static final PowerRating TEN = new PowerRating(10, 0, null, 0, 0);

  private final Sketch sketch =
      new Sketch().station("S", 0, machine("M", TEN), machine("N", TEN), machine("O", TEN));

  @Test
  void thePeakIsTheHighestMeanOfAWindowAndWindowsBeginOnTheHour() {
    sketch
        .startingAt("2026-03-02T08:10Z")
        .price("00:00", 2)
        .demandCharge(100, 4, 15)
        .lot("A", step("S", 11))
        .lot("B", step("S", 8));

    Plan plan =
        sketch.plan(sketch.operation("A", 1, "M", 0, 11), sketch.operation("B", 1, "N", 2, 10));

    // Until 08:15 they work for 5 + 3 minutes, and then for 6 + 5: 110 over 15 minutes.
    Objectives bill = PlanChecker.requireValid(sketch.problem(), plan).objectives();
    assertThat(bill.peakPower()).isCloseTo(110.0 / 15, within(1e-9));
    assertThat(bill.energyCost()).isCloseTo(2 * 190 + 100 * (110.0 / 15 - 4), within(1e-9));
  }

  @Test
  void aPeakBelowTheContractedPowerIsFree() {
    sketch.price("00:00", 2).demandCharge(100, 10, 15).lot("A", step("S", 60));

    assertThat(Solving.best(sketch, BALANCED).objectives().energyCost())
        .isCloseTo(1200, within(1e-6));
  }

  @Test
  void theCheckerFindsABillWithoutItsDemandCharge() {
    sketch.price("00:00", 2).lot("A", step("S", 60));
    Plan plan = sketch.plan(sketch.operation("A", 1, "M", 0, 60));

    assertThat(PlanChecker.violations(sketch.demandCharge(100, 0, 15).problem(), plan))
        .singleElement()
        .asString()
        .startsWith("energyCost is stated as 1200");
  }

  @Test
  void theFrontTradesTimeForALowerPeak() {
    threeLots(step("S", 60)).demandCharge(1, 0, 15);

    assertThat(front()).containsExactly("60 30.0", "120 20.0", "180 10.0");
  }

  @Test
  void noPlanWaitsToGetBelowTheContractedPower() {
    threeLots(step("S", 60)).demandCharge(1, 20, 15);

    assertThat(front()).containsExactly("60 10.0", "120 0.0");
  }

  @Test
  void batchToolsAreStaggeredToo() {
    threeLots(taking("S", 60).batch(new Step.Batch(1, 1)).build()).demandCharge(1, 0, 15);

    assertThat(front()).containsExactly("60 30.0", "120 20.0", "180 10.0");
  }

  @Test
  void shortOperationsAreSpreadOverTheWindows() {
    threeLots(step("S", 5)).demandCharge(3, 0, 15);

    assertThat(Solving.best(sketch, ENERGY).objectives().peakPower())
        .isLessThanOrEqualTo(50.0 / 15 + 1e-9);
  }

  @Test
  void theRollingSearchLowersThePeakOnlyAsFarAsItPays() {
    threeLots(step("S", 60));

    assertThat(rollingPeak(sketch.demandCharge(1, 0, 15).problem())).isCloseTo(10, within(1e-9));
    assertThat(rollingPeak(sketch.demandCharge(1, 20, 15).problem())).isCloseTo(20, within(1e-9));
  }

  private static double rollingPeak(Problem problem) {
    Salp best =
        new RollingSwarm(
                Window.of(problem, Arrivals.NONE, Map.of()), ENERGY, Salp.USUAL, Salp.USUAL)
            .search(
                List.of(),
                BudgetTracker.of(new Budget.Evaluations(3_000), () -> false),
                new SplittableRandom(1))
            .best();
    return PlanChecker.requireValid(problem, new PolicyPlan(problem, false, best).whole())
        .objectives()
        .peakPower();
  }

  private Sketch threeLots(Step step) {
    return sketch.lot("A", step).lot("B", step).lot("C", step);
  }

  /** Each plan as its makespan and its cost. */
  private List<String> front() {
    return Solving.front(Solving.request(sketch.problem(), BALANCED, 4_000)).members().stream()
        .map(Front.Member::objectives)
        .map(point -> point.makespan() / MINUTE + " " + Math.rint(1e6 * point.energyCost()) / 1e6)
        .toList();
  }
}
