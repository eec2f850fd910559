package org.salpa.cli.server;

import java.io.IOException;
import org.salpa.cli.client.SimulatedMes;
import org.salpa.cli.options.Lifetime;
import org.salpa.cli.options.Subcommand;
import org.salpa.simulation.Scenario;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "demo",
    description = "Try Salpa: plan a simulated line live, and show it on the dashboard.")
public final class DemoCommand extends Subcommand {
  @Mixin private SimulatedMes mes = new SimulatedMes();
  @Mixin private DevOptions options = new DevOptions();

  @Override
  protected void run() throws IOException {
    Scenario scenario = mes.prepare();
    try (Lifetime lifetime = new Lifetime()) {
      Node node = options.open(lifetime, out());
      lifetime.untilStopped(
          () -> {
            node.start();
            DevOptions.printAddresses(node, out());
            mes.play(scenario, node.cluster(), out(), node::requireAlive);
          });
    }
  }
}
