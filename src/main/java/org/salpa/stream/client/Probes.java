package org.salpa.stream.client;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.salpa.wire.Topic;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps asking the brokers and the registry whether they are there, since the topology's own state
 * does not show it.
 */
public final class Probes implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Probes.class);
  private static final int BROKER_TIMEOUT_MILLIS = 3_000;

  private static final long SETTLING_NANOS = Duration.ofSeconds(15).toNanos();

  private final Cluster cluster;
  private volatile long settledAt = System.nanoTime();
  private final Admin admin;
  private final Map<String, String> troubles = new ConcurrentSkipListMap<>();
  private final ScheduledExecutorService timer =
      Executors.newScheduledThreadPool(2, task -> new Thread(task, "salpa-probe"));

  @SuppressWarnings("FutureReturnValueIgnored") // They run until close.
  public Probes(Cluster cluster, Admin admin) {
    this.cluster = cluster;
    this.admin = admin;
    timer.scheduleWithFixedDelay(() -> probe("Kafka", this::askBrokers), 1, 1, TimeUnit.SECONDS);
    timer.scheduleWithFixedDelay(
        () ->
            probe(
                "The registry",
                () -> cluster.registry().latest(cluster.topics().subject(Topic.SCHEDULES))),
        1,
        1,
        TimeUnit.SECONDS);
  }

  public List<String> troubles() {
    return List.copyOf(troubles.values());
  }

  /** Whether both answer, and have for long enough that what an outage held up has come through. */
  public boolean inputsFlow() {
    return troubles.isEmpty() && System.nanoTime() - settledAt >= 0;
  }

  @Override
  public void close() {
    timer.shutdownNow();
  }

  private Object askBrokers() throws IOException, InterruptedException {
    try {
      return admin
          .describeCluster(new DescribeClusterOptions().timeoutMs(BROKER_TIMEOUT_MILLIS))
          .nodes()
          .get();
    } catch (ExecutionException e) {
      throw cluster.failure(e);
    }
  }

  private void probe(String name, Callable<Object> question) {
    try {
      question.call();
      if (troubles.containsKey(name)) {
        settledAt = System.nanoTime() + SETTLING_NANOS;
        troubles.remove(name);
        LOG.info("{} answers again", name);
      }
    } catch (Exception e) {
      if (!timer.isShutdown() && troubles.put(name, String.valueOf(e.getMessage())) == null) {
        LOG.warn("Not ready: {}", e.getMessage());
      }
    }
  }
}
