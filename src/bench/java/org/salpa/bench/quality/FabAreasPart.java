package org.salpa.bench.quality;

import java.io.IOException;
import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.TreeMap;
import org.salpa.bench.Bench;
import org.salpa.bench.Instance;
import org.salpa.bench.Part;
import org.salpa.bench.SolveProcess;
import org.salpa.bench.data.PublicInstance;
import org.salpa.bench.report.Report;
import org.salpa.bench.report.Table;

/** Weighted tardiness on the public fab areas, against the published values. */
public final class FabAreasPart implements Part {
  private static final Duration TIME = Duration.ofSeconds(5);

  /** The target for the mean gap of each kind of instance, in percent. */
  private static final Map<String, Integer> ALLOWED_GAPS = Map.of("industry", 0, "random", 2);

  @Override
  public void run(Bench bench, Report report) throws IOException, InterruptedException {
    Table table = new Table("instance", "operations", "published", "imssa", "gap %");
    Map<String, DoubleSummaryStatistics> gaps = new TreeMap<>();
    for (PublicInstance source : bench.publicInstances("fab-areas")) {
      Instance instance = bench.save(source.read(bench.data()));
      DoubleSummaryStatistics runs = new DoubleSummaryStatistics();
      for (int seed = 1; seed <= bench.seeds(); seed++) {
        SolveProcess solve = new SolveProcess(instance, bench.quick() ? bench.solveTime() : TIME);
        runs.accept(
            instance.check(solve.withSeed(seed).with("--prefer", "tardiness").plan()).tardiness());
      }
      double gap = source.gap(runs.getAverage());
      gaps.computeIfAbsent(
              instance.name().replaceAll("\\d", ""), kind -> new DoubleSummaryStatistics())
          .accept(gap);
      table.add(
          instance.name(),
          instance.operations(),
          source.bestKnown(),
          Table.fixed(runs.getAverage(), 0),
          Table.fixed(gap, 2));
      report.progress("%s %.2f%%".formatted(instance.name(), gap));
    }
    report.table(
        "gaps",
        "Weighted tardiness with `--time 5s --prefer tardiness`, as a mean over the seeds.",
        table);
    gaps.forEach(
        (kind, ofKind) -> {
          int allowed = ALLOWED_GAPS.getOrDefault(kind, 0);
          report.target(
              "%s within %d%% of the published values".formatted(kind, allowed),
              "%.2f%% on average, from %.2f%% to %.2f%%"
                  .formatted(ofKind.getAverage(), ofKind.getMin(), ofKind.getMax()),
              ofKind.getAverage() <= allowed);
        });
  }
}
