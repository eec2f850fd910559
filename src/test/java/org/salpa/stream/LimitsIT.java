package org.salpa.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.salpa.avro.DispatchList;
import org.salpa.files.json.Json;
import org.salpa.replan.Searcher;
import org.salpa.stream.client.Publisher;
import org.salpa.stream.task.DeadLetter;
import org.salpa.testing.LocalSalpa;
import org.salpa.testing.Mes;
import org.salpa.wire.Topic;
import org.salpa.wire.records.PlanRecords;

/** Past each limit comes a refusal that names it, from a service in a 512 MB heap. */
class LimitsIT {
  private static final String EVENT =
      "{'eventId':'e','shopId':'%s','lotId':'%s','time':1772438400000,%s}";
  private static final String MODEL =
      "{'shopId':'%s','policy':{'clock':'events','solveTime':'50ms'},'stations':[{'id':'A','machines':%d}],'routes':[{'id':'r','steps':[%s]}]}";
  private static final String STEP = "{'station':'A','duration':1}";

  @TempDir Path folder;

  @Test
  void refusesWhatIsPastALimitAndGoesOn() throws Exception {
    try (LocalSalpa brokers = new LocalSalpa(folder);
        ServeProcess serve = new ServeProcess(folder, brokers.addresses()).awaitReady();
        Mes mes = new Mes(brokers.cluster());
        Publisher flood = new Publisher(brokers.cluster())) {
      mes.send(Topic.LOT_EVENTS, "{'a':".repeat(100) + "1" + "}".repeat(100));
      mes.send(Topic.LOT_EVENTS, EVENT.formatted("s", "x".repeat(201), "'type':'HELD'"));
      mes.send(Topic.SHOP_MODELS, MODEL.formatted("s", 2_000_000_000, STEP));
      mes.send(
          Topic.SHOP_MODELS,
          MODEL.formatted("s", 1, String.join(",", Collections.nCopies(5_001, STEP))));
      mes.send(Topic.SHOP_MODELS, " ".repeat(4_000_001));
      mes.send(Topic.SHOP_MODELS, MODEL.formatted("full", 50, STEP));
      flood(
          flood,
          Topic.LOT_EVENTS,
          20_001,
          i -> EVENT.formatted("full", i, "'type':'ARRIVED','route':'r'"));
      flood(flood, Topic.LOT_EVENTS, 100_001, i -> EVENT.formatted("no-model", i, "'type':'HELD'"));
      mes.awaitDeadLetter("limit of 100000 events waiting");
      mes.awaitPlan("full", plan -> plan.schedule().getWip() == 20_000);
      flood(flood, Topic.LOT_EVENTS, 1_000, i -> EVENT.formatted("shop-" + i, 1, "'type':'HELD'"));

      Stream.of(
              "nesting depth",
              "limit of 200 characters",
              "limit of 5000 machines",
              "limit of 5000 steps",
              "limit of 20000 lots",
              "limit of 1000 shops")
          .forEach(mes::awaitDeadLetter);
      DeadLetter tooLarge = mes.awaitDeadLetter("limit of 4000000 bytes");
      assertThat(tooLarge.truncated()).isTrue();
      assertThat(tooLarge.record().value()).hasSize(900_000);
      serve.awaitReady();
    }
  }

  /**
   * The broker refuses any record above 1 MB, changelogs included, so a whole plan proves that none
   * is.
   */
  @Test
  void aWholeFabFitsKafkasRecords() throws Exception {
    Random random = new Random(1);
    ObjectNode model = Json.object().put("shopId", "fab");
    model
        .putObject("policy")
        .put("clock", "events")
        .put("solveTime", "100ms")
        .put("horizon", 10_000_000);
    IntStream.range(0, 100)
        .forEach(
            i ->
                model
                    .withArrayProperty("stations")
                    .addObject()
                    .put("id", "station-" + i)
                    .put("machines", 13));
    ArrayNode steps = model.putArray("routes").addObject().put("id", "r").putArray("steps");
    IntStream.range(0, 228)
        .forEach(
            i ->
                steps
                    .addObject()
                    .put("station", "station-" + random.nextInt(100))
                    .put("duration", 1 + random.nextInt(60)));
    try (LocalSalpa salpa = new LocalSalpa(folder);
        Publisher publisher = new Publisher(salpa.serve(Searcher.IMSSA).cluster());
        Mes mes = new Mes(salpa.cluster())) {
      flood(
          publisher,
          Topic.LOT_EVENTS,
          2_200,
          i -> EVENT.formatted("fab", "lot-" + i, "'type':'ARRIVED','route':'r'"));
      mes.send(Topic.SHOP_MODELS, Json.bytes(model));

      PlanRecords plan = mes.awaitPlan("fab", found -> found.schedule().getWip() == 2_200);

      assertThat(plan.schedule().getOperationCount()).isEqualTo(2_200 * 228);
      assertThat(plan.lists()).hasSize(1_300).noneMatch(DispatchList::getTruncated);
    }
  }

  private static void flood(Publisher publisher, Topic topic, int count, IntFunction<String> json)
      throws IOException {
    for (int i = 0; i < count; i++) {
      publisher.send(topic, Json.parse(json.apply(i).replace('\'', '"').getBytes(UTF_8)));
    }
    publisher.flush();
  }
}
