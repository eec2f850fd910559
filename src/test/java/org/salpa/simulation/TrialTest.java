package org.salpa.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.salpa.floor.event.EquipmentState;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.event.MachineReport;
import org.salpa.model.check.PlanChecker;
import org.salpa.replan.Cause;
import org.salpa.replan.Search;

class TrialTest {
  private static final long START = Instant.parse("2026-01-05T00:00:00Z").toEpochMilli();
  private static final long HOUR = 3_600_000;
  private static final Trial.Searching BRIEFLY = new Trial.Searching(60, 2 * HOUR);
  private static final Scenario TROUBLED =
      ArrayLine.scenario(START, new Conditions(0.7, 1.2, 0.1, 0.06), 30);

  @ParameterizedTest
  @ValueSource(longs = {0, HOUR / 2})
  void everyPlanOfAClosedLoopIsValidAndTheLineKeepsMoving(long freeze) {
    Set<Cause> causes = EnumSet.noneOf(Cause.class);

    Outcome outcome =
        new Trial(TROUBLED.with(TROUBLED.shop().policy().withFreeze(freeze)), 1, 14 * HOUR)
            .replanning(
                BRIEFLY,
                Search::run,
                publication -> {
                  PlanChecker.requireValid(publication.problem(), publication.plan());
                  causes.add(publication.cause());
                });

    assertThat(causes).contains(Cause.ARRIVAL, Cause.MACHINE, Cause.IMPROVED);
    assertThat(outcome.completed()).isGreaterThan(15);
  }

  @ParameterizedTest
  @EnumSource
  void aSeedFixesTheOutcomeAndEveryPolicyMeetsTheSameLots(ControlPolicy policy) {
    Trial trial = new Trial(TROUBLED, 2, 5 * HOUR);

    Outcome outcome = policy.run(trial, BRIEFLY, 1);

    assertThat(policy.run(trial, BRIEFLY, 1)).isEqualTo(outcome);
    assertThat(outcome.lots()).isEqualTo(ControlPolicy.FIFO.run(trial, BRIEFLY, 1).lots());
    assertThat(outcome.completed()).isPositive();
  }

  @Test
  void arrivalsAndFailuresDoNotDependOnHowTheLineIsRun() {
    List<String> busy = troubles(line -> line.follow(Rule.usual(Rule.Kind.ATC)), 3);

    assertThat(busy).hasSizeGreaterThan(80).isEqualTo(troubles(line -> {}, 3));
    assertThat(busy).isNotEqualTo(troubles(line -> {}, 4));
  }

  @Test
  void arrivalsGiveTheBottleneckItsLoad() {
    List<FloorEvent> events = new ArrayList<>();
    Scenario scenario =
        new Scenario(
            TROUBLED.shop(),
            TROUBLED.lots(),
            TROUBLED.start(),
            new Conditions(0.8, 1.2, 0.1, 0),
            TROUBLED.model());
    Line line = new Line(scenario, 5, events::add);
    line.follow(Rule.usual(Rule.Kind.ATC));
    line.advanceTo(START + 500 * HOUR);

    long exposures =
        events.stream()
            .filter(
                event ->
                    event instanceof LotReport report
                        && report.type() == LotReport.Type.FINISHED
                        && report.machineId().startsWith("PHOTO"))
            .count();

    // Seven tools expose two lots an hour, and the older one 1.67.
    assertThat(exposures / (500 * 15.67)).isCloseTo(0.8, within(0.03));
  }

  @Test
  void aSleepTimerSavesEnergy() {
    Trial trial = new Trial(TROUBLED, 6, 24 * HOUR);
    Rule rule = Rule.usual(Rule.Kind.ATC);

    assertThat(trial.byRule(rule.sleepingAfter(1)).nonProcessingEnergy())
        .isLessThan(0.9 * trial.byRule(rule).nonProcessingEnergy());
  }

  private static List<String> troubles(Consumer<Line> orders, long seed) {
    List<String> troubles = new ArrayList<>();
    Line line =
        new Line(
            TROUBLED,
            seed,
            event -> {
              if (event instanceof LotReport report && report.type() == LotReport.Type.ARRIVED) {
                troubles.add(report.time() + " " + report.details());
              } else if (event instanceof MachineReport report
                  && report.state() == EquipmentState.UNSCHEDULED_DOWN) {
                troubles.add(
                    report.time() + " " + report.machineId() + " " + report.expectedUntil());
              }
            });
    orders.accept(line);
    line.advanceTo(START + 24 * HOUR);
    return troubles;
  }
}
