package org.salpa.bench.service;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.salpa.bench.Bench;
import org.salpa.bench.Part;
import org.salpa.bench.report.Report;
import org.salpa.stream.client.Publisher;

/** How fast one instance works off a backlog of events while it goes on planning. */
public final class IntakePart implements Part {
  private static final int SHOPS = 4;
  private static final long HOUR = Duration.ofHours(1).toMillis();
  private static final double TARGET = 20_000;

  private final boolean mapped;

  /** Mapped events come as Debezium's records of a table. */
  public IntakePart(boolean mapped) {
    this.mapped = mapped;
  }

  @Override
  public void run(Bench bench, Report report) throws IOException, InterruptedException {
    long total = bench.quick() ? 100_000 : 1_000_000;
    try (Rig rig = new Rig(bench)) {
      ServiceProcess instance = mapped ? rig.serve(mesTopic(rig, bench)) : rig.serve();
      instance.kill();
      try (Client client = new Client(rig.cluster())) {
        long sent = produce(total, client.publisher());
        instance.restart();
        instance.awaitReady();
        // The first fifth warms the JVM up.
        double first = awaitTaken(instance, sent / 5);
        long from = System.currentTimeMillis();
        double last = awaitTaken(instance, sent);
        long to = System.currentTimeMillis();
        client.idle(3_000);
        long plans =
            client.schedules().stream()
                .mapToLong(plan -> plan.getPublishedAt().toEpochMilli())
                .filter(time -> time >= from && time <= to)
                .count();
        double rate = (last - first) * 1_000 / (double) (to - from);
        report.target(
            "20,000 events a second"
                + (mapped ? " through a mapping" : "")
                + ", with plans still coming out",
            "%.0f a second over %.0f events of %d array lines, with %d plans in those %.1f s"
                .formatted(rate, last - first, SHOPS, plans, (double) (to - from) / 1_000),
            rate >= TARGET && plans > 0);
      }
    }
  }

  /** Makes the topic and its mapping file, and returns the option that names them. */
  private static String mesTopic(Rig rig, Bench bench) throws IOException, InterruptedException {
    try (Admin admin = rig.cluster().admin()) {
      admin.createTopics(List.of(new NewTopic(MesTable.TOPIC, SHOPS, (short) 1))).all().get();
    } catch (ExecutionException e) {
      throw new IOException(e);
    }
    return "--set=mes.topics="
        + MesTable.TOPIC
        + "="
        + Files.write(bench.out().resolve("mes.map"), MesTable.MAPPING);
  }

  private long produce(long total, Publisher publisher) throws IOException {
    long start = Instant.parse("2025-01-06T00:00:00Z").toEpochMilli();
    List<ArrayFeed> feeds =
        IntStream.range(0, SHOPS).mapToObj(i -> new ArrayFeed("line-" + i, start, mapped)).toList();
    long sent = 0;
    for (long time = start; sent < total; time += HOUR) {
      for (ArrayFeed feed : feeds) {
        sent += feed.sendUntil(time, publisher);
      }
    }
    publisher.flush();
    return sent;
  }

  private static double awaitTaken(ServiceProcess instance, long count)
      throws IOException, InterruptedException {
    for (long deadline = System.nanoTime() + ServiceProcess.PATIENCE.toNanos();
        System.nanoTime() - deadline < 0;
        Thread.sleep(500)) {
      double taken = instance.metric("salpa_events_total", "outcome=\"applied\"");
      if (taken >= (double) count) {
        return taken;
      }
    }
    throw new IOException("not every event was applied");
  }
}
