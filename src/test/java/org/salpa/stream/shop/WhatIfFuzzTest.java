package org.salpa.stream.shop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.time.Instant;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.provider.MethodSource;
import org.salpa.wire.Topic;

/**
 * Whatever a what-if holds, it is answered or dead-lettered with a reason, and trips no bug. See
 * {@code InputFuzzTest} for how to look for more inputs than the seeds.
 */
class WhatIfFuzzTest {
  private static final long START = Instant.parse("2026-03-02T08:00:00Z").toEpochMilli();
  private static ShopHost host;
  private static long minute;

  @BeforeAll
  static void planOneLot() {
    host = new ShopHost(START);
    host.send(
        Topic.SHOP_MODELS,
        "{'shopId':'s','policy':{'clock':'events'},'stations':[{'id':'A','machines':2,'idlePower':1}],'routes':[{'id':'r','steps':[{'station':'A','duration':10}]}]}");
    host.send(
        Topic.LOT_EVENTS,
        "{'eventId':'e','shopId':'s','time':%d,'lotId':'x','type':'ARRIVED','route':'r'}"
            .formatted(START));
    host.run(2);
  }

  @AfterAll
  static void close() {
    host.close();
  }

  static Stream<byte[]> seeds() {
    return Stream.of(
            "'OUTAGE','machineId':'A-1','duration':30",
            "'OUTAGE','machineId':'A-2','duration':0.5,'startsIn':525600",
            "'HOT_LOT','route':'r','dueIn':60,'weight':3,'lotId':'y'",
            "'EXPEDITE','lotId':'x'",
            "'EXPEDITE','lotId':'" + "x".repeat(60_000) + "'")
        .map(
            members ->
                ("{'requestId':'q','shopId':'s','type':" + members + "}")
                    .replace('\'', '"')
                    .getBytes(UTF_8));
  }

  @MethodSource("seeds")
  @FuzzTest(maxDuration = "60s")
  void isAnsweredOrRefused(byte[] value) {
    // Avro would be parked, as the host has no registry.
    if (value == null || (value.length > 0 && (value[0] == 0 || value[0] == 1))) {
      return;
    }
    host.deadLetters.clear();
    host.answers.clear();
    // A minute of its own keeps it below the rate limit.
    host.setTime(START + 60_000 * ++minute);
    host.send(Topic.WHAT_IFS, value);
    host.tickUntil(() -> host.deadLetters.size() + host.answers.size() > 0);

    assertThat(
            Stream.concat(
                host.deadLetters.stream(),
                host.answers.stream().map(answer -> answer.path("error").asText())))
        .singleElement()
        .asString()
        .doesNotStartWith("it could not be read")
        .doesNotStartWith("the comparison failed");
  }
}
