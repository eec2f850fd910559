package org.salpa.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.salpa.avro.DispatchedOperation;
import org.salpa.avro.ShopWarnings;
import org.salpa.avro.UnplannedLot;
import org.salpa.model.problem.Operation;
import org.salpa.replan.Searcher;
import org.salpa.stream.client.Cluster;
import org.salpa.stream.client.MesRecords;
import org.salpa.stream.client.Publisher;
import org.salpa.stream.config.Settings;
import org.salpa.testing.LocalSalpa;
import org.salpa.testing.Mes;
import org.salpa.wire.Topic;
import org.salpa.wire.records.PlanRecords;

/**
 * Opens state as each format stored it. A fixture is a changelog, a row to a line: the partition,
 * the key, and the value in Base64. To make one, run {@code dev} of a build that writes the format,
 * {@code send} it the events of the fixture's name, wait a minute for its sweep, and run {@link
 * #main}.
 */
class StoredFormatIT {
  private static final String CHANGELOG = "salpa.service-floors-changelog";
  private static final String EVENT =
      "{'eventId':'%s','shopId':'%s','time':'2026-03-02T08:0%d:00Z',%s}";

  private static final Path FIXTURES = Path.of("src/test/resources/stored");
  private static final long EIGHT = 1_772_438_400_000L;

  private static LocalSalpa salpa;
  private static Mes mes;

  @BeforeAll
  static void start(@TempDir Path folder) throws Exception {
    salpa = new LocalSalpa(folder);
    try (Admin admin = salpa.cluster().admin();
        Publisher publisher = new Publisher(salpa.cluster())) {
      admin
          .createTopics(
              List.of(
                  new NewTopic(CHANGELOG, 4, (short) 1)
                      .configs(Map.of("cleanup.policy", "compact"))))
          .all()
          .get();
      for (String name : List.of("format-1", "format-1-line", "format-2-line")) {
        for (String line : Files.readAllLines(FIXTURES.resolve(name + ".tsv"))) {
          String[] row = line.split("\t", -1);
          publisher.send(
              new ProducerRecord<>(
                  CHANGELOG,
                  Integer.valueOf(row[0]),
                  row[1].getBytes(UTF_8),
                  Base64.getDecoder().decode(row[2])));
        }
      }
      publisher.flush();
    }
    mes = new Mes(salpa.serve(Searcher.IMSSA).cluster());
  }

  @AfterAll
  static void stop() throws IOException {
    mes.close();
    salpa.close();
  }

  @Test
  void opensFormatOne() throws IOException {
    mes.send(Topic.COMMANDS, EVENT.formatted("again", "kept", 1, "'type':'REPLAN'"));
    mes.send(
        Topic.SHOP_MODELS,
        "{'shopId':'early','policy':{'clock':'events'},'stations':[{'id':'A','machines':1}]}");

    PlanRecords plan = mes.awaitValue(() -> mes.plans("kept").stream().findFirst());
    assertThat(plan.schedule().getVersion()).isGreaterThan(2);
    assertThat(plan.schedule().getPlannedAt()).isEqualTo("2026-03-02T08:01:00Z");
    // Format 1 holds lists and no policy, so the plain rule plans, and moves one of them.
    assertThat(plan.schedule().getMovedOperations()).isOne();
    assertThat(plan.schedule().getPreference().getTardiness()).isEqualTo(1);
    assertThat(plan.schedule().getUnplanned())
        .containsExactly(new UnplannedLot("3", "held", "MES"));
    assertThat(plan.operations())
        .hasSize(10)
        .contains(new Operation("1", 1, "S1-1", EIGHT, EIGHT + 120_000));
    assertThat(plan.lists())
        .extracting(list -> list.getMachineId() + " " + list.getState())
        .contains("S2-1 SCHEDULED_DOWN");
    assertThat(pinned(plan)).hasSize(1);
    mes.awaitPlan("early", found -> found.operations().size() == 1);
  }

  /** It has lots that arrived twice, and fields that were ignored then and mean something now. */
  @Test
  void aLineOfFormatOneReadsAsItDidAndTakesNewEvents() throws IOException {
    mes.send(Topic.COMMANDS, EVENT.formatted("again", "line-1", 9, "'type':'REPLAN'"));
    PlanRecords plan = mes.awaitPlan("line-1", found -> true);
    assertThat(nextSteps(plan))
        .isEqualTo(Map.of("running", 2, "pinned", 1, "reused", 1, "resent", 1, "ignored", 1));
    assertThat(plan.operations())
        .contains(new Operation("running", 2, "PHOTO-1", EIGHT + 120_000, EIGHT + 2_520_000));
    assertThat(plan.schedule().getUnplanned())
        .containsExactly(new UnplannedLot("held", "held: SPC", "MES"));
    assertThat(pinned(plan)).containsExactly("pinned 3 CVD-2");

    mes.send(
        Topic.LOT_EVENTS,
        EVENT.formatted("r", "line-1", 9, "'lotId':'held','type':'RESUMED','reason':'SPC'"));
    mes.send(
        Topic.SHOP_MODELS,
        Files.readAllLines(FIXTURES.resolve("format-1-line.jsonl"))
            .get(0)
            .replace("08:00:00", "08:09:00")
            .replace("\"steps\":[", "\"steps\":[{'station':'PHOTO','duration':5},"));
    PlanRecords revised =
        mes.awaitPlan("line-1", found -> Objects.equals(nextSteps(found).get("held"), 3));
    assertThat(nextSteps(revised)).containsEntry("running", 3);
    assertThat(pinned(revised)).containsExactly("pinned 4 CVD-2");
  }

  @Test
  void opensFormatTwo() throws IOException {
    mes.send(Topic.COMMANDS, EVENT.formatted("again", "line-2", 9, "'type':'REPLAN'"));

    PlanRecords plan = mes.awaitPlan("line-2", found -> true);
    assertThat(nextSteps(plan)).isEqualTo(Map.of("running", 2, "parent", 3, "child", 3));
    assertThat(plan.schedule().getUnplanned())
        .containsExactly(new UnplannedLot("held", "held: h2", "MES"));
    assertThat(pinned(plan)).containsExactly("child 3 CVD-2");
    mes.awaitRecord(ShopWarnings.class, found -> found.toString().contains("colour is ignored"));
  }

  private static Map<String, Integer> nextSteps(PlanRecords plan) {
    return plan.operations().stream()
        .collect(Collectors.toMap(Operation::lotId, Operation::step, Math::min));
  }

  private static List<String> pinned(PlanRecords plan) {
    return plan.lists().stream()
        .flatMap(
            list ->
                list.getOperations().stream()
                    .filter(DispatchedOperation::getPinned)
                    .map(pin -> pin.getLotId() + " " + pin.getStep() + " " + list.getMachineId()))
        .toList();
  }

  /** Takes the address of a broker, and the fixture to write from its changelog. */
  public static void main(String[] arguments) throws IOException {
    Map<String, String> rows = new TreeMap<>();
    new MesRecords(new Cluster(new Settings(Map.of("bootstrap.servers", arguments[0]))))
        .recent(CHANGELOG, 1_000_000).stream()
            .sorted(Comparator.comparingLong(ConsumerRecord::offset))
            .forEach(
                row ->
                    rows.compute(
                        row.partition() + "\t" + new String(row.key(), UTF_8),
                        (key, old) ->
                            row.value() == null
                                ? null
                                : key + "\t" + Base64.getEncoder().encodeToString(row.value())));
    Files.write(Path.of(arguments[1]), rows.values());
  }
}
