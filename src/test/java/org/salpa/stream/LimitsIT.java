package org.salpa.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.salpa.avro.DispatchList;
import org.salpa.avro.Schedule;
import org.salpa.files.json.Json;
import org.salpa.replan.Searcher;
import org.salpa.stream.client.Publisher;
import org.salpa.stream.task.DeadLetter;
import org.salpa.testing.LocalSalpa;
import org.salpa.testing.Mes;
import org.salpa.wire.Topic;
import org.salpa.wire.records.PlanRecords;

/** A service in a 1 GB heap takes an input at each limit, refuses one past it, and goes on. */
class LimitsIT {
  private static final String EVENT =
      "{'eventId':'e','shopId':'%s','lotId':'%s','time':1772438400000,%s}";
  private static final String MODEL =
      "{'shopId':'%s','policy':{'clock':'events','solveTime':'50ms'},'stations':[{'id':'A','machines':%d}],'routes':[{'id':'r','steps':[%s]}]}";
  private static final String STEP = "{'station':'A','duration':1}";

  @TempDir Path folder;

  private final Random random = new Random(1);
  private final List<String> expectedRefusals = new ArrayList<>();
  private Mes mes;
  private Publisher publisher;
  private int probes;

  @Test
  void refusesWhatIsPastALimitAndGoesOn() throws Exception {
    // Only a compressed record can be as large as the limit on every topic.
    try (LocalSalpa brokers = new LocalSalpa(folder, Map.of("producer.compression.type", "gzip"));
        ServeProcess serve =
            new ServeProcess(
                    folder, brokers.addresses(), List.of("-Xmx1g", "-XX:+ExitOnOutOfMemoryError"))
                .awaitReady();
        Mes client = new Mes(brokers.cluster());
        Publisher floods = new Publisher(brokers.cluster())) {
      mes = client;
      publisher = floods;
      for (String shop : List.of("s", "other")) {
        mes.send(Topic.SHOP_MODELS, MODEL.formatted(shop, 1, STEP));
        mes.awaitPlan(shop, plan -> true);
      }
      mes.send(Topic.LOT_EVENTS, EVENT.formatted("s", "x", "'type':'ARRIVED','route':'r'"));
      mes.awaitPlan("s", plan -> plan.schedule().getWip() == 1);
      for (Topic topic : Topic.INPUTS) {
        tryTheLimitsOfARecord(topic);
      }
      tryTheLimitsOfAModel();
      tryTheLimitsOfAFloor();
      tryTheLimitsOfAnInstance();

      assertThat(mes.deadLetters()).hasSameSizeAs(expectedRefusals);
      DeadLetter tooLarge = mes.awaitDeadLetter("limit of 4000000 bytes");
      assertThat(tooLarge.truncated()).isTrue();
      assertThat(tooLarge.record().value()).hasSize(900_000);
      assertThat(serve.metric("salpa_solver_failures_total")).containsOnly(0.0);
      serve.awaitReady();
    }
  }

  private void tryTheLimitsOfARecord(Topic topic) throws IOException {
    String members =
        switch (topic) {
          case SHOP_MODELS ->
              "'stations':[{'id':'A','machines':1}],'routes':[{'id':'r','steps':[" + STEP + "]}]";
          case LOT_EVENTS -> "'lotId':'x','type':'UPDATED','weight':2";
          case MACHINE_EVENTS -> "'machineId':'A-1','state':'STANDBY'";
          case METER_READINGS -> "'machineId':'A-1','power':1";
          case COMMANDS -> "'type':'REPLAN'";
          default -> "'requestId':'q','type':'EXPEDITE','lotId':'x'";
        };
    UnaryOperator<String> with =
        more ->
            "{'eventId':'e%d','shopId':'s','time':1772438400000,%s%s}"
                .formatted(random.nextInt(), members, more);
    atAndPast(
        topic,
        4_000_000,
        "limit of 4000000 bytes",
        size -> StringUtils.rightPad(with.apply(""), size));
    atAndPast(
        topic,
        32,
        "nesting depth",
        depth -> with.apply(",'more':" + "[".repeat(depth - 1) + "]".repeat(depth - 1)));
    atAndPast(
        topic,
        200,
        "limit of 200 characters",
        length -> with.apply("").replace("'s'", "'" + "s".repeat(length) + "'"));
    // Random letters pack to about three quarters.
    atAndPast(
        topic,
        0,
        "limit of 900000 bytes",
        past -> with.apply(",'more':'" + noise(past == 0 ? 850_000 : 900_000) + "'"));
    mes.send(
        topic,
        with.apply(
            IntStream.range(0, 200_000)
                .mapToObj(i -> ",'more" + i + "':1")
                .collect(Collectors.joining())));
    assertAnotherShopIsAnswered();
  }

  private void tryTheLimitsOfAModel() throws IOException {
    atAndPast(
        Topic.SHOP_MODELS,
        5_000,
        "limit of 5000 steps",
        count -> MODEL.formatted("long", 1, steps(count)));
    atAndPast(
        Topic.SHOP_MODELS,
        5_000,
        "limit of 5000 machines",
        count -> MODEL.formatted("wide", count, STEP));
    atAndPast(
        Topic.SHOP_MODELS,
        1_000,
        "limit of 1000 stations",
        count ->
            "{'shopId':'stations','stations':[%s]}"
                .formatted(
                    IntStream.range(0, count)
                        .mapToObj("{'id':'S%d','machines':1}"::formatted)
                        .collect(Collectors.joining(","))));
    atAndPast(
        Topic.SHOP_MODELS,
        100_000,
        "limit of 100000 copies",
        count ->
            MODEL
                .formatted("masks", 1, STEP)
                .replace("'routes'", "'resources':[{'id':'m','count':" + count + "}],'routes'"));
    Stream.of("long", "wide", "stations", "masks")
        .forEach(shop -> mes.awaitPlan(shop, plan -> true));
  }

  private void tryTheLimitsOfAFloor() throws IOException {
    atAndPast(
        Topic.LOT_EVENTS,
        1_000_000,
        "from 1 to 1000000",
        count ->
            EVENT.formatted("masks", "big", "'type':'ARRIVED','route':'r','quantity':" + count));
    atAndPast(
        Topic.LOT_EVENTS,
        1_000,
        "limit of 1000 children",
        count ->
            EVENT.formatted(
                "masks",
                "big",
                "'type':'SPLIT','children':[%s]"
                    .formatted(
                        IntStream.range(0, count)
                            .mapToObj("{'lotId':'c%d','quantity':1}"::formatted)
                            .collect(Collectors.joining(",")))));
    mes.awaitPlan("masks", plan -> plan.schedule().getWip() == 1_001);

    mes.send(Topic.SHOP_MODELS, MODEL.formatted("full", 50, STEP));
    mes.awaitPlan("full", plan -> true);
    flood(
        publisher,
        Topic.LOT_EVENTS,
        20_001,
        i -> EVENT.formatted("full", i, "'type':'ARRIVED','route':'r'"));
    awaitRefusal("limit of 20000 lots");
    mes.send(Topic.SHOP_MODELS, MODEL.formatted("full", 50, steps(101)));
    awaitRefusal("limit of 2000000 operations");
    mes.send(Topic.SHOP_MODELS, MODEL.formatted("full", 50, steps(100)));
    awaitRefusal("operations that the heap has room for");
    Matcher room =
        Pattern.compile("limit of (\\d+) operations")
            .matcher(mes.awaitDeadLetter("heap has room for").reason());
    assertThat(room.find()).isTrue();
    int fitting = Integer.parseInt(room.group(1)) / 20_000;
    mes.send(Topic.SHOP_MODELS, MODEL.formatted("full", 50, steps(fitting)));
    mes.awaitPlan(
        "full",
        plan ->
            plan.schedule().getWip() == 20_000 && plan.schedule().getMakespan() >= 400 * fitting);
    assertAnotherShopIsAnswered();

    flood(
        publisher,
        Topic.METER_READINGS,
        100_001,
        i ->
            "{'eventId':'e','shopId':'s','machineId':'A-1','power':1,'time':%d}"
                .formatted(1772438400000L + i));
    long sentAt = System.currentTimeMillis();
    for (int i = 0; i <= 5_000; i++) {
      publisher.send(
          new ProducerRecord<>(
              "salpa.commands",
              0,
              sentAt,
              null,
              EVENT
                  .formatted("stations", "x", "'type':'REPLAN'")
                  .replace('\'', '"')
                  .getBytes(UTF_8)));
    }
    awaitRefusal("limit of 5000 commands");
  }

  private void tryTheLimitsOfAnInstance() throws IOException {
    flood(
        publisher, Topic.LOT_EVENTS, 100_001, i -> EVENT.formatted("no-model", i, "'type':'HELD'"));
    awaitRefusal("limit of 100000 events waiting");
    long shops =
        mes.records(Schedule.class).stream()
            .map(schedule -> schedule.getShopId().toString())
            .distinct()
            .count();
    flood(
        publisher,
        Topic.SHOP_MODELS,
        1_001 - (int) shops,
        i -> MODEL.formatted("shop-" + i, 1, STEP));
    awaitRefusal("limit of 1000 shops");
  }

  private void atAndPast(Topic topic, int limit, String refusal, IntFunction<String> json)
      throws IOException {
    mes.send(topic, json.apply(limit));
    mes.send(topic, json.apply(limit + 1));
    awaitRefusal(refusal);
  }

  /** It must be the only one since the last. */
  private void awaitRefusal(String reason) throws IOException {
    publisher.flush();
    expectedRefusals.add(reason);
    long count = expectedRefusals.stream().filter(reason::equals).count();
    mes.awaitValue(
        () ->
            mes.deadLetters().stream()
                .filter(letter -> letter.reason().contains(reason))
                .skip(count - 1)
                .findAny());
    assertAnotherShopIsAnswered();
    assertThat(mes.deadLetters()).extracting(DeadLetter::reason).hasSameSizeAs(expectedRefusals);
  }

  private void assertAnotherShopIsAnswered() throws IOException {
    mes.send(Topic.LOT_EVENTS, EVENT.formatted("other", ++probes, "'type':'ARRIVED','route':'r'"));
    mes.awaitPlan("other", plan -> plan.schedule().getWip() == probes);
  }

  private String noise(int bytes) {
    byte[] drawn = new byte[bytes];
    random.nextBytes(drawn);
    return Base64.getEncoder().encodeToString(drawn);
  }

  private static String steps(int count) {
    return String.join(",", Collections.nCopies(count, STEP));
  }

  /**
   * The broker refuses any record above 1 MB, changelogs included, so a whole plan proves that none
   * is.
   */
  @Test
  void aWholeFabFitsKafkasRecords() throws Exception {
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
