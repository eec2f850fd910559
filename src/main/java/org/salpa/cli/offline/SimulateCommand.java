package org.salpa.cli.offline;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.salpa.cli.options.ShopSource;
import org.salpa.cli.options.Subcommand;
import org.salpa.cli.print.ProgressLine;
import org.salpa.cli.print.SimulationReport;
import org.salpa.simulation.ArrayLine;
import org.salpa.simulation.Conditions;
import org.salpa.simulation.ControlPolicy;
import org.salpa.simulation.Outcome;
import org.salpa.simulation.Scenario;
import org.salpa.simulation.SimulationModel;
import org.salpa.simulation.Trial;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "simulate",
    description =
        "Run a simulated line under Salpa's plans and under dispatch rules, with no Kafka.")
public final class SimulateCommand extends Subcommand {
  /** Time 0 for a shop without a start: a Monday's midnight in UTC. */
  private static final long START = Instant.parse("2026-01-05T00:00:00Z").toEpochMilli();

  private static final int OPERATIONS_PER_RUN = 120;
  private static final int OPERATIONS_PER_SEARCH = 2;
  private static final Duration LONGEST = Duration.ofDays(366);

  @Parameters(
      paramLabel = "FILE",
      arity = "0..1",
      description = "The shop file. Default: the array line.")
  private @Nullable Path path;

  @Option(
      names = "--policies",
      split = ",",
      paramLabel = "NAME",
      description = "Any of ${COMPLETION-CANDIDATES}. Default: all.")
  private List<ControlPolicy> policies = new ArrayList<>(List.of(ControlPolicy.values()));

  @Option(
      names = "--length",
      paramLabel = "TIME",
      description = "Simulated time, such as 72h. Default: 120 mean operations.")
  private @Nullable Duration length;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seeds arrivals, times and failures. Default: 1.")
  private long seed = 1;

  @Option(
      names = "--load",
      paramLabel = "SHARE",
      description = "Of the bottleneck; 0 for no arrivals. Default: the file's releases, or 0.85.")
  private @Nullable Double load;

  @Option(
      names = "--due-factor",
      paramLabel = "X",
      description =
          "A new lot is due after about X times its time without queueing. Default: ${DEFAULT-VALUE}.")
  private double dueFactor = Conditions.USUAL.dueFactor();

  @Option(
      names = "--noise",
      paramLabel = "SHARE",
      description = "Operations take up to this much more or less. Default: the file's, or 0.1.")
  private @Nullable Double noise;

  @Option(
      names = "--failures",
      paramLabel = "SHARE",
      description =
          "The time for which each machine is broken down. Default: the file's breakdowns, or 0.02.")
  private @Nullable Double failures;

  @Option(
      names = "--evaluations",
      paramLabel = "N",
      description = "For each search. Default: ${DEFAULT-VALUE}.")
  private long evaluations = 1000;

  @Option(
      names = "--search-every",
      paramLabel = "TIME",
      description = "The least simulated time between searches. Default: 2 mean operations.")
  private @Nullable Duration searchGap;

  @Option(
      names = "--sleep-after",
      paramLabel = "X",
      description =
          "Under a rule, a machine sleeps after idling X times its break-even time. Default: never.")
  private double sleepAfter = Double.POSITIVE_INFINITY;

  @Option(names = "--json", description = "Print the outcomes as JSON.")
  private boolean json;

  @Mixin private ShopSource source = new ShopSource();

  @Override
  protected void run() {
    require(
        evaluations >= 1 && evaluations <= 1e12,
        "--evaluations must be from 1 to 10^12, but is " + evaluations);
    require(sleepAfter >= 0, "--sleep-after must not be negative, but is " + sleepAfter);
    require(
        length == null || length.compareTo(LONGEST) <= 0,
        "--length must be at most " + LONGEST.toDays() + " days");
    Scenario scenario = scenario();
    long mean = scenario.meanDuration();
    Trial trial =
        new Trial(scenario, seed, length == null ? OPERATIONS_PER_RUN * mean : length.toMillis());
    Trial.Searching searching =
        new Trial.Searching(
            evaluations, searchGap == null ? OPERATIONS_PER_SEARCH * mean : searchGap.toMillis());
    Map<ControlPolicy, Outcome> outcomes = new LinkedHashMap<>();
    try (ProgressLine line = new ProgressLine(err())) {
      for (ControlPolicy policy : policies) {
        line.show(() -> "simulating " + policy);
        outcomes.put(policy, policy.run(trial, searching, sleepAfter));
      }
    }
    SimulationReport report = new SimulationReport(trial, outcomes);
    if (json) {
      out().println(report.json().toPrettyString());
    } else {
      report.print(out());
    }
  }

  /** An option takes the place of what the file says. */
  private Scenario scenario() {
    Scenario given = path == null ? ArrayLine.scenario(START) : source.read(path, START).scenario();
    Conditions stated = given.conditions();
    SimulationModel model = load == null ? given.model() : given.model().withoutReleases();
    return new Scenario(
        given.shop(),
        given.lots(),
        given.start(),
        new Conditions(
            requireNonNullElse(load, stated.load()),
            dueFactor,
            requireNonNullElse(noise, stated.noise()),
            requireNonNullElse(failures, stated.failureShare())),
        failures == null ? model : model.withoutBreakdowns());
  }
}
