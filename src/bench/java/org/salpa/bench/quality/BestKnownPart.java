package org.salpa.bench.quality;

import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import org.jfree.data.category.DefaultCategoryDataset;
import org.salpa.bench.Bench;
import org.salpa.bench.Instance;
import org.salpa.bench.Part;
import org.salpa.bench.SolveProcess;
import org.salpa.bench.data.PublicInstance;
import org.salpa.bench.report.Plots;
import org.salpa.bench.report.Report;
import org.salpa.bench.report.Table;
import org.salpa.model.plan.Plan;

/**
 * Makespans on a public set, against the best known.
 *
 * @param allowedGap the target for the mean gap, in percent
 */
public record BestKnownPart(String set, String title, int allowedGap) implements Part {
  @Override
  public void run(Bench bench, Report report) throws IOException, InterruptedException {
    Table table = new Table("instance", "operations", "best known", "imssa", "gap %");
    DefaultCategoryDataset plotted = new DefaultCategoryDataset();
    DoubleSummaryStatistics gaps = new DoubleSummaryStatistics();
    for (PublicInstance source : bench.publicInstances(set)) {
      Instance instance = bench.save(source.read(bench.data()));
      Plan plan = new SolveProcess(instance, bench.solveTime()).with("--prefer", "makespan").plan();
      double makespan = instance.check(plan).makespan();
      double gap = source.gap(makespan);
      gaps.accept(gap);
      table.add(
          instance.name(),
          instance.operations(),
          source.bestKnown(),
          makespan,
          Table.fixed(gap, 2));
      plotted.addValue(gap, "imssa", instance.name());
      report.progress("%s %.2f%%".formatted(instance.name(), gap));
    }
    report.table("gaps", "Makespan with `--prefer makespan`.", table);
    report.plot("gaps", Plots.bars(title + ": makespan", "% above the best known", plotted));
    report.target(
        "within " + allowedGap + "% of the best known",
        "%.2f%% on average, %.2f%% at worst".formatted(gaps.getAverage(), gaps.getMax()),
        gaps.getAverage() <= allowedGap);
  }
}
