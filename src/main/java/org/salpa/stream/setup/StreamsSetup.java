package org.salpa.stream.setup;

import static java.util.Objects.requireNonNullElse;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.apache.commons.lang3.StringUtils;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.streams.KafkaClientSupplier;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.processor.internals.DefaultKafkaClientSupplier;
import org.salpa.stream.config.Setting;
import org.salpa.stream.config.Settings;

/** The Kafka Streams configuration: what Salpa needs, under what the operator passes through. */
public final class StreamsSetup {
  private static final int MOST_USUAL_THREADS = 4;

  private final Settings settings;
  private final String applicationId;
  private final String instanceId;

  public StreamsSetup(Settings settings) {
    this.settings = settings;
    applicationId = settings.applicationId();
    instanceId =
        settings
            .find(Setting.INSTANCE_ID)
            .orElseGet(() -> usualInstanceId(settings.number(Setting.HTTP_PORT)));
  }

  public String applicationId() {
    return applicationId;
  }

  /** That of the stream thread with this number. */
  public String transactionalId(int thread) {
    return applicationId + "-" + instanceId + "-" + thread;
  }

  public int transactionTimeoutMillis() {
    return number(config(1).getProducerConfigs(""), ProducerConfig.TRANSACTION_TIMEOUT_CONFIG);
  }

  /** Where the {@code Watchdog} counts its attempts. */
  public Path attemptsFile() {
    return Path.of(
        config(1).getString(StreamsConfig.STATE_DIR_CONFIG),
        applicationId + "-" + instanceId + ".attempts");
  }

  public int mostRequestBytes() {
    return number(config(1).getProducerConfigs(""), ProducerConfig.MAX_REQUEST_SIZE_CONFIG);
  }

  public int sessionTimeoutMillis() {
    return number(
        config(1).getMainConsumerConfigs("", "", 1), ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG);
  }

  /** {@code replicas} serves only if an internal topic is deleted while the service runs. */
  public StreamsConfig config(int replicas) {
    Map<String, Object> config = new HashMap<>();
    config.put("application.id", applicationId);
    config.put("bootstrap.servers", settings.text(Setting.BOOTSTRAP_SERVERS));
    config.put("replication.factor", replicas);
    config.put(
        "num.stream.threads",
        Math.max(1, Math.min(MOST_USUAL_THREADS, Runtime.getRuntime().availableProcessors() / 2)));
    config.put(
        "state.dir",
        Path.of(System.getProperty("java.io.tmpdir"), "salpa-" + instanceId).toString());
    // CommitPacer asks for commits, so the interval only bounds how long a quiet task waits.
    config.put("commit.interval.ms", 500);
    // Streams polls after every tick, and waits this long even if it has records in hand.
    config.put("poll.ms", 1);
    // A commit sends what lingers, and nothing is seen before it.
    config.put("linger.ms", 50);
    config.put("batch.size", 131_072);
    config.put("max.request.size", 1_048_576);
    // A transaction that begins while the last one is still closing is told to retry.
    config.put("producer.retry.backoff.ms", 10);
    config.put("max.task.idle.ms", -1);
    // Stores are small and restore in moments, so a new instance takes its share at once.
    config.put("acceptable.recovery.lag", Long.MAX_VALUE);
    config.put("session.timeout.ms", 7_000);
    config.put("heartbeat.interval.ms", 1_000);
    config.put("transaction.timeout.ms", 8_000);
    config.put("enable.metrics.push", false);
    config.putAll(settings.kafka());
    config.put("processing.guarantee", StreamsConfig.EXACTLY_ONCE_V2);
    config.put("group.instance.id", instanceId);
    return new StreamsConfig(config);
  }

  /**
   * Streams would name each producer after a random process id. With a name that outlives the
   * process, a restart ends the transaction that a crash left open instead of waiting it out.
   */
  public KafkaClientSupplier clients() {
    return new DefaultKafkaClientSupplier() {
      @Override
      public Producer<byte[], byte[]> getProducer(Map<String, Object> config) {
        Map<String, Object> named = new HashMap<>(config);
        named.computeIfPresent(
            ProducerConfig.TRANSACTIONAL_ID_CONFIG,
            (key, id) ->
                transactionalId(
                    Integer.parseInt(StringUtils.substringAfterLast(id.toString(), '-'))));
        return super.getProducer(named);
      }
    };
  }

  private static int number(Map<String, Object> config, String key) {
    return (Integer) ConfigDef.parseType(key, String.valueOf(config.get(key)), ConfigDef.Type.INT);
  }

  /** Two instances on one host differ in their port. */
  private static String usualInstanceId(int httpPort) {
    String host;
    try {
      host = InetAddress.getLocalHost().getHostName();
    } catch (UnknownHostException e) {
      host = requireNonNullElse(System.getenv("HOSTNAME"), "localhost");
    }
    return host.replaceAll("[^\\w.-]", "-") + "-" + (httpPort == 0 ? UUID.randomUUID() : httpPort);
  }
}
