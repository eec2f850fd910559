package org.salpa.replan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.salpa.floor.event.LotReport.Type.ABORTED;
import static org.salpa.floor.event.LotReport.Type.HELD;
import static org.salpa.floor.event.LotReport.Type.RESUMED;
import static org.salpa.floor.event.LotReport.Type.REWORKED;
import static org.salpa.floor.event.LotReport.Type.SCRAPPED;
import static org.salpa.replan.SmallShop.ROUTE;
import static org.salpa.replan.SmallShop.WALL;
import static org.salpa.replan.SmallShop.at;
import static org.salpa.replan.SmallShop.find;
import static org.salpa.replan.SmallShop.minutes;
import static org.salpa.replan.SmallShop.model;
import static org.salpa.replan.SmallShop.policy;
import static org.salpa.replan.SmallShop.station;
import static org.salpa.replan.SmallShop.step;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.salpa.floor.event.LotReport;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.LotHistory;
import org.salpa.model.problem.Operation;
import org.salpa.model.shop.PowerRating;
import org.salpa.model.shop.Step;
import org.salpa.testing.Plans;

class LotEventsTest {
  private final SmallShop shop = new SmallShop();

  @BeforeEach
  void planOneLot() {
    shop.arrive("x", 0);
    shop.repair();
  }

  @Test
  void anArrivalIsPlannedFromItsNextStepAndRelease() {
    shop.apply(
        LotReport.arrival(
            "a", at(1), new Lot("y", null, ROUTE, 1, 2, at(100), null, 1, LotHistory.NONE)));

    Publication plan = shop.repair();

    assertThat(plan.cause()).isEqualTo(Cause.ARRIVAL);
    assertThat(Plans.byLot(plan.plan()).get("y"))
        .containsExactly(new Operation("y", 2, "B-1", at(100), at(120)));
  }

  @Test
  void runningWorkStaysWhereTheFloorPutIt() {
    shop.start("x", 1, "A-2", 3);

    Publication plan = shop.repair();

    assertThat(plan.cause()).isEqualTo(Cause.LOT);
    assertThat(plan.problem().fixed()).containsExactly(new Operation("x", 1, "A-2", at(3), at(13)));
  }

  @Test
  void aLotLeavesWithItsLastStep() {
    shop.finish("x", 2, "B-1", 50);

    assertThat(shop.repair().plan().operations()).isEmpty();
    assertThat(shop.replanner.floor().wip()).isZero();
  }

  @Test
  void aStartImpliesThatEarlierStepsAreDone() {
    shop.start("x", 2, "B-1", 30);

    assertThat(shop.repair().plan().operations())
        .containsExactly(new Operation("x", 2, "B-1", at(30), at(50)));
  }

  @Test
  void anEarlierStepThatIsStampedLateDoesNotUndoAStart() {
    shop.start("x", 2, "B-1", 30);
    shop.finish("x", 1, "A-1", 30.1);

    assertThat(shop.repair().problem().fixed())
        .containsExactly(new Operation("x", 2, "B-1", at(30), at(50)));
  }

  @Test
  void anotherStartOnTheMachineImpliesAFinish() {
    shop.arrive("y", 0);
    shop.start("x", 1, "A-1", 0);
    shop.start("y", 1, "A-1", 11);

    assertThat(Plans.byLot(shop.repair().plan()).get("x"))
        .containsExactly(new Operation("x", 2, "B-1", at(11), at(31)));
  }

  @Test
  void abortedWorkIsPlannedAgainInFull() {
    shop.start("x", 1, "A-1", 0);
    shop.work(ABORTED, "x", 1, "A-1", 7);

    assertThat(find(shop.repair(), "x", 1)).isEqualTo(new Operation("x", 1, "A-1", at(7), at(17)));
  }

  @Test
  void overrunningWorkIsGivenATenthOfItsTimeMore() {
    shop.start("x", 1, "A-1", 0);
    shop.passTimeTo(16);

    assertThat(find(shop.repair(), "x", 1).end()).isEqualTo(at(17));
  }

  @Test
  void aHeldLotIsListedUntilItIsResumed() {
    shop.report(HELD, "x", 1, "particles");
    Publication held = shop.repair();
    shop.report(RESUMED, "x", 2, null);
    Publication resumed = shop.repair();

    assertThat(held.plan().operations()).isEmpty();
    assertThat(held.snapshot().unplanned()).containsExactly(Map.entry("x", "held: particles"));
    assertThat(resumed.plan().operations()).hasSize(2);
    assertThat(resumed.snapshot().unplanned()).isEmpty();
  }

  @Test
  void aLotThatIsHeldWhileRunningKeepsItsMachine() {
    shop.start("x", 1, "A-1", 0);
    shop.report(HELD, "x", 1, null);

    assertThat(shop.repair().plan().operations())
        .containsExactly(new Operation("x", 1, "A-1", at(0), at(10)));
  }

  @Test
  void aHoldAndAResumeOfOneInstantLeaveTheLotFree() {
    shop.report(RESUMED, "x", 1, null);

    shop.report(HELD, "x", 1, null);

    assertThat(shop.snapshot().unplanned()).isEmpty();
  }

  @Test
  void aScrappedLotIsGone() {
    shop.start("x", 1, "A-1", 0);
    shop.report(SCRAPPED, "x", 1, "broken");

    Publication plan = shop.repair();

    assertThat(plan.plan().operations()).isEmpty();
    assertThat(plan.snapshot().wip()).isZero();
  }

  @Test
  void anUpdateChangesOnlyWhatItNames() {
    shop.update("x", 0, at(25), null);
    shop.update("x", 0, null, 3.0);

    // Done at 30, so 5 minutes late at a weight of 3.
    assertThat(shop.repair().plan().objectives().totalTardiness()).isEqualTo((double) minutes(15));
  }

  @Test
  void reworkGoesBackAndIsToldApartByItsTime() {
    shop.finish("x", 2, "B-1", 30);
    shop.work(REWORKED, "x", 1, "", 40);
    Publication reworked = shop.repair();
    shop.start("x", 1, "A-1", 40);
    shop.finish("x", 1, "A-1", 50);

    assertThat(find(reworked, "x", 1).start()).isEqualTo(at(40));
    assertThat(shop.snapshot().problem().lots()).extracting(Lot::nextStep).containsExactly(2);
  }

  @Test
  void aLotWhoseRouteIsGoneIsListedAndComesBackWithIt() {
    shop.remodel(model(policy(0, 0), List.of()), 1);
    Publication stranded = shop.repair();
    shop.remodel(model(policy(0, 0), ROUTE), 2);

    assertThat(stranded.cause()).isEqualTo(Cause.MODEL);
    assertThat(stranded.snapshot().unplanned())
        .containsEntry("x", "route r is no longer in the model");
    assertThat(shop.repair().plan().operations()).hasSize(2);
  }

  @Test
  void aLotThatNoMachineCanRunIsListed() {
    shop.arrive("y", 0, ROUTE);
    shop.arrive(
        "z", 0, List.of(Step.builder("A").durationByMachine(Map.of("A-2", minutes(3))).build()));
    shop.remodel(
        model(policy(0, 0), List.of(step("A", 10)), station("A", PowerRating.NONE, "A-1")), 1);

    assertThat(shop.repair().snapshot().unplanned())
        .containsExactly(
            Map.entry("y", "step 2 needs station B, which is not in the model"),
            Map.entry("z", "no machine of station A is eligible for step 1"));
  }

  @Test
  void changingARouteDoesNotReviveTheLotsThatFinishedIt() {
    shop.finish("x", 2, "B-1", 30);
    shop.remodel(model(policy(0, 0), List.of(step("A", 10), step("B", 20), step("A", 5))), 40);
    int afterLengthening = shop.snapshot().wip();
    shop.remodel(model(policy(0, 0), List.of()), 50);
    shop.replanner.floor().expire(WALL);

    assertThat(afterLengthening).isZero();
    assertThat(shop.snapshot().wip()).isZero();
  }

  @Test
  void aLongerRouteAppliesToTheLotsStillOnIt() {
    shop.remodel(model(policy(0, 0), List.of(step("A", 10), step("B", 20), step("A", 5))), 20);
    shop.finish("x", 2, "B-1", 30);

    assertThat(shop.repair().plan().operations()).extracting(Operation::step).containsExactly(3);
  }
}
