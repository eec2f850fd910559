package org.salpa.stream.client;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.StreamsConfig;
import org.salpa.model.InvalidInputException;
import org.salpa.model.Limits;
import org.salpa.stream.config.Setting;
import org.salpa.stream.config.Settings;
import org.salpa.wire.Topic;
import org.salpa.wire.TopicNames;
import org.salpa.wire.registry.RegistryClient;

/** The brokers and the registry that the settings name, and clients for them. */
public final class Cluster {
  private final Settings settings;
  private final TopicNames topics;
  private final RegistryClient registry;

  public Cluster(Settings settings) {
    this.settings = settings;
    topics = new TopicNames(settings.text(Setting.TOPIC_PREFIX));
    registry =
        new RegistryClient(
            settings.text(Setting.SCHEMA_REGISTRY_URL),
            settings.find(Setting.BASIC_AUTH_USER_INFO).orElse(null),
            settings.find(Setting.BEARER_AUTH_TOKEN).orElse(null));
  }

  public Settings settings() {
    return settings;
  }

  public TopicNames topics() {
    return topics;
  }

  public RegistryClient registry() {
    return registry;
  }

  public Admin admin() {
    return open(
        () -> Admin.create(clientProperties("admin.", AdminClientConfig.configNames(), Map.of())));
  }

  public KafkaProducer<byte[], byte[]> producer() {
    Map<String, Object> usual =
        Map.of(
            "linger.ms",
            0,
            "max.block.ms",
            settings.startupTimeout().toMillis(),
            "max.request.size",
            2 * Limits.RECORD_BYTES.most());
    return open(
        () ->
            new KafkaProducer<>(
                clientProperties("producer.", ProducerConfig.configNames(), usual),
                new ByteArraySerializer(),
                new ByteArraySerializer()));
  }

  /** A consumer of committed records that belongs to no group. */
  public KafkaConsumer<byte[], byte[]> consumer() {
    Map<String, Object> properties =
        clientProperties(
            "consumer.", ConsumerConfig.configNames(), Map.of("allow.auto.create.topics", false));
    properties.putAll(
        Map.of(
            "isolation.level",
            "read_committed",
            "auto.offset.reset",
            "earliest",
            "enable.auto.commit",
            false));
    properties.remove("group.id");
    return open(
        () ->
            new KafkaConsumer<>(
                properties, new ByteArrayDeserializer(), new ByteArrayDeserializer()));
  }

  /** The topic's partitions. */
  public List<TopicPartition> partitions(KafkaConsumer<?, ?> consumer, Topic topic)
      throws IOException {
    try {
      String name = topics.of(topic);
      List<TopicPartition> found =
          consumer.partitionsFor(name, settings.startupTimeout()).stream()
              .map(info -> new TopicPartition(name, info.partition()))
              .toList();
      if (found.isEmpty()) {
        throw new IOException("topic " + name + " does not exist; start the service first");
      }
      return found;
    } catch (KafkaException e) {
      throw failure(e);
    }
  }

  /** Says what went wrong with Kafka, and at which address. */
  public IOException failure(Throwable problem) {
    Throwable cause =
        problem instanceof ExecutionException && problem.getCause() != null
            ? problem.getCause()
            : problem;
    boolean silent =
        cause instanceof org.apache.kafka.common.errors.TimeoutException
            || cause instanceof java.util.concurrent.TimeoutException;
    return new IOException(
        "Kafka at "
            + settings.text(Setting.BOOTSTRAP_SERVERS)
            + (silent
                ? " did not answer in time; check the address and security.protocol"
                : ": " + cause.getMessage()),
        cause);
  }

  /** Kafka refuses bad properties, and addresses that do not resolve, when a client is made. */
  public <T> T open(Supplier<T> client) {
    try {
      return client.get();
    } catch (KafkaException e) {
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      // The parser of JAAS text quotes pieces of it, and it holds a password.
      boolean quotesSecret =
          Arrays.stream(cause.getStackTrace())
              .anyMatch(frame -> frame.getClassName().contains(".Jaas"));
      String why =
          quotesSecret
              ? "sasl.jaas.config is missing or malformed"
              : cause instanceof NoSuchFileException
                  ? "no such file: " + cause.getMessage()
                  : cause.getMessage();
      throw new InvalidInputException(
          "cannot use Kafka at " + settings.text(Setting.BOOTSTRAP_SERVERS) + ": " + why);
    }
  }

  private Map<String, Object> clientProperties(
      String prefix, Set<String> known, Map<String, Object> usual) {
    Map<String, Object> properties = new HashMap<>(usual);
    properties.put("bootstrap.servers", settings.text(Setting.BOOTSTRAP_SERVERS));
    properties.put("enable.metrics.push", false);
    settings
        .kafka()
        .forEach(
            (key, value) -> {
              if (known.contains(key) || !StreamsConfig.configDef().names().contains(key)) {
                properties.put(key, value);
              }
            });
    settings
        .kafka()
        .forEach(
            (key, value) -> {
              if (key.startsWith(prefix)) {
                properties.put(key.substring(prefix.length()), value);
              }
            });
    return properties;
  }
}
