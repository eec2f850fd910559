package org.salpa.cli.server;

import java.io.IOException;
import org.salpa.cli.options.Lifetime;
import org.salpa.cli.options.Subcommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "dev",
    description = "Run the service on an embedded broker and registry, on loopback.")
public final class DevCommand extends Subcommand {
  @Mixin private DevOptions options = new DevOptions();

  @Override
  protected void run() throws IOException {
    try (Lifetime lifetime = new Lifetime()) {
      Node node = options.open(lifetime, out());
      lifetime.untilStopped(
          () -> {
            node.start();
            node.awaitReady();
            DevOptions.printAddresses(node, out());
            out()
                .println(
                    "Ready. Try 'salpa send examples/paper.json' and 'salpa watch'. Ctrl-C stops.");
            node.awaitFailure();
          });
    }
  }
}
