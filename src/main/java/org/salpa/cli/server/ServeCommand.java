package org.salpa.cli.server;

import java.io.IOException;
import org.salpa.cli.options.ClusterOptions;
import org.salpa.cli.options.Lifetime;
import org.salpa.cli.options.Logging;
import org.salpa.cli.options.Subcommand;
import org.salpa.stream.config.Settings;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "serve",
    description = "Run the service on your own Kafka cluster and schema registry.")
public final class ServeCommand extends Subcommand {
  private static final String LOGGER = "org.salpa.Serve";

  @Mixin private ClusterOptions cluster = new ClusterOptions();
  @Mixin private HttpOptions http = new HttpOptions();

  @Override
  protected void run() throws IOException {
    Settings settings = cluster.settings(http.flags());
    Logging.configure(settings, true);
    try (Lifetime lifetime = new Lifetime()) {
      Node node = new Node(settings, lifetime);
      lifetime.untilStopped(
          () -> {
            node.start();
            node.awaitReady();
            LoggerFactory.getLogger(LOGGER).info("Ready; the dashboard is at {}", node.url());
            node.awaitFailure();
          });
    }
  }
}
