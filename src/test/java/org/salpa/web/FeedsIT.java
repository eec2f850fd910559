package org.salpa.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;
import static org.salpa.web.Feeds.at;
import static org.salpa.web.Feeds.event;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.salpa.avro.EnergyActuals;
import org.salpa.avro.ModelDeviation;
import org.salpa.avro.SearchFront;
import org.salpa.model.problem.Operation;
import org.salpa.testing.Mes;
import org.salpa.wire.Topic;
import org.salpa.wire.records.PlanRecords;

/**
 * The feeds in src/test/resources/feeds, each a way in which a real MES departs from the simple
 * case. All go to one service.
 */
class FeedsIT {
  private static final Pattern CLOCK_AHEAD_TIME = Pattern.compile("2026-12-22T[\\d:.]+Z");

  @TempDir static Path folder;
  private static Site site;
  private static Mes mes;
  private static Feeds feeds;

  @BeforeAll
  static void start() throws Exception {
    site = new Site(folder);
    mes = site.mes();
    feeds = new Feeds(site);
  }

  @AfterAll
  static void stop() throws IOException {
    site.close();
  }

  @Test
  void twoHolds() throws IOException {
    feeds.send("two-holds");
    feeds.plan("holds", 10, plan -> unplanned(plan).equals(Map.of("A", "held: CUSTOMER")));
  }

  @Test
  void stepInserted() throws IOException {
    feeds.send("step-inserted");
    PlanRecords plan =
        feeds.plan(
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
    feeds.send("first-load");
    feeds.plan(
        "dayone-running",
        0,
        plan ->
            unplanned(plan).equals(Map.of("H", "held: SPC"))
                && plan.operations().contains(new Operation("A", 2, "PHOTO-1", at(-25), at(15))));
  }

  @Test
  void arrivalResent() throws IOException {
    feeds.send("arrival-resent");
    feeds.awaitWarning(
        "resnapshot", "ARRIVAL_RESENT", "Lot A", "place, due date, weight", "SNAPSHOT");
    feeds.awaitWarning("resnapshot", "ARRIVAL_RESENT", "Lot H", "lost its hold");
    feeds.plan(
        "resnapshot",
        20,
        plan -> steps(plan, "H").size() == 5 && first(plan, "A").start() >= at(20));
  }

  @Test
  void ignoredFieldsAreWarnedOfOnceAndOutlastARestart() throws Exception {
    feeds.send("ignored-fields");
    mes.send(
        Topic.LOT_EVENTS,
        event("dayone-fields", 0, "'type':'ARRIVED','lotId':'F','route':'R','priority':1"));
    feeds.plan(
        "dayone-fields",
        0,
        plan -> plan.schedule().getWip() == 6 && steps(plan, "C").equals(List.of(4, 5)));
    String url = site.url();
    site.stopWeb();
    site.restart(url);
    mes.send(Topic.LOT_EVENTS, event("dayone-fields", 0, "'type':'HELD','lotId':'F','owner':'QA'"));

    feeds.awaitWarning("dayone-fields", "owner is ignored on HELD");
    assertThat(feeds.warnings("dayone-fields"))
        .extracting(warning -> warning.path("message").asText().split(" ", -1)[2])
        .containsExactlyInAnyOrder(
            "machineId", "state", "held", "reason", "currentStep", "dueDate", "priority", "owner");
    assertThat(site.get("/metrics").body())
        .contains("salpa_warnings{kind=\"IGNORED_FIELD\",shop=\"dayone-fields\"} 8");
  }

  @Test
  void skippedStep() throws IOException {
    feeds.send("skipped-step");
    feeds.plan(
        "skip",
        31,
        plan ->
            steps(plan, "B").equals(List.of(1, 3, 4)) && steps(plan, "D").equals(List.of(3, 4)));
  }

  @Test
  void sharedRun() throws IOException {
    feeds.send("shared-run");
    feeds.awaitWarning("furnace", "SHARED_RUN", "Lot C", "batch");
    feeds.send(
        "shared-run",
        line ->
            line.replace("furnace", "batched")
                .replace("\"duration\":360", "\"duration\":360,\"batch\":{\"max\":4}"));
    feeds.plan(
        "batched",
        1,
        plan -> plan.operations().stream().filter(run -> run.end() == at(361)).count() == 4);
  }

  @Test
  void mistakenStart() throws IOException {
    feeds.send("mistaken-start");
    feeds.plan(
        "trackout-cancel",
        6,
        plan -> plan.operations().contains(new Operation("A", 1, "CVD-1", at(0), at(30))));
  }

  @Test
  void shortAlarm() throws IOException {
    feeds.send(
        "short-alarm", line -> line.replace("\"id\":\"FURN\"", "\"id\":\"FURN\",\"resumes\":true"));
    feeds.plan(
        "down-blip",
        342,
        plan -> plan.operations().contains(new Operation("A", 1, "FURN-1", at(0), at(362))));
  }

  @Test
  void clockAhead() throws IOException {
    Duration shift = Duration.between(Instant.parse("2026-12-22T04:17:00Z"), Instant.now());
    feeds.send(
        "clock-ahead",
        line ->
            CLOCK_AHEAD_TIME
                .matcher(line)
                .replaceAll(time -> Instant.parse(time.group()).plus(shift).toString()));

    feeds.awaitWarning("w-future", "CLOCK_AHEAD", "Asia/Shanghai", "ETCH-1");
    mes.awaitPlan(
        "w-future",
        plan ->
            unplanned(plan).equals(Map.of("B", "held: quality"))
                && steps(plan, "A").equals(List.of(2, 3, 4, 5))
                && plan.lists().stream().allMatch(list -> list.getDowntime().isEmpty()));
  }

  @Test
  void silentLot() throws IOException {
    feeds.send("silent-lot");
    feeds.awaitWarning("ghost", "SILENT_LOT", "Lot G");
    mes.send(
        Topic.LOT_EVENTS,
        event(
            "ghost",
            43_200,
            "'type':'SNAPSHOT','lotId':'N','route':'R','nextStep':2,'snapshotId':'s','lotCount':1"));

    feeds.plan(
        "ghost", 43_200, plan -> plan.schedule().getWip() == 1 && steps(plan, "G").isEmpty());
    await().atMost(Mes.PATIENCE).until(() -> feeds.warnings("ghost").isEmpty());
  }

  @Test
  void lostFinish() throws IOException {
    feeds.send("lost-finish");
    feeds.awaitWarning("ghost-running", "LOST_FINISH", "Lot G", "STANDBY");
    feeds.plan("ghost-running", 4320, plan -> steps(plan, "G").equals(List.of(2, 3, 4, 5)));
  }

  @Test
  void operationCodes() throws IOException {
    feeds.send("operation-codes");
    feeds.awaitWarning("opcodes-10", "WRONG_TOOL", "wrong station", "stepId");
    feeds.send(
        "operation-codes",
        line ->
            line.replace("opcodes-10", "codes")
                .replace("\"seq\"", "\"id\"")
                .replace("\"step\"", "\"stepId\""));

    feeds.plan("codes", 40, plan -> steps(plan, "A").size() == 36 && first(plan, "A").step() == 5);
    await().atMost(Mes.PATIENCE).until(() -> feeds.warnings("codes").isEmpty());
  }

  @Test
  void wrongTool() throws IOException {
    feeds.send("wrong-tool");
    feeds.awaitWarning("wrong-tool", "WRONG_TOOL", "\"lotId\":\"A\"", "\"machineId\":\"CVD-1\"");
    feeds.plan(
        "wrong-tool",
        0,
        plan -> plan.operations().contains(new Operation("A", 2, "CVD-1", at(0), at(40))));
  }

  @Test
  void slowerThanModel() throws IOException {
    feeds.send("slower-than-model");
    PlanRecords plan = feeds.plan("slow", 504, found -> found.schedule().getWip() == 12);

    assertThat(plan.operations()).allMatch(run -> run.end() - run.start() == at(42) - at(0));
    assertThat(plan.schedule().getLateLots()).isEqualTo(3);
    assertThat(plan.schedule().getDeviations())
        .containsExactly(new ModelDeviation("duration", "CVD", null, null, null, 30.0, 42.0, 12));
  }

  @Test
  void disqualified() throws IOException {
    feeds.send("disqualified");
    feeds.awaitWarning("disqual", "qualified is ignored");
    mes.send(
        Topic.MACHINE_EVENTS,
        event("disqual", 4, "'machineId':'CVD-2','state':'STANDBY','disqualified':['SiN']"));

    feeds.plan(
        "disqual",
        4,
        plan ->
            plan.operations().size() == 5
                && plan.operations().stream()
                    .allMatch(run -> run.lotId().equals("Q1") || run.machineId().equals("CVD-1")));
  }

  @Test
  void mistypedShop() throws Exception {
    feeds.send("mistyped-shop");
    feeds.awaitWarning("typo", "UNKNOWN_SHOP", "Typo; did you mean typo?");
    feeds.awaitWarning("Typo", "UNKNOWN_SHOP");
    mes.awaitDeadLetter("shopId: unknown shop Typo; did you mean typo?");
    assertThat(site.get("/api/shops").body()).doesNotContain("Typo");
  }

  @Test
  void changeCapture() throws Exception {
    feeds.send("change-capture");
    PlanRecords plan = feeds.plan("debezium", 0, found -> found.schedule().getWip() == 9);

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
    assertThat(feeds.warnings("debezium")).isEmpty();
  }

  @Test
  void readingsMakeAnHourMetered() throws IOException {
    feeds.send("two-holds", line -> line.replace("holds", "metered"));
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
  void aRemovedShopLeavesOnlyTombstonesAndMayComeBack() throws Exception {
    feeds.send("wrong-tool", line -> line.replace("wrong-tool", "removed"));
    feeds.awaitWarning("removed", "WRONG_TOOL");
    mes.awaitRecord(SearchFront.class, front -> front.getShopId().toString().equals("removed"));
    String remove = event("removed", 1, "'type':'REMOVE_SHOP'");
    mes.send(Topic.COMMANDS, remove);

    mes.awaitValue(() -> Optional.of(mes.liveKeys("removed")).filter(Set::isEmpty));
    await()
        .atMost(Mes.PATIENCE)
        .until(() -> site.get("/api/shops/removed/warnings").statusCode() == 404);
    long version = mes.awaitPlan("removed", plan -> true).schedule().getVersion();

    feeds.send("two-holds", line -> line.replace("holds", "removed"));
    feeds.plan("removed", 10, plan -> plan.schedule().getWip() == 1);
    mes.send(Topic.COMMANDS, remove);
    mes.send(Topic.COMMANDS, event("removed", 11, "'type':'REPLAN'"));
    assertThat(
            feeds
                .plan("removed", 11, plan -> plan.schedule().getWip() == 1)
                .schedule()
                .getVersion())
        .isGreaterThan(version);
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
}
