package org.salpa.stream;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.kafka.KafkaStreamsMetrics;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jspecify.annotations.Nullable;
import org.salpa.files.log.TopicMapping;
import org.salpa.model.check.PlanChecker;
import org.salpa.replan.Searcher;
import org.salpa.stream.client.Cluster;
import org.salpa.stream.client.Probes;
import org.salpa.stream.config.MesTopics;
import org.salpa.stream.config.Setting;
import org.salpa.stream.config.Settings;
import org.salpa.stream.doctor.Doctor;
import org.salpa.stream.metrics.ServiceMetrics;
import org.salpa.stream.setup.StreamsSetup;
import org.salpa.stream.setup.TopicInventory;
import org.salpa.stream.store.Quotas;
import org.salpa.stream.task.Attempts;
import org.salpa.stream.task.Instance;
import org.salpa.stream.task.ShopDirectory;
import org.salpa.stream.task.SolverPool;
import org.salpa.stream.task.Watchdog;
import org.salpa.wire.InputDecoder;
import org.salpa.wire.OutputEncoder;
import org.salpa.wire.Topic;
import org.salpa.wire.registry.RegistryClient;
import org.salpa.wire.registry.SchemaCache;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One instance of the scheduling service, from provisioning to a clean stop. */
public final class Service implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Service.class);
  private static final Duration DRAIN_TIMEOUT = Duration.ofSeconds(20);
  private static final Duration STALL_CHECK_PAUSE = Duration.ofSeconds(5);

  private final Cluster cluster;
  private final MeterRegistry meters;
  private final Searcher searcher;
  private final ShopDirectory directory = new ShopDirectory();
  private final Deque<Runnable> teardown = new ConcurrentLinkedDeque<>();
  private final CompletableFuture<Throwable> failure = new CompletableFuture<>();
  private volatile @Nullable KafkaStreams streams;
  private volatile @Nullable Probes probes;
  private volatile @Nullable Watchdog watchdog;
  private volatile @Nullable ThreadFailures threadFailures;

  public Service(Cluster cluster, MeterRegistry meters, Searcher searcher) {
    this.cluster = cluster;
    this.meters = meters;
    this.searcher = searcher;
    Gauge.builder("salpa.ready", () -> obstacles().isEmpty() ? 1 : 0)
        .description("1 while the instance is ready")
        .register(meters);
  }

  /**
   * Returns once topics and schemas exist and the topology has been started. It is ready a little
   * later.
   */
  public void start() throws IOException, InterruptedException {
    Settings settings = cluster.settings();
    Map<String, TopicMapping> mappings = MesTopics.mappings(settings);
    StreamsSetup setup = new StreamsSetup(settings);
    Provisioning provisioning = new Provisioning(cluster);
    Admin admin = cluster.admin();
    teardown.push(() -> admin.close(Duration.ZERO));
    TopicInventory topics = provisioning.createTopics(admin);
    SchemaCache schemas = new SchemaCache(cluster.registry());
    teardown.push(schemas::close);
    Map<Topic, RegistryClient.Registered> settled = provisioning.settleSchemas();
    settled.forEach((topic, schema) -> schemas.remember(cluster.topics().of(topic), schema));
    Probes watching = new Probes(cluster, admin);
    watching.add("The topology", STALL_CHECK_PAUSE, () -> explainStall(admin));
    teardown.push(watching::close);
    probes = watching;
    SolverPool solvers =
        new SolverPool(
            settings
                .find(Setting.SOLVER_THREADS)
                .map(Integer::parseInt)
                .orElse(Runtime.getRuntime().availableProcessors()));
    teardown.push(solvers::close);
    Gauge.builder("salpa.queued.searches", solvers::queued)
        .description("Searches that wait for a core")
        .register(meters);
    ServiceMetrics metrics = new ServiceMetrics(meters);
    Instance instance =
        new Instance(
            cluster.topics(),
            new InputDecoder(schemas::find),
            mappings,
            new OutputEncoder(settled),
            setup.mostRequestBytes(),
            solvers,
            searcher,
            PlanChecker::violations,
            metrics,
            directory,
            Quotas.forHeap(Runtime.getRuntime().maxMemory()),
            startWatchdog(setup, watching),
            () -> watching.inputsFlow() && metrics.parked() == 0);
    StreamsConfig config = cluster.open(() -> setup.config(topics.replicas().orElse(-1)));
    run(
        new ThreadFailures(
            config.getInt(StreamsConfig.NUM_STREAM_THREADS_CONFIG), System::nanoTime),
        cluster.open(
            () ->
                new KafkaStreams(
                    SalpaTopology.build(instance, topics.partitions()), config, setup.clients())));
  }

  /** Whoever follows the output topics tells it of the other instances' shops. */
  public ShopDirectory directory() {
    return directory;
  }

  /** What keeps the instance from being ready; empty when topics, schemas and stores are usable. */
  public List<String> obstacles() {
    KafkaStreams running = streams;
    Probes watching = probes;
    if (running == null || watching == null) {
      return List.of("starting");
    }
    List<String> obstacles = new ArrayList<>(watching.troubles());
    Optional.ofNullable(watchdog).map(Watchdog::stalls).ifPresent(obstacles::addAll);
    Optional.ofNullable(threadFailures).flatMap(ThreadFailures::trouble).ifPresent(obstacles::add);
    KafkaStreams.State state = running.state();
    if (state != KafkaStreams.State.RUNNING) {
      obstacles.add("the topology is in state " + state);
    }
    return obstacles;
  }

  /** What only a restart would mend; empty while the instance is alive. */
  public List<String> fatalObstacles() {
    Watchdog watching = watchdog;
    if (failure.isDone()) {
      return List.of("the topology has stopped");
    }
    return watching == null ? List.of() : watching.hopelessStalls();
  }

  /** Completes if the topology stops for a reason that trying again would not mend. */
  public CompletableFuture<Throwable> failure() {
    return failure;
  }

  /** Commits what is in hand and leaves the group, so that others take over at once. */
  @Override
  public void close() {
    for (Runnable step = teardown.poll(); step != null; step = teardown.poll()) {
      step.run();
    }
  }

  /** Work that outlasts its transaction is rolled back, and comes again. */
  private Watchdog startWatchdog(StreamsSetup setup, Probes watching) {
    Watchdog started =
        new Watchdog(
            Attempts.in(setup.attemptsFile()), Duration.ofMillis(setup.transactionTimeoutMillis()));
    watching.add(
        "The watchdog",
        Watchdog.PERIOD,
        () -> {
          if (watching.brokersAnswer()) {
            started.tick();
          }
          return Optional.empty();
        });
    teardown.push(
        () -> {
          if (!failure.isDone()) {
            started.pardonAllUnlessStalled();
          }
        });
    watchdog = started;
    return started;
  }

  private void run(ThreadFailures failures, KafkaStreams topology) {
    threadFailures = failures;
    teardown.push(
        () ->
            topology.close(
                CloseOptions.timeout(DRAIN_TIMEOUT)
                    .withGroupMembershipOperation(
                        CloseOptions.GroupMembershipOperation.LEAVE_GROUP)));
    topology.setUncaughtExceptionHandler(problem -> survive(failures, problem));
    topology.setStateListener(
        (next, previous) -> {
          LOG.debug("The topology went from {} to {}", previous, next);
          if (next == KafkaStreams.State.RUNNING) {
            failures.topologyRuns();
          } else if (next == KafkaStreams.State.ERROR) {
            failure.complete(new IllegalStateException("the topology has stopped"));
          }
        });
    KafkaStreamsMetrics kafkaMeters = new KafkaStreamsMetrics(topology);
    teardown.push(kafkaMeters::close);
    topology.start();
    streams = topology;
    kafkaMeters.bindTo(meters);
  }

  /** Kafka Streams waits in silence for a coordinator or a broker that it cannot have. */
  private Optional<String> explainStall(Admin admin) throws InterruptedException {
    KafkaStreams running = streams;
    return running == null || running.state() != KafkaStreams.State.REBALANCING
        ? Optional.empty()
        : new Doctor(cluster).explainStall(admin);
  }

  private StreamThreadExceptionResponse survive(ThreadFailures failures, Throwable problem) {
    Optional<Throwable> fatal = failures.fatalCause(problem);
    if (fatal.isPresent()) {
      failure.complete(fatal.get());
      return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
    }
    LOG.error("A stream thread failed, and another takes its place", problem);
    return StreamThreadExceptionResponse.REPLACE_THREAD;
  }
}
