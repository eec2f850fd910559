package org.salpa.cli.server;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import org.salpa.cli.options.ConfigOptions;
import org.salpa.cli.options.Lifetime;
import org.salpa.cli.options.Logging;
import org.salpa.cli.options.Subcommand;
import org.salpa.embedded.DevCluster;
import org.salpa.embedded.Loopback;
import org.salpa.stream.config.Setting;
import org.salpa.stream.config.Settings;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the embedded broker and registry, and the start of a service on them. */
final class DevOptions {
  static final int KAFKA_PORT = 9092;
  static final int REGISTRY_PORT = 8081;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "Keep topics and schemas here, across restarts. Default: a temporary folder.")
  private @Nullable Path data;

  @Option(
      names = "--kafka-port",
      paramLabel = "N",
      description = "The port of the Kafka broker; 0 for any free port. Default: 9092.")
  private int kafkaPort = KAFKA_PORT;

  @Option(
      names = "--registry-port",
      paramLabel = "N",
      description = "The port of the schema registry; 0 for any free port. Default: 8081.")
  private int registryPort = REGISTRY_PORT;

  @Mixin private HttpOptions http = new HttpOptions();
  @Mixin private ConfigOptions config = new ConfigOptions();

  /** Starts the broker and the registry, and returns a node on them that has yet to be started. */
  Node open(Lifetime lifetime, PrintWriter out) throws IOException {
    Map<String, String> flags = http.flags();
    Settings asked = config.settings(flags);
    Logging.configure(asked, false);
    int httpPort = asked.number(Setting.HTTP_PORT);
    List<Integer> ports =
        Stream.of(kafkaPort, registryPort, httpPort).filter(port -> port != 0).toList();
    Subcommand.require(
        Set.copyOf(ports).size() == ports.size(),
        "--kafka-port, --registry-port and --http-port must differ, but are "
            + kafkaPort
            + ", "
            + registryPort
            + " and "
            + httpPort);
    Loopback.claim(kafkaPort, "--kafka-port");
    Loopback.claim(registryPort, "--registry-port");
    Loopback.claim(httpPort, "--http-port");
    Path folder = data == null ? Files.createTempDirectory("salpa-dev-") : data;
    if (data == null) {
      lifetime.keep(() -> Utils.delete(folder.toFile()));
    }
    out.println("Starting an embedded Kafka broker and schema registry...");
    flags.putAll(lifetime.keep(new DevCluster(folder, kafkaPort, registryPort)).settings());
    flags.put(Setting.INSTANCE_ID.key(), "dev");
    flags.put("state.dir", folder.resolve("state").toString());
    return new Node(config.settings(flags), lifetime);
  }

  static void printAddresses(Node node, PrintWriter out) {
    Settings settings = node.cluster().settings();
    out.printf(
        "  Dashboard        %s%n  Kafka            %s%n  Schema registry  %s%n",
        node.url(),
        settings.text(Setting.BOOTSTRAP_SERVERS),
        settings.text(Setting.SCHEMA_REGISTRY_URL));
  }
}
