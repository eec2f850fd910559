package org.salpa.replan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.salpa.replan.SmallShop.at;
import static org.salpa.replan.SmallShop.find;
import static org.salpa.replan.SmallShop.minutes;
import static org.salpa.replan.SmallShop.model;
import static org.salpa.replan.SmallShop.policy;
import static org.salpa.replan.SmallShop.station;
import static org.salpa.replan.SmallShop.step;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.salpa.floor.Verdict;
import org.salpa.floor.event.EquipmentState;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.warning.Warning;
import org.salpa.model.problem.Operation;
import org.salpa.model.shop.PowerRating;
import org.salpa.model.shop.Shop;
import org.salpa.model.shop.Station;
import org.salpa.model.shop.Step;

/** What a machine's own events say about the run in it. */
class UnreportedEndsTest {
  private static final Step RED = Step.builder("A").duration(minutes(100)).recipe("red").build();

  private final SmallShop shop = new SmallShop(shop(false));

  @BeforeEach
  void startOneLot() {
    shop.arrive("x", 0);
    shop.arrive("y", 0);
    shop.start("x", 1, "A-1", 0);
  }

  @Test
  void aRunGoesOnAfterEachStopWithTheTimeThatItHadLeft() {
    shop.remodel(shop(true), 0);
    shop.down("A-1", 10, 40);
    Publication paused = shop.repair();
    shop.state("A-1", EquipmentState.STANDBY, 15);
    shop.down("A-1", 50, 52);
    shop.state("A-1", EquipmentState.PRODUCTIVE, 52);

    assertThat(find(paused, "x", 1)).isEqualTo(new Operation("x", 1, "A-1", at(0), at(130)));
    assertThat(paused.snapshot().states()).containsEntry("A-1", EquipmentState.UNSCHEDULED_DOWN);
    assertThat(find(shop.repair(), "x", 1).end()).isEqualTo(at(107));
  }

  @Test
  void anAbortedRunDoesNotResume() {
    shop.remodel(shop(true), 0);
    shop.down("A-1", 10, 40);
    shop.work(LotReport.Type.ABORTED, "x", 1, "A-1", 11);

    assertThat(shop.repair().problem().fixed()).isEmpty();
  }

  @Test
  void anEarlyStartOfAnotherLotIsInDoubtAndItsAbortTakesItBack() {
    shop.start("y", 1, "A-1", 5);
    assertThat(shop.doubts()).containsExactly("SHARED_RUN x");

    shop.work(LotReport.Type.ABORTED, "y", 1, "A-1", 6);
    assertThat(shop.repair().problem().fixed())
        .containsExactly(new Operation("x", 1, "A-1", at(0), at(100)));
    assertThat(shop.doubts()).isEmpty();
  }

  @Test
  void anIdleMachineEndsTheRunOnceTheFinishIsOverdue() {
    shop.state("A-1", EquipmentState.STANDBY, 101);
    assertThat(shop.snapshot().problem().fixed()).hasSize(1);

    shop.passTimeTo(110);
    assertThat(shop.stationsLeft("x")).isEqualTo("B");
    assertThat(shop.doubts()).containsExactly("LOST_FINISH x");

    shop.finish("x", 1, "A-1", 100);
    assertThat(shop.doubts()).isEmpty();
  }

  @Test
  void aLotIsNotForgottenWhileItsFinishMayStillBeOnItsTopic() {
    shop.start("x", 2, "B-1", 100);
    shop.state("B-1", EquipmentState.STANDBY, 120);
    shop.passTimeTo(5000);
    shop.restart();

    assertThat(shop.finish("x", 2, "B-1", 120)).isEqualTo(Verdict.APPLIED);
  }

  @Test
  void aMachineThatIsIdleWhileItLoadsEndsNothing() {
    shop.state("A-1", EquipmentState.STANDBY, 1);
    shop.state("A-1", EquipmentState.PRODUCTIVE, 3);
    shop.passTimeTo(400);

    assertThat(shop.snapshot().problem().fixed()).hasSize(1);
    assertThat(shop.doubts()).containsExactly("OVERDUE_RUN x");
  }

  @Test
  void aWrongToolIsFollowedAndInDoubtWhileTheLotIsInIt() {
    shop.start("y", 2, "A-2", 1);
    assertThat(find(shop.repair(), "y", 2).machineId()).isEqualTo("A-2");
    assertThat(shop.warnings())
        .singleElement()
        .returns("A-2", Warning::machineId)
        .matches(warning -> warning.message().contains("belongs at station B"));

    shop.work(LotReport.Type.ABORTED, "y", 2, "A-2", 2);
    assertThat(shop.doubts()).isEmpty();
  }

  @Test
  void aDisqualifiedMachineGetsNoWorkOfThatRecipeUntilAnotherListComes() {
    shop.arrive("own", 0, List.of(RED));
    shop.repair();
    shop.send(1, "'machineId':'A-2','state':'STANDBY','disqualified':['red']");
    shop.passTimeTo(2);
    assertThat(shop.repair().plan().byMachine()).doesNotContainKey("A-2");

    shop.send(3, "'machineId':'A-1','state':'PRODUCTIVE','disqualified':['red','blue']");
    shop.passTimeTo(2000);
    shop.restart();
    assertThat(shop.repair().snapshot().unplanned())
        .containsOnlyKeys("y", "own")
        .containsValue("every machine for step 1 is disqualified for recipe red");

    shop.send(2001, "'machineId':'A-2','state':'STANDBY','disqualified':[]");
    assertThat(find(shop.repair(), "y", 1).machineId()).isEqualTo("A-2");
  }

  private static Shop shop(boolean resumes) {
    Station first = station("A", PowerRating.NONE, "A-1", "A-2");
    return model(
        policy(0, 0),
        List.of(RED, step("B", 20)),
        new Station("A", first.machines(), first.setups(), resumes, null),
        station("B", PowerRating.NONE, "B-1"));
  }
}
