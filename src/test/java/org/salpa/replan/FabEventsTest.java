package org.salpa.replan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;
import static org.salpa.model.Sketch.taking;
import static org.salpa.replan.SmallShop.WALL;
import static org.salpa.replan.SmallShop.at;
import static org.salpa.replan.SmallShop.find;
import static org.salpa.replan.SmallShop.minutes;
import static org.salpa.replan.SmallShop.model;
import static org.salpa.replan.SmallShop.policy;
import static org.salpa.replan.SmallShop.step;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.salpa.floor.Calibration;
import org.salpa.floor.event.LotReport;
import org.salpa.model.DurationUnit;
import org.salpa.model.plan.WaitBreach;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.LotHistory;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.StepId;
import org.salpa.model.shop.Resource;
import org.salpa.model.shop.Shop;
import org.salpa.model.shop.Step;
import org.salpa.testing.Plans;

/** What the floor makes of events on batch tools, cascading tools, masks and sampled steps. */
class FabEventsTest {
  private static final Step BAKE = taking("B", 20).batch(new Step.Batch(3, 1)).build();
  private static final Step RINSE =
      taking("B", 20).cascade(new Step.Cascade(minutes(4), 0)).build();

  @Test
  void startsCloseTogetherOnABatchToolAreOneRun() {
    SmallShop shop = shop(BAKE, step("A", 10));
    shop.start("x", 1, "B-1", 0);
    shop.start("y", 1, "B-1", 1);

    assertThat(shop.repair().problem().fixed())
        .containsExactly(operation("x", 1, "B-1", 1, 21), operation("y", 1, "B-1", 1, 21));
  }

  @Test
  void aStartLateInABatchsTimeIsTheNextRun() {
    SmallShop shop = shop(BAKE, step("A", 10));
    shop.start("x", 1, "B-1", 0);
    shop.start("y", 1, "B-1", 19);

    Publication plan = shop.repair();

    assertThat(plan.problem().fixed()).containsExactly(operation("y", 1, "B-1", 19, 39));
    assertThat(find(plan, "x", 2).start()).isEqualTo(at(19));
  }

  @Test
  void aBreakdownCostsEveryLotInTheMachineItsWork() {
    SmallShop shop = shop(RINSE);
    shop.start("x", 1, "B-1", 0);
    shop.start("y", 1, "B-1", 4);
    assertThat(shop.repair().problem().fixed())
        .containsExactly(operation("x", 1, "B-1", 0, 20), operation("y", 1, "B-1", 4, 24));

    shop.down("B-1", 10, 30);

    assertThat(shop.repair().plan().operations())
        .containsExactly(operation("x", 1, "B-1", 30, 50), operation("y", 1, "B-1", 34, 54));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void workThatGoesToPlanNeedsNoNewPlanAndDrawsPowerOnce(boolean batch) {
    SmallShop shop = shop(batch ? BAKE : RINSE);
    List<Operation> planned = shop.repair().plan().operations();
    assertThat(planned.get(1).start()).isEqualTo(at(batch ? 0 : 4));

    planned.forEach(each -> shop.start(each.lotId(), 1, "B-1", minute(each.start())));
    planned.forEach(each -> shop.finish(each.lotId(), 1, "B-1", minute(each.end())));
    shop.passTimeTo(30);

    assertThat(shop.replanner.pendingRepair()).isEmpty();
    // At 60 kW, a minute is a kWh.
    assertThat(
            shop.accounts().changes(Calibration.NONE, WALL).get(0).actual().get("B").processing())
        .isCloseTo(batch ? 20 : 24, within(1e-9));
  }

  @Test
  void aLotStaysWithTheMachineAndTheLimitOfItsPastEvenAfterExpiry() {
    SmallShop shop =
        shop(
            step("A", 10),
            step("B", 20),
            taking("A", 10).sameMachineAs(1).maxWait(minutes(40)).maxWaitFrom(1).build());
    shop.start("x", 1, "A-2", 0);
    shop.finish("x", 1, "A-2", 10);
    shop.start("x", 2, "B-1", 10);
    shop.finish("x", 2, "B-1", 30);
    shop.down("A-2", 2000, 2010);
    shop.replanner.floor().expire(WALL);

    Publication plan = shop.repair();

    assertThat(find(plan, "x", 3))
        .returns("A-2", Operation::machineId)
        .returns(at(2010), Operation::start);
    assertThat(WaitBreach.in(plan.plan(), plan.problem()))
        .contains(new WaitBreach(new StepId("x", 3), minutes(2000), minutes(40)));
  }

  @Test
  void aMaskLiesWhereItWasUsedLast() {
    Shop plain = model(policy(0, 0), List.of(taking("A", 10).resources(List.of("mask")).build()));
    SmallShop shop =
        new SmallShop(plain.withResources(List.of(new Resource("mask", 1, minutes(7)))));
    shop.arrive("x", 0);
    shop.start("x", 1, "A-2", 0);
    shop.finish("x", 1, "A-2", 10);
    shop.down("A-2", 11, 500);
    shop.arrive("y", 12);

    assertThat(find(shop.repair(), "y", 1))
        .returns("A-1", Operation::machineId)
        .returns(at(17), Operation::start);
  }

  @Test
  void aSampledStepIsPlannedOnceItIsNextUntilItIsSkipped() {
    SmallShop shop = shop(step("A", 10), taking("B", 20).sampling(0).build());
    assertThat(shop.repair().plan().operations()).allMatch(operation -> operation.step() == 1);

    shop.finish("x", 1, "A-1", 0);
    assertThat(find(shop.repair(), "x", 2).machineId()).isEqualTo("B-1");

    shop.skip("x", 2, 1);
    assertThat(shop.repair().snapshot().wip()).isOne();
  }

  @Test
  void aSkipAheadOfTheLotHoldsUntilARework() {
    SmallShop shop = shop(step("A", 10), step("B", 20), step("A", 10));
    shop.repair();

    shop.skip("x", 2, 1);
    assertThat(Plans.byLot(shop.repair().plan()).get("x"))
        .extracting(Operation::step)
        .containsExactly(1, 3);

    shop.apply(LotReport.about("back", LotReport.Type.REWORKED, at(2), new StepId("x", 1)));
    assertThat(Plans.byLot(shop.repair().plan()).get("x"))
        .extracting(Operation::step)
        .containsExactly(1, 2, 3);
  }

  @Test
  void aLotThatCanNeverBePlannedIsListedWithTheCause() {
    SmallShop shop = shop(BAKE);
    shop.apply(
        LotReport.arrival(
            "large",
            at(0),
            new Lot("large", "r", List.of(BAKE), 4, 1, at(0), null, 1, LotHistory.NONE)));
    shop.arrive("masked", 0, List.of(taking("A", 1).resources(List.of("M7")).build()));

    assertThat(shop.repair().snapshot().unplanned())
        .containsOnly(
            entry(
                "large", "its quantity of 4 is above the batch max of 3 at step 1; split the lot"),
            entry("masked", "step 1 needs resource M7, which is not in the model"));
  }

  /** The lots x and y have arrived on this route. */
  private static SmallShop shop(Step... route) {
    SmallShop shop = new SmallShop(model(policy(0, 0), List.of(route)));
    shop.arrive("x", 0, 1, 50, 1);
    shop.arrive("y", 0, 1, 60, 1);
    return shop;
  }

  private static double minute(long time) {
    return DurationUnit.MINUTES.fromMillis((double) (time - at(0)));
  }

  private static Operation operation(String lot, int step, String machine, int start, int end) {
    return new Operation(lot, step, machine, at(start), at(end));
  }
}
