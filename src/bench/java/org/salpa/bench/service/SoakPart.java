package org.salpa.bench.service;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import org.salpa.bench.Bench;
import org.salpa.bench.Part;
import org.salpa.bench.report.Report;
import org.salpa.bench.report.Table;
import org.salpa.model.shop.Policy;

/** Twenty minutes of the array line at accelerated time: several retention windows. */
public final class SoakPart implements Part {
  private static final int SPEED = 2_400;
  private static final int SAMPLES = 10;

  /** Growth from the middle of the run to its end that still counts as level. */
  private static final double LEVEL = 1.15;

  @Override
  public void run(Bench bench, Report report) throws IOException, InterruptedException {
    long length = Duration.ofMinutes(bench.quick() ? 1 : 20).toMillis();
    long start = Instant.parse("2025-01-06T00:00:00Z").toEpochMilli();
    double[] heap = new double[SAMPLES];
    double[] stored = new double[SAMPLES];
    Table table =
        new Table(
            "minute",
            "simulated days",
            "events sent",
            "plans",
            "events stored",
            "heap after GC MB");
    try (Rig rig = new Rig(bench)) {
      ServiceProcess instance = rig.serve();
      try (Client client = new Client(rig.cluster())) {
        ArrayFeed feed = new ArrayFeed("soak", start, false);
        long began = System.currentTimeMillis();
        long sent = 0;
        for (int sample = 0; sample < SAMPLES; sample++) {
          long until = length * (sample + 1) / SAMPLES;
          for (long elapsed = 0; elapsed < until; client.idle(100)) {
            elapsed = System.currentTimeMillis() - began;
            sent += feed.sendUntil(start + SPEED * elapsed, client.publisher());
          }
          heap[sample] = instance.heapAfterCollection() / 1e6;
          stored[sample] = instance.metric("salpa_stored_events");
          table.add(
              Table.fixed((double) until / 60_000, 1),
              Table.fixed((double) (SPEED * until) / 86_400_000, 1),
              sent,
              client.schedules().size(),
              stored[sample],
              Table.fixed(heap[sample], 0));
        }
      }
    }
    long days = Duration.ofMillis(Policy.DEFAULT.retention()).toDays();
    report.table("soak", "The line's retention window is %d days.".formatted(days), table);
    report.target(
        "heap and store level off",
        "heap × %.2f and store × %.2f from samples 4-6 to samples 8-10"
            .formatted(growth(heap), growth(stored)),
        growth(heap) <= LEVEL && growth(stored) <= LEVEL);
  }

  private static double growth(double[] samples) {
    return Arrays.stream(samples, 7, 10).sum() / Arrays.stream(samples, 3, 6).sum();
  }
}
