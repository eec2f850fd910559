package org.salpa.replan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.salpa.floor.event.EquipmentState.ENGINEERING;
import static org.salpa.floor.event.EquipmentState.NON_SCHEDULED;
import static org.salpa.floor.event.EquipmentState.PRODUCTIVE;
import static org.salpa.floor.event.EquipmentState.SCHEDULED_DOWN;
import static org.salpa.floor.event.EquipmentState.SLEEPING;
import static org.salpa.floor.event.EquipmentState.STANDBY;
import static org.salpa.floor.event.EquipmentState.UNSCHEDULED_DOWN;
import static org.salpa.replan.SmallShop.at;
import static org.salpa.replan.SmallShop.find;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.salpa.floor.event.EquipmentState;
import org.salpa.floor.event.MachineReport;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.StepId;

class MachineEventsTest {
  private final SmallShop shop = new SmallShop();

  @BeforeEach
  void planOneLotAtB() {
    shop.arrive("x", 0, 2, 5000, 1);
    shop.repair();
  }

  @Test
  void everyDownStateKeepsWorkOffUntilTheExpectedReturn() {
    int minute = 0;
    for (EquipmentState state :
        List.of(ENGINEERING, SCHEDULED_DOWN, UNSCHEDULED_DOWN, NON_SCHEDULED)) {
      minute++;
      shop.apply(new MachineReport(state.name(), "B-1", state, at(minute), at(100 + minute), null));

      Publication plan = shop.repair();

      assertThat(plan.cause()).isEqualTo(Cause.MACHINE);
      assertThat(find(plan, "x", 2).start()).isEqualTo(at(100 + minute));
      assertThat(plan.snapshot().assumedDown()).isEmpty();
    }
  }

  @Test
  void productiveAndStandbyChangeNoPlan() {
    shop.state("B-1", PRODUCTIVE, 1);
    shop.state("B-1", STANDBY, 2);

    assertThat(shop.replanner.pendingRepair()).isEmpty();
  }

  @Test
  void aSleepingMachineNeedsItsWakeTime() {
    shop.state("B-1", SLEEPING, 1);

    assertThat(find(shop.repair(), "x", 2).start()).isEqualTo(at(6));
  }

  @Test
  void anOutageWithoutAnEstimateIsAssumedToLastFromNow() {
    shop.state("B-1", UNSCHEDULED_DOWN, 1);
    Publication first = shop.repair();
    shop.passTimeTo(70);

    assertThat(first.snapshot().assumedDown()).containsExactly(Map.entry("B-1", at(61)));
    assertThat(find(shop.repair(), "x", 2).start()).isEqualTo(at(130));
  }

  @Test
  void anEstimateThatHasPassedGivesWayToTheAssumption() {
    shop.down("B-1", 1, 10);
    shop.passTimeTo(20);

    assertThat(shop.repair().snapshot().assumedDown()).containsEntry("B-1", at(80));
  }

  @Test
  void workIsLostWhenItsMachineFails() {
    shop.start("x", 2, "B-1", 0);
    shop.down("B-1", 15, 40);

    assertThat(shop.repair().plan().operations())
        .containsExactly(new Operation("x", 2, "B-1", at(40), at(60)));
  }

  @Test
  void aFinishShowsThatTheWorkSurvivedAfterAll() {
    shop.start("x", 2, "B-1", 0);
    shop.down("B-1", 15, 40);
    shop.finish("x", 2, "B-1", 45);

    assertThat(shop.snapshot().wip()).isZero();
  }

  @Test
  void aLateReportOfAnOutageThatIsOverStillCostsTheWork() {
    shop.start("x", 2, "B-1", 0);
    shop.state("B-1", STANDBY, 9);
    shop.down("B-1", 5, 8);

    assertThat(find(shop.repair(), "x", 2).start()).isEqualTo(at(9));
  }

  @Test
  void aStartShowsThatAMachineIsUpAgain() {
    shop.down("B-1", 1, 100);
    shop.repair();
    shop.start("x", 2, "B-1", 30);

    Publication plan = shop.repair();

    assertThat(plan.cause()).isEqualTo(Cause.MACHINE);
    assertThat(plan.snapshot().states()).containsEntry("B-1", PRODUCTIVE);
  }

  @Test
  void workMovesOffAFailedMachineAndCountsAsMoved() {
    shop.arrive("y", 0);
    String planned = find(shop.repair(), "y", 1).machineId();
    shop.down(planned, 0, 500);

    Publication plan = shop.repair();

    assertThat(find(plan, "y", 1).machineId()).isNotEqualTo(planned);

    assertThat(plan.moved()).containsExactly(new StepId("y", 1));
  }

  @Test
  void aWakingMachineIsReadyWhenItSaysAndDoesNotSleepBefore() {
    shop.state("B-1", SLEEPING, 0);
    shop.apply(new MachineReport("wake", "B-1", SLEEPING, at(1), at(3), null));

    Publication plan = shop.repair();

    // Asleep, it would need its 5 minutes from now.
    assertThat(find(plan, "x", 2).start()).isEqualTo(at(3));
    assertThat(plan.plan().sleeps()).noneMatch(sleep -> sleep.start() < at(3));
  }
}
