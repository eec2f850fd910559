package org.salpa.cli.options;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.salpa.stream.config.Settings;
import picocli.CommandLine.Option;

/** The options that take any setting. */
public final class ConfigOptions {
  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "A properties file of settings and Kafka client properties.")
  private @Nullable Path file;

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description =
          "One setting; can be repeated. It overrides --config and the SALPA_* environment variables.")
  private Map<String, String> overrides = new HashMap<>();

  public Settings settings(Map<String, String> namedFlags) {
    Map<String, String> flags = new HashMap<>(overrides);
    flags.putAll(namedFlags);
    return Settings.load(file, System.getenv(), flags);
  }
}
