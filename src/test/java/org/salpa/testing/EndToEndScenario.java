package org.salpa.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.salpa.avro.Schedule;
import org.salpa.files.ShopFiles;
import org.salpa.files.json.Json;
import org.salpa.files.shop.ShopFile;
import org.salpa.files.shop.ShopWriter;
import org.salpa.floor.event.EquipmentState;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.event.MachineReport;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.MachineCondition;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.Problem;
import org.salpa.model.problem.StepId;
import org.salpa.model.shop.Shop;
import org.salpa.stream.client.Cluster;
import org.salpa.stream.task.DeadLetter;
import org.salpa.wire.Topic;
import org.salpa.wire.records.PlanRecords;

/** The main job, against any cluster on which the service is ready. */
public final class EndToEndScenario {
  private static final long START = Instant.parse("2026-03-02T08:00:00Z").toEpochMilli();
  private static final long MINUTE = 60_000;

  private EndToEndScenario() {}

  /** The paper's example under another id, on the events' clock. */
  public static ShopFile paperShop(String shopId) throws IOException {
    ObjectNode tree =
        Json.parse(Files.readAllBytes(Path.of("examples/paper.json"))).put("shopId", shopId);
    tree.putObject("policy").put("clock", "events").put("solveTime", "200ms");
    return ShopFiles.parse(Json.bytes(tree), START, warning -> {});
  }

  public static List<LotReport> arrivals(ShopFile file) {
    return file.lots().stream()
        .map(lot -> LotReport.arrival("arrival-" + lot.id(), file.origin(), lot))
        .toList();
  }

  public static void run(Cluster cluster) throws IOException {
    ShopFile file = paperShop("end-to-end");
    Shop shop = file.shop();
    try (Mes mes = new Mes(cluster)) {
      // The lots come first, and have to wait for their model.
      mes.send(shop, arrivals(file));
      mes.send(Topic.SHOP_MODELS, Json.bytes(ShopWriter.model(shop)));
      PlanRecords first = mes.awaitPlan(shop.id(), plan -> plan.schedule().getWip() == 3);
      Plans.assertValid(first, file.problem());
      assertThat(first.kpis().getProcessing()).isCloseTo(218, within(1e-9));

      sendBadRecords(mes);

      Lot one = file.lots().get(0);
      Lot two = file.lots().get(1);
      long now = START + 3 * MINUTE;
      mes.send(
          shop,
          List.of(
              LotReport.work("s1", LotReport.Type.STARTED, START, new StepId("1", 1), "S1-1"),
              LotReport.work(
                  "f1", LotReport.Type.FINISHED, START + 2 * MINUTE, new StepId("1", 1), "S1-1"),
              LotReport.work(
                  "s2", LotReport.Type.STARTED, START + 2 * MINUTE, new StepId("2", 1), "S1-1"),
              new MachineReport(
                  "down",
                  "S2-1",
                  EquipmentState.UNSCHEDULED_DOWN,
                  now,
                  now + 10 * MINUTE,
                  "vacuum leak")));
      Operation running = new Operation("2", 1, "S1-1", START + 2 * MINUTE, START + 4 * MINUTE);
      PlanRecords second =
          mes.awaitPlan(
              shop.id(),
              plan ->
                  plan.schedule().getPlannedAt().toEpochMilli() == now
                      && plan.operations().contains(running)
                      && plan.operations().size() == 13);
      List<Lot> left =
          List.of(
              one.after(new Operation("1", 1, "S1-1", START, START + 2 * MINUTE)),
              two.after(running),
              file.lots().get(2));
      Plans.assertValid(
          second,
          new Problem(
              shop,
              now,
              left,
              List.of(running),
              Map.of("S2-1", new MachineCondition(now + 10 * MINUTE, false, null)),
              List.of()));
      assertThat(mes.records(Schedule.class))
          .extracting(schedule -> schedule.getCause().toString())
          .contains("MACHINE");
      assertThat(mes.deadLetters().stream().filter(letter -> letter.record().value() == null))
          .isEmpty();
    }
  }

  private static void sendBadRecords(Mes mes) throws IOException {
    String event =
        "{'eventId':'bad','shopId':'end-to-end','lotId':'9','time':'2026-03-02T08:00:00Z',";
    mes.send(Topic.LOT_EVENTS, (byte[]) null);
    mes.send(Topic.LOT_EVENTS, "");
    mes.send(Topic.LOT_EVENTS, "lot 9 arrived");
    mes.send(Topic.MACHINE_EVENTS, new byte[] {0, 0, 0x12, 0x34, 0x56, 2});
    mes.send(Topic.LOT_EVENTS, event + "'type':'ARRIVED','steps':[{'station':'S9','duration':1}]}");
    mes.send(Topic.LOT_EVENTS, event + "'type':'UNKNOWN'}");

    mes.awaitDeadLetter("empty");
    mes.awaitDeadLetter("unknown schema id 1193046");
    mes.awaitDeadLetter("steps[0].station: unknown station S9");
    assertThat(mes.awaitDeadLetter("\"UNKNOWN\"").reason())
        .startsWith("type: expected one of ARRIVED");
    DeadLetter notJson = mes.awaitDeadLetter("not valid JSON");
    assertThat(notJson.topic()).endsWith("lot-events");
    assertThat(notJson.offset()).containsOnlyDigits();
    assertThat(notJson.record().key()).asString(UTF_8).isEqualTo("any key");
    assertThat(notJson.record().value()).asString(UTF_8).isEqualTo("lot 9 arrived");
  }
}
