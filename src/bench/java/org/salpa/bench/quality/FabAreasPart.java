package org.salpa.bench.quality;

import java.io.IOException;
import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.csv.CSVRecord;
import org.salpa.bench.Bench;
import org.salpa.bench.Instance;
import org.salpa.bench.Part;
import org.salpa.bench.SolveProcess;
import org.salpa.bench.data.PublicFormat;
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
    for (CSVRecord row : bench.instances("fab-areas/best-known.csv")) {
      Instance instance =
          bench.save(PublicFormat.read(bench.require("fab-areas/" + row.get("instance"))));
      double tardiness =
          instance
              .check(
                  new SolveProcess(instance, bench.quick() ? bench.solveTime() : TIME)
                      .with("--prefer", "tardiness")
                      .plan())
              .tardiness();
      double published = Double.parseDouble(row.get("bestKnown"));
      double gap = 100 * (tardiness / published - 1);
      gaps.computeIfAbsent(
              instance.name().replaceAll("\\d", ""), kind -> new DoubleSummaryStatistics())
          .accept(gap);
      table.add(instance.name(), instance.operations(), published, tardiness, Table.fixed(gap, 2));
      report.progress("%s %.2f%%".formatted(instance.name(), gap));
    }
    report.table("gaps", "Weighted tardiness with `--time 5s --prefer tardiness`.", table);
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
