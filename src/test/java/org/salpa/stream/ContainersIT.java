package org.salpa.stream;

import static org.awaitility.Awaitility.await;

import ch.qos.logback.classic.Level;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.github.dockerjava.api.command.CreateContainerCmd;
import com.github.dockerjava.api.model.ExposedPort;
import com.github.dockerjava.api.model.PortBinding;
import com.github.dockerjava.api.model.Ports;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.salpa.embedded.Loopback;
import org.salpa.replan.Searcher;
import org.salpa.stream.client.Cluster;
import org.salpa.stream.config.Settings;
import org.salpa.testing.EndToEndScenario;
import org.salpa.testing.Mes;
import org.slf4j.LoggerFactory;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.Network;
import org.testcontainers.containers.wait.strategy.Wait;
import org.testcontainers.dockerclient.DockerClientProviderStrategy;
import org.testcontainers.kafka.KafkaContainer;

/** The end-to-end scenario on the Kafka and Confluent Schema Registry images that compose uses. */
class ContainersIT {
  private static final int KAFKA_PORT = 9092;
  private static final int REGISTRY_PORT = 8081;
  private static final String BETWEEN_CONTAINERS = "kafka:19092";

  @Test
  void plansOnTheRealImages(@TempDir Path folder) throws Exception {
    // Testcontainers would report the lack of an engine as an error.
    ((ch.qos.logback.classic.Logger) LoggerFactory.getLogger(DockerClientProviderStrategy.class))
        .setLevel(Level.OFF);
    if (!DockerClientFactory.instance().isDockerAvailable()) {
      String why = "ContainersIT is skipped: there is no Docker engine.";
      System.out.println(why);
      Assumptions.abort(why);
    }
    try (Network network = Network.newNetwork();
        KafkaContainer kafka =
            new KafkaContainer(image("kafka"))
                .withNetwork(network)
                .withListener(BETWEEN_CONTAINERS)
                .withCreateContainerCmdModifier(onLoopback(KAFKA_PORT));
        GenericContainer<?> registry =
            new GenericContainer<>(image("schema-registry"))
                .withNetwork(network)
                .withExposedPorts(REGISTRY_PORT)
                .withCreateContainerCmdModifier(onLoopback(REGISTRY_PORT))
                .withEnv("SCHEMA_REGISTRY_HOST_NAME", "localhost")
                .withEnv("SCHEMA_REGISTRY_LISTENERS", "http://0.0.0.0:" + REGISTRY_PORT)
                .withEnv("SCHEMA_REGISTRY_KAFKASTORE_BOOTSTRAP_SERVERS", BETWEEN_CONTAINERS)
                .waitingFor(Wait.forHttp("/subjects").withStartupTimeout(Mes.PATIENCE))) {
      kafka.start();
      registry.start();
      Cluster cluster =
          new Cluster(
              new Settings(
                  Map.of(
                      "bootstrap.servers", kafka.getBootstrapServers(),
                      "schema.registry.url",
                          "http://"
                              + registry.getHost()
                              + ":"
                              + registry.getMappedPort(REGISTRY_PORT),
                      "state.dir", folder.toString())));

      try (Service service = new Service(cluster, new SimpleMeterRegistry(), Searcher.IMSSA)) {
        service.start();
        await().atMost(Mes.PATIENCE).until(() -> service.obstacles().isEmpty());
        EndToEndScenario.run(cluster);
      }
    }
  }

  private static String image(String service) throws IOException {
    return new YAMLMapper()
        .readTree(Path.of("docker-compose.yml").toFile())
        .requiredAt("/services/" + service + "/image")
        .asText();
  }

  private static Consumer<CreateContainerCmd> onLoopback(int port) {
    return command ->
        command
            .getHostConfig()
            .withPortBindings(
                new PortBinding(Ports.Binding.bindIp(Loopback.HOST), new ExposedPort(port)));
  }
}
