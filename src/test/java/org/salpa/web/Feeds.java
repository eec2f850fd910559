package org.salpa.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.salpa.files.json.Json;
import org.salpa.testing.Mes;
import org.salpa.wire.TopicNames;
import org.salpa.wire.records.PlanRecords;

/**
 * Plays the feeds in src/test/resources/feeds to a site, and awaits what it makes of them. Times
 * are minutes after 06:00 UTC on 2 March 2026.
 */
final class Feeds {
  private static final Instant START = Instant.parse("2026-03-02T06:00:00Z");

  private final Site site;

  Feeds(Site site) {
    this.site = site;
  }

  void send(String feed) throws IOException {
    send(feed, line -> line);
  }

  void send(String feed, UnaryOperator<String> change) throws IOException {
    sendLines(lines(feed).stream().map(change).toList());
  }

  static List<String> lines(String feed) throws IOException {
    return Files.readAllLines(Path.of("src/test/resources/feeds", feed + ".jsonl"));
  }

  void sendLines(List<String> lines) throws IOException {
    for (String line : lines) {
      ObjectNode record = Json.parse(line);
      site.mes()
          .send(
              new TopicNames("salpa.").find(record.path("topic").asText()).orElseThrow(),
              record.path("value").isNull() ? null : Json.bytes(record.path("value")));
    }
  }

  static String event(String shopId, int minute, String members) {
    return eventAt(shopId, at(minute), members);
  }

  static String eventAt(String shopId, long time, String members) {
    return "{'eventId':'%s','shopId':'%s','time':%d,%s}"
        .formatted(UUID.randomUUID(), shopId, time, members);
  }

  PlanRecords plan(String shopId, int minute, Predicate<PlanRecords> test) {
    return site.mes()
        .awaitPlan(
            shopId,
            plan -> plan.schedule().getPlannedAt().toEpochMilli() == at(minute) && test.test(plan));
  }

  void awaitWarning(String shopId, String... parts) {
    await()
        .atMost(Mes.PATIENCE)
        .untilAsserted(
            () ->
                assertThat(warnings(shopId))
                    .anySatisfy(warning -> assertThat(warning.toString()).contains(parts)));
  }

  /** Before the shop is known, the error stands in for them. */
  List<JsonNode> warnings(String shopId) throws IOException, InterruptedException {
    JsonNode body = Json.MAPPER.readTree(site.get("/api/shops/" + shopId + "/warnings").body());
    return body.isArray() ? body.valueStream().toList() : List.of(body);
  }

  static long at(int minute) {
    return START.plus(Duration.ofMinutes(minute)).toEpochMilli();
  }
}
