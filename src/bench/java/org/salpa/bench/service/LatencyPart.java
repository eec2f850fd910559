package org.salpa.bench.service;

import java.io.IOException;
import java.util.Random;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.salpa.bench.Bench;
import org.salpa.bench.Part;
import org.salpa.bench.report.Report;
import org.salpa.bench.report.Table;
import org.salpa.files.shop.ShopFile;

/**
 * From a breakdown being produced to a whole plan around it at a consumer, and to the optimised
 * plan.
 */
public final class LatencyPart implements Part {
  record Timings(DescriptiveStatistics repaired, DescriptiveStatistics optimised) {}

  @Override
  public void run(Bench bench, Report report) throws IOException, InterruptedException {
    int scale = bench.quick() ? 4 : 1;
    try (Rig rig = new Rig(bench)) {
      rig.serve();
      try (Client client = new Client(rig.cluster())) {
        Timings usual =
            measure(client, Client.line("usual", 300, 9), 30 / scale, 100 / scale, 8 / scale, 300);
        Timings tenfold =
            measure(client, Client.line("tenfold", 3_000, 90), 2, 16 / scale, 4 / scale, 1_500);
        Table table =
            new Table(
                "operations",
                "breakdowns",
                "p50 ms",
                "p99 ms",
                "optimised p50 ms",
                "optimised max ms");
        add(table, 12_000, usual);
        add(table, 120_000, tenfold);
        report.table(
            "latency",
            "Breakdowns come at random moments, most of them while a search runs. A warm-up is left out.",
            table);
        double median = usual.repaired.getPercentile(50);
        double tail = usual.repaired.getPercentile(99);
        double growth = tenfold.repaired.getPercentile(50) / median;
        report.target(
            "repaired plan p50 ≤ 150 ms and p99 ≤ 500 ms",
            "%.0f and %.0f ms".formatted(median, tail),
            median <= 150 && tail <= 500);
        report.target(
            "optimised plan within 2.5 s",
            "%.0f ms at most".formatted(usual.optimised.getMax()),
            usual.optimised.getMax() <= 2_500);
        report.target(
            "latency grows no faster than the work",
            "%.1f times at ten times the size".formatted(growth),
            growth <= 10);
      }
    }
  }

  static Timings measure(
      Client client, ShopFile file, int warmUp, int repairs, int searches, int leastPause)
      throws IOException {
    Timings timings = new Timings(new DescriptiveStatistics(), new DescriptiveStatistics());
    Random pauses = new Random(1);
    client.open(file);
    client.millisUntil(System.nanoTime(), () -> client.isPlanned(file));
    for (int i = -warmUp; i < repairs + searches; i++) {
      client.idle(leastPause + pauses.nextInt(leastPause));
      long producedAt = System.currentTimeMillis();
      long began = System.nanoTime();
      double repaired = client.millisUntil(began, client.breakDown(file.shop()));
      if (i >= 0) {
        timings.repaired.addValue(repaired);
      }
      if (i >= repairs) {
        timings.optimised.addValue(
            client.millisUntil(began, () -> client.isSearched(file.shop(), producedAt)));
      }
    }
    return timings;
  }

  private static void add(Table table, int operations, Timings timings) {
    table.add(
        operations,
        timings.repaired.getN(),
        Math.round(timings.repaired.getPercentile(50)),
        Math.round(timings.repaired.getPercentile(99)),
        Math.round(timings.optimised.getPercentile(50)),
        Math.round(timings.optimised.getMax()));
  }
}
