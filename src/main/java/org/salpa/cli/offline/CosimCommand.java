package org.salpa.cli.offline;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import org.salpa.cli.options.Subcommand;
import org.salpa.cosim.Cosim;
import org.salpa.files.text.Lines;
import org.salpa.replan.StepwiseReplanner;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "cosim",
    description =
        "Answer a simulator or a digital twin over standard input and output, with no Kafka.")
public final class CosimCommand extends Subcommand {
  @Option(
      names = "--evaluations",
      paramLabel = "N",
      description =
          "How many plans the search evaluates for each 30 minutes of simulated time; 0 uses only the tuned dispatch rule. Default: ${DEFAULT-VALUE}.")
  private long evaluations = StepwiseReplanner.Effort.USUAL_EVALUATIONS;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The random seed of the searches. Default: 1.")
  private long seed = 1;

  @Override
  protected void run() throws IOException {
    require(
        evaluations >= 0 && evaluations <= 1e12,
        "--evaluations must be from 0 to 10^12, but is " + evaluations);
    Cosim cosim = new Cosim(StepwiseReplanner.Effort.perHalfHour(evaluations, seed));
    Lines lines = new Lines(System.in, UTF_8);
    for (String line = lines.next(); line != null; line = lines.next()) {
      cosim
          .read(lines.number(), line)
          .ifPresent(
              answer -> {
                out().println(answer);
                out().flush();
              });
    }
    cosim.close().forEach(refusal -> err().println("salpa: " + refusal));
  }
}
