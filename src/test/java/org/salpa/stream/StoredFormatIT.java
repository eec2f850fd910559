package org.salpa.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.salpa.avro.DispatchedOperation;
import org.salpa.avro.EnergyActuals;
import org.salpa.avro.UnplannedLot;
import org.salpa.files.json.Json;
import org.salpa.files.shop.ShopFile;
import org.salpa.files.shop.ShopWriter;
import org.salpa.model.problem.Operation;
import org.salpa.replan.Searcher;
import org.salpa.stream.client.Publisher;
import org.salpa.testing.EndToEndScenario;
import org.salpa.testing.LocalSalpa;
import org.salpa.testing.Mes;
import org.salpa.wire.Topic;
import org.salpa.wire.records.PlanRecords;

/**
 * Opens state as each released format stored it. A fixture is a changelog, a row to a line: the
 * partition, the key, and the value in Base64. {@link #main} writes one for the current format.
 */
class StoredFormatIT {
  private static final String CHANGELOG = "salpa.service-floors-changelog";
  private static final String EVENT =
      "{'eventId':'%s','shopId':'kept','time':'2026-03-02T08:0%d:00Z',%s}";

  @Test
  void opensFormatOne(@TempDir Path folder) throws Exception {
    try (LocalSalpa salpa = new LocalSalpa(folder);
        Admin admin = salpa.cluster().admin();
        Publisher publisher = new Publisher(salpa.cluster())) {
      admin
          .createTopics(
              List.of(
                  new NewTopic(CHANGELOG, 4, (short) 1)
                      .configs(Map.of("cleanup.policy", "compact"))))
          .all()
          .get();
      for (String line : Files.readAllLines(Path.of("src/test/resources/stored/format-1.tsv"))) {
        String[] row = line.split("\t", -1);
        publisher.send(
            new ProducerRecord<>(
                CHANGELOG,
                Integer.valueOf(row[0]),
                row[1].getBytes(UTF_8),
                Base64.getDecoder().decode(row[2])));
      }
      publisher.flush();
      try (Mes mes = new Mes(salpa.serve(Searcher.IMSSA).cluster())) {
        mes.send(Topic.COMMANDS, EVENT.formatted("again", 1, "'type':'REPLAN'"));
        mes.send(
            Topic.SHOP_MODELS,
            "{'shopId':'early','policy':{'clock':'events'},'stations':[{'id':'A','machines':1}]}");

        PlanRecords plan = mes.awaitPlan("kept", found -> true);

        assertThat(plan.schedule().getVersion()).isGreaterThan(2);
        assertThat(plan.schedule().getPlannedAt()).isEqualTo("2026-03-02T08:01:00Z");
        // Format 1 holds lists and no policy, so the plain rule plans, and moves one of their
        // operations.
        assertThat(plan.schedule().getMovedOperations()).isOne();
        assertThat(plan.schedule().getPreference().getTardiness()).isEqualTo(1);
        assertThat(plan.schedule().getUnplanned()).containsExactly(new UnplannedLot("3", "held"));
        assertThat(plan.operations())
            .hasSize(10)
            .contains(new Operation("1", 1, "S1-1", 1_772_438_400_000L, 1_772_438_520_000L));
        assertThat(plan.lists())
            .extracting(list -> list.getMachineId() + " " + list.getState())
            .contains("S2-1 SCHEDULED_DOWN");
        assertThat(
                plan.lists().stream()
                    .flatMap(list -> list.getOperations().stream())
                    .filter(DispatchedOperation::getPinned))
            .hasSize(1);
        mes.awaitPlan("early", found -> found.operations().size() == 1);
      }
    }
  }

  /** Takes a scratch folder and the fixture to write. */
  public static void main(String[] arguments) throws Exception {
    try (LocalSalpa salpa = new LocalSalpa(Path.of(arguments[0]));
        Mes mes = new Mes(salpa.serve(Searcher.IMSSA).cluster());
        KafkaConsumer<byte[], byte[]> changelog = salpa.cluster().consumer()) {
      ShopFile file = EndToEndScenario.paperShop("kept");
      mes.send(
          Topic.LOT_EVENTS,
          "{'eventId':'w','shopId':'early','lotId':'w','type':'ARRIVED','steps':[{'station':'A','duration':1}],'time':1772438400000}");
      mes.send(Topic.SHOP_MODELS, Json.bytes(ShopWriter.model(file.shop())));
      mes.send(file.shop(), EndToEndScenario.arrivals(file));
      mes.awaitPlan("kept", plan -> plan.schedule().getWip() == 3);
      mes.send(
          Topic.LOT_EVENTS,
          EVENT.formatted("s", 0, "'lotId':'1','type':'STARTED','step':1,'machineId':'S1-1'"));
      mes.send(Topic.LOT_EVENTS, EVENT.formatted("h", 0, "'lotId':'3','type':'HELD'"));
      mes.send(
          Topic.MACHINE_EVENTS,
          EVENT.formatted(
              "d",
              1,
              "'machineId':'S2-1','state':'SCHEDULED_DOWN','expectedUntil':'2026-03-02T08:05:00Z'"));
      mes.send(
          Topic.COMMANDS,
          EVENT.formatted("pin", 1, "'type':'PIN','lotId':'2','step':6,'machineId':'S2-1'"));
      mes.send(
          Topic.COMMANDS, EVENT.formatted("prefer", 1, "'type':'PREFER','prefer':'tardiness'"));
      mes.awaitPlan(
          "kept",
          plan ->
              plan.schedule().getCause().toString().equals("IMPROVED")
                  && plan.schedule().getPreference().getTardiness() == 1);
      mes.awaitRecord(EnergyActuals.class, hour -> hour.getPlanned() != null);
      salpa.stopService();
      changelog.assign(
          IntStream.range(0, 4)
              .mapToObj(partition -> new TopicPartition(CHANGELOG, partition))
              .toList());
      Map<String, String> rows = new TreeMap<>();
      for (var batch = changelog.poll(Duration.ofSeconds(10));
          !batch.isEmpty();
          batch = changelog.poll(Duration.ofSeconds(2))) {
        batch.forEach(
            row ->
                rows.compute(
                    row.partition() + "\t" + new String(row.key(), UTF_8),
                    (key, old) ->
                        row.value() == null
                            ? null
                            : key + "\t" + Base64.getEncoder().encodeToString(row.value())));
      }
      Files.write(Path.of(arguments[1]), rows.values());
    }
  }
}
