package org.salpa.stream.shop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.salpa.model.check.PlanChecker;
import org.salpa.model.plan.Plan;
import org.salpa.stream.store.ShopStore;
import org.salpa.wire.Topic;

class PublishingTest extends TwoShops {
  @Test
  void aValidPlanTakesThePlaceOfAnInvalidOne() {
    send(Topic.COMMANDS, "a", "'type':'PIN','lotId':'x','step':1,'machineId':'A-2'");
    List<Plan> valid = new ArrayList<>();
    host.checker =
        (problem, plan) -> {
          if (!problem.pins().isEmpty()) {
            return List.of("the pin has tripped a bug");
          }
          valid.add(PlanChecker.requireValid(problem, plan));
          return List.of();
        };
    long before = version("a");

    host.run(1);

    assertThat(valid).hasSize(1);
    assertThat(version("a")).isEqualTo(before + 1);
    assertThat(schedule("a").path("brokenPins").toString()).contains("x");
    assertThat(host.count("salpa.invalid.plans", "shop", "a")).isPositive();
  }

  @Test
  void aPublicationThatThrowsIsMadeAgainUnderItsVersion() {
    failFor("a");
    long before = version("a");
    send(Topic.MACHINE_EVENTS, "a", "'machineId':'A-1','state':'UNSCHEDULED_DOWN'");
    host.run(2);
    assertThat(version("a")).isEqualTo(before);

    host.checker = PlanChecker::violations;
    host.run(10);

    assertThat(version("a")).isEqualTo(before + 1);
    assertThat(schedule("a").path("cause").asText()).isEqualTo("MACHINE");
    assertThat(schedule("a").path("triggers").toString()).contains("A-1");
  }

  @Test
  void aShopThatKeepsFailingIsSetAsideAndKeepsItsEvents() {
    failFor("a");
    send(Topic.COMMANDS, "a", "'type':'REPLAN'");
    host.run(30);
    send(Topic.LOT_EVENTS, "a", "'lotId':'y','type':'ARRIVED','route':'r'");
    assertThat(warnings("a")).contains("SET_ASIDE", "a bug");
    assertThat(host.count("salpa.set.aside", "shop", "a")).isOne();

    host.checker = PlanChecker::violations;
    send(Topic.COMMANDS, "a", "'type':'REPLAN'");
    host.run(4);

    assertThat(schedule("a").path("wip").asInt()).isEqualTo(2);
    assertThat(warnings("a")).doesNotContain("SET_ASIDE");
    assertThat(host.count("salpa.set.aside")).isZero();
  }

  @Test
  void aPlanThatKeepsEndingTheProcessIsGivenUp() {
    host.checker =
        (problem, plan) -> {
          if (problem.shop().id().equals("a")) {
            throw new OutOfMemoryError();
          }
          return List.of();
        };
    for (int death = 0; death < 3; death++) {
      // Kafka would bring the cause back too.
      send(Topic.COMMANDS, "a", "'type':'REPLAN'");
      assertThatThrownBy(() -> host.run(2)).isInstanceOf(OutOfMemoryError.class);
      host.restart();
    }

    send(Topic.COMMANDS, "a", "'type':'REPLAN'");
    host.run(30);
    assertThat(warnings("a")).contains("SET_ASIDE", "ended the process 3 times");

    host.checker = PlanChecker::violations;
    send(Topic.COMMANDS, "a", "'type':'REPLAN'");
    host.run(4);

    assertThat(warnings("a")).doesNotContain("SET_ASIDE");
  }

  @Test
  void aPlanIsPublishedOnlyIfTheProducerWouldTakeItsRecords() {
    host.mostRequestBytes = 20_000;
    host.restart();
    long before = version("a");
    for (int lot = 0; lot < 500; lot++) {
      send(Topic.LOT_EVENTS, "a", "'lotId':'y%d','type':'ARRIVED','route':'r'".formatted(lot));
    }
    host.run(30);
    assertThat(version("a")).isEqualTo(before);
    assertThat(warnings("a")).contains("SET_ASIDE", "20000", "max.request.size");

    host.mostRequestBytes = 2_000_000;
    host.restart();
    host.run(2);

    assertThat(version("a")).isGreaterThan(before);
  }

  @Test
  void aShopWhoseStateIsDamagedIsSetAsideAndLeftAsItIs() {
    String row = "a/event/" + ShopStore.sortable(1);
    byte[] whole = host.store.get(row);
    host.store.put(row, Arrays.copyOf(whole, whole.length - 1));
    host.restart();
    send(Topic.LOT_EVENTS, "a", "'lotId':'y','type':'ARRIVED','route':'r'");
    host.run(1);
    assertThat(host.deadLetters).singleElement().asString().contains("shop a is set aside");
    assertThat(warnings("a")).contains("SET_ASIDE");

    host.store.put(row, whole);
    host.restart();
    send(Topic.COMMANDS, "a", "'type':'REPLAN'");
    host.run(2);

    assertThat(schedule("a").path("wip").asInt()).isOne();
    assertThat(warnings("a")).doesNotContain("SET_ASIDE");
  }

  @Test
  void anInputThatTripsABugIsDeadLetteredAndLeavesNoTrace() {
    host.failingRow = "a/event/" + ShopStore.sortable(2);
    send(Topic.LOT_EVENTS, "a", "'lotId':'y','type':'ARRIVED','route':'r'");
    host.failingRow = "";
    send(Topic.COMMANDS, "a", "'type':'REPLAN'");
    host.run(2);

    assertThat(host.deadLetters).singleElement().asString().contains("a bug");
    assertThat(schedule("a").path("wip").asInt()).isOne();
  }

  private void failFor(String shop) {
    host.checker =
        (problem, plan) -> {
          if (problem.shop().id().equals(shop)) {
            throw new IllegalStateException("a bug");
          }
          return List.of();
        };
  }
}
