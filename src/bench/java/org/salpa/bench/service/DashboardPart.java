package org.salpa.bench.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLEncoder;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.salpa.bench.Bench;
import org.salpa.bench.Part;
import org.salpa.bench.report.Report;
import org.salpa.bench.report.Table;
import org.salpa.files.shop.ShopFile;
import org.salpa.floor.event.LotReport;
import org.salpa.model.problem.Operation;
import org.salpa.model.shop.Shop;
import org.salpa.simulation.ArrayLine;
import org.salpa.simulation.Scenario;
import org.salpa.wire.records.PlanRecords;

/**
 * The page in a real browser, on the array line and on SMT2020: how fresh, how soon and how smooth.
 */
public final class DashboardPart implements Part {
  private static final int WARM_UP_RUNS = 5;
  private static final int VISITS = 7;
  private static final int FRAMES = 600;

  /** SMT2020 reports a start or a finish about this often. */
  private static final long PAUSE = 1_500;

  @Override
  public void run(Bench bench, Report report) throws IOException, InterruptedException {
    Table pages =
        new Table(
            "shop",
            "planner shown, ms",
            "tool shown, ms",
            "frame p50, ms",
            "frame p99, ms",
            "planner's excerpt, kB",
            "unfolded, kB",
            "tool's, kB",
            "whole plan, kB");
    Table delays =
        new Table(
            "shop", "reports", "topic p50, ms", "page p50, ms", "page p90, ms", "page at most, ms");
    for (Scenario scenario :
        List.of(ArrayLine.scenario(0), bench.wholeFab(report).file().scenario())) {
      try (Rig rig = new Rig(bench);
          TimedBrowser browser = new TimedBrowser()) {
        String site = rig.serve().url();
        try (Client client = new Client(rig.cluster())) {
          ShopFile file = Client.startingNow(scenario);
          client.open(file);
          client.millisUntil(System.nanoTime(), () -> client.isPlanned(file));
          double slowest =
              followWork(file.shop(), client, browser, site, bench.quick() ? 5 : 20, delays);
          report.target(
              file.shop().id() + ": a start or a finish is on the page within a second",
              "%.0f ms at most".formatted(slowest),
              slowest <= 1_000);
          visit(file.shop(), browser, site, pages);
        }
      }
    }
    report.table("delays", "From producing a start or a finish until it shows.", delays);
    report.table(
        "pages",
        "Medians of " + VISITS + " visits with an empty cache, and " + FRAMES + " frames.",
        pages);
  }

  /**
   * Starts and finishes the lots that the plan starts first. Returns the longest delay of the page.
   */
  private static double followWork(
      Shop shop, Client client, TimedBrowser browser, String site, int runs, Table table)
      throws IOException {
    DescriptiveStatistics topic = new DescriptiveStatistics();
    DescriptiveStatistics page = new DescriptiveStatistics();
    for (int run = -WARM_UP_RUNS; run < runs; run++) {
      Operation next = client.plan(shop).operations().get(0);
      browser.open(
          site + "/operator?machine=" + URLEncoder.encode(next.machineId(), UTF_8), ".tool");
      for (LotReport.Type type : List.of(LotReport.Type.STARTED, LotReport.Type.FINISHED)) {
        boolean running = type == LotReport.Type.STARTED;
        browser.expect(next.lotId(), running);
        client.idle(PAUSE);
        long sentAt = System.currentTimeMillis();
        long began = System.nanoTime();
        client
            .publisher()
            .send(
                shop, LotReport.work(type + "-" + run, type, sentAt, next.id(), next.machineId()));
        double onTopic = client.millisUntil(began, () -> runs(client.plan(shop), next) == running);
        double onPage = browser.seenAt() - (double) sentAt;
        if (run >= 0) {
          topic.addValue(onTopic);
          page.addValue(onPage);
        }
      }
    }
    table.add(
        shop.id(),
        page.getN(),
        whole(topic.getPercentile(50)),
        whole(page.getPercentile(50)),
        whole(page.getPercentile(90)),
        whole(page.getMax()));
    return page.getMax();
  }

  private static boolean runs(PlanRecords plan, Operation operation) {
    return plan.lists().stream()
        .filter(list -> operation.machineId().contentEquals(list.getMachineId()))
        .flatMap(list -> list.getOperations().stream())
        .anyMatch(
            listed -> listed.getRunning() && operation.lotId().contentEquals(listed.getLotId()));
  }

  private static void visit(Shop shop, TimedBrowser browser, String site, Table table) {
    double tool =
        shown(
            browser,
            site + "/operator?machine=" + URLEncoder.encode(shop.machines().get(0).id(), UTF_8),
            ".tool");
    double toolBytes = browser.excerptBytes();
    double planner = shown(browser, site + "/planner", "#dispatch-list .pill");
    double plannerBytes = browser.excerptBytes();
    DescriptiveStatistics frames = browser.pan(FRAMES);
    table.add(
        shop.id(),
        whole(planner),
        whole(tool),
        Table.fixed(frames.getPercentile(50), 1),
        Table.fixed(frames.getPercentile(99), 1),
        whole(plannerBytes / 1000),
        whole(browser.excerptBytes() / 1000),
        whole(toolBytes / 1000),
        whole(browser.bytesOf(site + "/api/shops/" + shop.id() + "/view") / 1000));
  }

  private static double shown(TimedBrowser browser, String url, String selector) {
    return new Median()
        .evaluate(DoubleStream.generate(() -> browser.open(url, selector)).limit(VISITS).toArray());
  }

  private static String whole(double value) {
    return Table.fixed(value, 0);
  }
}
