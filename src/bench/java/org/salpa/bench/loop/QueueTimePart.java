package org.salpa.bench.loop;

import java.io.IOException;
import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.salpa.bench.Bench;
import org.salpa.bench.Part;
import org.salpa.bench.report.Report;
import org.salpa.bench.report.Table;
import org.salpa.replan.Search;
import org.salpa.simulation.Outcome;
import org.salpa.simulation.Rule;
import org.salpa.simulation.Sample;
import org.salpa.simulation.Scenario;
import org.salpa.simulation.Trial;
import org.salpa.solver.rolling.RuleSetting;
import org.salpa.solver.rolling.Salp;

/** The SMT2020 fab in closed loop: the queue-time limits that Salpa and the known rules break. */
public final class QueueTimePart implements Part {
  /**
   * An evaluation of this fab takes 10 ms, so a run can afford far fewer than the service makes.
   */
  private static final Trial.Searching SEARCHING =
      new Trial.Searching(24, Duration.ofHours(1).toMillis());

  /** Shorter lists are quicker to make, and no plan is followed for this long. */
  private static final long HORIZON = Duration.ofHours(2).toMillis();

  @Override
  public void run(Bench bench, Report report) throws IOException {
    Scenario fab = bench.wholeFab(report).file().scenario();
    int seeds = bench.quick() ? 1 : 3;
    Duration length = Duration.ofDays(bench.quick() ? 1 : 45);
    report.text("Means over seeds 1-%d of %d days.".formatted(seeds, length.toDays()));
    List<Trial> trials =
        Figures.trials(fab.with(fab.shop().policy().withHorizon(HORIZON)), seeds, length);
    Map<String, Sample> samples = new LinkedHashMap<>();
    rules()
        .forEach((name, rule) -> samples.put(name, Sample.of(trials, trial -> trial.byRule(rule))));
    Sample best =
        samples.values().stream()
            .min(Comparator.comparingDouble(sample -> sample.mean(Outcome::limitsBroken)))
            .orElseThrow();
    samples.put(
        "salpa's own rule, with no plan",
        Sample.of(trials, trial -> trial.byRule(Rule.usual(Rule.Kind.ATC))));
    Sample salpa = Sample.of(trials, trial -> trial.replanning(SEARCHING, Search::run, plan -> {}));
    samples.put("salpa", salpa);

    Table table = new Table("policy", "limits broken", "lots done", "done on time");
    samples.forEach(
        (name, sample) ->
            table.add(
                name,
                Figures.withChange(sample, best, Outcome::limitsBroken, 0),
                Figures.withChange(sample, best, Outcome::completed, 0),
                Figures.withChange(sample, best, QueueTimePart::onTime, 0)));
    report.table("limits", "Against the known rule that breaks the fewest.", table);
    report.target(
        "a third fewer limits broken than under the best known rule, with no fewer lots done or on time",
        "limits %s, done %s, on time %s"
            .formatted(
                Figures.change(salpa, best, Outcome::limitsBroken),
                Figures.change(salpa, best, Outcome::completed),
                Figures.change(salpa, best, QueueTimePart::onTime)),
        3 * salpa.mean(Outcome::limitsBroken) <= 2 * best.mean(Outcome::limitsBroken)
            && salpa.mean(Outcome::completed) >= best.mean(Outcome::completed)
            && salpa.mean(QueueTimePart::onTime) >= best.mean(QueueTimePart::onTime));
  }

  private static Map<String, Rule> rules() {
    Map<String, Rule> rules = new LinkedHashMap<>();
    rules.put("fifo", Rule.usual(Rule.Kind.FIFO));
    rules.put("critical ratio", Rule.usual(Rule.Kind.CRITICAL_RATIO));
    rules.put("earliest limit first", earliestLimit(0));
    rules.put(
        "earliest limit first, holding back", earliestLimit(Salp.USUAL.get(RuleSetting.HOLD_BACK)));
    return rules;
  }

  private static Rule earliestLimit(double holdBack) {
    return new Rule(
        Rule.Kind.EARLIEST_LIMIT,
        Salp.USUAL.with(RuleSetting.HOLD_BACK, holdBack),
        Double.POSITIVE_INFINITY);
  }

  private static double onTime(Outcome outcome) {
    return outcome.completed() - outcome.completedLate();
  }
}
