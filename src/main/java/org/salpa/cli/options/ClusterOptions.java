package org.salpa.cli.options;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.salpa.stream.client.Cluster;
import org.salpa.stream.config.Setting;
import org.salpa.stream.config.Settings;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say where Kafka and the registry are. */
public final class ClusterOptions {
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
  public Cluster connect() {
    Settings settings = settings(Map.of());
    Logging.configure(settings, false);
    return new Cluster(settings);
  }
}
