package org.salpa.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertAll;

import io.debezium.engine.ChangeEvent;
import io.debezium.engine.DebeziumEngine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.salpa.avro.UnplannedLot;
import org.salpa.files.ShopFiles;
import org.salpa.files.json.Json;
import org.salpa.files.shop.ShopFile;
import org.salpa.files.shop.ShopWriter;
import org.salpa.files.text.ReadOptions;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.LotHistory;
import org.salpa.model.problem.MachineCondition;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.Problem;
import org.salpa.replan.Searcher;
import org.salpa.stream.client.MesRecords;
import org.salpa.stream.task.DeadLetter;
import org.salpa.testing.LocalSalpa;
import org.salpa.testing.Mes;
import org.salpa.testing.Plans;
import org.salpa.testing.Postgres;
import org.salpa.wire.Topic;
import org.salpa.wire.records.PlanRecords;

/**
 * The example of docs/mes.md with real parts: rows go into PostgreSQL, Debezium with its default
 * settings puts them on topics of its own, and only mappings make events of them.
 */
class DebeziumIT {
  private static final Path EXAMPLE = Path.of("examples/mes");
  private static final String TABLE = "wip_history";
  private static final String LOT = "20260302000000000";

  /** Each is a connector's prefix and a shop. The first has schemas in its JSON. */
  private static final List<String> SHOPS = List.of("typed", "bare");

  @TempDir Path folder;
  private final Deque<AutoCloseable> parts = new ArrayDeque<>();
  private LocalSalpa salpa;

  @AfterEach
  void stop() {
    // One that fails to stop must not leave the database running.
    assertAll(parts.stream().map(part -> part::close));
  }

  @Test
  void rowsOfATableBecomeAPlanAndASnapshotMendsIt() throws Exception {
    Postgres database = keep(new Postgres());
    database.execute(Files.readString(EXAMPLE.resolve(TABLE + ".sql")));
    database.insert(TABLE, EXAMPLE.resolve("first-load.csv"));
    String mappings =
        "%s=%s, %s=%s"
            .formatted(
                topic("typed"), mapping("typed", false), topic("bare"), mapping("bare", true));
    salpa = keep(new LocalSalpa(folder, Map.of("mes.topics", mappings)));
    captureChanges(database);
    assertCheckNamesTheCures();

    Mes mes = keep(new Mes(salpa.serve(Searcher.IMSSA).cluster()));
    ShopFile file =
        ShopFiles.read(EXAMPLE.resolve("shop.yaml"), null, ReadOptions.DETECT, warning -> {});
    for (String shop : SHOPS) {
      mes.send(Topic.SHOP_MODELS, Json.bytes(ShopWriter.model(file.shop()).put("shopId", shop)));
    }
    database.insert(TABLE, EXAMPLE.resolve("transactions.csv"));
    database.execute("DELETE FROM wip_history WHERE txn_id = 4");
    for (String shop : SHOPS) {
      PlanRecords plan =
          mes.awaitPlan(shop, found -> found.schedule().getPlannedAt().equals(at("08:30")));
      assertThat(plan.schedule().getUnplanned())
          .containsExactly(new UnplannedLot(LOT + 2, "held: SPC", "MES"));
      Operation running = new Operation(LOT + 4, 1, "CVD-1", millis("08:12"), millis("08:52"));
      Plans.assertValid(
          plan,
          new Problem(
              file.shop(),
              millis("08:30"),
              List.of(
                  lot(file, 1, 25, 3, 3),
                  lot(file, 3, 20, 3, 4),
                  lot(file, 4, 25, 1, 4).after(running)),
              List.of(running),
              Map.of("CVD-2", new MachineCondition(millis("09:30"), false, null)),
              List.of()));
      assertThat(plan.forecasts().get(0).getLots())
          .extracting(forecast -> forecast.getLotId() + " " + forecast.getDue())
          .contains(LOT + "1 2026-03-02T16:00:00Z", LOT + "3 2026-03-03T16:00:00Z");
    }

    // Transactions 9 to 19 are lost. In them two lots finished, and the held one was released.
    database.insert(TABLE, EXAMPLE.resolve("resync.csv"));
    for (String shop : SHOPS) {
      PlanRecords plan = mes.awaitPlan(shop, found -> found.schedule().getWip() == 2);
      Operation running = new Operation(LOT + 2, 3, "CVD-1", millis("10:00"), millis("10:33:36"));
      Plans.assertValid(
          plan,
          new Problem(
              file.shop(),
              millis("10:00"),
              List.of(lot(file, 2, 24, 3, 3).after(running), lot(file, 4, 25, 2, 4)),
              List.of(running),
              Map.of("CVD-2", new MachineCondition(millis("11:00"), false, null)),
              List.of()));
    }
    assertThat(mes.deadLetters()).isEmpty();
    assertABadRowCanBeSentAgainOnceItsMappingIsMended(database, mes, mappings);
  }

  private void assertCheckNamesTheCures() throws IOException {
    assertThat(
            salpa.command(
                "check", "--topic", topic("bare"), "--map-file", mapping("bare", false).toString()))
        .contains(
            "time.type := local-micros",
            "due.type := days",
            "lotId.type := decimal(SCALE)",
            "quantity.type := decimal(SCALE)",
            "0 events, 3 bad records");
    assertThat(
            salpa.command(
                "check", "--topic", topic("bare"), "--map-file", mapping("bare", true).toString()))
        .contains(
            "\"lotId\":\"" + LOT + "1\"",
            "\"time\":\"2026-03-02T00:00:00Z\"",
            "3 events, 0 bad records");
  }

  private void assertABadRowCanBeSentAgainOnceItsMappingIsMended(
      Postgres database, Mes mes, String mappings) throws Exception {
    database.execute(
        "INSERT INTO wip_history (txn_id, txn, txn_time, lot_no) VALUES (30, 'TERMINATE', '2026-03-02 10:05', "
            + LOT
            + "4)");
    mes.awaitValue(() -> Optional.of(mes.deadLetters()).filter(letters -> letters.size() == 2));
    assertThat(mes.deadLetters())
        .extracting(DeadLetter::topic)
        .containsExactlyInAnyOrder(topic("typed"), topic("bare"));

    Files.writeString(
        folder.resolve("bare-true.map"),
        "\ntype:TERMINATE = SCRAPPED",
        java.nio.file.StandardOpenOption.APPEND);
    assertThat(salpa.command("dead-letters", "--resend", "--set=mes.topics=" + mappings))
        .contains("2 dead letters, 1 resent");
    mes.awaitPlan("bare", found -> found.schedule().getWip() == 1);
  }

  /** Returns once the rows that are there have reached Kafka. */
  private void captureChanges(Postgres database) throws Exception {
    KafkaProducer<byte[], byte[]> producer = keep(salpa.cluster().producer());
    ExecutorService threads = Executors.newCachedThreadPool();
    parts.push(threads::shutdownNow);
    try (Admin admin = salpa.cluster().admin()) {
      admin
          .createTopics(
              SHOPS.stream().map(shop -> new NewTopic(topic(shop), 1, (short) 1)).toList())
          .all()
          .get();
    }
    // Made beforehand, or the two connectors would race to make it.
    database.execute("CREATE PUBLICATION dbz_publication FOR ALL TABLES");
    for (String shop : SHOPS) {
      Properties settings = new Properties();
      settings.putAll(
          Map.of(
              "name",
              shop,
              "connector.class",
              "io.debezium.connector.postgresql.PostgresConnector",
              "database.hostname",
              "127.0.0.1",
              "database.port",
              Integer.toString(database.port()),
              "database.user",
              Postgres.USER,
              "database.dbname",
              "postgres",
              "plugin.name",
              "pgoutput",
              "slot.name",
              shop,
              "topic.prefix",
              shop,
              "converter.schemas.enable",
              Boolean.toString(shop.equals("typed"))));
      settings.put("offset.storage.file.filename", folder.resolve(shop + ".offsets").toString());
      threads.execute(
          keep(
              DebeziumEngine.create(io.debezium.engine.format.Json.class)
                  .using(settings)
                  .notifying(change -> forward(change, producer))
                  .build()));
    }
    MesRecords topics = new MesRecords(salpa.cluster());
    for (String shop : SHOPS) {
      await().atMost(Mes.PATIENCE).until(() -> topics.recent(topic(shop), 9).size() == 3);
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A record that is lost fails the test.
  private static void forward(
      ChangeEvent<String, String> change, KafkaProducer<byte[], byte[]> producer) {
    if (change.destination().endsWith(TABLE)) {
      producer.send(
          new ProducerRecord<>(
              change.destination(),
              change.key().getBytes(UTF_8),
              change.value() == null ? null : change.value().getBytes(UTF_8)));
    }
  }

  /** The example's mapping for this shop, with or without its rules for encoded columns. */
  private Path mapping(String shop, boolean withTypes) throws IOException {
    return Files.write(
        folder.resolve(shop + "-" + withTypes + ".map"),
        Files.readAllLines(EXAMPLE.resolve(TABLE + ".map")).stream()
            .filter(rule -> withTypes || !rule.contains(".type"))
            .map(rule -> rule.replace("fab1", shop))
            .toList());
  }

  private static Lot lot(ShopFile file, int number, int quantity, int nextStep, int dueDay) {
    long due = Instant.parse("2026-03-0" + dueDay + "T00:00:00+08:00").toEpochMilli();
    return new Lot(
        LOT + number,
        "TV",
        file.shop().routes().get(0).steps(),
        quantity,
        nextStep,
        0,
        due,
        1,
        LotHistory.NONE);
  }

  private <T extends AutoCloseable> T keep(T part) {
    parts.push(part);
    return part;
  }

  private static String topic(String shop) {
    return shop + ".public." + TABLE;
  }

  private static Instant at(String clock) {
    return LocalDateTime.parse("2026-03-02T" + clock).toInstant(ZoneOffset.ofHours(8));
  }

  private static long millis(String clock) {
    return at(clock).toEpochMilli();
  }
}
