package org.salpa.replan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.salpa.replan.SmallShop.at;
import static org.salpa.replan.SmallShop.find;
import static org.salpa.replan.SmallShop.minutes;
import static org.salpa.replan.SmallShop.model;
import static org.salpa.replan.SmallShop.policy;
import static org.salpa.replan.SmallShop.station;
import static org.salpa.replan.SmallShop.step;

import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.salpa.model.problem.Operation;
import org.salpa.model.shop.DailyPeriod;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.PowerRating;
import org.salpa.model.shop.Resource;
import org.salpa.model.shop.SetupTable;
import org.salpa.model.shop.Shop;
import org.salpa.model.shop.Station;
import org.salpa.model.shop.Step;
import org.salpa.model.shop.WorkCalendar;

/** The floor may break the model's rules, and the plan from there must still be valid. */
class BrokenRulesTest {
  private static final Station A = station("A", SmallShop.SLEEPY, "A-1", "A-2", "A-3", "A-4");

  @Test
  void aRecipeOnAnotherStationsToolIsFollowedByASetup() {
    Station withSetups =
        new Station(
            "B",
            List.of(new Machine("B-1", PowerRating.NONE, List.of())),
            new SetupTable(Map.of(new SetupTable.Change("*", "*"), minutes(7))));
    SmallShop shop = new SmallShop(model(policy(0, 0), List.of(), A, withSetups));
    shop.arrive("x", 0, List.of(tenMinutes("A").recipe("red").build()));
    shop.arrive("y", 0, List.of(tenMinutes("B").recipe("blue").build()));
    shop.start("x", 1, "B-1", 0);

    assertThat(find(shop.repair(), "y", 1).start()).isEqualTo(at(17));
  }

  @Test
  void aBatchThatRunsOverEndsTogether() {
    SmallShop shop = new SmallShop();
    for (int length : List.of(10, 20)) {
      shop.arrive(
          "x" + length,
          0,
          List.of(
              Step.builder("B")
                  .duration(minutes(length))
                  .recipe("red")
                  .batch(new Step.Batch(2, 1))
                  .build()));
      shop.start("x" + length, 1, "B-1", 0);
    }
    shop.passTimeTo(30);

    Publication plan = shop.repair();

    assertThat(find(plan, "x10", 1).end()).isEqualTo(find(plan, "x20", 1).end());
  }

  @Test
  void aCascadingToolInOvertimeTakesNoOtherLot() {
    WorkCalendar fromOne =
        new WorkCalendar(
            "c",
            List.of(new DailyPeriod(DailyPeriod.EVERY_DAY, LocalTime.of(1, 0), LocalTime.of(9, 0))),
            List.of());
    Station tool =
        new Station(
            "B",
            List.of(new Machine("B-1", PowerRating.NONE, List.of(), List.of(), fromOne, null)),
            SetupTable.NONE);
    SmallShop shop =
        new SmallShop(
            model(
                policy(0, 0),
                List.of(tenMinutes("B").cascade(new Step.Cascade(minutes(2), 0)).build()),
                tool));
    shop.arrive("x", 0);
    shop.arrive("y", 0);
    shop.start("x", 1, "B-1", 0);

    assertThat(find(shop.repair(), "y", 1).start()).isEqualTo(at(60));
  }

  @Test
  void tiedStepsThatRanOnTwoMachinesEachBindTheirOwnFollowers() {
    SmallShop shop = new SmallShop();
    shop.arrive(
        "x", 0, List.of(step("A", 10), tiedTo(1).build(), tiedTo(2).build(), tiedTo(1).build()));
    shop.finish("x", 1, "A-1", 10);
    shop.finish("x", 2, "A-2", 20);

    assertThat(shop.repair().plan().operations())
        .extracting(Operation::machineId)
        .containsExactly("A-2", "A-1");
  }

  @Test
  void aSkippedStepThatNoMachineCanShareStopsOnlyItsLot() {
    SmallShop shop = new SmallShop();
    shop.arrive(
        "x",
        0,
        List.of(
            tenMinutes("A").durationByMachine(Map.of("A-1", 1L)).build(),
            tiedTo(1).durationByMachine(Map.of("A-2", 1L)).build()));
    shop.skip("x", 2, 0);

    assertThat(shop.repair().snapshot().unplanned().get("x")).contains("no one machine");
  }

  @Test
  void masksThatMoreLotsUseThanThereAreMustMoveBeforeTheirNextUse() {
    Shop plain =
        model(policy(0, 0), List.of(tenMinutes("A").resources(List.of("mask")).build()), A);
    SmallShop shop =
        new SmallShop(plain.withResources(List.of(new Resource("mask", 2, minutes(3)))));
    for (Machine machine : A.machines()) {
      shop.arrive(machine.id(), 0);
      shop.start(machine.id(), 1, machine.id(), 0);
    }
    shop.arrive("y", 0);

    assertThat(find(shop.repair(), "y", 1).start()).isEqualTo(at(13));
  }

  private static Step.Builder tenMinutes(String station) {
    return Step.builder(station).duration(minutes(10));
  }

  private static Step.Builder tiedTo(int step) {
    return tenMinutes("A").sameMachineAs(step);
  }
}
