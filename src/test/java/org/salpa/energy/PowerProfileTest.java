package org.salpa.energy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.salpa.model.Sketch.ALWAYS_ON;
import static org.salpa.model.Sketch.MINUTE;
import static org.salpa.model.Sketch.SLEEPER;
import static org.salpa.model.Sketch.machine;
import static org.salpa.model.Sketch.machineDown;
import static org.salpa.model.Sketch.step;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.salpa.model.Sketch;
import org.salpa.model.check.PlanChecker;
import org.salpa.model.plan.MachineSpan;
import org.salpa.model.problem.MachineCondition;
import org.salpa.model.problem.Operation;
import org.salpa.model.shop.PowerRating;

class PowerProfileTest {
  private final Sketch sketch = new Sketch();

  @Test
  void aMachineIdlesThroughAGapThatSleepWouldNotCheapen() {
    // Idling for 4 costs 16, and so would sleeping for 2 and waking.
    sketch.station("S", SLEEPER);

    assertUse(oneMinuteOfWorkAt(4), 10, 16, 0, 0);
  }

  @Test
  void aMachineSleepsWhenThatPaysAndWakesInTime() {
    sketch.station("S", SLEEPER);

    PowerProfile profile = oneMinuteOfWorkAt(5);

    assertUse(profile, 10, 0, 3, 14);
    assertThat(profile.toPlan().sleeps()).containsExactly(new MachineSpan("S", 0, 3 * MINUTE));
  }

  @Test
  void aGapShorterThanTheWakingIsIdledThroughEvenIfWakingIsFree() {
    sketch.station("S", new PowerRating(10, 4, 0.0, 6 * MINUTE, 0));

    assertUse(oneMinuteOfWorkAt(5), 10, 20, 0, 0);
  }

  @Test
  void aSleepThatLastsToThePlansEndNeedsNoWaking() {
    sketch.station("S", ALWAYS_ON).station("spare", SLEEPER);

    assertUse(oneMinuteOfWorkAt(0), 10, 0, 1, 0);
  }

  @Test
  void aMachineReportedAsleepPaysForWakingHoweverShortTheGap() {
    sketch.station("S", SLEEPER).condition("S", new MachineCondition(null, true, null));

    assertUse(oneMinuteOfWorkAt(3), 10, 0, 1, 14);
  }

  @Test
  void wakingIsOverBeforeTheSetupWhichDrawsIdlePower() {
    sketch
        .station("S", 3, machine("S", SLEEPER))
        .condition("S", new MachineCondition(null, false, "another"));

    assertUse(oneMinuteOfWorkAt(20), 10, 12, 15, 14);
  }

  @Test
  void downtimeDrawsNothingAndEndsAwake() {
    // Asleep from 0 to 3, down until 9, idle until 10.
    sketch.station("S", 0, machineDown("S", SLEEPER, 3, 9));

    assertUse(oneMinuteOfWorkAt(10), 10, 4, 3, 0);
  }

  @Test
  void aNegativePriceKeepsAMachineAwake() {
    sketch.station("S", SLEEPER).price("00:00", -1);

    PowerProfile profile = oneMinuteOfWorkAt(30);

    assertUse(profile, 10, 120, 0, 0);
    assertThat(profile.use().cost()).isCloseTo(-130, within(1e-9));
  }

  @Test
  void wakingEnergyIsSpreadOverThePricesThatItMeets() {
    // Asleep for 9 at price 1, waking for a minute at 1 and a minute at 3, then work at 3.
    sketch.station("S", SLEEPER).price("00:00", 1).price("00:10", 3);

    assertThat(oneMinuteOfWorkAt(11).use().cost()).isCloseTo(9 + 7 + 21 + 30, within(1e-9));
  }

  /** The night rate of 1 holds from 22:00 to 06:00, and the day rate is 3. */
  @ParameterizedTest
  @CsvSource({
    "over midnight,   2026-06-01T21:00+02:00, 4,  6", //  1 × 3 + 3 × 1
    "an ordinary day, 2026-06-01T00:00+02:00, 24, 56", // 16 × 3 + 8 × 1
    "a 23-hour day,   2026-03-29T00:00+01:00, 23, 55", // 16 × 3 + 7 × 1
    "a 25-hour day,   2026-10-25T00:00+02:00, 25, 57", // 16 × 3 + 9 × 1
  })
  void aDailyTariffFollowsTheLocalClock(String name, String start, int hours, double rateHours) {
    sketch
        .startingAt(start + "[Europe/Berlin]")
        .price("06:00", 3)
        .price("22:00", 1)
        .station("S", ALWAYS_ON)
        .lot("A", step("S", 60 * hours));

    assertThat(profile(sketch.operation("A", 1, "S", 0, 60 * hours)).use().cost())
        .as(name)
        .isCloseTo(600 * rateHours, within(1e-6));
  }

  private PowerProfile oneMinuteOfWorkAt(int start) {
    sketch.lot("A", step("S", 1, "recipe"));
    return profile(sketch.operation("A", 1, "S", start, start + 1));
  }

  private PowerProfile profile(Operation operation) {
    PowerProfile profile = new PowerProfile(sketch.problem(), List.of(operation));
    PlanChecker.requireValid(sketch.problem(), profile.toPlan());
    return profile;
  }

  private static void assertUse(PowerProfile profile, double... processingIdleSleepWake) {
    EnergyUse use = profile.use();
    assertThat(new double[] {use.processing(), use.idle(), use.sleep(), use.wake()})
        .containsExactly(processingIdleSleepWake, within(1e-9));
  }
}
