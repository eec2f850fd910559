package org.salpa.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.salpa.avro.DispatchList;
import org.salpa.avro.EnergyActuals;
import org.salpa.avro.SearchFront;
import org.salpa.avro.UnplannedLot;
import org.salpa.files.json.Json;
import org.salpa.files.shop.ShopFile;
import org.salpa.files.shop.ShopWriter;
import org.salpa.model.problem.Operation;
import org.salpa.replan.Search;
import org.salpa.replan.Searcher;
import org.salpa.solver.search.Budget;
import org.salpa.solver.search.SearchObserver;
import org.salpa.testing.EndToEndScenario;
import org.salpa.testing.LocalSalpa;
import org.salpa.testing.Mes;
import org.salpa.testing.Plans;
import org.salpa.wire.Topic;
import org.salpa.wire.records.PlanRecords;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ServiceIT {
  private static final String AT_EIGHT = "'time':'2026-03-02T08:00:00Z'";

  private final CountDownLatch hangUntil = new CountDownLatch(1);
  private LocalSalpa salpa;
  private Mes mes;

  @BeforeAll
  void start(@TempDir Path folder) throws Exception {
    salpa = new LocalSalpa(folder).serve(this::searchUnlessTheShopIsFaulty);
    mes = new Mes(salpa.cluster());
  }

  @AfterAll
  void stop() throws IOException {
    hangUntil.countDown();
    mes.close();
    salpa.close();
  }

  @Test
  void plansArrivalsWorksAroundABreakdownAndDeadLettersBadRecords() throws IOException {
    EndToEndScenario.run(salpa.cluster());
  }

  @Test
  void onTheWallClockAPlanBeginsNow() throws IOException {
    Instant before = Instant.now().minusMillis(1);
    assertThat(salpa.command("send", "examples/paper.json")).contains("3 lots");

    PlanRecords plan = mes.awaitPlan("paper", found -> found.schedule().getWip() == 3);

    assertThat(plan.schedule().getPlannedAt()).isBetween(before, Instant.now());
    assertThat(plan.operations())
        .hasSize(14)
        .allMatch(operation -> operation.start() >= plan.schedule().getPlannedAt().toEpochMilli());
    assertThat(salpa.command("watch", "--shop", "paper", "--count", "1"))
        .contains("paper plan", "WIP 3");
  }

  @Test
  void aFabPlaysLiveAndItsListsShowBatchesAndMasks() throws Exception {
    FutureTask<String> played =
        new FutureTask<>(() -> salpa.command("mes", "examples/mini-fab.yaml", "--speed", "3000"));
    Thread player = new Thread(played);
    player.start();
    try {
      awaitBatchAndMask();
    } finally {
      player.interrupt();
    }

    assertThat(played.get(Mes.PATIENCE.toSeconds(), TimeUnit.SECONDS))
        .contains("Playing shop mini-fab", "mini-fab plan");
  }

  private void awaitBatchAndMask() {

    mes.awaitRecord(
        DispatchList.class,
        list ->
            list.getOperations().stream()
                    .filter(listed -> listed.getRunning() && listed.getBatchId() != null)
                    .count()
                > 1);
    mes.awaitRecord(
        DispatchList.class,
        list ->
            list.getOperations().stream()
                .anyMatch(
                    listed ->
                        (listed.getStepId() + " " + listed.getResources())
                            .equals("2000 [MASK-GATE]")));
  }

  @Test
  void aRemovedMachineGetsATombstoneAndAStrandedLotIsListed() throws IOException {
    open("shrinks");
    mes.send(
        Topic.SHOP_MODELS,
        "{'shopId':'shrinks','policy':{'clock':'events'},'stations':[{'id':'S1','machines':1}]}");

    PlanRecords plan = mes.awaitPlan("shrinks", found -> found.schedule().getListCount() == 1);

    assertThat(plan.schedule().getUnplanned())
        .hasSize(3)
        .allMatch(lot -> lot.getReason().toString().contains("station S2"));
    mes.awaitValue(
        () ->
            mes.raw(Topic.DISPATCH_LISTS).stream()
                .filter(
                    list ->
                        list.value() == null
                            && new String(list.key(), UTF_8).equals("shrinks/S2-2"))
                .findAny());
  }

  @Test
  void takesJsonAsPeopleWriteIt() throws IOException {
    open("loose");
    mes.send(
        Topic.LOT_EVENTS,
        "{'eventId':17,'shopId':'loose','lotId':2,'type':'started','step':'1','machineId':'S1-1','time':'2026-03-02T16:01:00+08:00','operator':{'badge':7}}");
    mes.send(
        Topic.MACHINE_EVENTS,
        "{'eventId':18,'shopId':'loose','machineId':'S2-1','state':'Unscheduled_Down','time':1772438460000}");

    PlanRecords plan =
        mes.awaitPlan(
            "loose",
            found ->
                !found.schedule().getAssumedDown().isEmpty()
                    && found.lists().stream()
                        .anyMatch(list -> list.getState().toString().equals("PRODUCTIVE")));

    assertThat(plan.operations().get(0))
        .isEqualTo(new Operation("2", 1, "S1-1", 1_772_438_460_000L, 1_772_438_580_000L));
  }

  @Test
  void anEventWhoseLotNeverArrivesIsDeadLetteredAndCanBeResent() throws IOException {
    mes.send(
        Topic.SHOP_MODELS,
        "{'shopId':'late','policy':{'clock':'events','arrivalWait':'200ms'},'stations':[{'id':'A','machines':1}]}");
    mes.send(
        Topic.LOT_EVENTS,
        "{'eventId':'h','shopId':'late','lotId':'tardy','type':'HELD','reason':'particles',"
            + AT_EIGHT
            + "}");
    mes.awaitDeadLetter("lot tardy has not arrived");
    mes.send(
        Topic.LOT_EVENTS,
        "{'eventId':'a','shopId':'late','lotId':'tardy','type':'ARRIVED','steps':[{'station':'A','duration':1}],"
            + AT_EIGHT
            + "}");
    mes.awaitPlan("late", plan -> plan.schedule().getWip() == 1);

    assertThat(salpa.command("dead-letters", "--reason", "tardy", "--resend"))
        .contains("has not arrived", "1 dead letter, 1 resent");

    assertThat(mes.awaitPlan("late", plan -> plan.operations().isEmpty()).schedule().getUnplanned())
        .containsExactly(new UnplannedLot("tardy", "held: particles", "MES"));
  }

  @Test
  void replaysALogAndReportsItsBadRowsByLine(@TempDir Path folder) throws IOException {
    open("replayed");
    Path log =
        Files.writeString(
            folder.resolve("moves.csv"),
            """
        LOT;MOVE;OPER;TOOL;WHEN
        1;IN;1;S1-1;2026-03-02 08:00:00
        1;OUT;one;S1-1;2026-03-02 08:01:00
        1;OUT;1;S1-1;2026-03-02 08:02:00
        3;OUT;1;S1-1;2026-03-02 09:30:00
        """);

    String output =
        salpa.command(
            "send",
            log.toString(),
            "--speed",
            "100000",
            "--map",
            "lotId=LOT",
            "--map",
            "type=MOVE",
            "--map",
            "step=OPER",
            "--map",
            "machineId=TOOL",
            "--map",
            "time=WHEN",
            "--map",
            "type:IN=STARTED",
            "--map",
            "type:OUT=FINISHED",
            "--map",
            "shopId:=replayed");

    assertThat(output).contains("line 3", "Sent 3 events", "1 bad row");
    mes.awaitPlan("replayed", plan -> plan.operations().size() == 12);
    // S1-1 worked for 2 minutes at 8 and idled for 58 at 2; the two machines of S2 idled at 1.
    EnergyActuals hour =
        mes.awaitRecord(
            EnergyActuals.class,
            found -> found.getShopId().toString().equals("replayed") && found.getComplete());
    assertThat(hour.getActual().getProcessing()).isCloseTo(16, within(1e-9));
    assertThat(hour.getActual().getIdle()).isCloseTo(116 + 120, within(1e-9));
    assertThat(hour.getPlanned().getTotal()).isPositive();
  }

  @Test
  void answersAWhatIfWithoutPublishingIt() throws IOException {
    open("supposed");
    mes.send(
        Topic.WHAT_IFS,
        "{'requestId':'q','shopId':'supposed','type':'OUTAGE','machineId':'S1-1','duration':100}");

    JsonNode answer =
        mes.awaitValue(
            () ->
                mes.raw(Topic.WHAT_IF_ANSWERS).stream()
                    .map(record -> Json.parse(record.value()))
                    .findAny());

    assertThat(answer.at("/supposed/makespan").asDouble()).isGreaterThan(115);
    assertThat(answer.at("/current/makespan").asDouble()).isLessThan(30);
    assertThat(mes.plans("supposed")).allMatch(plan -> plan.schedule().getMakespan() < 30);
  }

  @ParameterizedTest
  @CsvSource({"throws, search", "hangs, hang"})
  void aShopWhoseSearchFailsKeepsItsRepairedPlanAndOthersDoNotNotice(String shopId, String kind)
      throws IOException {
    ShopFile faulty = open(shopId);
    open("beside-" + shopId);

    mes.awaitRecord(
        SearchFront.class, front -> front.getShopId().toString().equals("beside-" + shopId));
    await()
        .atMost(Mes.PATIENCE)
        .until(
            () ->
                salpa
                        .meters()
                        .get("salpa.solver.failures")
                        .tags("shop", shopId, "kind", kind)
                        .counter()
                        .count()
                    > 0);
    mes.send(
        Topic.COMMANDS,
        "{'eventId':'r','shopId':'" + shopId + "','type':'REPLAN'," + AT_EIGHT + "}");

    Plans.assertValid(
        mes.awaitPlan(shopId, plan -> plan.schedule().getCause().toString().equals("COMMAND")),
        faulty.problem());
  }

  private Search.Result searchUnlessTheShopIsFaulty(
      Search search, Budget budget, SearchObserver observer) {
    String shopId = search.situation().snapshot().problem().shop().id();
    if (shopId.equals("throws")) {
      throw new IllegalStateException("a fault for the test");
    }
    while (shopId.equals("hangs") && hangUntil.getCount() > 0) {
      Thread.interrupted();
      LockSupport.parkNanos(50_000_000);
    }
    return Searcher.IMSSA.run(search, budget, observer);
  }

  private ShopFile open(String shopId) throws IOException {
    ShopFile file = EndToEndScenario.paperShop(shopId);
    mes.send(Topic.SHOP_MODELS, Json.bytes(ShopWriter.model(file.shop())));
    mes.send(file.shop(), EndToEndScenario.arrivals(file));
    Plans.assertValid(mes.awaitPlan(shopId, plan -> plan.schedule().getWip() == 3), file.problem());
    return file;
  }
}
