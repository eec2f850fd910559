package org.salpa.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.salpa.model.Preference.MAKESPAN;
import static org.salpa.model.Sketch.ALWAYS_ON;
import static org.salpa.model.Sketch.MINUTE;
import static org.salpa.model.Sketch.SLEEPER;
import static org.salpa.model.Sketch.hours;
import static org.salpa.model.Sketch.machine;
import static org.salpa.model.Sketch.shifts;
import static org.salpa.model.Sketch.step;
import static org.salpa.model.Sketch.taking;

import java.time.DayOfWeek;
import java.time.LocalTime;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.salpa.model.Interval;
import org.salpa.model.Sketch;
import org.salpa.model.check.PlanChecker;
import org.salpa.model.plan.MachineSpan;
import org.salpa.model.plan.Plan;
import org.salpa.model.problem.Feasibility;
import org.salpa.model.problem.MachineCondition;
import org.salpa.model.shop.DailyPeriod;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.SetupTable;
import org.salpa.model.shop.ShopIndex;
import org.salpa.model.shop.Station;
import org.salpa.model.shop.Step;
import org.salpa.model.shop.WorkCalendar;

/** Minute 0 is Monday 08:00. The day shift ends at minute 480, and the next begins at 1,440. */
class CalendarsTest {
  private static final Machine DAYS = machine("M", ALWAYS_ON).with(shifts(hours("08:00", "16:00")));

  private final Sketch sketch = new Sketch().startingAt("2026-03-02T08:00+01:00[Europe/Berlin]");

  @Test
  void workPausesOvernightAndDrawsNothingThen() {
    sketch.station("S", 0, DAYS).station("T", ALWAYS_ON).lot("A", step("S", 540), step("T", 10));

    Plan plan = Solving.best(sketch, MAKESPAN);

    // M works for 540 minutes and idles for 10. T idles for 1,500 and works for 10.
    assertThat(sketch.describe(plan)).containsExactly("A.1 M 0-1500", "A.2 T 1500-1510");
    assertThat(plan.objectives().energy()).isCloseTo(5400 + 40 + 6000 + 100, within(1e-6));
  }

  @Test
  void workThatEndsWithTheShiftDoesNotWaitForTheNextAndNothingStartsThen() {
    sketch.station("S", 0, DAYS).lot("A", step("S", 480), step("S", 10));

    assertThat(best()).containsExactly("A.1 M 0-480", "A.2 M 1440-1450");
  }

  @Test
  void aWeekendAndAHolidayArePaused() {
    DailyPeriod weekdays =
        new DailyPeriod(
            EnumSet.range(DayOfWeek.MONDAY, DayOfWeek.FRIDAY),
            LocalTime.of(8, 0),
            LocalTime.of(16, 0));
    Interval nextMonday = new Interval(sketch.at(7 * 1440), sketch.at(8 * 1440));
    sketch
        .station("S", 0, DAYS.with(new WorkCalendar("c", List.of(weekdays), List.of(nextMonday))))
        .lot("A", step("S", 5 * 480 + 1));

    assertThat(best()).containsExactly("A.1 M 0-" + (8 * 1440 + 1));
  }

  @Test
  void shiftsThatTouchAreOneOpening() {
    sketch
        .station("S", 0, DAYS.with(shifts(hours("08:00", "22:00"), hours("22:00", "06:00"))))
        .lot("A", taking("S", 22 * 60).unbroken(true).build());

    assertThat(best()).containsExactly("A.1 M 0-1320");
  }

  /** A night shift from 22:00 to 06:00 has 7 hours in spring, 9 in autumn, and 8 otherwise. */
  @ParameterizedTest
  @CsvSource({
    "2026-03-28T22:00+01:00, 420, 420",
    "2026-03-28T22:00+01:00, 421, 1381",
    "2026-10-24T22:00+02:00, 540, 540",
    "2026-10-24T22:00+02:00, 541, 1501",
    "2026-06-06T22:00+02:00, 481, 1441"
  })
  void aNightShiftFollowsTheClockChange(String start, int minutes, int end) {
    sketch
        .startingAt(start + "[Europe/Berlin]")
        .station("S", 0, DAYS.with(shifts(hours("22:00", "06:00"))))
        .lot("A", step("S", minutes));

    assertThat(best()).containsExactly("A.1 M 0-" + end);
  }

  @Test
  void aShiftThatBeginsInTheSkippedHourBeginsWithTheJump() {
    sketch
        .startingAt("2026-03-29T01:00+01:00[Europe/Berlin]")
        .station("S", 0, DAYS.with(shifts(hours("02:30", "10:00"))))
        .lot("A", step("S", 10));

    assertThat(best()).containsExactly("A.1 M 60-70");
  }

  @Test
  void aSetupPausesToo() {
    sketch.station("S", 60, DAYS).lot("A", step("S", 460, "red"), step("S", 10, "blue"));

    Plan plan = Solving.best(sketch, MAKESPAN);

    assertThat(sketch.describe(plan)).containsExactly("A.1 M 0-460", "A.2 M 1480-1490");
    assertThat(plan.setups())
        .containsExactly(new MachineSpan("M", sketch.at(460), sketch.at(1480)));
    assertThat(plan.objectives().energy()).isCloseTo(4700 + 240, within(1e-6));
  }

  @Test
  void aSetupFromARecipeToItselfComesBetweenItsRunsButNotAfterASetup() {
    SetupTable cleaning = new SetupTable(Map.of(new SetupTable.Change("red", "red"), 15 * MINUTE));
    sketch
        .station(new Station("S", List.of(DAYS), cleaning))
        .condition("M", new MachineCondition(null, false, "red", true, sketch.at(0), Map.of()))
        .lot("A", step("S", 60, "red"), step("S", 60, "red"));

    assertThat(best()).containsExactly("A.1 M 0-60", "A.2 M 75-135");
  }

  @Test
  void anUnbrokenStepWaitsForAnOpeningThatHoldsIt() {
    sketch.station("S", 0, DAYS).lot("A", step("S", 400), taking("S", 100).unbroken(true).build());

    assertThat(best()).containsExactly("A.1 M 0-400", "A.2 M 1440-1540");
  }

  @Test
  void aBatchWithAnUnbrokenLotDoesNotPause() {
    Step.Batch two = new Step.Batch(2, 2);
    sketch
        .station("S", 0, DAYS)
        .lot("A", 400, 9999, 1, taking("S", 100).recipe("r").batch(two).build())
        .lot("B", 400, 9999, 1, taking("S", 10).recipe("r").batch(two).unbroken(true).build());

    assertThat(best()).containsExactlyInAnyOrder("A.1 M 1440-1540", "B.1 M 1440-1540");
  }

  @Test
  void aCascadesIntervalPauses() {
    Step inline = taking("S", 60).cascade(new Step.Cascade(30 * MINUTE, 0)).build();
    sketch.station("S", 0, DAYS).lot("A", 470, 0, 9, inline).lot("B", 471, 9999, 1, inline);

    assertThat(best()).containsExactly("A.1 M 470-1490", "B.1 M 1460-1520");
  }

  @Test
  void aDowntimeIsNotSpannedEvenInsideAPause() {
    Machine serviced =
        new Machine("M", ALWAYS_ON, List.of(new Interval(sketch.at(600), sketch.at(700))));
    sketch.station("S", 0, serviced.with(DAYS.calendar())).lot("A", step("S", 481));

    assertThat(best()).containsExactly("A.1 M 1440-2881");
    assertThat(violations(0, 1441)).contains("lot A step 1 overlaps a downtime of M");
  }

  @Test
  void aDailyDowntimeIsNeverSpanned() {
    sketch.station("S", 0, nightlyStop()).lot("A", step("S", 400), step("S", 100));

    assertThat(best()).containsExactly("A.1 M 0-400", "A.2 M 1440-1540");
  }

  @Test
  void aMachineComesOutOfAClosureAwake() {
    sketch
        .station("S", 0, DAYS.with(SLEEPER))
        .lot("A", step("S", 400), taking("S", 100).unbroken(true).build());

    // It sleeps from 400 to 480 at 1, and needs no waking.
    assertThat(Solving.best(sketch, MAKESPAN).objectives().energy())
        .isCloseTo(5000 + 80, within(1e-6));
  }

  @Test
  void aLotWaitsForTheMachineThatWorksThroughTheNight() {
    sketch
        .station("S", 0, DAYS, machine("N", ALWAYS_ON))
        .lot("A", step("S", 500))
        .lot("B", step("S", 500));

    assertThat(Solving.best(sketch, MAKESPAN).objectives().makespan()).isEqualTo(1000 * MINUTE);
  }

  @Test
  void shiftsAreFollowedForMonths() {
    // 200 shifts, and summer time makes one day an hour shorter.
    sketch.station("S", 0, DAYS).lot("A", step("S", 200 * 480));

    assertThat(best()).containsExactly("A.1 M 0-" + (199 * 1440 + 480 - 60));
  }

  @Test
  void aStepThatFitsNoOpeningIsRefusedByName() {
    assertThat(whyImpossible(DAYS, taking("S", 481).unbroken(true).build()))
        .hasValueSatisfying(
            why -> assertThat(why).contains("unbroken, and longer than any opening"));
    assertThat(whyImpossible(nightlyStop(), step("S", 481)))
        .hasValueSatisfying(why -> assertThat(why).contains("give the station a calendar"));
    assertThat(whyImpossible(DAYS, taking("S", 480).unbroken(true).build())).isEmpty();
  }

  @Test
  void theCheckerKnowsEachRule() {
    sketch.station("S", 0, DAYS).lot("A", taking("S", 60).unbroken(true).build());

    assertThat(violations(420, 480)).isEmpty();
    assertThat(violations(1400, 1500)).contains("lot A step 1 starts while M is closed");
    assertThat(violations(450, 510)).contains("lot A step 1 has the wrong duration");
    assertThat(violations(420, 1440)).contains("lot A step 1 has the wrong duration");
    assertThat(violations(450, 1470)).containsExactly("lot A step 1 is unbroken, but pauses");
  }

  private static Machine nightlyStop() {
    return new Machine("M", ALWAYS_ON, List.of(), List.of(hours("16:00", "08:00")), null, null);
  }

  private static Optional<String> whyImpossible(Machine machine, Step step) {
    var problem = new Sketch().station("S", 0, machine).lot("A", step).problem();
    return new Feasibility(new ShopIndex(problem.shop())).whyImpossible(problem.lots().get(0));
  }

  private List<String> violations(int start, int end) {
    return PlanChecker.violations(
        sketch.problem(), sketch.plan(sketch.operation("A", 1, "M", start, end)));
  }

  private List<String> best() {
    return sketch.describe(Solving.best(sketch, MAKESPAN));
  }
}
