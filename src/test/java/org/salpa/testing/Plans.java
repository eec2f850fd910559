package org.salpa.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.salpa.avro.DispatchList;
import org.salpa.avro.EnergyKpis;
import org.salpa.avro.Schedule;
import org.salpa.avro.StationEnergy;
import org.salpa.model.DurationUnit;
import org.salpa.model.check.PlanChecker;
import org.salpa.model.plan.MachineSpan;
import org.salpa.model.plan.Objectives;
import org.salpa.model.plan.Plan;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.Problem;
import org.salpa.wire.records.PlanRecords;

/** Checks plans as they come off the topics. */
public final class Plans {
  private Plans() {}

  /** Each lot's operations, in step order. */
  public static Map<String, List<Operation>> byLot(Plan plan) {
    return plan.operations().stream()
        .sorted(Comparator.comparingInt(Operation::step))
        .collect(Collectors.groupingBy(Operation::lotId));
  }

  /**
   * Passes a plan that lies wholly within its horizon through the checker, and compares its KPIs.
   */
  public static void assertValid(PlanRecords records, Problem problem) {
    Schedule schedule = records.schedule();
    DurationUnit unit = problem.shop().timeUnit();
    List<MachineSpan> setups = new ArrayList<>();
    List<MachineSpan> sleeps = new ArrayList<>();
    for (DispatchList list : records.lists()) {
      String id = list.getMachineId().toString();
      list.getSetups()
          .forEach(
              span ->
                  setups.add(
                      new MachineSpan(
                          id, span.getStart().toEpochMilli(), span.getEnd().toEpochMilli())));
      list.getSleeps()
          .forEach(
              span ->
                  sleeps.add(
                      new MachineSpan(
                          id, span.getStart().toEpochMilli(), span.getEnd().toEpochMilli())));
    }
    Objectives objectives =
        new Objectives(
            unit.toMillis(schedule.getMakespan()),
            schedule.getTotalTardiness() * (double) unit.toMillis(1),
            schedule.getEnergy(),
            schedule.getEnergyCost(),
            schedule.getCarbon(),
            schedule.getPeakPower());
    assertThat(schedule.getPlannedAt().toEpochMilli()).isEqualTo(problem.now());
    assertThat(
            PlanChecker.violations(
                problem, new Plan(objectives, records.operations(), setups, sleeps)))
        .isEmpty();
    assertThat(records.lists()).hasSize(problem.shop().machines().size());
    assertThat(records.operations()).hasSize(schedule.getOperationCount());
    EnergyKpis kpis = records.kpis();
    assertThat(kpis.getTotal()).isCloseTo(schedule.getEnergy(), within(1e-6));
    assertThat(kpis.getProcessing() + kpis.getIdle() + kpis.getSleep() + kpis.getWake())
        .isCloseTo(kpis.getTotal(), within(1e-6));
    assertThat(kpis.getStations().stream().mapToDouble(StationEnergy::getTotal).sum())
        .isCloseTo(kpis.getTotal(), within(1e-6));
  }
}
