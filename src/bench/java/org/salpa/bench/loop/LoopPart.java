package org.salpa.bench.loop;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.salpa.bench.Bench;
import org.salpa.bench.Part;
import org.salpa.bench.report.Report;
import org.salpa.bench.report.Table;
import org.salpa.model.Preference;
import org.salpa.model.check.PlanChecker;
import org.salpa.model.shop.Policy;
import org.salpa.replan.Publication;
import org.salpa.replan.Search;
import org.salpa.replan.Searcher;
import org.salpa.simulation.ArrayLine;
import org.salpa.simulation.ControlPolicy;
import org.salpa.simulation.Outcome;
import org.salpa.simulation.Rule;
import org.salpa.simulation.Sample;
import org.salpa.simulation.Scenario;
import org.salpa.simulation.Trial;
import org.salpa.solver.rolling.RuleTuner;
import org.salpa.solver.rolling.Salp;

/** The array line under its tariff: Salpa with its defaults against a tuned rule. */
public final class LoopPart implements Part {
  static final long START = Instant.parse("2026-01-05T00:00:00Z").toEpochMilli();

  /** Checking takes longer than a repair, so only one plan in this many is checked. */
  private static final int CHECK_EVERY = 20;

  /** Ten times as many as {@code salpa simulate} gives its rule. */
  private static final int TUNING_ROUNDS = 10 * RuleTuner.FIRST_ROUNDS;

  /** Sleep timers in break-even times. A fab may choose any, so Salpa is compared with each. */
  private static final List<Double> TIMERS = List.of(Double.POSITIVE_INFINITY, 1.0, 0.25);

  private static final Map<String, ToDoubleFunction<Outcome>> MEASURES = new LinkedHashMap<>();

  static {
    MEASURES.put("weighted tardiness (h)", Figures.TARDINESS);
    MEASURES.put("late lots", Outcome::late);
    MEASURES.put("non-processing (MWh)", outcome -> outcome.nonProcessingEnergy() / 1000);
    MEASURES.put("cost", Figures.COST);
    MEASURES.put("completed", Outcome::completed);
    MEASURES.put("moved %", Figures.MOVED_PERCENT);
  }

  @Override
  public void run(Bench bench, Report report) throws IOException {
    int seeds = bench.quick() ? 2 : 12;
    Duration length = Duration.ofDays(bench.quick() ? 1 : 5);
    Scenario scenario = ArrayLine.scenario(START);
    List<Trial> trials = Figures.trials(scenario, seeds, length);
    Rule tuned = tune(scenario, length, bench.quick() ? 1 : TUNING_ROUNDS);
    Map<String, Sample> others = new LinkedHashMap<>();
    for (double timer : TIMERS) {
      others.put(
          "tuned rule, timer " + timer,
          Sample.of(trials, trial -> trial.byRule(tuned.sleepingAfter(timer))));
    }
    Sample defaults = salpa(trials, Search::run);
    report.table(
        "gains",
        "Salpa with its defaults against each rule, paired by seed, with standard errors.",
        table(others, (rule, measure) -> Figures.change(defaults, rule, measure)));

    Policy usual = scenario.shop().policy();
    Map<String, Sample> variants = new LinkedHashMap<>();
    variants.put("salpa", defaults);
    Function<Policy, Sample> under =
        policy -> salpa(Figures.trials(scenario.with(policy), seeds, length), Search::run);
    variants.put(
        "salpa, energy 30 times as heavy", under.apply(usual.preferring(new Preference(1, 1, 30))));
    variants.put(
        "salpa, freeze of 30 minutes",
        under.apply(usual.withFreeze(Duration.ofMinutes(30).toMillis())));
    variants.putAll(others);
    report.table(
        "array-line",
        "The array line at 85%% load: means over seeds 1-%d of %d days, and the change from Salpa's defaults."
            .formatted(seeds, length.toDays()),
        table(variants, (sample, measure) -> Figures.withChange(sample, defaults, measure, 1)));
    report.target(
        "less tardiness and a lower energy cost than the rule with any of its timers",
        "see the first table",
        Stream.of(Figures.TARDINESS, Figures.COST)
            .allMatch(
                measure ->
                    others.values().stream()
                        .allMatch(rule -> defaults.mean(measure) < rule.mean(measure))));
  }

  /** The settings of ATC for the least tardiness, on seeds that no trial uses. */
  private static Rule tune(Scenario scenario, Duration length, int rounds) {
    SplittableRandom random = new SplittableRandom(0);
    Function<Salp, Rule> awake =
        settings -> new Rule(Rule.Kind.ATC, settings, Double.POSITIVE_INFINITY);
    Salp settings = Salp.USUAL;
    for (int round = 0; round < rounds; round++) {
      Trial trial = new Trial(scenario, random.nextLong(), 2 * length.toMillis());
      settings =
          RuleTuner.round(
              settings,
              round,
              tried -> Math.log1p(trial.byRule(awake.apply(tried)).tardiness()),
              random);
    }
    return awake.apply(settings);
  }

  private static Table table(
      Map<String, Sample> samples, BiFunction<Sample, ToDoubleFunction<Outcome>, String> cell) {
    Table table =
        new Table(Stream.concat(Stream.of("policy"), MEASURES.keySet().stream()).toList());
    samples.forEach(
        (name, sample) ->
            table.add(
                name,
                MEASURES.values().stream().map(measure -> cell.apply(sample, measure)).toList()));
    return table;
  }

  static Sample salpa(List<Trial> trials, Searcher searcher) {
    return Sample.of(
        trials,
        trial ->
            trial.replanning(
                ControlPolicy.SALPA.usualSearching(trial.scenario()),
                searcher,
                LoopPart::spotCheck));
  }

  private static void spotCheck(Publication publication) {
    if (publication.version() % CHECK_EVERY == 0) {
      PlanChecker.requireValid(publication.problem(), publication.plan());
    }
  }
}
