package org.salpa.simulation;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** The outcomes of one way of running a line, seed by seed. */
public record Sample(List<Outcome> outcomes) {
  /** A mean, and its standard error. */
  public record Estimate(double mean, double standardError) {
    static Estimate of(DoubleStream values) {
      DescriptiveStatistics statistics = new DescriptiveStatistics(values.toArray());
      return new Estimate(
          statistics.getMean(),
          statistics.getStandardDeviation() / Math.sqrt((double) statistics.getN()));
    }
  }

  public static Sample of(List<Trial> trials, Function<Trial, Outcome> policy) {
    return new Sample(trials.parallelStream().map(policy).toList());
  }

  public double mean(ToDoubleFunction<Outcome> measure) {
    return outcomes.stream().mapToDouble(measure).average().orElseThrow();
  }

  /** The difference from the baseline, paired by seed. */
  public Estimate differenceFrom(Sample baseline, ToDoubleFunction<Outcome> measure) {
    return Estimate.of(
        IntStream.range(0, outcomes.size())
            .mapToDouble(
                i ->
                    measure.applyAsDouble(outcomes.get(i))
                        - measure.applyAsDouble(baseline.outcomes.get(i))));
  }

  /** The same in percent of the baseline's mean; empty if that is 0. */
  public Optional<Estimate> changeFrom(Sample baseline, ToDoubleFunction<Outcome> measure) {
    double percent = Math.abs(baseline.mean(measure)) / 100;
    Estimate difference = differenceFrom(baseline, measure);
    return percent == 0
        ? Optional.empty()
        : Optional.of(new Estimate(difference.mean / percent, difference.standardError / percent));
  }
}
