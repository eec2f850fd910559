package org.salpa.stream.doctor;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.streams.StreamsConfig;
import org.salpa.model.InvalidInputException;
import org.salpa.stream.client.Brokers;
import org.salpa.stream.client.Cluster;
import org.salpa.stream.config.MesTopics;
import org.salpa.stream.config.Setting;
import org.salpa.stream.setup.BrokerSettings;
import org.salpa.stream.setup.StreamsSetup;
import org.salpa.stream.setup.TopicCreator;
import org.salpa.stream.setup.TopicInventory;
import org.salpa.wire.Subjects;
import org.salpa.wire.Topic;
import org.salpa.wire.registry.RegistryException;
import org.salpa.wire.registry.SubjectStrategy;

/**
 * Finds out whether the service can run on a cluster.
 *
 * <p>It writes no record, topic or schema, joins no group and starts no transaction. What the login
 * may not see is a warning, and not a failure.
 */
public final class Doctor {
  private static final Duration QUICK = Duration.ofSeconds(3);

  /** Finds things, or fails with a message that holds the cure. */
  @FunctionalInterface
  public interface Check {
    List<Finding> run() throws IOException, InterruptedException;
  }

  private final Cluster cluster;
  private final StreamsSetup streams;

  public Doctor(Cluster cluster) {
    this.cluster = cluster;
    streams = new StreamsSetup(cluster.settings());
  }

  /** Reports each finding as soon as it is known. */
  public void examine(Consumer<Finding> report) throws InterruptedException {
    List<Finding> settings = attempt("settings", this::checkSettings);
    settings.forEach(report);
    if (settings.stream().noneMatch(Finding::isFailure)) {
      attempt("brokers", () -> checkKafka(report)).forEach(report);
    } else {
      report.accept(Finding.warn("brokers", "not checked; mend the settings first"));
    }
    attempt("registry", this::checkRegistry).forEach(report);
  }

  /** Why a service that has started gets no work done, if the brokers show a cause. */
  public Optional<String> explainStall(Admin admin) throws InterruptedException {
    try (Brokers brokers = cluster.brokers(QUICK)) {
      Optional<String> addresses = brokers.addressFault();
      return addresses.isPresent()
          ? addresses
          : coordinators(brokers, admin, QUICK).stream()
              .filter(Finding::isFailure)
              .map(Finding::text)
              .findFirst();
    } catch (IOException e) {
      // The service reports brokers that are away by itself.
      return Optional.empty();
    }
  }

  /** The check's findings, or its failure as one. */
  public static List<Finding> attempt(String area, Check check) throws InterruptedException {
    try {
      return check.run();
    } catch (IOException | InvalidInputException e) {
      return List.of(Finding.fail(area, String.valueOf(e.getMessage())));
    }
  }

  private List<Finding> checkSettings() {
    MesTopics.mappings(cluster.settings());
    StreamsConfig config = cluster.open(() -> streams.config(1));
    tryClients(config);
    Path folder = Path.of(config.getString(StreamsConfig.STATE_DIR_CONFIG)).toAbsolutePath();
    while (!Files.exists(folder) && folder.getParent() != null) {
      folder = folder.getParent();
    }
    List<Finding> findings = new ArrayList<>();
    if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
      findings.add(
          Finding.fail(
              "settings", folder + " is not a folder that can be written; set state.dir to one"));
    }
    if (streams.mostRequestBytes() < TopicSettingsCheck.LEAST_MESSAGE_BYTES) {
      findings.add(
          Finding.fail(
              TopicSettingsCheck.SIZES,
              "max.request.size is too small for a large plan; raise it to "
                  + TopicSettingsCheck.LEAST_MESSAGE_BYTES));
    }
    return Finding.orOk(findings, "settings", "the properties, plug-ins and mappings can be used");
  }

  /**
   * Making a client checks its properties, and loads its plug-ins and stores. It takes no part in a
   * group or a transaction until it is used.
   */
  private void tryClients(StreamsConfig config) {
    Map<String, Object> producer = config.getProducerConfigs("salpa-doctor");
    producer.put(ProducerConfig.TRANSACTIONAL_ID_CONFIG, streams.transactionalId(0));
    cluster.open(() -> streams.clients().getProducer(producer)).close(Duration.ZERO);
    Map<String, Object> consumer =
        config.getMainConsumerConfigs(streams.applicationId(), "salpa-doctor", 0);
    // That of Streams works only inside it.
    consumer.remove(ConsumerConfig.PARTITION_ASSIGNMENT_STRATEGY_CONFIG);
    cluster.open(() -> streams.clients().getConsumer(consumer)).close();
  }

  /** Returns its last findings, and reports the earlier ones. */
  private List<Finding> checkKafka(Consumer<Finding> report)
      throws IOException, InterruptedException {
    Duration patience = cluster.settings().startupTimeout();
    try (Brokers brokers = cluster.brokers(patience)) {
      Map<String, String> kafka = cluster.settings().kafka();
      report.accept(
          Finding.ok(
              "login",
              "%s answers over %s"
                  .formatted(
                      cluster.settings().text(Setting.BOOTSTRAP_SERVERS),
                      kafka.getOrDefault("security.protocol", "PLAINTEXT"))));
      Optional<String> addresses = brokers.addressFault();
      if (addresses.isPresent()) {
        return List.of(Finding.fail("brokers", addresses.get()));
      }
      report.accept(
          Finding.ok(
              "brokers",
              "%d up, each at the address that it advertises".formatted(brokers.nodes().size())));
      attempt("ACLs", () -> AclCheck.run(brokers, cluster.settings(), streams)).forEach(report);
      Admin admin = cluster.admin();
      try {
        attempt("transactions", () -> coordinators(brokers, admin, patience)).forEach(report);
        return attempt("topics", () -> checkTopics(admin));
      } finally {
        admin.close(Duration.ZERO);
      }
    }
  }

  private List<Finding> coordinators(Brokers brokers, Admin admin, Duration patience)
      throws IOException, InterruptedException {
    BrokerSettings settings = BrokerSettings.read(cluster, admin, brokers.nodes().get(0));
    return new CoordinatorCheck(brokers, settings, streams, patience).run();
  }

  private List<Finding> checkTopics(Admin admin) throws IOException, InterruptedException {
    TopicInventory topics = TopicInventory.take(cluster, admin);
    List<Finding> findings = new ArrayList<>();
    topics.faults().forEach(fault -> findings.add(Finding.fail("topics", fault)));
    TopicSettingsCheck settings = new TopicSettingsCheck();
    findings.addAll(attempt("topics", () -> List.of(tryCreating(admin, topics, settings))));
    findings.addAll(
        Finding.orOk(
            settings.run(cluster, admin, topics),
            TopicSettingsCheck.SIZES,
            "no topic drops what Salpa keeps, or is too small for its records"));
    return findings;
  }

  private Finding tryCreating(Admin admin, TopicInventory topics, TopicSettingsCheck settings)
      throws IOException, InterruptedException {
    if (topics.missing().isEmpty()) {
      return Finding.ok("topics", "all of Salpa's exist");
    }
    TopicCreator trial = new TopicCreator(cluster, admin, true).create(topics);
    trial.created().forEach(settings::check);
    return Finding.ok(
        "topics",
        "serve can create the %d that are missing%s"
            .formatted(
                topics.missing().size(),
                trial.leftOut().isEmpty()
                    ? ""
                    : ", without " + String.join(" and ", trial.leftOut())));
  }

  private List<Finding> checkRegistry() throws RegistryException {
    cluster.askRegistry();
    List<Finding> findings = new ArrayList<>();
    for (Topic topic : Subjects.TOPICS) {
      try {
        cluster.subjects().check(topic);
      } catch (RegistryException | InvalidInputException e) {
        findings.add(Finding.fail("registry", String.valueOf(e.getMessage())));
      }
    }
    for (String topic : MesTopics.files(cluster.settings()).keySet()) {
      try {
        cluster.registry().latest(SubjectStrategy.ofTopic(topic));
      } catch (RegistryException | InvalidInputException e) {
        findings.add(
            Finding.warn(
                "registry", "only JSON can be read from " + topic + ": " + e.getMessage()));
      }
    }
    return Finding.orOk(findings, "registry", "it answers, and has or would take each schema");
  }
}
