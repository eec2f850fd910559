package org.salpa.bench.loop;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.salpa.bench.report.Table;
import org.salpa.simulation.ControlPolicy;
import org.salpa.simulation.Outcome;
import org.salpa.simulation.Rule;
import org.salpa.simulation.Trial;

/** Finds the settings with which a dispatch rule does best on some trials, by trying a grid. */
final class RuleTuning {
  private static final List<Double> SETUP_AVERSIONS = List.of(4.0, 16.0, 64.0, 256.0);
  private static final List<Double> LOOK_AHEADS = List.of(0.5, 2.0, 6.0);
  private static final List<Double> FLOW_FACTORS = List.of(0.9, 1.0, 1.15);
  private static final List<Double> TIMERS = List.of(0.0, 0.1, 0.25, 0.5, 1.0, 2.0);

  private RuleTuning() {}

  /** The least tardiness, with machines that stay awake. */
  static Rule forTardiness(Rule.Kind kind, List<Trial> trials) {
    boolean looksAhead = kind == Rule.Kind.ATC;
    List<Rule> grid = new ArrayList<>();
    for (double aversion : SETUP_AVERSIONS) {
      for (double lookAhead : looksAhead ? LOOK_AHEADS : List.of(1.0)) {
        for (double flowFactor : looksAhead ? FLOW_FACTORS : List.of(1.0)) {
          grid.add(new Rule(kind, aversion, lookAhead, flowFactor, Double.POSITIVE_INFINITY));
        }
      }
    }
    return best(grid, trials, Sample.TARDINESS);
  }

  /** The rule with the sleep timer that costs least. */
  static Rule withTimer(Rule rule, List<Trial> trials) {
    return best(TIMERS.stream().map(rule::sleepingAfter).toList(), trials, Sample.COST);
  }

  static String describe(Rule rule) {
    return "%s (aversion %s%s%s)"
        .formatted(
            ControlPolicy.valueOf(rule.kind().name()),
            Table.fixed(rule.setupAversion(), 0),
            rule.kind() == Rule.Kind.ATC
                ? ", k %s, flow %s".formatted(rule.lookAhead(), rule.flowFactor())
                : "",
            Double.isFinite(rule.sleepAfter()) ? ", timer " + rule.sleepAfter() : "");
  }

  private static Rule best(
      List<Rule> rules, List<Trial> trials, ToDoubleFunction<Outcome> measure) {
    List<Double> means =
        rules.stream()
            .map(rule -> Sample.of(trials, trial -> trial.byRule(rule)).mean(measure))
            .toList();
    return rules.get(means.indexOf(Collections.min(means)));
  }
}
