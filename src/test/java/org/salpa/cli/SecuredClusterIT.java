package org.salpa.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.salpa.embedded.DevRegistry;
import org.salpa.embedded.Loopback;
import org.salpa.files.json.Json;
import org.salpa.stream.client.Cluster;
import org.salpa.stream.config.Settings;
import org.salpa.testing.ChildJvm;
import org.salpa.testing.EndToEndScenario;

/** {@code serve} on a locked-down cluster that was set up from the tables of its manual. */
class SecuredClusterIT {
  private static final String REGISTRY_SECRET = "registry-secret-42";

  @TempDir static Path folder;
  private static SecuredBroker broker;
  private static DevRegistry registry;
  private static Cluster administrator;

  @BeforeAll
  static void prepareAsTheManualSays() throws Exception {
    broker = new SecuredBroker(folder);
    registry = new DevRegistry(folder.resolve("schemas.json"), 0);
    administrator =
        new Cluster(
            new Settings(
                Map.of(
                    "bootstrap.servers",
                    broker.administratorsAddress(),
                    "schema.registry.url",
                    registry.url())));
    for (List<String> row : manualsTable("| topic | partitions |")) {
      String topic = row.get(0);
      broker.createTopic(topic, row.get(1).equals("N") ? 2 : 1, row.get(2));
      if (!row.get(3).isEmpty()) {
        administrator
            .registry()
            .register(
                topic + "-value",
                new Schema.Parser().parse(Path.of("schemas", row.get(3)).toFile()));
      }
    }
    for (List<String> row : manualsTable("| resource | name |")) {
      for (String operation : row.get(2).split(", ", -1)) {
        broker.allow(
            ResourceType.fromString(row.get(0).replace(' ', '_')),
            row.get(1),
            AclOperation.fromString(operation));
      }
    }
  }

  @AfterAll
  static void stop() {
    registry.close();
    broker.close();
  }

  @Test
  void plansWithTheDocumentedRightsAndLogsJsonWithoutSecrets() throws Exception {
    try (ChildJvm salpa =
        serve(
            SecuredBroker.PASSWORD,
            "log.format=json",
            "log.level=debug",
            "repartition.purge.interval.ms=100",
            "topic.partitions=7")) {
      salpa.awaitOutput("Ready");
      EndToEndScenario.run(administrator);
      await()
          .atMost(Duration.ofMinutes(1))
          .until(() -> broker.firstOffset("salpa.service-parking-repartition") > 0);
      salpa.signal("TERM");

      assertThat(salpa.awaitExit()).isZero();
      assertThat(withoutSecrets(salpa))
          .doesNotContain("AuthorizationException", "AUTHORIZATION_FAILED")
          .contains("sasl.jaas.config = [hidden]");
      assertThat(salpa.output().lines().map(Json::parse))
          .allMatch(line -> line.has("timestamp") && line.has("level"));
    }
  }

  @Test
  void aWrongPasswordEndsTheStartWithTheBrokersAddress() throws Exception {
    assertThat(failure(1, "not-" + SecuredBroker.PASSWORD))
        .contains(broker.address(), "Authentication failed");
  }

  @Test
  void aMalformedLoginIsNotQuoted() throws Exception {
    assertThat(failure(2, "a\" \"" + SecuredBroker.PASSWORD)).contains("sasl.jaas.config");
  }

  @Test
  void aTopicThatMayNotBeCreatedIsNamed() throws Exception {
    assertThat(failure(1, SecuredBroker.PASSWORD, "topic.prefix=other."))
        .containsPattern("topic other\\.\\S+ is missing and could not be created");
  }

  @Test
  void aWrongKafkaAddressNamesItself() throws Exception {
    String address = Loopback.HOST + ":" + Loopback.freePort();

    assertThat(
            failure(
                1, SecuredBroker.PASSWORD, "bootstrap.servers=" + address, "startup.timeout=1s"))
        .contains("Kafka at " + address);
  }

  @Test
  void aWrongRegistryAddressNamesItself() throws Exception {
    String url = registry.url() + "/elsewhere";

    assertThat(failure(1, SecuredBroker.PASSWORD, "schema.registry.url=" + url)).contains(url);
  }

  /** The last thing that a failed start says. */
  private static String failure(int status, String password, String... settings) throws Exception {
    try (ChildJvm salpa = serve(password, settings)) {
      assertThat(salpa.awaitExit()).as(salpa.output()).isEqualTo(status);
      String output = withoutSecrets(salpa);
      return output.substring(output.lastIndexOf("salpa: "));
    }
  }

  private static String withoutSecrets(ChildJvm salpa) throws IOException {
    String output = salpa.output();
    assertThat(output)
        .doesNotContain(SecuredBroker.PASSWORD, SecuredBroker.STORE_PASSWORD, REGISTRY_SECRET);
    return output;
  }

  private static ChildJvm serve(String password, String... settings) throws IOException {
    List<String> lines =
        new ArrayList<>(
            List.of(
                broker.clientProperties(password),
                "schema.registry.url=" + registry.url(),
                "basic.auth.user.info=salpa:" + REGISTRY_SECRET,
                "auto.register.schemas=false",
                "startup.timeout=2m"));
    lines.addAll(List.of(settings));
    Path config = Files.write(Files.createTempFile(folder, "salpa", ".properties"), lines);
    return ChildJvm.salpa(folder, "serve", "--config", config.toString(), "--http-port", "0");
  }

  private static List<List<String>> manualsTable(String heading) throws IOException {
    return Files.readAllLines(Path.of("docs/configuration.md")).stream()
        .dropWhile(line -> !line.startsWith(heading))
        .skip(2)
        .takeWhile(line -> line.startsWith("|"))
        .map(
            line ->
                Stream.of(line.substring(1).replace("`", "").split("\\|"))
                    .map(String::strip)
                    .toList())
        .toList();
  }
}
