package org.salpa.cli.server;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.salpa.stream.config.Setting;
import picocli.CommandLine.Option;

/** The options that say where the dashboard listens. */
final class HttpOptions {
  @Option(
      names = "--http-port",
      paramLabel = "N",
      description = "The port of the dashboard, API and metrics. Default: 8080.")
  private @Nullable Integer port;

  @Option(
      names = "--http-host",
      paramLabel = "ADDRESS",
      description =
          "The address to listen on. Default: 127.0.0.1. An address that other computers can reach needs the setting http.token.")
  private @Nullable String host;

  Map<String, String> flags() {
    Map<String, String> flags = new HashMap<>();
    Optional.ofNullable(port)
        .ifPresent(value -> flags.put(Setting.HTTP_PORT.key(), value.toString()));
    Optional.ofNullable(host).ifPresent(value -> flags.put(Setting.HTTP_HOST.key(), value));
    return flags;
  }
}
