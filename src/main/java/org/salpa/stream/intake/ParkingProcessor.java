package org.salpa.stream.intake;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.salpa.model.InvalidInputException;
import org.salpa.stream.store.Envelope;
import org.salpa.stream.store.Footprint;
import org.salpa.stream.store.ShopStore;
import org.salpa.stream.task.CommitPacer;
import org.salpa.stream.task.Instance;
import org.salpa.stream.task.Routed;
import org.salpa.wire.registry.Frame;
import org.salpa.wire.registry.SchemaId;

/**
 * Holds Avro inputs whose schema the registry has not given yet, so that an outage there loses
 * nothing and blocks nothing.
 */
public final class ParkingProcessor extends ContextualProcessor<String, byte[], String, Routed> {
  public static final String STORE = "parked";
  private static final int MOST_PER_TICK = 2_000;

  private final Instance instance;
  private final Map<SchemaId, Deque<String>> keysBySchema = new HashMap<>();
  private long nextNumber;
  private long bytes;

  public ParkingProcessor(Instance instance) {
    this.instance = instance;
  }

  @Override
  public void init(ProcessorContext<String, Routed> context) {
    super.init(context);
    close();
    try (KeyValueIterator<String, byte[]> rows = store().all()) {
      rows.forEachRemaining(
          row -> {
            index(row.key, row.value);
            nextNumber = Long.parseLong(row.key) + 1;
          });
    }
    context.schedule(
        Instance.TICK.multipliedBy(2), PunctuationType.WALL_CLOCK_TIME, time -> release());
  }

  @Override
  public void process(Record<String, byte[]> record) {
    try {
      instance.quotas().waiting().require(Footprint.ofWaiting(record.value()));
    } catch (InvalidInputException e) {
      instance
          .deadLetter(
              Envelope.unpack(record.value()), "its schema is not at hand, and " + e.getMessage())
          .forward(context());
      return;
    }
    String key = ShopStore.sortable(nextNumber++);
    store().put(key, record.value());
    index(key, record.value());
  }

  @Override
  public void close() {
    count(-keysBySchema.values().stream().mapToInt(Deque::size).sum(), -bytes);
    keysBySchema.clear();
  }

  private void release() {
    for (Deque<String> keys : keysBySchema.values()) {
      for (int released = 0; released < MOST_PER_TICK && !keys.isEmpty(); released++) {
        byte[] packed = store().get(keys.getFirst());
        Optional<Routed> routed = IntakeProcessor.route(Envelope.unpack(packed), instance);
        if (routed.orElse(null) instanceof Routed.Parcel parcel && parcel.shopId() == null) {
          break;
        }
        routed.ifPresent(output -> output.forward(context()));
        store().delete(keys.removeFirst());
        count(-1, -Footprint.ofWaiting(packed));
        CommitPacer.ofThisThread().request(context());
      }
    }
    keysBySchema.values().removeIf(Deque::isEmpty);
  }

  private void index(String key, byte[] packed) {
    Envelope input = Envelope.unpack(packed);
    keysBySchema
        .computeIfAbsent(
            Frame.of(instance.origin(input), input.value(), input.headers())
                .orElseThrow()
                .schemaId(),
            id -> new ArrayDeque<>())
        .add(key);
    count(1, Footprint.ofWaiting(packed));
  }

  private void count(int records, long size) {
    bytes += size;
    instance.quotas().waiting().add(size);
    instance.metrics().parked(records);
  }

  private KeyValueStore<String, byte[]> store() {
    return context().getStateStore(STORE);
  }
}
