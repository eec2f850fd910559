package org.salpa.bench.loop;

import java.time.Duration;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.salpa.bench.report.Table;
import org.salpa.model.DurationUnit;
import org.salpa.simulation.Outcome;
import org.salpa.simulation.Sample;
import org.salpa.simulation.Scenario;
import org.salpa.simulation.Trial;

/** Measures of a closed loop, and how they are written. */
final class Figures {
  static final ToDoubleFunction<Outcome> TARDINESS =
      outcome -> DurationUnit.HOURS.fromMillis(outcome.tardiness());
  static final ToDoubleFunction<Outcome> COST = outcome -> outcome.energy().cost();
  static final ToDoubleFunction<Outcome> MOVED_PERCENT = outcome -> 100 * outcome.replans().moved();

  private Figures() {}

  static List<Trial> trials(Scenario scenario, int seeds, Duration length) {
    return LongStream.rangeClosed(1, seeds)
        .mapToObj(seed -> new Trial(scenario, seed, length.toMillis()))
        .toList();
  }

  /** The mean, and its change from the baseline with the standard error. */
  static String withChange(
      Sample sample, Sample baseline, ToDoubleFunction<Outcome> measure, int decimals) {
    return Table.fixed(sample.mean(measure), decimals)
        + (sample.equals(baseline) ? "" : " (" + change(sample, baseline, measure) + ")");
  }

  static String change(Sample sample, Sample baseline, ToDoubleFunction<Outcome> measure) {
    return sample
        .changeFrom(baseline, measure)
        .map(change -> "%+.1f ± %.1f%%".formatted(change.mean(), change.standardError()))
        .orElse("-");
  }
}
