package org.salpa.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.salpa.model.Preference.BALANCED;
import static org.salpa.model.Preference.ENERGY;
import static org.salpa.model.Preference.TARDINESS;
import static org.salpa.model.Sketch.ALWAYS_ON;
import static org.salpa.model.Sketch.MINUTE;
import static org.salpa.model.Sketch.SLEEPER;
import static org.salpa.model.Sketch.machine;
import static org.salpa.model.Sketch.step;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.salpa.energy.PowerProfile;
import org.salpa.model.Preference;
import org.salpa.model.Sketch;
import org.salpa.model.plan.MachineSpan;
import org.salpa.model.plan.Objectives;
import org.salpa.model.plan.Plan;
import org.salpa.model.problem.MachineCondition;
import org.salpa.model.problem.Problem;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.PowerRating;

class EnergySearchTest {
  private static final PowerRating NO_IDLING = new PowerRating(10, 0, null, 0, 0);

  private final Sketch sketch = new Sketch();

  @Test
  void twoShortGapsAreGatheredIntoOneSleep() {
    // B could run at 5, between two gaps of 4 that cost 16 each. One gap of 8 costs 6 + 14.
    sketch
        .station("S", SLEEPER)
        .lot("A", 0, 1, 1, step("S", 1))
        .lot("B", 5, 99, 1, step("S", 1))
        .lot("C", 10, 11, 1, step("S", 1));

    Plan plan = Solving.best(sketch, TARDINESS);

    assertThat(sketch.describe(plan)).containsExactly("A.1 S 0-1", "B.1 S 9-10", "C.1 S 10-11");
    assertThat(plan.sleeps()).containsExactly(new MachineSpan("S", MINUTE, 7 * MINUTE));
    assertThat(plan.objectives().energy()).isCloseTo(30 + 20, within(1e-9));
  }

  @Test
  void aSleepingMachineWakesBeforeItWorks() {
    sketch
        .station("S", SLEEPER)
        .condition("S", new MachineCondition(null, true, null))
        .lot("A", step("S", 3));

    Plan plan = Solving.best(sketch, BALANCED);

    assertThat(sketch.describe(plan)).containsExactly("A.1 S 2-5");
    assertThat(plan.objectives().energy()).isCloseTo(14 + 30, within(1e-9));
  }

  @Test
  void aSpareMachineStaysAsleep() {
    sketch
        .station("S", 0, machine("spare", SLEEPER), machine("awake", SLEEPER))
        .condition("spare", new MachineCondition(null, true, null))
        .lot("A", 3, 99, 1, step("S", 3))
        .lot("B", 6, 99, 1, step("S", 3));

    assertThat(sketch.describe(Solving.best(sketch, BALANCED)))
        .containsExactly("A.1 awake 3-6", "B.1 awake 6-9");
  }

  @Test
  void theFrugalMachineIsPreferredWhereThatCostsNothing() {
    Machine frugal = machine("frugal", new PowerRating(6, 4, null, 0, 0));
    sketch
        .station("S", 0, machine("first", ALWAYS_ON), frugal, machine("last", ALWAYS_ON))
        .lot("A", 0, 5, 1, step("S", 5))
        .lot("B", 0, 5, 1, step("S", 2));

    // Both on the frugal machine would be late, so it gets the longer one.
    Plan plan = Solving.best(sketch, TARDINESS);

    assertThat(sketch.describe(plan)).contains("A.1 frugal 0-5");
    assertThat(plan.objectives().totalTardiness()).isZero();
  }

  @Test
  void theFrontHoldsAPromptPlanAndOneThatWaitsForCheapHours() {
    sketch
        .startingAt("2026-06-01T20:00Z")
        .price("06:00", 3)
        .price("22:00", 1)
        .station("S", NO_IDLING)
        .lot("A", step("S", 60));

    Front front = Solving.front(Solving.request(sketch.problem(), BALANCED, 2_000));

    Plan waiting = front.choose(ENERGY);
    assertThat(front.members().get(0).objectives().energyCost()).isCloseTo(1800, within(1e-6));
    assertThat(sketch.describe(waiting)).containsExactly("A.1 S 120-180");
    assertThat(waiting.objectives().energyCost()).isCloseTo(600, within(1e-6));
    assertThat(waiting.operations().get(0).deferred()).isTrue();
  }

  @Test
  void aNegativePriceIsWorthWaitingFor() {
    sketch
        .price("00:00", 2)
        .price("01:00", -1)
        .price("02:00", 2)
        .station("S", NO_IDLING)
        .lot("A", step("S", 60));

    assertThat(Solving.best(sketch, ENERGY).objectives().energyCost())
        .isCloseTo(-600, within(1e-6));
  }

  @Test
  void theFrontHasAPlanForEachCheapHourThatItWaitsFor() {
    // Each night's cheap hour has room for one of the three steps, and saves 2,400.
    sketch
        .price("00:00", 5)
        .price("23:00", 1)
        .station("S", NO_IDLING)
        .lot("A", step("S", 60), step("S", 60), step("S", 60));

    assertThat(lengthsAndCosts())
        .containsExactly("180 9000", "1440 6600", "2880 4200", "4320 1800");
  }

  @Test
  void eachLengthMovesWorkToTheFrugalMachineAndTheCheapHours() {
    // A minute costs 10 or 30 times the price, which is 3 in the first hour and then 1. With two
    // hours, the hungry machine in the cheap hour ties with the frugal one in the peak-price hour.
    sketch
        .price("00:00", 3)
        .price("01:00", 1)
        .station(
            "S",
            0,
            machine("frugal", NO_IDLING),
            machine("hungry", new PowerRating(30, 0, null, 0, 0)))
        .lot("A", step("S", 60))
        .lot("B", step("S", 60));

    assertThat(lengthsAndCosts()).containsExactly("60 7200", "120 2400", "180 1200");
  }

  @Test
  void aReentrantLineGetsADenseFrontDownToItsLowestPrice() {
    Sketch line = Solving.busyLine(12, NO_IDLING);
    for (int hour = 0; hour < 24; hour++) {
      line.price("%02d:00".formatted(hour), hour % 2 == 0 ? 3 : 1);
    }

    Front front = Solving.front(Solving.request(line.problem(), BALANCED, 20_000));

    Objectives cheapest = front.choose(ENERGY).objectives();
    assertThat(cheapest.energyCost()).isCloseTo(cheapest.energy(), within(1e-6));
    assertThat(front.members().stream().map(member -> member.objectives().makespan()).distinct())
        .hasSizeGreaterThan(20);
  }

  private List<String> lengthsAndCosts() {
    return Solving.front(Solving.request(sketch.problem(), BALANCED, 4_000)).members().stream()
        .map(Front.Member::objectives)
        .map(point -> point.makespan() / MINUTE + " " + Math.round(point.energyCost()))
        .toList();
  }

  @Test
  void timingSavesEnergyBeyondSleepingInTheGapsThatHappenToBeThere() {
    Problem sleepy = Solving.busyLine(10, SLEEPER).problem();
    Plan unaware =
        Solving.best(Solving.request(Solving.busyLine(10, ALWAYS_ON).problem(), TARDINESS, 2_000));
    Objectives before = new PowerProfile(sleepy, unaware.operations()).toPlan().objectives();

    Front front = Solving.front(Solving.request(sleepy, new Preference(0, 2, 1), 8_000));

    assertThat(front.members())
        .map(Front.Member::objectives)
        .anyMatch(
            after ->
                after.totalTardiness() <= before.totalTardiness()
                    && after.energy() < before.energy() - 50);
  }
}
