package org.salpa.stream.client;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps asking the brokers and the registry whether they are there, since the topology's own state
 * does not show it.
 */
public final class Probes implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Probes.class);
  private static final String KAFKA = "Kafka";
  private static final int BROKER_TIMEOUT_MILLIS = 3_000;
  private static final Duration PAUSE = Duration.ofSeconds(1);
  private static final long SETTLING_NANOS = Duration.ofSeconds(15).toNanos();

  private final Cluster cluster;
  private volatile long settledAt = System.nanoTime();
  private final Admin admin;
  private final Map<String, String> troubles = new ConcurrentSkipListMap<>();
  private final ScheduledExecutorService timer =
      Executors.newScheduledThreadPool(4, task -> new Thread(task, "salpa-probe"));

  /** Gives a trouble, or throws one. */
  @FunctionalInterface
  public interface Probe {
    Optional<String> trouble() throws IOException, InterruptedException;
  }

  public Probes(Cluster cluster, Admin admin) {
    this.cluster = cluster;
    this.admin = admin;
    add(KAFKA, PAUSE, this::askBrokers);
    add("The registry", PAUSE, this::askRegistry);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // It runs until close.
  public void add(String name, Duration pause, Probe probe) {
    timer.scheduleWithFixedDelay(
        () -> run(name, probe), pause.toMillis(), pause.toMillis(), TimeUnit.MILLISECONDS);
  }

  public List<String> troubles() {
    return List.copyOf(troubles.values());
  }

  public boolean brokersAnswer() {
    return !troubles.containsKey(KAFKA);
  }

  /** Whether both answer, and have for long enough that what an outage held up has come through. */
  public boolean inputsFlow() {
    return troubles.isEmpty() && System.nanoTime() - settledAt >= 0;
  }

  @Override
  public void close() {
    timer.shutdownNow();
  }

  private Optional<String> askBrokers() throws IOException, InterruptedException {
    cluster.await(
        admin
            .describeCluster(new DescribeClusterOptions().timeoutMs(BROKER_TIMEOUT_MILLIS))
            .nodes());
    return Optional.empty();
  }

  private Optional<String> askRegistry() throws IOException {
    cluster.askRegistry();
    return Optional.empty();
  }

  private void run(String name, Probe probe) {
    Optional<String> trouble;
    try {
      trouble = probe.trouble();
    } catch (Exception e) {
      trouble = Optional.of(String.valueOf(e.getMessage()));
    }
    if (trouble.isPresent()) {
      if (!timer.isShutdown() && troubles.put(name, trouble.get()) == null) {
        LOG.warn("Not ready: {}", trouble.get());
      }
    } else if (troubles.containsKey(name)) {
      settledAt = System.nanoTime() + SETTLING_NANOS;
      troubles.remove(name);
      LOG.info("{} answers again", name);
    }
  }
}
