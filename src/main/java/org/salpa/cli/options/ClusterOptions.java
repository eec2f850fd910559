package org.salpa.cli.options;

import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.salpa.cli.print.ShellCommand;
import org.salpa.stream.client.Cluster;
import org.salpa.stream.config.Setting;
import org.salpa.stream.config.Settings;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say where Kafka and the registry are. */
public final class ClusterOptions {
  private static final Pattern LOCAL_ADDRESS =
      Pattern.compile("(?:localhost|127\\.0\\.0\\.1):(\\d{1,5})");
  private static final int CONNECT_TIMEOUT_MILLIS = 500;

  @Option(
      names = "--bootstrap-servers",
      paramLabel = "HOST:PORT",
      description = "The Kafka brokers. Default: localhost:9092.")
  private @Nullable String bootstrapServers;

  @Option(
      names = "--schema-registry",
      paramLabel = "URL",
      description = "The schema registry. Default: http://localhost:8081.")
  private @Nullable String schemaRegistry;

  @Mixin private ConfigOptions config = new ConfigOptions();

  public Settings settings(Map<String, String> otherFlags) {
    Map<String, String> flags = new HashMap<>(otherFlags);
    Optional.ofNullable(bootstrapServers)
        .ifPresent(value -> flags.put(Setting.BOOTSTRAP_SERVERS.key(), value));
    Optional.ofNullable(schemaRegistry)
        .ifPresent(value -> flags.put(Setting.SCHEMA_REGISTRY_URL.key(), value));
    return config.settings(flags);
  }

  /** The cluster, for a command that is only its client. */
  public Cluster connect(PrintWriter err) {
    Settings settings = settings(Map.of());
    Logging.configure(settings, false);
    String servers = settings.text(Setting.BOOTSTRAP_SERVERS);
    if (isClosedLocalPort(servers)) {
      err.printf(
          "Waiting for Kafka at %s. Give another address with --bootstrap-servers, or start a local broker with: %s%n",
          servers, ShellCommand.salpa("dev"));
    }
    return new Cluster(settings);
  }

  /** Kafka's client retries in silence for a long time, which looks like a hang. */
  private static boolean isClosedLocalPort(String servers) {
    Matcher local = LOCAL_ADDRESS.matcher(servers);
    if (!local.matches()) {
      return false;
    }
    try (Socket socket = new Socket()) {
      socket.connect(
          new InetSocketAddress(InetAddress.getLoopbackAddress(), Integer.parseInt(local.group(1))),
          CONNECT_TIMEOUT_MILLIS);
      return false;
    } catch (IOException e) {
      return true;
    }
  }
}
