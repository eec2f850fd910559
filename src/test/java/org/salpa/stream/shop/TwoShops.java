package org.salpa.stream.shop;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.salpa.wire.Topic;

/** Shops {@code a} and {@code b} on one host, each with one planned lot. */
abstract class TwoShops {
  static final long START = Instant.parse("2026-03-02T08:00:00Z").toEpochMilli();

  final ShopHost host = new ShopHost(START);
  private int events;

  @BeforeEach
  void planBoth() {

    for (String shop : List.of("a", "b")) {
      model(shop, 2);
      send(Topic.LOT_EVENTS, shop, "'lotId':'x','type':'ARRIVED','route':'r'");
    }
    host.run(2);
  }

  /** Whatever has happened to a, b is still answered. */
  @AfterEach
  void replanTheOther() {
    long before = version("b");
    send(Topic.MACHINE_EVENTS, "b", "'machineId':'A-1','state':'UNSCHEDULED_DOWN'");
    host.run(2);
    assertThat(version("b")).isGreaterThan(before);
    host.close();
  }

  void model(String shop, int steps) {
    model(shop, steps, 2);
  }

  void model(String shop, int steps, int machines) {
    host.send(
        Topic.SHOP_MODELS,
        "{'shopId':'%s','time':%d,'policy':{'clock':'events'},'stations':[{'id':'A','machines':%d,'idlePower':1}],'routes':[{'id':'r','steps':[%s]}]}"
            .formatted(
                shop,
                START + events++,
                machines,
                String.join(",", Collections.nCopies(steps, "{'station':'A','duration':10}"))));
  }

  /** Each event is a second later than the one before. */
  void send(Topic topic, String shop, String members) {
    host.send(
        topic,
        "{'eventId':'e%d','shopId':'%s','time':%d,%s}"
            .formatted(events, shop, START + 1_000L * events++, members));
  }

  long version(String shop) {
    return schedule(shop).path("version").asLong();
  }

  ObjectNode schedule(String shop) {
    return host.published(Topic.SCHEDULES).get(shop);
  }

  String warnings(String shop) {
    return String.valueOf(host.published(Topic.WARNINGS).get(shop));
  }
}
