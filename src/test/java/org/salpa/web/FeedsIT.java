package org.salpa.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.salpa.avro.EnergyActuals;
import org.salpa.avro.ModelDeviation;
import org.salpa.avro.SearchFront;
import org.salpa.files.json.Json;
import org.salpa.model.problem.Operation;
import org.salpa.testing.Mes;
import org.salpa.wire.Topic;
import org.salpa.wire.TopicNames;
import org.salpa.wire.records.PlanRecords;

/**
 * The feeds in src/test/resources/feeds, each a way in which a real MES departs from the simple
 * case. All go to one service. Times are minutes after 06:00 UTC on 2 March 2026.
 */
class FeedsIT {
  private static final Instant START = Instant.parse("2026-03-02T06:00:00Z");
  private static final Pattern CLOCK_AHEAD_TIME = Pattern.compile("2026-12-22T[\\d:.]+Z");
  private static final HttpClient HTTP = HttpClient.newHttpClient();

  @TempDir static Path folder;
  private static Site site;
  private static Mes mes;

  @BeforeAll
  static void start() throws Exception {
    site = new Site(folder);
    mes = site.mes();
  }

  @AfterAll
  static void stop() throws IOException {
    site.close();
  }

  @Test
  void twoHolds() throws IOException {
    send("two-holds");
    plan("holds", 10, plan -> unplanned(plan).equals(Map.of("A", "held: CUSTOMER")));
  }

  @Test
  void stepInserted() throws IOException {
    send("step-inserted");
    PlanRecords plan =
        plan(
            "route-insert",
            20,
            found ->
                steps(found, "B").equals(List.of(3, 4, 5, 6))
                    && steps(found, "A").equals(List.of(5, 6)));
    assertThat(first(plan, "A").machineId()).startsWith("CVD");
    assertThat(first(plan, "B").end()).isEqualTo(at(55));
  }

  @Test
  void firstLoad() throws IOException {
    send("first-load");
    plan(
        "dayone-running",
        0,
        plan ->
            unplanned(plan).equals(Map.of("H", "held: SPC"))
                && plan.operations().contains(new Operation("A", 2, "PHOTO-1", at(-25), at(15))));
  }

  @Test
  void arrivalResent() throws IOException {
    send("arrival-resent");
    awaitWarning("resnapshot", "ARRIVAL_RESENT", "Lot A", "place, due date, weight", "SNAPSHOT");
    awaitWarning("resnapshot", "ARRIVAL_RESENT", "Lot H", "lost its hold");
    plan(
        "resnapshot",
        20,
        plan -> steps(plan, "H").size() == 5 && first(plan, "A").start() >= at(20));
  }

  @Test
  void ignoredFieldsAreWarnedOfOnceAndOutlastARestart() throws Exception {
    send("ignored-fields");
    mes.send(
        Topic.LOT_EVENTS,
        event("dayone-fields", 0, "'type':'ARRIVED','lotId':'F','route':'R','priority':1"));
    plan(
        "dayone-fields",
        0,
        plan -> plan.schedule().getWip() == 6 && steps(plan, "C").equals(List.of(4, 5)));
    String url = site.url();
    site.stopWeb();
    site.restart(url);
    mes.send(Topic.LOT_EVENTS, event("dayone-fields", 0, "'type':'HELD','lotId':'F','owner':'QA'"));

    awaitWarning("dayone-fields", "owner is ignored on HELD");
    assertThat(warnings("dayone-fields"))
        .extracting(warning -> warning.path("message").asText().split(" ", -1)[2])
        .containsExactlyInAnyOrder(
            "machineId", "state", "held", "reason", "currentStep", "dueDate", "priority", "owner");
    assertThat(get("/metrics").body())
        .contains("salpa_warnings{kind=\"IGNORED_FIELD\",shop=\"dayone-fields\"} 8");
  }

  @Test
  void skippedStep() throws IOException {
    send("skipped-step");
    plan(
        "skip",
        31,
        plan ->
            steps(plan, "B").equals(List.of(1, 3, 4)) && steps(plan, "D").equals(List.of(3, 4)));
  }

  @Test
  void sharedRun() throws IOException {
    send("shared-run");
    awaitWarning("furnace", "SHARED_RUN", "Lot C", "batch");
    send(
        "shared-run",
        line ->
            line.replace("furnace", "batched")
                .replace("\"duration\":360", "\"duration\":360,\"batch\":{\"max\":4}"));
    plan(
        "batched",
        1,
        plan -> plan.operations().stream().filter(run -> run.end() == at(361)).count() == 4);
  }

  @Test
  void mistakenStart() throws IOException {
    send("mistaken-start");
    plan(
        "trackout-cancel",
        6,
        plan -> plan.operations().contains(new Operation("A", 1, "CVD-1", at(0), at(30))));
  }

  @Test
  void shortAlarm() throws IOException {
    send(
        "short-alarm", line -> line.replace("\"id\":\"FURN\"", "\"id\":\"FURN\",\"resumes\":true"));
    plan(
        "down-blip",
        342,
        plan -> plan.operations().contains(new Operation("A", 1, "FURN-1", at(0), at(362))));
  }

  @Test
  void clockAhead() throws IOException {
    Duration shift = Duration.between(Instant.parse("2026-12-22T04:17:00Z"), Instant.now());
    send(
        "clock-ahead",
        line ->
            CLOCK_AHEAD_TIME
                .matcher(line)
                .replaceAll(time -> Instant.parse(time.group()).plus(shift).toString()));

    awaitWarning("w-future", "CLOCK_AHEAD", "Asia/Shanghai", "ETCH-1");
    mes.awaitPlan(
        "w-future",
        plan ->
            unplanned(plan).equals(Map.of("B", "held: quality"))
                && steps(plan, "A").equals(List.of(2, 3, 4, 5))
                && plan.lists().stream().allMatch(list -> list.getDowntime().isEmpty()));
  }

  @Test
  void silentLot() throws IOException {
    send("silent-lot");
    awaitWarning("ghost", "SILENT_LOT", "Lot G");
    mes.send(
        Topic.LOT_EVENTS,
        event(
            "ghost",
            43_200,
            "'type':'SNAPSHOT','lotId':'N','route':'R','nextStep':2,'snapshotId':'s','lotCount':1"));

    plan("ghost", 43_200, plan -> plan.schedule().getWip() == 1 && steps(plan, "G").isEmpty());
    await().atMost(Mes.PATIENCE).until(() -> warnings("ghost").isEmpty());
  }

  @Test
  void lostFinish() throws IOException {
    send("lost-finish");
    awaitWarning("ghost-running", "LOST_FINISH", "Lot G", "STANDBY");
    plan("ghost-running", 4320, plan -> steps(plan, "G").equals(List.of(2, 3, 4, 5)));
  }

  @Test
  void operationCodes() throws IOException {
    send("operation-codes");
    awaitWarning("opcodes-10", "WRONG_TOOL", "wrong station", "stepId");
    send(
        "operation-codes",
        line ->
            line.replace("opcodes-10", "codes")
                .replace("\"seq\"", "\"id\"")
                .replace("\"step\"", "\"stepId\""));

    plan("codes", 40, plan -> steps(plan, "A").size() == 36 && first(plan, "A").step() == 5);
    await().atMost(Mes.PATIENCE).until(() -> warnings("codes").isEmpty());
  }

  @Test
  void wrongTool() throws IOException {
    send("wrong-tool");
    awaitWarning("wrong-tool", "WRONG_TOOL", "\"lotId\":\"A\"", "\"machineId\":\"CVD-1\"");
    plan(
        "wrong-tool",
        0,
        plan -> plan.operations().contains(new Operation("A", 2, "CVD-1", at(0), at(40))));
  }

  @Test
  void slowerThanModel() throws IOException {
    send("slower-than-model");
    PlanRecords plan = plan("slow", 504, found -> found.schedule().getWip() == 12);

    assertThat(plan.operations()).allMatch(run -> run.end() - run.start() == at(42) - at(0));
    assertThat(plan.schedule().getLateLots()).isEqualTo(3);
    assertThat(plan.schedule().getDeviations())
        .containsExactly(new ModelDeviation("duration", "CVD", null, null, null, 30.0, 42.0, 12));
  }

  @Test
  void disqualified() throws IOException {
    send("disqualified");
    awaitWarning("disqual", "qualified is ignored");
    mes.send(
        Topic.MACHINE_EVENTS,
        event("disqual", 4, "'machineId':'CVD-2','state':'STANDBY','disqualified':['SiN']"));

    plan(
        "disqual",
        4,
        plan ->
            plan.operations().size() == 5
                && plan.operations().stream()
                    .allMatch(run -> run.lotId().equals("Q1") || run.machineId().equals("CVD-1")));
  }

  @Test
  void mistypedShop() throws IOException {
    send("mistyped-shop");
    awaitWarning("typo", "UNKNOWN_SHOP", "Typo; did you mean typo?");
    awaitWarning("Typo", "UNKNOWN_SHOP");
    mes.awaitDeadLetter("shopId: unknown shop Typo; did you mean typo?");
    assertThat(get("/api/shops").body()).doesNotContain("Typo");
  }

  @Test
  void changeCapture() throws IOException {
    send("change-capture");
    PlanRecords plan = plan("debezium", 0, found -> found.schedule().getWip() == 9);

    assertThat(plan.forecasts().get(0).getLots())
        .extracting(lot -> lot.getLotId() + (lot.getDue() == null ? "" : " " + lot.getDue()))
        .containsExactlyInAnyOrder(
            "conn",
            "dbz",
            "snake",
            "micro",
            "secs",
            "nulls",
            "PAD",
            "duesecs 2026-03-02T07:00:00Z",
            "duedays 2026-03-02T00:00:00Z");
    assertThat(warnings("debezium")).isEmpty();
  }

  @Test
  void onPlan() throws IOException {
    List<String> lines = lines("on-plan");
    sendLines(lines.subList(0, 5));
    plan("list-stale", 0, plan -> plan.schedule().getWip() == 4);
    sendLines(lines.subList(5, lines.size()));

    PlanRecords plan =
        plan(
            "list-stale",
            20,
            found ->
                found.lists().get(0).getOperations().get(0).getLotId().toString().equals("C")
                    && found.lists().get(0).getOperations().get(0).getRunning());
    assertThat(plan.operations()).extracting(Operation::lotId).containsExactly("C", "D");
  }

  @Test
  void readingsMakeAnHourMetered() throws IOException {
    send("two-holds", line -> line.replace("holds", "metered"));
    mes.send(Topic.METER_READINGS, event("metered", 60, "'machineId':'CVD-1','energy':1042"));
    mes.send(Topic.METER_READINGS, event("metered", 0, "'machineId':'CVD-1','energy':1000"));

    EnergyActuals hour =
        mes.awaitRecord(
            EnergyActuals.class,
            found -> found.getShopId().toString().equals("metered") && found.getMetered() != null);
    assertThat(hour.getBasis()).isEqualTo("metered");
    assertThat(hour.getActual().getTotal()).isCloseTo(42, within(1e-9));
  }

  @Test
  void aRemovedShopLeavesOnlyTombstonesAndMayComeBack() throws IOException {
    send("wrong-tool", line -> line.replace("wrong-tool", "removed"));
    awaitWarning("removed", "WRONG_TOOL");
    mes.awaitRecord(SearchFront.class, front -> front.getShopId().toString().equals("removed"));
    String remove = event("removed", 1, "'type':'REMOVE_SHOP'");
    mes.send(Topic.COMMANDS, remove);

    mes.awaitValue(() -> Optional.of(liveKeys("removed")).filter(Set::isEmpty));
    await()
        .atMost(Mes.PATIENCE)
        .until(() -> get("/api/shops/removed/warnings").statusCode() == 404);
    long version = mes.awaitPlan("removed", plan -> true).schedule().getVersion();

    send("two-holds", line -> line.replace("holds", "removed"));
    plan("removed", 10, plan -> plan.schedule().getWip() == 1);
    mes.send(Topic.COMMANDS, remove);
    mes.send(Topic.COMMANDS, event("removed", 11, "'type':'REPLAN'"));
    assertThat(plan("removed", 11, plan -> plan.schedule().getWip() == 1).schedule().getVersion())
        .isGreaterThan(version);
  }

  /** The keys of a shop whose latest record is no tombstone. */
  private static Set<String> liveKeys(String shopId) {
    Map<String, Boolean> live = new HashMap<>();
    for (Topic topic : Topic.values()) {
      for (ConsumerRecord<byte[], byte[]> record :
          topic.isCompacted() ? mes.raw(topic) : List.<ConsumerRecord<byte[], byte[]>>of()) {
        String key = new String(record.key(), UTF_8);
        if (StringUtils.substringBefore(key, '/').equals(shopId)) {
          live.put(topic + " " + key, record.value() != null);
        }
      }
    }
    live.values().removeIf(isLive -> !isLive);
    return live.keySet();
  }

  private static void send(String feed) throws IOException {
    send(feed, line -> line);
  }

  private static void send(String feed, UnaryOperator<String> change) throws IOException {
    sendLines(lines(feed).stream().map(change).toList());
  }

  private static List<String> lines(String feed) throws IOException {
    return Files.readAllLines(Path.of("src/test/resources/feeds", feed + ".jsonl"));
  }

  private static void sendLines(List<String> lines) throws IOException {
    for (String line : lines) {
      ObjectNode record = Json.parse(line);
      mes.send(
          new TopicNames("salpa.").find(record.path("topic").asText()).orElseThrow(),
          record.path("value").isNull() ? null : Json.bytes(record.path("value")));
    }
  }

  private static String event(String shopId, int minute, String members) {
    return "{'eventId':'%s','shopId':'%s','time':%d,%s}"
        .formatted(UUID.randomUUID(), shopId, at(minute), members);
  }

  private static PlanRecords plan(String shopId, int minute, Predicate<PlanRecords> test) {
    return mes.awaitPlan(
        shopId,
        plan -> plan.schedule().getPlannedAt().toEpochMilli() == at(minute) && test.test(plan));
  }

  private static List<Integer> steps(PlanRecords plan, String lotId) {
    return plan.operations().stream()
        .filter(run -> run.lotId().equals(lotId))
        .map(Operation::step)
        .sorted()
        .toList();
  }

  private static Operation first(PlanRecords plan, String lotId) {
    return plan.operations().stream()
        .filter(run -> run.lotId().equals(lotId))
        .min(Comparator.comparingInt(Operation::step))
        .orElseThrow();
  }

  private static Map<String, String> unplanned(PlanRecords plan) {
    return plan.schedule().getUnplanned().stream()
        .collect(
            Collectors.toMap(lot -> lot.getLotId().toString(), lot -> lot.getReason().toString()));
  }

  private static void awaitWarning(String shopId, String... parts) {
    await()
        .atMost(Mes.PATIENCE)
        .untilAsserted(
            () ->
                assertThat(warnings(shopId))
                    .anySatisfy(warning -> assertThat(warning.toString()).contains(parts)));
  }

  /** Before the shop is known, the error stands in for them. */
  private static List<JsonNode> warnings(String shopId) throws IOException {
    JsonNode body = Json.MAPPER.readTree(get("/api/shops/" + shopId + "/warnings").body());
    return body.isArray() ? body.valueStream().toList() : List.of(body);
  }

  private static HttpResponse<String> get(String path) throws IOException {
    try {
      return HTTP.send(
          HttpRequest.newBuilder(URI.create(site.url()).resolve(path)).build(),
          HttpResponse.BodyHandlers.ofString());
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  private static long at(int minute) {
    return START.plus(Duration.ofMinutes(minute)).toEpochMilli();
  }
}
