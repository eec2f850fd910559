package org.salpa.stream.shop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.salpa.files.event.EventWriter;
import org.salpa.files.json.Json;
import org.salpa.floor.event.FloorEvent;
import org.salpa.model.check.PlanChecker;
import org.salpa.model.plan.Plan;
import org.salpa.model.problem.Problem;
import org.salpa.model.shop.Shop;
import org.salpa.replan.Replanner;
import org.salpa.replan.Search;
import org.salpa.replan.Searcher;
import org.salpa.solver.search.Budget;
import org.salpa.solver.search.SearchObserver;
import org.salpa.stream.intake.IntakeProcessor;
import org.salpa.stream.metrics.ServiceMetrics;
import org.salpa.stream.store.PlanStore;
import org.salpa.stream.store.Quotas;
import org.salpa.stream.store.ShopStore;
import org.salpa.stream.task.Attempts;
import org.salpa.stream.task.CommitPacer;
import org.salpa.stream.task.Instance;
import org.salpa.stream.task.Routed;
import org.salpa.stream.task.ShopDirectory;
import org.salpa.stream.task.SolverPool;
import org.salpa.stream.task.Watchdog;
import org.salpa.testing.Mes;
import org.salpa.wire.InputDecoder;
import org.salpa.wire.OutputEncoder;
import org.salpa.wire.Topic;
import org.salpa.wire.TopicNames;
import org.salpa.wire.registry.RegistryClient;

/**
 * The service's processors with no Kafka, on a clock that the test moves. Searches have a fixed
 * number of evaluations and the slow search gets no turn, so a run repeats exactly.
 */
final class ShopHost implements AutoCloseable {
  private static final long TICK = 500;
  private static final Searcher BRIEF =
      (search, budget, observer) ->
          // The archive only speeds a search up, and is not stored.
          new Search(
                  search.situation(),
                  List.of(),
                  search.newPreference(),
                  search.version(),
                  search.causedAt(),
                  0)
              .run(new Budget.Evaluations(12), SearchObserver.NONE);

  final SimpleMeterRegistry meters = new SimpleMeterRegistry();
  final List<String> deadLetters = new ArrayList<>();
  final List<ObjectNode> answers = new ArrayList<>();
  final List<Long> versions = new ArrayList<>();
  String failingRow = "";
  final KeyValueStore<String, byte[]> store =
      Stores.keyValueStoreBuilder(
              Stores.inMemoryKeyValueStore(ShopsProcessor.STORE),
              Serdes.serdeFrom(this::keyBytes, new StringDeserializer()),
              Serdes.ByteArray())
          .withLoggingDisabled()
          .build();

  final Watchdog watchdog = new Watchdog(Attempts.inMemory(), Watchdog.PERIOD);
  BiFunction<Problem, Plan, List<String>> checker = PlanChecker::violations;
  int mostRequestBytes = 1_048_576;
  Instance instance;

  private final Map<Topic, Map<String, byte[]>> latest = new EnumMap<>(Topic.class);
  private final Set<String> shopIds = new HashSet<>();
  private final Map<Topic, RegistryClient.Registered> schemas = new EnumMap<>(Topic.class);
  private final TopicNames names = new TopicNames("salpa.");
  private final SolverPool solvers = new SolverPool(2);
  private final CountDownLatch closed = new CountDownLatch(1);

  private MockProcessorContext<String, Routed> context;
  private IntakeProcessor intake;
  private ShopsProcessor shops;
  private long wallTime;
  private long offset;

  ShopHost(long wallTime) {
    this.wallTime = wallTime;
    for (Topic topic : Topic.values()) {
      topic
          .schema()
          .ifPresent(schema -> schemas.put(topic, new RegistryClient.Registered(1, schema)));
      latest.put(topic, new TreeMap<>());
    }

    MockProcessorContext<String, Routed> storeContext = new MockProcessorContext<>();
    store.init(storeContext.getStateStoreContext(), store);
    restart();
  }

  /** Takes the pool's one place for what-ifs and for the slow search. */
  ShopHost withoutTuning() {
    solvers.submit(
        Duration.ofDays(1),
        false,
        (budget, observer) -> {
          await().forever().until(() -> closed.getCount() == 0);
          return 0;
        });
    return this;
  }

  /** Forgets all but the store, and the watchdog's counts. */
  void restart() {
    restartIn(1L << 30);
  }

  void restartIn(long heap) {
    if (shops != null) {
      shops.close();
    }
    instance =
        new Instance(
            names,
            new InputDecoder(id -> Optional.empty()),
            Map.of(),
            new OutputEncoder(schemas),
            mostRequestBytes,
            solvers,
            BRIEF,
            (problem, plan) -> checker.apply(problem, plan),
            new ServiceMetrics(meters),
            new ShopDirectory(),
            Quotas.forHeap(heap),
            watchdog,
            () -> true);
    context = new MockProcessorContext<>();
    context.addStateStore(store);
    context.setCurrentSystemTimeMs(wallTime);
    intake = new IntakeProcessor(instance);
    intake.init(context);
    shops = new ShopsProcessor(instance, () -> 0);
    shops.init(context);
  }

  void setTime(long time) {
    wallTime = time;
    context.setCurrentSystemTimeMs(time);
  }

  void send(Shop shop, FloorEvent event) {
    send(Topic.of(event), Json.bytes(EventWriter.write(shop.id(), event, shop.timeUnit())));
  }

  /** Single quotes stand for double ones. */
  void send(Topic topic, String json) {
    send(topic, json.replace('\'', '"').getBytes(UTF_8));
  }

  void send(Topic topic, byte[] value) {
    context.setRecordMetadata(names.of(topic), 0, offset++);
    intake.process(new Record<>(null, value, wallTime));
    deliver();
  }

  /** Lets this many ticks pass, each with the search that it starts. */
  void run(int ticks) {
    // A flood would space plans out by the clock, which stands still during a search.
    context.setCurrentSystemTimeMs(wallTime + 100 * TICK);
    CommitPacer.ofThisThread().tick(context);
    for (int i = 0; i < ticks; i++) {
      setTime(wallTime + TICK);
      tickUntil(() -> shopIds.stream().noneMatch(this::isSearching));
    }
  }

  /** Ticks at least once, with no time passing. */
  void tickUntil(BooleanSupplier done) {
    long deadline = System.nanoTime() + Mes.PATIENCE.toNanos();
    for (tick(); !done.getAsBoolean(); tick()) {
      assertThat(System.nanoTime() - deadline).as("time past the deadline").isNegative();
      LockSupport.parkNanos(100_000);
    }
  }

  /** The latest record of each key. */
  Map<String, ObjectNode> published(Topic topic) {
    Map<String, ObjectNode> records = new TreeMap<>();
    latest.get(topic).forEach((key, value) -> records.put(key, read(topic, value)));
    return records;
  }

  double count(String name, String... tags) {
    return meters.find(name).tags(tags).meters().stream()
        .mapToDouble(meter -> meter.measure().iterator().next().getValue())
        .sum();
  }

  long storedBytes() {
    long[] bytes = {0};
    try (KeyValueIterator<String, byte[]> rows = store.all()) {
      rows.forEachRemaining(row -> bytes[0] += row.value.length);
    }
    return bytes[0];
  }

  @Override
  public void close() {
    closed.countDown();
    shops.close();
    solvers.close();
  }

  private byte[] keyBytes(String topic, String key) {
    if (key.equals(failingRow)) {
      throw new IllegalStateException("a bug");
    }
    return key.getBytes(UTF_8);
  }

  private boolean isSearching(String shopId) {
    Replanner.Memo memo = new PlanStore(new ShopStore(store, shopId)).progress().memo();
    return memo.searchPending()
        && memo.pendingRepair() == null
        && count("salpa.solver.failures", "shop", shopId) == 0;
  }

  private void tick() {
    context.scheduledPunctuators().forEach(each -> each.getPunctuator().punctuate(wallTime));
    deliver();
  }

  private void deliver() {
    List<Routed> forwarded =
        context.forwarded().stream().<Routed>map(each -> each.record().value()).toList();
    context.resetForwards();
    for (Routed routed : forwarded) {
      if (routed instanceof Routed.Output output) {
        receive(output);
      } else if (routed instanceof Routed.Parcel parcel && parcel.shopId() != null) {
        shopIds.add(parcel.shopId());
        shops.process(new Record<>(parcel.shopId(), parcel.packed(), wallTime));
        deliver();
      }
    }
  }

  private void receive(Routed.Output output) {
    if (output.topic() == Topic.DEAD_LETTERS) {
      deadLetters.add(new String(output.headers().lastHeader("salpa.reason").value(), UTF_8));
      return;
    }
    if (output.topic() == Topic.WHAT_IF_ANSWERS) {
      answers.add(Json.parse(output.value()));
      return;
    }
    latest
        .get(output.topic())
        .compute(new String(output.key(), UTF_8), (key, old) -> output.value());
    if (output.topic() == Topic.SCHEDULES && output.value() != null) {
      versions.add(read(Topic.SCHEDULES, output.value()).path("version").asLong());
    }
  }

  private static ObjectNode read(Topic topic, byte[] value) {
    return new InputDecoder(id -> topic.schema())
        .decode("", value, new RecordHeaders())
        .orElseThrow();
  }
}
