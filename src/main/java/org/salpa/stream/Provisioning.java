package org.salpa.stream;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.errors.TopicExistsException;
import org.salpa.model.InvalidInputException;
import org.salpa.model.Limits;
import org.salpa.model.Spelling;
import org.salpa.stream.client.Cluster;
import org.salpa.stream.config.MesTopics;
import org.salpa.stream.config.Setting;
import org.salpa.stream.config.Settings;
import org.salpa.wire.OutputEncoder;
import org.salpa.wire.Topic;
import org.salpa.wire.registry.RegistryException;
import org.salpa.wire.registry.SchemaCache;

/** Makes sure that the topics and schemas exist, before the topology starts. */
final class Provisioning {
  private static final int USUAL_REPLICAS = 3;
  private static final Duration RETRY_PAUSE = Duration.ofMillis(500);
  private static final Map<String, String> COMPACTED =
      Map.of("cleanup.policy", "compact", "segment.bytes", "33554432", "segment.ms", "3600000");

  /**
   * The shape of the topology's own topics.
   *
   * @param partitions fixed by the first start, because the shops' state is laid out by it
   */
  record Layout(int partitions, int replicas) {}

  private final Cluster cluster;
  private final Settings settings;

  Provisioning(Cluster cluster) {
    this.cluster = cluster;
    settings = cluster.settings();
  }

  /** Creates only what is missing, so topics made beforehand need no right to create. */
  Layout createTopics(Admin admin, String applicationId) throws IOException, InterruptedException {
    try {
      Set<String> existing = get(admin.listTopics().names());
      for (String topic : MesTopics.files(settings).keySet()) {
        if (!existing.contains(topic)) {
          throw new InvalidInputException(
              "%s: %s (Salpa does not create the MES's topics, and needs the right to read them)"
                  .formatted(Setting.MES_TOPICS.key(), Spelling.unknown("topic", topic, existing)));
        }
      }
      int brokers = get(admin.describeCluster().nodes()).size();
      int replicas =
          settings
              .find(Setting.TOPIC_REPLICATION_FACTOR)
              .map(Integer::parseInt)
              .orElse(Math.min(USUAL_REPLICAS, brokers));
      String byShop = applicationId + "-" + SalpaTopology.BY_SHOP + "-repartition";
      int partitions =
          existing.contains(byShop)
              ? requireNonNull(
                      get(admin.describeTopics(List.of(byShop)).allTopicNames()).get(byShop))
                  .partitions()
                  .size()
              : settings.number(Setting.TOPIC_PARTITIONS);
      List<NewTopic> missing =
          Arrays.stream(Topic.values())
              .filter(topic -> !existing.contains(cluster.topics().of(topic)))
              .map(topic -> describe(topic, partitions, replicas))
              .toList();
      for (Map.Entry<String, KafkaFuture<Void>> creation :
          admin.createTopics(missing).values().entrySet()) {
        awaitCreation(creation.getKey(), creation.getValue());
      }
      return new Layout(partitions, replicas);
    } catch (ExecutionException | java.util.concurrent.TimeoutException e) {
      throw cluster.failure(e);
    }
  }

  /** Waits out a registry that is still starting. */
  OutputEncoder settleSchemas(SchemaCache cache) throws RegistryException, InterruptedException {
    boolean useLatest = settings.flag(Setting.USE_LATEST_VERSION);
    boolean register =
        settings.find(Setting.AUTO_REGISTER_SCHEMAS).map(Boolean::parseBoolean).orElse(!useLatest);
    OutputEncoder.Registration registration =
        register
            ? OutputEncoder.Registration.AUTO_REGISTER
            : useLatest
                ? OutputEncoder.Registration.USE_LATEST_VERSION
                : OutputEncoder.Registration.LOOK_UP;
    long deadline = System.nanoTime() + settings.startupTimeout().toNanos();
    while (true) {
      try {
        return new OutputEncoder(cluster.registry(), cluster.topics(), registration, cache);
      } catch (RegistryException e) {
        if (!e.isPassing() || System.nanoTime() - deadline > 0) {
          throw e;
        }
        Thread.sleep(RETRY_PAUSE.toMillis());
      }
    }
  }

  private NewTopic describe(Topic topic, int partitions, int replicas) {
    boolean busy =
        topic == Topic.LOT_EVENTS || topic == Topic.MACHINE_EVENTS || topic == Topic.DISPATCH_LISTS;
    Map<String, String> configs =
        topic.isCompacted()
            ? COMPACTED
            : topic == Topic.SHOP_MODELS
                ? Map.of(
                    "max.message.bytes", Integer.toString(Limits.RECORD_BYTES.most() + 100_000))
                : Map.of();
    return new NewTopic(cluster.topics().of(topic), busy ? partitions : 1, (short) replicas)
        .configs(configs);
  }

  private void awaitCreation(String name, KafkaFuture<Void> creation)
      throws IOException, InterruptedException, java.util.concurrent.TimeoutException {
    try {
      get(creation);
    } catch (ExecutionException e) {
      // Another instance may be starting at the same moment.
      if (!(e.getCause() instanceof TopicExistsException)) {
        throw new IOException(
            "topic "
                + name
                + " is missing and could not be created: "
                + cluster.failure(e).getMessage(),
            e);
      }
    }
  }

  private <T> T get(KafkaFuture<T> future)
      throws InterruptedException, ExecutionException, java.util.concurrent.TimeoutException {
    return future.get(settings.startupTimeout().toMillis(), TimeUnit.MILLISECONDS);
  }
}
