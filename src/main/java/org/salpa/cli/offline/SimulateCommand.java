package org.salpa.cli.offline;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.salpa.cli.options.ShopSource;
import org.salpa.cli.options.Subcommand;
import org.salpa.cli.print.ComparisonReport;
import org.salpa.cli.print.ProgressLine;
import org.salpa.cli.print.SimulationReport;
import org.salpa.simulation.ArrayLine;
import org.salpa.simulation.Conditions;
import org.salpa.simulation.ControlPolicy;
import org.salpa.simulation.Outcome;
import org.salpa.simulation.Rule;
import org.salpa.simulation.Sample;
import org.salpa.simulation.Scenario;
import org.salpa.simulation.SimulationModel;
import org.salpa.simulation.Trial;
import org.salpa.simulation.TunedRule;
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

  private static final Duration LONGEST = Duration.ofDays(366);

  @Parameters(
      paramLabel = "FILE",
      arity = "0..1",
      description = "The shop file. Default: a built-in TFT-LCD array line.")
  private @Nullable Path path;

  @Option(
      names = "--policies",
      split = ",",
      paramLabel = "NAME",
      description =
          "The policies to compare, separated by commas: ${COMPLETION-CANDIDATES}. Default: all except earliest-limit.")
  private List<ControlPolicy> policies =
      new ArrayList<>(EnumSet.range(ControlPolicy.SALPA, ControlPolicy.ATC));

  @Option(
      names = "--length",
      paramLabel = "TIME",
      description = "Simulated time, such as 72h. Default: 120 times the mean operation time.")
  private @Nullable Duration length;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The random seed for arrivals, operation times and breakdowns. Default: 1.")
  private long seed = 1;

  @Option(
      names = "--seeds",
      paramLabel = "N",
      description =
          "Compare Salpa with a tuned dispatch rule over this many seeds; 1 skips the comparison. Default: ${DEFAULT-VALUE}.")
  private int seeds = 6;

  @Option(
      names = "--load",
      paramLabel = "SHARE",
      description =
          "The bottleneck's load from new lots, such as 0.9 for 90%%; 0 for no new lots. Default: the file's releases, or 0.85.")
  private @Nullable Double load;

  @Option(
      names = "--due-factor",
      paramLabel = "X",
      description =
          "A new lot is due after about X times its cycle time without queueing. Default: ${DEFAULT-VALUE}.")
  private double dueFactor = Conditions.USUAL.dueFactor();

  @Option(
      names = "--noise",
      paramLabel = "SHARE",
      description =
          "How much operation times vary, such as 0.1 for up to 10%% longer or shorter. Default: the file's, or 0.1.")
  private @Nullable Double noise;

  @Option(
      names = "--failures",
      paramLabel = "SHARE",
      description =
          "The share of the time for which each machine is broken down, such as 0.05 for 5%%. Default: the file's breakdowns, or 0.02.")
  private @Nullable Double failures;

  @Option(
      names = "--evaluations",
      paramLabel = "N",
      description =
          "How many plans each search evaluates. Default: 100 for salpa, 1000 for the other policies.")
  private @Nullable Long evaluations;

  @Option(
      names = "--search-every",
      paramLabel = "TIME",
      description =
          "The minimum simulated time between searches. Default: a third of the mean operation time for salpa, twice that mean for the other policies.")
  private @Nullable Duration searchGap;

  @Option(
      names = "--sleep-after",
      paramLabel = "X",
      description =
          "Under a dispatch rule, a machine sleeps after idling X times its break-even time. Default: never.")
  private double sleepAfter = Double.POSITIVE_INFINITY;

  @Option(names = "--json", description = "Print the results as JSON.")
  private boolean json;

  @Mixin private ShopSource source = new ShopSource();

  @Override
  protected void run() {
    require(
        evaluations == null || (evaluations >= 1 && evaluations <= 1e12),
        "--evaluations must be from 1 to 10^12, but is " + evaluations);
    require(seeds >= 1 && seeds <= 1000, "--seeds must be from 1 to 1000, but is " + seeds);
    require(sleepAfter >= 0, "--sleep-after must not be negative, but is " + sleepAfter);
    require(
        length == null || length.compareTo(LONGEST) <= 0,
        "--length must be at most " + LONGEST.toDays() + " days");
    Scenario scenario = scenario();
    long mean = scenario.meanDuration();
    Trial trial =
        new Trial(scenario, seed, length == null ? OPERATIONS_PER_RUN * mean : length.toMillis());
    Map<ControlPolicy, Outcome> outcomes = new LinkedHashMap<>();
    ComparisonReport comparison = null;
    try (ProgressLine line = new ProgressLine(err())) {
      for (ControlPolicy policy : policies) {
        line.show(() -> "simulating " + policy);
        outcomes.put(policy, run(policy, trial));
      }
      Outcome first = outcomes.get(ControlPolicy.SALPA);
      if (first != null && seeds > 1) {
        line.show(() -> "comparing salpa with a tuned rule");
        Rule tuned = TunedRule.of(scenario);
        List<Trial> trials =
            LongStream.range(0, seeds)
                .mapToObj(i -> new Trial(scenario, seed + i, trial.length()))
                .toList();
        comparison =
            new ComparisonReport(
                scenario.shop(),
                Sample.of(
                    trials, each -> each.seed() == seed ? first : run(ControlPolicy.SALPA, each)),
                Sample.of(trials, each -> each.byRule(tuned)));
      }
    }
    SimulationReport report = new SimulationReport(trial, outcomes);
    if (json) {
      out()
          .println(
              report
                  .json()
                  .<ObjectNode>set("comparison", comparison == null ? null : comparison.json())
                  .removeNulls()
                  .toPrettyString());
    } else {
      report.print(out());
      if (comparison != null) {
        comparison.print(out());
      }
    }
  }

  private Outcome run(ControlPolicy policy, Trial trial) {
    Trial.Searching usual = policy.usualSearching(trial.scenario());
    return policy.run(
        trial,
        new Trial.Searching(
            requireNonNullElse(evaluations, usual.evaluations()),
            searchGap == null ? usual.gap() : searchGap.toMillis()),
        sleepAfter);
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
