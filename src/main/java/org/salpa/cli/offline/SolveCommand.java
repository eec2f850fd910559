package org.salpa.cli.offline;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.salpa.cli.options.ShopSource;
import org.salpa.cli.options.Subcommand;
import org.salpa.cli.print.FrontTable;
import org.salpa.cli.print.ProgressLine;
import org.salpa.cli.print.TextTable;
import org.salpa.files.FrontJson;
import org.salpa.files.TariffCoverage;
import org.salpa.files.Understanding;
import org.salpa.files.json.Json;
import org.salpa.files.shop.ShopFile;
import org.salpa.model.DurationUnit;
import org.salpa.model.Preference;
import org.salpa.model.shop.Policy;
import org.salpa.solver.Algorithm;
import org.salpa.solver.Front;
import org.salpa.solver.SolveRequest;
import org.salpa.solver.Solver;
import org.salpa.solver.paper.PaperImssa;
import org.salpa.solver.search.Budget;
import org.salpa.solver.search.Score;
import org.salpa.solver.search.SearchObserver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "solve", description = "Plan one shop file, with no Kafka.")
public final class SolveCommand extends Subcommand {
  @Parameters(
      paramLabel = "FILE",
      description = "A workbook, a folder of CSV files, or a JSON or YAML file.")
  private Path path = Path.of("");

  @Option(
      names = "--time",
      paramLabel = "TIME",
      description = "How long to search, such as 10s. Default: 2s for imssa.")
  private @Nullable Duration time;

  @Option(
      names = "--evaluations",
      paramLabel = "N",
      description =
          "Stop after evaluating N plans, instead of after --time. The same --seed and --threads then give the same result.")
  private @Nullable Long evaluations;

  @Option(
      names = "--prefer",
      paramLabel = "GOAL",
      description =
          "Which plan to choose: balanced, makespan, tardiness or energy. Default: the file's policy, or balanced.")
  private @Nullable Preference prefer;

  @Option(
      names = "--algorithm",
      paramLabel = "NAME",
      description = "imssa (default), or imssa-paper for the algorithm as it was published.")
  private Algorithm algorithm = Algorithm.IMSSA;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The random seed of the search. Default: 1.")
  private long seed = 1;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "How many threads search. Default: one for each core.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--order",
      split = ",",
      paramLabel = "LOT",
      description =
          "Do not search; build one plan from these lot ids, in this order, with the paper's PS decoding.")
  private @Nullable List<String> order;

  @Option(
      names = "--json",
      description = "Print the best trade-offs (the Pareto front) and the chosen plan as JSON.")
  private boolean json;

  @Option(
      names = "--all-plans",
      description = "With --json, print the operations of every plan, not only of the chosen one.")
  private boolean allPlans;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write the dispatch lists and lot completions to a .csv or .xlsx file.")
  private @Nullable Path outPath;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Write the Gantt chart, the trade-offs and the energy use as one .html page.")
  private @Nullable Path reportPath;

  @Mixin private ShopSource source = new ShopSource();

  @Override
  protected void run() throws IOException {
    require(threads >= 1 && threads <= 1024, "--threads must be from 1 to 1024, but is " + threads);
    require(
        evaluations == null || evaluations >= 1,
        "--evaluations must be at least 1, but is " + evaluations);
    require(evaluations == null || time == null, "give --time or --evaluations, not both");
    Understanding understood = source.understand(path, null);
    ShopFile file = understood.file();
    PlanOutput output = outPath == null ? null : PlanOutput.checked(outPath, path);
    ReportOutput report = reportPath == null ? null : ReportOutput.checked(reportPath);
    warnIf(allPlans && !json, "--all-plans has no effect without --json");
    warnIf(file.lots().isEmpty(), path + " has no lots to plan");
    SolveRequest request =
        SolveRequest.of(
                file.problem(),
                budget(),
                requireNonNullElse(prefer, file.shop().policy().prefer()),
                seed,
                threads)
            .with(algorithm);
    Front front =
        order == null
            ? search(request, file)
            : Solver.decode(request.problem(), order.stream().map(String::strip).toList());
    long makespan =
        front.members().get(front.indexOfChoice(request.prefer())).objectives().makespan();
    for (String gap : TariffCoverage.warnings(file, makespan)) {
      understood.findings().warn("", gap);
      err().println("warning: " + gap);
    }
    if (json) {
      ObjectNode notes = Json.object().set("understood", understood.json());
      CheckCommand.list(understood.findings().warnings(), notes.putArray("warnings"));
      FrontJson.write(out(), file, request, front, allPlans, notes);
    } else {
      understood.print(out());
      out().println();
      FrontTable.print(out(), file, request, front);
    }
    if (output != null) {
      output.write(file, front.choose(request.prefer()));
      (json ? err() : out()).println("Wrote " + output.path() + ".");
    }
    if (report != null) {
      report.write(file, front, request.prefer());
      (json ? err() : out()).println("Wrote " + report.path() + ".");
    }
  }

  private Budget budget() {
    if (evaluations != null) {
      return new Budget.Evaluations(evaluations);
    }
    if (time == null && algorithm == Algorithm.IMSSA_PAPER) {
      return new Budget.Iterations(PaperImssa.ITERATIONS);
    }
    return new Budget.Time(requireNonNullElse(time, Policy.DEFAULT.solveTime()), System::nanoTime);
  }

  private Front search(SolveRequest request, ShopFile file) {
    try (ProgressLine line = new ProgressLine(err())) {
      DurationUnit unit = file.shop().timeUnit();
      return Solver.solve(
          request,
          new SearchObserver() {
            @Override
            public void progress(double share, List<Score> front) {
              line.show(
                  () ->
                      "%3.0f%%  %d plans  best makespan %s  best tardiness %s"
                          .formatted(
                              100 * share,
                              front.size(),
                              TextTable.number(
                                  unit.fromMillis(
                                      front.stream().mapToDouble(Score::makespan).min().orElse(0))),
                              TextTable.number(
                                  unit.fromMillis(
                                      front.stream()
                                          .mapToDouble(Score::tardiness)
                                          .min()
                                          .orElse(0)))));
            }
          });
    }
  }
}
