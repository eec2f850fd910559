package org.salpa.bench.loop;

import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.salpa.bench.Bench;
import org.salpa.bench.Part;
import org.salpa.bench.report.Report;
import org.salpa.bench.report.Table;
import org.salpa.model.problem.Lot;
import org.salpa.replan.Search;
import org.salpa.simulation.ArrayLine;
import org.salpa.simulation.Conditions;
import org.salpa.simulation.Rule;
import org.salpa.simulation.Sample;
import org.salpa.simulation.Scenario;
import org.salpa.simulation.Trial;
import org.salpa.simulation.TunedRule;
import org.salpa.solver.rolling.RollingSwarm;
import org.salpa.solver.rolling.Salp;
import org.salpa.solver.search.Budget;
import org.salpa.solver.search.BudgetTracker;
import org.salpa.solver.search.SearchObserver;

/**
 * What the fast search adds in closed loop: none, one key at a time, and the swarm, at equal
 * evaluations.
 */
public final class SearchAblationPart implements Part {
  /** The published salp, the plain rule and their blend. */
  private static final Budget SEEDS = new Budget.Evaluations(3);

  @Override
  public void run(Bench bench, Report report) throws IOException {
    int seeds = bench.quick() ? 2 : 10;
    Duration length = Duration.ofDays(bench.quick() ? 1 : 5);
    report.text(
        "Weighted tardiness in hours: means over seeds 1-%d of %d days, with standard errors."
            .formatted(seeds, length.toDays()));
    Table table =
        new Table(
            "line",
            "tuned rule",
            "no search",
            "one key at a time",
            "swarm",
            "swarm against one key");
    for (Scenario scenario :
        List.of(
            ArrayLine.scenario(LoopPart.START, new Conditions(0.87, 1.12, 0.1, 0.02), 45)
                .alwaysAwake(),
            DiffusionLine.scenario(LoopPart.START))) {
      Rule tuned = TunedRule.of(scenario);
      List<Trial> trials = Figures.trials(scenario, seeds, length);
      Sample rule = Sample.of(trials, trial -> trial.byRule(tuned));
      Sample none =
          LoopPart.salpa(
              trials,
              (search, budget, observer) -> search.run(new Budget.Evaluations(0), observer));
      Sample oneKey = LoopPart.salpa(trials, SearchAblationPart::oneKeyAtATime);
      Sample swarm = LoopPart.salpa(trials, Search::run);
      table.add(
          scenario.shop().id(),
          Figures.withChange(rule, rule, Figures.TARDINESS, 1),
          Figures.withChange(none, rule, Figures.TARDINESS, 1),
          Figures.withChange(oneKey, rule, Figures.TARDINESS, 1),
          Figures.withChange(swarm, rule, Figures.TARDINESS, 1),
          Figures.change(swarm, oneKey, Figures.TARDINESS));
      report.target(
          "the swarm beats one key at a time on " + scenario.shop().id(),
          Figures.change(swarm, oneKey, Figures.TARDINESS),
          swarm.mean(Figures.TARDINESS) < oneKey.mean(Figures.TARDINESS));
    }
    report.table("ablation", "Each search against the tuned rule.", table);
  }

  /** Hill climbing on the swarm's cost and from its seeds: a random lot's key takes a step. */
  private static Search.Result oneKeyAtATime(
      Search search, Budget budget, SearchObserver observer) {
    SplittableRandom random = new SplittableRandom(search.seed() + search.version());
    List<Lot> lots = search.situation().open().lots();
    RollingSwarm judge = search.situation().swarm();
    BudgetTracker seeding = BudgetTracker.of(SEEDS, () -> false);
    RollingSwarm.Result seeded = judge.search(List.of(), seeding, random);
    Salp best = seeded.best();
    double bestGain = seeded.gain();
    long evaluations = ((Budget.Evaluations) budget).count();
    for (long i = seeding.evaluations(); i < evaluations; i++) {
      Map<String, Double> keys = new HashMap<>(best.keys());
      keys.merge(
          lots.get(random.nextInt(lots.size())).id(),
          (random.nextBoolean() ? 1 : -1) * RollingSwarm.keyStep(random),
          Double::sum);
      Salp next = new Salp(best.settings(), keys);
      double gain = judge.gainOf(next);
      if (gain > bestGain) {
        best = next;
        bestGain = gain;
      }
    }
    RollingSwarm.Result found = judge.result();
    return new Search.Result(
        search,
        found,
        Optional.of(found.best()).filter(salp -> found.gain() > 0),
        List.of(),
        0,
        evaluations);
  }
}
