package org.salpa.cli.client;

import java.io.IOException;
import org.salpa.cli.options.ClusterOptions;
import org.salpa.cli.options.Lifetime;
import org.salpa.cli.options.Subcommand;
import org.salpa.simulation.Scenario;
import org.salpa.stream.client.Cluster;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "mes",
    description = "Act as the MES of a simulated line, for a service that is already running.")
public final class MesCommand extends Subcommand {
  @Mixin private SimulatedMes mes = new SimulatedMes();
  @Mixin private ClusterOptions options = new ClusterOptions();

  @Override
  protected void run() throws IOException {
    Scenario scenario = mes.prepare();
    try (Lifetime lifetime = new Lifetime()) {
      Cluster cluster = options.connect(err());
      lifetime.untilStopped(() -> mes.play(scenario, cluster, out(), () -> {}));
    }
  }
}
