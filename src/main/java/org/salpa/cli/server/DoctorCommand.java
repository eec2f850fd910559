package org.salpa.cli.server;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.salpa.cli.options.ClusterOptions;
import org.salpa.cli.options.Logging;
import org.salpa.cli.options.Subcommand;
import org.salpa.cli.print.PlanLine;
import org.salpa.stream.client.Cluster;
import org.salpa.stream.config.Settings;
import org.salpa.stream.doctor.Doctor;
import org.salpa.stream.doctor.Finding;
import org.salpa.stream.setup.SetupScript;
import org.salpa.web.WebServer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "doctor",
    description = "Check whether serve can run with these settings. It changes nothing.")
public final class DoctorCommand extends Subcommand {
  @Mixin private ClusterOptions options = new ClusterOptions();
  @Mixin private HttpOptions http = new HttpOptions();

  @Option(
      names = "--print-setup",
      description = "Do not check; print the commands that create Salpa's topics and ACLs.")
  private boolean printSetup;

  @Option(
      names = "--principal",
      paramLabel = "NAME",
      description = "The Kafka user in the printed ACLs. Default: User:salpa.")
  private String principal = "User:salpa";

  private int failures;

  @Override
  protected void run() throws IOException, InterruptedException {
    Settings settings = options.settings(http.flags());
    Logging.configure(settings, false);
    Cluster cluster = new Cluster(settings);
    if (printSetup) {
      new SetupScript(cluster, principal).lines().forEach(out()::println);
      return;
    }
    new Doctor(cluster).examine(this::print);
    Doctor.attempt(
            "HTTP",
            () -> List.of(Finding.ok("HTTP", "can listen on " + WebServer.tryListening(settings))))
        .forEach(this::print);
    if (failures > 0) {
      throw new IOException(
          "serve cannot run: " + failures + (failures == 1 ? " check fails" : " checks fail"));
    }
    out().println("serve can run with these settings.");
  }

  private void print(Finding finding) {
    failures += finding.isFailure() ? 1 : 0;
    String verdict = finding.verdict().name();
    out()
        .printf(
            "%-4s  %-12s  %s%n",
            finding.isFailure() ? verdict : verdict.toLowerCase(Locale.ROOT),
            finding.area(),
            PlanLine.printable(finding.text()));
  }
}
