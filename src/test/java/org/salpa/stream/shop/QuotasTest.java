package org.salpa.stream.shop;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.salpa.wire.Topic;

class QuotasTest extends TwoShops {
  private static final long SMALL_HEAP = 4_000_000;

  @Test
  void mistypedIdsTakeNoRoomFromRealShops() {
    send(Topic.LOT_EVENTS, "early", "'lotId':'x','type':'ARRIVED','route':'r'");
    send(Topic.LOT_EVENTS, "early", "'lotId':'y','type':'ARRIVED','route':'r'");
    IntStream.range(0, 1_200)
        .forEach(i -> send(Topic.LOT_EVENTS, "typo-" + i, "'lotId':'x','type':'HELD'"));
    model("early", 1);
    model("new", 1);
    host.run(4);

    assertThat(host.deadLetters)
        .hasSize(201)
        .allMatch(
            reason -> reason.contains("typo-") && reason.contains("limit of 1000 shops without"));
    assertThat(schedule("early").path("wip").asInt()).isEqualTo(2);
    assertThat(schedule("new")).isNotNull();
  }

  @Test
  void eventsThatWaitForAModelLeaveRoomForThoseThatWaitForALot() {
    host.restartIn(SMALL_HEAP);
    IntStream.range(0, 1_000)
        .forEach(i -> send(Topic.LOT_EVENTS, "nobody", "'lotId':'x','type':'HELD'"));
    assertThat(host.deadLetters)
        .isNotEmpty()
        .allMatch(reason -> reason.contains("wait for a model"));

    send(Topic.LOT_EVENTS, "a", "'lotId':'y','type':'HELD'");
    send(Topic.LOT_EVENTS, "a", "'lotId':'y','type':'SNAPSHOT','route':'r'");

    assertThat(host.count("salpa.events", "type", "HELD", "outcome", "applied")).isOne();
  }

  @Test
  void commandsAndWhatIfsHaveARate() {
    IntStream.range(0, 5_001).forEach(i -> send(Topic.COMMANDS, "a", "'type':'REPLAN'"));
    IntStream.range(0, 121)
        .forEach(i -> host.send(Topic.WHAT_IFS, "{'requestId':'q','shopId':'a','type':'none'}"));
    assertThat(host.deadLetters)
        .singleElement()
        .asString()
        .contains("limit of 5000 commands in a minute");
    assertThat(host.answers.get(120).toString()).contains("limit of 120 what-ifs in a minute");

    host.setTime(START + 60_000);
    send(Topic.COMMANDS, "a", "'type':'REPLAN'");

    assertThat(host.deadLetters).hasSize(1);
  }

  @Test
  void oldEventsMakeRoomForNewOnes() {
    host.restartIn(SMALL_HEAP);
    for (int i = 0; i < 10_000; i++) {
      send(Topic.MACHINE_EVENTS, "a", "'machineId':'A-1','state':'STANDBY'");
    }
    host.run(4);

    assertThat(host.deadLetters).isEmpty();
    assertThat(host.storedBytes()).isLessThan(SMALL_HEAP / 10);
    assertThat(warnings("a")).contains("SHORT_HISTORY");
    assertThat(host.published(Topic.SHOP_STATUS).get("a").path("wip").asInt()).isOne();
  }

  @Test
  void aModelThatIsSentAgainAndAgainCostsNoHistory() {
    host.restartIn(SMALL_HEAP);
    IntStream.range(0, 1_000).forEach(i -> model("a", 2));
    host.run(4);

    assertThat(host.deadLetters).isEmpty();
    assertThat(warnings("a")).doesNotContain("SHORT_HISTORY");
  }

  @Test
  void workBeyondTheHeapIsRefusedAndTheShopGoesOn() {
    host.restartIn(SMALL_HEAP);
    arrive(0, 50);
    model("a", 1_000);
    assertThat(host.deadLetters)
        .singleElement()
        .asString()
        .contains("operations that the heap has room for");

    arrive(50, 3_000);
    send(Topic.LOT_EVENTS, "a", "'lotId':'x','type':'HELD'");
    host.run(2);

    assertThat(host.deadLetters)
        .hasSizeGreaterThan(1_000)
        .allMatch(reason -> reason.contains("raise -Xmx"));
    assertThat(schedule("a").path("wip").asInt() + host.deadLetters.size()).isEqualTo(3_002);
    assertThat(schedule("a").path("unplannedCount").asInt()).isOne();
  }

  @Test
  void listsBeyondTheHeapSetTheShopAside() {
    host.restartIn(SMALL_HEAP);
    model("a", 100, 20);
    arrive(0, 19);

    host.run(30);

    assertThat(warnings("a")).contains("SET_ASIDE", "lower policy.horizon");
  }

  @Test
  void aShopFromALargerHeapIsSetAside() {
    model("a", 1_000);
    arrive(0, 10);
    host.restartIn(SMALL_HEAP);

    host.run(30);

    assertThat(warnings("a")).contains("SET_ASIDE", "raise -Xmx");
  }

  private void arrive(int first, int end) {
    IntStream.range(first, end)
        .forEach(
            i ->
                send(
                    Topic.LOT_EVENTS,
                    "a",
                    "'lotId':'%d','type':'ARRIVED','route':'r'".formatted(i)));
  }
}
