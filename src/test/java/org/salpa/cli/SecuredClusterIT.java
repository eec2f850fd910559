package org.salpa.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.commons.lang3.StringUtils;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.common.utils.internals.Exit;
import org.apache.kafka.tools.AclCommand;
import org.apache.kafka.tools.ConfigCommand;
import org.apache.kafka.tools.TopicCommand;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.salpa.Manual;
import org.salpa.embedded.DevRegistry;
import org.salpa.embedded.Loopback;
import org.salpa.files.json.Json;
import org.salpa.stream.client.Cluster;
import org.salpa.stream.config.Settings;
import org.salpa.testing.Certificates;
import org.salpa.testing.ChildJvm;
import org.salpa.testing.EndToEndScenario;
import org.salpa.testing.Mes;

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
    for (List<String> row : Manual.rows("clusters.md", "| topics | partitions |")) {
      for (String topic : Manual.code(row.get(0))) {
        broker.createTopic("salpa." + topic, row.get(1).equals("N") ? 2 : 1, row.get(2));
      }
    }
    for (List<String> row : Manual.rows("topics.md", "| topic | schema |")) {
      String schema = Manual.code(row.get(1)).get(0) + ".avsc";
      administrator
          .registry()
          .register(
              "salpa." + Manual.code(row.get(0)).get(0) + "-value",
              new Schema.Parser().parse(Path.of("schemas", schema).toFile()));
    }
    for (List<String> row : Manual.rows("clusters.md", "| resource | name |")) {
      for (String operation : row.get(2).split(", ", -1)) {
        broker.allow(
            ResourceType.fromString(row.get(0).replace(' ', '_')),
            Manual.code(row.get(1)).get(0),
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

  @Test
  void doctorFindsTheDocumentedRightsEnoughAndAWrongLoginWrong() throws Exception {
    CommandRun right = doctor(SecuredBroker.PASSWORD);
    CommandRun wrong = doctor("not-" + SecuredBroker.PASSWORD);

    assertThat(right.status()).as(right.out()).isZero();
    assertThat(wrong.status()).isOne();
    assertThat(wrong.out())
        .containsPattern("FAIL .*refuses the login.*sasl.jaas.config")
        .doesNotContain(SecuredBroker.PASSWORD);
  }

  @Test
  void doctorNamesEachMissingRightAndItsScriptGivesThemAll() throws Exception {
    String[] settings = {
      "topic.prefix=fab.",
      "application.id=planner",
      "auto.register.schemas=true",
      "topic.replication.factor=1",
      "topic.partitions=1"
    };
    broker.allow(ResourceType.TOPIC, "fab.schedules", AclOperation.READ);
    broker.allow(ResourceType.GROUP, "planner", AclOperation.DESCRIBE);
    broker.allow(ResourceType.TRANSACTIONAL_ID, "planner-*", AclOperation.DESCRIBE);
    await()
        .atMost(Mes.PATIENCE)
        .untilAsserted(
            () ->
                assertThat(
                        doctor(SecuredBroker.PASSWORD, settings)
                            .out()
                            .lines()
                            .filter(line -> line.startsWith("FAIL")))
                    .anyMatch(line -> line.contains(" fab.schedules: Salpa lacks Write;"))
                    .anyMatch(line -> line.contains("group planner: Salpa lacks Read"))
                    .anyMatch(
                        line -> line.contains("transactional ids planner-*: Salpa lacks Write"))
                    .anyMatch(line -> line.contains("give Salpa the right to create it")));

    runWithKafkasTools(
        CommandRun.of(
                "doctor",
                "--print-setup",
                "--config",
                config(SecuredBroker.PASSWORD, settings),
                "--bootstrap-servers",
                broker.administratorsAddress())
            .out());

    await()
        .atMost(Mes.PATIENCE)
        .untilAsserted(
            () ->
                assertThat(doctor(SecuredBroker.PASSWORD, settings).out())
                    .doesNotContain("FAIL", "warn")
                    .contains("serve can run"));
    try (ChildJvm salpa = serve(SecuredBroker.PASSWORD, settings)) {
      assertThat(salpa.awaitOutput("Ready").output()).doesNotContainIgnoringCase("authoriz");
    }
  }

  @Test
  void aRefusalThatEveryNewThreadMeetsEndsTheServiceAsDoctorForetells() throws Exception {
    assertThat(doctor(SecuredBroker.PASSWORD, "session.timeout.ms=2000").out())
        .containsPattern("FAIL .* refuse session.timeout.ms=2000");
    assertThat(failure(1, SecuredBroker.PASSWORD, "session.timeout.ms=2000"))
        .contains("fails each time", "session timeout");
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
        .doesNotContain(SecuredBroker.PASSWORD, Certificates.PASSWORD, REGISTRY_SECRET);
    return output;
  }

  private static ChildJvm serve(String password, String... settings) throws IOException {
    return ChildJvm.salpa(folder, "serve", "--config", config(password, settings).toString());
  }

  private static CommandRun doctor(String password, String... settings) throws IOException {
    return CommandRun.of("doctor", "--config", config(password, settings));
  }

  /** Runs the script, and gives each of its commands to the class behind Kafka's own script. */
  private static void runWithKafkasTools(String script) throws Exception {
    Path tools = Files.createTempDirectory(folder, "bin");
    Map<String, Tool> classes =
        Map.of(
            "kafka-topics.sh",
            TopicCommand::main,
            "kafka-acls.sh",
            AclCommand::main,
            "kafka-configs.sh",
            ConfigCommand::main);
    for (String name : classes.keySet()) {
      Files.writeString(
              tools.resolve(name), "#!/bin/sh\nprintf '%s\\t' " + name + " \"$@\"; echo\n")
          .toFile()
          .setExecutable(true);
    }
    ProcessBuilder shell = new ProcessBuilder("sh", "-e", "-c", script);
    shell.environment().put("PATH", tools.toString());
    Exit.setExitProcedure((status, message) -> assertThat(status).as(message).isZero());
    try (ChildJvm run = new ChildJvm(folder, shell)) {
      assertThat(run.awaitExit()).as(run.output()).isZero();
      for (String line : run.output().lines().toList()) {
        String[] words = StringUtils.split(line, '\t');
        classes.get(words[0]).run(Arrays.copyOfRange(words, 1, words.length));
      }
    } finally {
      Exit.resetExitProcedure();
    }
  }

  private interface Tool {
    void run(String[] arguments) throws Exception;
  }

  private static Path config(String password, String... settings) throws IOException {
    List<String> lines =
        new ArrayList<>(
            List.of(
                broker.settings(
                    Files.createTempDirectory(folder, "secrets"), password, REGISTRY_SECRET),
                "schema.registry.url=" + registry.url(),
                "http.port=0",
                "auto.register.schemas=false",
                "startup.timeout=2m"));
    lines.addAll(List.of(settings));
    return Files.write(Files.createTempFile(folder, "salpa", ".properties"), lines);
  }
}
