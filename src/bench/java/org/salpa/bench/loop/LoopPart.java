package org.salpa.bench.loop;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
import org.salpa.simulation.TunedRule;

/** The array line under its tariff: Salpa with its defaults against a tuned rule with its timer. */
public final class LoopPart implements Part {
  static final long START = Instant.parse("2026-01-05T00:00:00Z").toEpochMilli();

  /** Checking takes longer than a repair, so only one plan in this many is checked. */
  private static final int CHECK_EVERY = 20;

  @Override
  public void run(Bench bench, Report report) throws IOException {
    int seeds = bench.quick() ? 2 : 8;
    Duration length = Duration.ofDays(bench.quick() ? 1 : 5);
    report.text(
        "Means over seeds 1-%d of %d days, with standard errors."
            .formatted(seeds, length.toDays()));
    Scenario scenario = ArrayLine.scenario(START);
    Rule tuned = TunedRule.of(scenario);
    List<Trial> trials = Figures.trials(scenario, seeds, length);
    Sample rule = Sample.of(trials, trial -> trial.byRule(tuned));
    Sample defaults = salpa(trials, Search::run);
    Map<String, Sample> samples = new LinkedHashMap<>();
    samples.put("tuned rule, timer " + tuned.sleepAfter(), rule);
    // The choice of a timer is close, so show what the next one would make of Salpa's gain.
    Rule sleepier = tuned.sleepingAfter(tuned.sleepAfter() / 2);
    Sample sleepierRule = Sample.of(trials, trial -> trial.byRule(sleepier));
    samples.put("the same rule, timer " + sleepier.sleepAfter(), sleepierRule);
    samples.put("salpa", defaults);
    Policy usual = scenario.shop().policy();
    samples.put(
        "salpa, energy 30 times as heavy",
        salpa(
            Figures.trials(
                scenario.with(usual.preferring(new Preference(1, 1, 30))), seeds, length),
            Search::run));
    samples.put(
        "salpa, freeze of 30 minutes",
        salpa(
            Figures.trials(
                scenario.with(usual.withFreeze(Duration.ofMinutes(30).toMillis())), seeds, length),
            Search::run));

    Table table =
        new Table(
            "policy",
            "weighted tardiness (h)",
            "non-processing (MWh)",
            "cost",
            "completed",
            "moved %");
    samples.forEach(
        (name, sample) ->
            table.add(
                name,
                Figures.withChange(sample, rule, Figures.TARDINESS, 1),
                Figures.withChange(
                    sample, rule, outcome -> outcome.nonProcessingEnergy() / 1000, 1),
                Figures.withChange(sample, rule, Figures.COST, 0),
                Table.fixed(sample.mean(Outcome::completed), 1),
                Table.fixed(sample.mean(Figures.MOVED_PERCENT), 1)));
    report.table("array-line", "The array line at 85% load.", table);
    report.text("Against the shorter timer: " + changes(defaults, sleepierRule) + ".");
    report.target(
        "energy cost 5% below the tuned rule with its timer, with no more tardiness",
        changes(defaults, rule),
        defaults.mean(Figures.COST) <= 0.95 * rule.mean(Figures.COST)
            && defaults.mean(Figures.TARDINESS) <= rule.mean(Figures.TARDINESS));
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

  private static String changes(Sample sample, Sample baseline) {
    return "cost %s, tardiness %s"
        .formatted(
            Figures.change(sample, baseline, Figures.COST),
            Figures.change(sample, baseline, Figures.TARDINESS));
  }

  private static void spotCheck(Publication publication) {
    if (publication.version() % CHECK_EVERY == 0) {
      PlanChecker.requireValid(publication.problem(), publication.plan());
    }
  }
}
