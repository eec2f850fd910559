package org.salpa.replan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.salpa.replan.SmallShop.at;
import static org.salpa.replan.SmallShop.minutes;
import static org.salpa.replan.SmallShop.model;
import static org.salpa.replan.SmallShop.policy;
import static org.salpa.replan.SmallShop.station;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.salpa.floor.event.ModelChange;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.Pin;
import org.salpa.model.problem.StepId;
import org.salpa.model.shop.PowerRating;
import org.salpa.model.shop.Shop;
import org.salpa.model.shop.Station;
import org.salpa.model.shop.Step;
import org.salpa.testing.Plans;

/** A route is written as its stations, each a letter. With ids, a small letter is a step's id. */
class RouteRevisionTest {
  @ParameterizedTest(name = "{0} to {1}, after step {2}: {3}")
  @CsvSource({
    "A B C, A D B C, 2, C",
    "A B C, A B D C, 2, D C",
    "A B C, A B C D, 1, B C D",
    "A B C, B C, 2, C",
    "A B C, A C, 2, C",
    "A B C, A C, 1, C",
    "A B C, A D C, 2, C",
    "A B C A B, A D B C A B, 4, B",
    "A B C D, A C B D, 2, C D",
    "A B C D, A C B D, 3, D",
    "Aa Ab Ac, Aa Ax Ab Ac, 2, A",
    "Aa Bb Cc Dd, Dd Aa Bb Cc, 2, D C",
    "Aa Bb Cc, Ax By Cz Dw, 2, C D",
  })
  void aLotKeepsItsPlaceInTheWork(String before, String after, int finished, String left) {
    SmallShop shop = shopOn(before);
    shop.finish("x", finished, machineOf(before, finished), 10);
    shop.remodel(shop(after), 20);
    shop.passTimeTo(3000);
    shop.restart();

    assertThat(shop.stationsLeft("x")).isEqualTo(left);
    assertThat(shop.doubts()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"A B A B, A B A B A B, 3", "A B C, A D D C, 2", "A B, C D C, 1"})
  void aLotWhosePlaceIsNotKnowableIsListedUntilItIsTold(String before, String after, int finished) {
    SmallShop shop = shopOn(before);
    shop.finish("x", finished, machineOf(before, finished), 10);
    shop.remodel(shop(after), 20);
    assertThat(shop.repair().snapshot().unplanned().get("x"))
        .contains("step " + finished, "no single counterpart");
    assertThat(shop.doubts()).containsExactly("UNKNOWN_PLACE x");

    shop.send("x", "UPDATED", 21, "'nextStep':1");
    assertThat(shop.stationsLeft("x")).isEqualTo(after);
  }

  @Test
  void aRunAndAPinFollowTheirSteps() {
    SmallShop shop = shopOn("A B C");
    shop.pin("x", 3, "C-2", null);
    shop.start("x", 2, "B-1", 15);
    shop.remodel(shop("D A B C"), 20);

    assertThat(shop.repair().plan().operations())
        .containsExactly(
            new Operation("x", 3, "B-1", at(15), at(25)),
            new Operation("x", 4, "C-2", at(25), at(35)));
  }

  @Test
  void aRunOfAStepThatIsGoneKeepsItsMachineUntilItEnds() {
    SmallShop shop = shopOn("Aa Bb Cc");
    shop.start("x", 2, "B-1", 15);
    shop.remodel(shop("Aa Cc"), 20);
    assertThat(shop.stationsLeft("x")).isEqualTo("B");
    shop.passTimeTo(24);
    assertThat(shop.replanner.pendingRepair()).isEmpty();

    shop.send("x", "FINISHED", 25, "'stepId':'b','machineId':'B-1'");
    assertThat(shop.stationsLeft("x")).isEqualTo("C");
  }

  @Test
  void aFinishThatStillHasTheOldNumberIsToldByItsMachine() {
    SmallShop shop = shopOn("A B C");
    shop.remodel(shop("D A B C"), 20);
    shop.finish("x", 2, "B-1", 25);

    assertThat(shop.stationsLeft("x")).isEqualTo("C");
  }

  @Test
  void anIdStandsInForEveryPosition() {
    SmallShop shop = shopOn("Aa Bb Cc Dd");
    shop.send("y", "ARRIVED", 0, "'route':'r','stepId':'b'");
    shop.send("y", "SKIPPED", 1, "'stepId':'c'");
    shop.send("y", "PIN", 1, "'stepId':'d','machineId':'D-2'");

    assertThat(Plans.byLot(shop.repair().plan()).get("y"))
        .extracting(Operation::step)
        .containsExactly(2, 4);
    assertThat(shop.replanner.floor().decisions().pins())
        .containsExactly(new Pin(new StepId("y", 4), "D-2", null));
    assertThat(shop.send("y", "REWORKED", 2, "'stepId':'e'").reason())
        .startsWith("stepId: unknown step e");
  }

  @Test
  void anUpdateMovesALotToAnotherRouteAndLeavesARunOfItsStepAlone() {
    SmallShop shop = shopOn("A B C");
    shop.arrive("y", 0, List.of(SmallShop.step("D", 5), SmallShop.step("D", 5)));
    shop.pin("y", 2, "D-2", null);
    shop.finish("y", 1, "D-1", 5);
    shop.send("y", "UPDATED", 5, "'route':'r','nextStep':1");
    shop.start("x", 2, "B-1", 1);
    shop.send("x", "UPDATED", 5, "'route':'r','nextStep':2");

    assertThat(shop.stationsLeft("y")).isEqualTo("A B C");
    assertThat(shop.replanner.floor().decisions().pins()).isEmpty();
    assertThat(shop.snapshot().problem().fixed())
        .containsExactly(new Operation("x", 2, "B-1", at(1), at(11)));
  }

  @Test
  void aRevisionWithNoTimeAmongTheEventsIsInDoubt() {
    SmallShop shop = shopOn("A B C");
    shop.apply(new ModelChange(shop("D A B C"), at(9000), 1, false));

    assertThat(shop.doubts()).containsExactly("UNTIMED_REVISION");
  }

  private static SmallShop shopOn(String route) {
    SmallShop shop = new SmallShop(shop(route));
    shop.arrive("x", 0);
    return shop;
  }

  private static String machineOf(String route, int step) {
    return route.split(" ", -1)[step - 1].charAt(0) + "-1";
  }

  private static Shop shop(String route) {
    return model(
        policy(0, 0),
        Stream.of(route.split(" ", -1))
            .map(
                step ->
                    Step.builder(step.substring(0, 1))
                        .id(step.length() > 1 ? step.substring(1) : null)
                        .duration(minutes(10))
                        .build())
            .toList(),
        Stream.of("A", "B", "C", "D")
            .map(id -> station(id, PowerRating.NONE, id + "-1", id + "-2"))
            .toArray(Station[]::new));
  }
}
