package org.salpa.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.salpa.model.Sketch.MINUTE;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.salpa.files.ShopFiles;
import org.salpa.files.shop.ShopFile;
import org.salpa.floor.Snapshot;
import org.salpa.floor.Verdict;
import org.salpa.floor.event.EquipmentState;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.event.MachineReport;
import org.salpa.model.check.PlanChecker;
import org.salpa.model.shop.Policy;
import org.salpa.replan.Replanner;
import org.salpa.solver.rolling.PolicyPlan;
import org.salpa.solver.rolling.Salp;

/** A line lives by its shop file's simulation section. */
class SimulationModelTest {
  private static final long DAY = 1440 * MINUTE;
  private static final int DAYS = 40;

  private final ShopFile fab = ShopFiles.read(Path.of("examples/mini-fab.yaml"));
  private final List<FloorEvent> events = new ArrayList<>();

  @BeforeEach
  void runUnderFifo() {
    Line line = new Line(fab.scenario(), 1, events::add);
    line.follow(Rule.usual(Rule.Kind.FIFO));
    line.advanceTo(fab.origin() + DAYS * DAY);
  }

  @Test
  void lotsAreReleasedAtTheirPace() {
    List<LotReport> released =
        lotEvents(LotReport.Type.ARRIVED)
            .filter(report -> report.lotId().startsWith("R-"))
            .toList();

    assertThat(released).hasSize((DAYS * 1440 - 120) / 45 + 1);
    assertThat(released.get(1)).returns(fab.origin() + 165 * MINUTE, LotReport::time);
    assertThat(released.get(1).details())
        .returns(25, LotReport.Details::quantity)
        .returns(fab.origin() + 765 * MINUTE, LotReport.Details::due);
  }

  @Test
  void onlyTheNamedStationsBreakDown() {
    // Each of three machines fails every 1500 + 60 minutes.
    assertThat(stops("ETCH", EquipmentState.UNSCHEDULED_DOWN))
        .isCloseTo(3 * DAYS * 1440L / 1560, withinPercentage(25));
    assertThat(stops("FURNACE", EquipmentState.UNSCHEDULED_DOWN)).isZero();
  }

  @Test
  void maintenanceFallsDueByTheCalendarOrByThePieces() {
    long washed =
        lotEvents(LotReport.Type.FINISHED).filter(report -> report.step().position() == 1).count();

    assertThat(stops("METRO", EquipmentState.SCHEDULED_DOWN)).isEqualTo(DAYS);
    assertThat(stops("WET", EquipmentState.SCHEDULED_DOWN))
        .isCloseTo(25 * washed / 500, within(2L));
  }

  @Test
  void aShareOfTheSampledLotsIsReworked() {
    long measured =
        lotEvents(LotReport.Type.FINISHED).filter(report -> report.step().position() == 7).count();

    assertThat(
            lotEvents(LotReport.Type.SKIPPED)
                .filter(report -> report.step().position() == 7)
                .count())
        .isCloseTo(measured, withinPercentage(25));
    assertThat(lotEvents(LotReport.Type.REWORKED).count())
        .isCloseTo(measured / 10, withinPercentage(30));
  }

  @Test
  void theEventsTellAFloorTheLinesOwnWorkInProcess() {
    Scenario scenario =
        fab.scenario().with(Policy.DEFAULT.on(Policy.Clock.EVENTS)).startingAt(fab.origin() + DAY);
    Replanner replanner = Replanner.empty();
    Line line =
        new Line(
            scenario,
            2,
            event -> assertThat(replanner.apply(event, event.time())).isEqualTo(Verdict.APPLIED));
    line.follow(Rule.usual(Rule.Kind.ATC));

    for (long time = scenario.start(); time < scenario.start() + 5 * DAY; time += 50 * MINUTE) {
      line.advanceTo(time);
      Snapshot snapshot = Snapshot.of(replanner.floor(), time);

      assertThat(snapshot.wip()).isEqualTo(line.wip());
      assertThat(
              PlanChecker.violations(
                  snapshot.problem(),
                  new PolicyPlan(snapshot.problem(), false, Salp.USUAL).whole()))
          .isEmpty();
    }
  }

  private Stream<LotReport> lotEvents(LotReport.Type type) {
    return events.stream()
        .filter(LotReport.class::isInstance)
        .map(LotReport.class::cast)
        .filter(report -> report.type() == type);
  }

  private long stops(String station, EquipmentState state) {
    return events.stream()
        .filter(
            event ->
                event instanceof MachineReport report
                    && report.state() == state
                    && report.machineId().startsWith(station))
        .count();
  }
}
