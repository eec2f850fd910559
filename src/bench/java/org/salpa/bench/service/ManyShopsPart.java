package org.salpa.bench.service;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.salpa.bench.Bench;
import org.salpa.bench.Part;
import org.salpa.bench.report.Report;
import org.salpa.bench.report.Table;
import org.salpa.files.shop.ShopFile;

/** A hundred shops of 2,000 operations on two instances. */
public final class ManyShopsPart implements Part {
  @Override
  public void run(Bench bench, Report report) throws IOException, InterruptedException {
    List<ShopFile> shops =
        IntStream.range(0, bench.quick() ? 10 : 100)
            .mapToObj(i -> Client.line("shop-" + i, 50, 4))
            .toList();
    try (Rig rig = new Rig(bench)) {
      ServiceProcess one = rig.serve();
      ServiceProcess two = rig.serve();
      try (Client client = new Client(rig.cluster())) {
        long began = System.nanoTime();
        for (ShopFile shop : shops) {
          client.open(shop);
        }
        double planned =
            client.millisUntil(began, () -> shops.stream().allMatch(client::isPlanned));
        double searched =
            client.millisUntil(
                began, () -> shops.stream().allMatch(shop -> client.isSearched(shop.shop(), 1)));
        DescriptiveStatistics repairs = new DescriptiveStatistics();
        for (ShopFile shop : shops) {
          long produced = System.nanoTime();
          repairs.addValue(client.millisUntil(produced, client.breakDown(shop.shop())));
        }
        Table table =
            new Table(
                "shops",
                "lots on each instance",
                "all planned s",
                "all searched s",
                "breakdown p50 ms",
                "breakdown p99 ms");
        table.add(
            shops.size(),
            "%.0f and %.0f".formatted(one.metric("salpa_wip_lots"), two.metric("salpa_wip_lots")),
            Table.fixed(planned / 1_000, 1),
            Table.fixed(searched / 1_000, 1),
            Math.round(repairs.getPercentile(50)),
            Math.round(repairs.getPercentile(99)));
        report.table(
            "shops",
            "All shops open at once on cold instances; then a machine fails in each, one after another.",
            table);
      }
    }
  }
}
