package org.salpa.cli.server;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.salpa.cli.options.Lifetime;
import org.salpa.cli.options.Subcommand;
import org.salpa.cli.print.ShellCommand;
import org.salpa.stream.config.Setting;
import org.salpa.stream.config.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "dev",
    description =
        "Run the service with its own Kafka broker and schema registry, for this computer only.")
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
            printNextSteps(node.cluster().settings());
            node.awaitFailure();
          });
    }
  }

  private void printNextSteps(Settings settings) {
    String shop = ShellCommand.example("paper.json").orElse("shop.xlsx");
    out()
        .printf(
            "Ready. Ctrl-C stops it. In a second terminal, try:%n  %s%n  %s%n",
            clientCommand(settings, "send", shop), clientCommand(settings, "watch"));
  }

  /** A command with the addresses that differ from its defaults. */
  private static String clientCommand(Settings settings, String... arguments) {
    List<String> words = new ArrayList<>(List.of(arguments));
    String kafka = settings.text(Setting.BOOTSTRAP_SERVERS);
    if (!kafka.endsWith(":" + DevOptions.KAFKA_PORT)) {
      words.addAll(List.of("--bootstrap-servers", kafka));
    }
    String registry = settings.text(Setting.SCHEMA_REGISTRY_URL);
    if (!registry.endsWith(":" + DevOptions.REGISTRY_PORT)) {
      words.addAll(List.of("--schema-registry", registry));
    }
    return ShellCommand.salpa(words);
  }
}
