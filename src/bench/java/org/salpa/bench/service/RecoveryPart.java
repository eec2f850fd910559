package org.salpa.bench.service;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.apache.kafka.common.utils.Utils;
import org.salpa.bench.Bench;
import org.salpa.bench.Part;
import org.salpa.bench.report.Report;
import org.salpa.embedded.Loopback;
import org.salpa.files.shop.ShopFile;
import org.salpa.stream.client.Cluster;
import org.salpa.stream.config.Settings;

/**
 * How long plans stop after {@code kill -9}. Each kill follows a breakdown, so a transaction may be
 * open.
 */
public final class RecoveryPart implements Part {
  private final List<ShopFile> shops =
      IntStream.range(0, 8).mapToObj(i -> Client.line("shop-" + i, 50, 4)).toList();

  @Override
  public void run(Bench bench, Report report) throws IOException, InterruptedException {
    try (Rig rig = new Rig(bench)) {
      ServiceProcess one = rig.serve();
      try (Client client = new Client(rig.cluster())) {
        open(client);
        double slowest = 0;
        for (int kill = 0; kill < (bench.quick() ? 1 : 3); kill++) {
          killMidWork(one, client);
          long restarted = System.nanoTime();
          one.restart();
          slowest = Math.max(slowest, secondsUntilAllAnswer(restarted, client));
        }
        report.target(
            "plans resume within 10 s of a restart",
            "%.1f s at most".formatted(slowest),
            slowest <= 10);

        ServiceProcess two = rig.serve();
        while (two.metric("salpa_wip_lots") == 0) {
          client.idle(250);
        }
        killMidWork(one, client);
        double takeover = secondsUntilAllAnswer(System.nanoTime(), client);
        report.target(
            "another instance takes over within 15 s",
            "%.1f s".formatted(takeover),
            takeover <= 15);
      }
    }
    double dev = restartDev(bench);
    report.target("dev is whole again within 30 s", "%.1f s".formatted(dev), dev <= 30);
  }

  private double restartDev(Bench bench) throws IOException, InterruptedException {
    Path data = Files.createTempDirectory("salpa-benchmark-");
    int kafka = Loopback.freePort();
    int registry = Loopback.freePort();
    try (ServiceProcess dev =
        new ServiceProcess(
            bench.out().resolve("service-logs"),
            List.of(
                "dev", "--data=" + data, "--kafka-port=" + kafka, "--registry-port=" + registry))) {
      dev.awaitReady();
      try (Client client =
          new Client(
              new Cluster(
                  new Settings(
                      Map.of(
                          "bootstrap.servers",
                          "127.0.0.1:" + kafka,
                          "schema.registry.url",
                          "http://127.0.0.1:" + registry))))) {
        open(client);
        killMidWork(dev, client);
        long restarted = System.nanoTime();
        dev.restart();
        dev.awaitReady();
        return secondsUntilAllAnswer(restarted, client);
      }
    } finally {
      Utils.delete(data.toFile());
    }
  }

  private void open(Client client) throws IOException {
    for (ShopFile shop : shops) {
      client.open(shop);
    }
    client.millisUntil(System.nanoTime(), () -> shops.stream().allMatch(client::isPlanned));
  }

  private void killMidWork(ServiceProcess instance, Client client)
      throws IOException, InterruptedException {
    breakAll(client);
    Thread.sleep(40);
    instance.kill();
  }

  private double secondsUntilAllAnswer(long began, Client client) throws IOException {
    List<BooleanSupplier> answers = breakAll(client);
    return client.millisUntil(began, () -> answers.stream().allMatch(BooleanSupplier::getAsBoolean))
        / 1_000;
  }

  private List<BooleanSupplier> breakAll(Client client) throws IOException {
    List<BooleanSupplier> answers = new ArrayList<>();
    for (ShopFile shop : shops) {
      answers.add(client.breakDown(shop.shop()));
    }
    return answers;
  }
}
