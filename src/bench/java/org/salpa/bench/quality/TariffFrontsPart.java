package org.salpa.bench.quality;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.salpa.bench.Bench;
import org.salpa.bench.Instance;
import org.salpa.bench.Part;
import org.salpa.bench.SolveProcess;
import org.salpa.bench.data.TariffFront;
import org.salpa.bench.report.Report;
import org.salpa.bench.report.Table;
import org.salpa.model.DurationUnit;
import org.salpa.model.check.PlanChecker;
import org.salpa.model.plan.Objectives;

/** Makespan against a time-of-use bill, beside the published fronts. */
public final class TariffFrontsPart implements Part {
  /** The gap, in percent, of a published point that no plan is short enough for. */
  private static final double UNREACHED = 50;

  private static final int ALLOWED_GAP = 5;

  @Override
  public void run(Bench bench, Report report) throws IOException, InterruptedException {
    Table table = new Table("instance", "lots", "machines", "published plans", "plans", "gap %");
    DoubleSummaryStatistics all = new DoubleSummaryStatistics();
    for (TariffFront source : bench.select(TariffFront.in(bench.data()), TariffFront::name)) {
      Instance instance = bench.save(source.shop());
      List<TariffFront.Published> published = source.published();
      DoubleSummaryStatistics gaps = new DoubleSummaryStatistics();
      DoubleSummaryStatistics plans = new DoubleSummaryStatistics();
      for (int seed = 1; seed <= bench.seeds(); seed++) {
        List<Objectives> front =
            new SolveProcess(instance, bench.solveTime())
                .withSeed(seed).front().stream()
                    .map(plan -> PlanChecker.requireValid(instance.problem(), plan).objectives())
                    .toList();
        gaps.accept(
            published.stream().mapToDouble(point -> gap(front, point)).average().orElseThrow());
        plans.accept(front.size());
      }
      all.accept(gaps.getAverage());
      table.add(
          instance.name(),
          instance.operations(),
          instance.file().shop().machines().size(),
          published.size(),
          Table.fixed(plans.getAverage(), 0),
          Table.fixed(gaps.getAverage(), 2));
      report.progress("%s %.2f%%".formatted(instance.name(), gaps.getAverage()));
    }
    report.table(
        "gaps",
        "How much more the cheapest plan that is no longer costs, as a mean over the published points and the seeds.",
        table);
    report.target(
        "at most " + ALLOWED_GAP + "% above the published fronts",
        "%.2f%% on average, from %.2f%% to %.2f%%"
            .formatted(all.getAverage(), all.getMin(), all.getMax()),
        all.getAverage() <= ALLOWED_GAP);
  }

  private static double gap(List<Objectives> front, TariffFront.Published point) {
    return front.stream()
        .filter(own -> own.makespan() <= DurationUnit.MINUTES.toMillis(point.makespan()))
        .mapToDouble(own -> 100 * (requireNonNull(own.energyCost()) / point.cost() - 1))
        .min()
        .orElse(UNREACHED);
  }
}
