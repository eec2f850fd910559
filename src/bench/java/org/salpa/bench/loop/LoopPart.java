package org.salpa.bench.loop;

import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.salpa.bench.Bench;
import org.salpa.bench.Part;
import org.salpa.bench.report.Report;
import org.salpa.bench.report.Table;
import org.salpa.model.check.PlanChecker;
import org.salpa.replan.Publication;
import org.salpa.simulation.ControlPolicy;
import org.salpa.simulation.Outcome;
import org.salpa.simulation.Rule;
import org.salpa.simulation.Scenario;
import org.salpa.simulation.Trial;
import org.salpa.solver.Algorithm;

/** Realised tardiness, calm and energy, against rules that are tuned on other seeds. */
public final class LoopPart implements Part {
  private static final Setting LIGHT = new Setting(0.70, 1.07, 40, 7);
  private static final Setting USUAL = new Setting(0.85, 1.10, 50, 1.75);
  private static final Setting HEAVY = new Setting(0.95, 1.33, 62, 0);
  private static final Duration FREEZE = Duration.ofMinutes(30);
  private static final Duration SHORT_FREEZE = Duration.ofMinutes(10);
  private static final Trial.Searching SEARCHING = new Trial.Searching(300, 0);
  private static final int SEEDS = 10;
  private static final int FIRST_TUNING_SEED = 101;
  private static final int TUNING_SEEDS = 6;
  private static final Duration LENGTH = Duration.ofDays(2);

  /** Checking takes longer than a repair, so only one plan in this many is checked. */
  private static final int CHECK_EVERY = 10;

  @Override
  public void run(Bench bench, Report report) throws IOException {
    report.text(
        "Means over seeds 1-%d with 95%% confidence intervals, %d simulated hours each. Each search has %d evaluations."
            .formatted(seeds(bench), length(bench).toHours(), SEARCHING.evaluations()));
    for (Setting setting : List.of(USUAL, HEAVY)) {
      delivery(setting, bench, report);
    }
    for (Setting setting : List.of(LIGHT, USUAL)) {
      energy(setting, bench, report);
    }
  }

  private static void delivery(Setting setting, Bench bench, Report report) throws IOException {
    Scenario scenario = setting.forDelivery(FREEZE);
    List<Trial> trials = trials(scenario, 1, seeds(bench), bench);
    Map<String, Sample> rules = rules(scenario, trials, bench);
    Sample best = leastTardy(rules);
    Sample ours = salpa(trials);
    Map<String, Sample> all = new LinkedHashMap<>(Map.of(ControlPolicy.SALPA.toString(), ours));
    Sample keen = salpa(trials(setting.forDelivery(SHORT_FREEZE), 1, seeds(bench), bench));
    all.put("salpa, freeze of %d minutes".formatted(SHORT_FREEZE.toMinutes()), keen);
    // These two are so far behind that a few seeds show it.
    for (ControlPolicy other : List.of(ControlPolicy.PLANNED_ONCE, ControlPolicy.IMSSA_PAPER)) {
      List<Trial> few = trials.subList(0, Math.min(3, trials.size()));
      all.put(
          other + " (%d seeds)".formatted(few.size()),
          Sample.of(few, trial -> other.run(trial, SEARCHING, Double.POSITIVE_INFINITY)));
    }
    all.putAll(rules);
    Table table = new Table("policy", "weighted tardiness (h)", "late %", "completed", "moved %");
    all.forEach(
        (name, sample) ->
            table.add(
                name,
                sample.estimate(Sample.TARDINESS),
                sample.estimate(Sample.LATE_PERCENT),
                sample.estimate(Outcome::completed),
                sample.estimate(Sample.MOVED_PERCENT)));
    String at = " at " + setting.label() + " load";
    report.table(
        "delivery-" + Math.round(100 * setting.load()),
        "Delivery" + at + ", with no machine sleeping.",
        table);
    Sample.Estimate tardiness = ours.changeFrom(best, Sample.TARDINESS);
    Sample.Estimate output = ours.changeFrom(best, Outcome::completed);
    report.target(
        "tardiness 30% below the best rule's and no less output" + at,
        "tardiness %s%%, output %s%%".formatted(tardiness, output),
        tardiness.mean() <= -30 && output.mean() >= 0);
    report.text(
        "With the short freeze: tardiness %s%%, output %s%%."
            .formatted(
                keen.changeFrom(best, Sample.TARDINESS),
                keen.changeFrom(best, Outcome::completed)));
    Sample.Estimate moved = ours.estimate(Sample.MOVED_PERCENT);
    report.target(
        "an average replan moves under 5% of the next hour's operations" + at,
        "%s%%, in %.0f replans a run"
            .formatted(moved, ours.mean(outcome -> outcome.replans().count())),
        moved.mean() < 5);
    report.progress("delivery" + at);
  }

  private static void energy(Setting setting, Bench bench, Report report) throws IOException {
    Scenario scenario = setting.forEnergy();
    List<Trial> trials = trials(scenario, 1, seeds(bench), bench);
    Map<String, Sample> rules = rules(scenario, trials, bench);
    Sample best = leastTardy(rules);
    Sample ours = salpa(trials);
    Map<String, Sample> all = new LinkedHashMap<>(Map.of(ControlPolicy.SALPA.toString(), ours));
    all.putAll(rules);
    Table table =
        new Table(
            "policy",
            "non-processing (MWh)",
            "cost",
            "weighted tardiness (h)",
            "completed",
            "moved %");
    all.forEach(
        (name, sample) ->
            table.add(
                name,
                sample.estimate(outcome -> outcome.nonProcessingEnergy() / 1000),
                sample.estimate(Sample.COST).format(0),
                sample.estimate(Sample.TARDINESS),
                sample.estimate(Outcome::completed),
                sample.estimate(Sample.MOVED_PERCENT)));
    String at = " at " + setting.label() + " load";
    report.table("energy-" + Math.round(100 * setting.load()), "Energy" + at + ".", table);
    Sample.Estimate waste = ours.changeFrom(best, Outcome::nonProcessingEnergy);
    Sample.Estimate cost = ours.changeFrom(best, Sample.COST);
    Sample.Estimate tardiness = ours.changeFrom(best, Sample.TARDINESS);
    Sample.Estimate output = ours.changeFrom(best, Outcome::completed);
    report.target(
        "25% less non-processing energy and 5% less cost than the best rule with a timer, with no more tardiness and no less output"
            + at,
        "non-processing %s%%, cost %s%%, tardiness %s%%, output %s%%"
            .formatted(waste, cost, tardiness, output),
        waste.mean() <= -25 && cost.mean() <= -5 && tardiness.mean() <= 0 && output.mean() >= 0);
    report.progress("energy" + at);
  }

  /** Every rule at its best settings, with a timer if the scenario's machines can sleep. */
  private static Map<String, Sample> rules(Scenario scenario, List<Trial> trials, Bench bench) {
    List<Trial> tuning =
        trials(scenario, FIRST_TUNING_SEED, bench.quick() ? 1 : TUNING_SEEDS, bench);
    boolean sleeps =
        scenario.shop().machines().stream().anyMatch(machine -> machine.power().canSleep());
    Map<String, Sample> samples = new LinkedHashMap<>();
    for (Rule.Kind kind : Rule.Kind.values()) {
      Rule awake = RuleTuning.forTardiness(kind, tuning);
      Rule rule = sleeps ? RuleTuning.withTimer(awake, tuning) : awake;
      samples.put(RuleTuning.describe(rule), Sample.of(trials, trial -> trial.byRule(rule)));
    }
    return samples;
  }

  private static Sample leastTardy(Map<String, Sample> samples) {
    return Collections.min(
        samples.values(), Comparator.comparingDouble(sample -> sample.mean(Sample.TARDINESS)));
  }

  private static Sample salpa(List<Trial> trials) {
    return Sample.of(
        trials, trial -> trial.replanning(Algorithm.IMSSA, SEARCHING, LoopPart::spotCheck));
  }

  private static void spotCheck(Publication publication) {
    if (publication.version() % CHECK_EVERY == 0) {
      PlanChecker.requireValid(publication.problem(), publication.plan());
    }
  }

  private static List<Trial> trials(Scenario scenario, int firstSeed, int count, Bench bench) {
    return LongStream.range(firstSeed, firstSeed + count)
        .mapToObj(seed -> new Trial(scenario, seed, length(bench).toMillis()))
        .toList();
  }

  private static int seeds(Bench bench) {
    return bench.quick() ? 2 : SEEDS;
  }

  private static Duration length(Bench bench) {
    return bench.quick() ? Duration.ofHours(12) : LENGTH;
  }
}
