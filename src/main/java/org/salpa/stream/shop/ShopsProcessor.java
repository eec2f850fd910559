package org.salpa.stream.shop;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.salpa.model.InvalidInputException;
import org.salpa.stream.store.Envelope;
import org.salpa.stream.store.ShopStore;
import org.salpa.stream.task.CommitPacer;
import org.salpa.stream.task.Instance;
import org.salpa.stream.task.Routed;

/** Gives each shop of one partition its events and its turns. */
public final class ShopsProcessor extends ContextualProcessor<String, byte[], String, Routed> {
  public static final String STORE = "floors";

  /**
   * After this long, the other shops wait for the next tick, so that the transaction ends in time.
   */
  private static final long LONGEST_TICK_NANOS = Duration.ofMillis(100).toNanos();

  private final Instance instance;
  private final Map<String, ShopAgent> shops = new HashMap<>();
  private final Deque<ShopAgent> turns = new ArrayDeque<>();
  private long lastTurns;

  public ShopsProcessor(Instance instance) {
    this.instance = instance;
  }

  @Override
  public void init(ProcessorContext<String, Routed> context) {
    super.init(context);
    // After an aborted transaction the store is rolled back, and all that was built on it must go
    // too.
    close();

    ShopStore.shopsIn(store()).forEach(id -> dropIfVacant(open(id)));
    context.schedule(Instance.TICK, PunctuationType.WALL_CLOCK_TIME, this::tick);
  }

  @Override
  public void process(Record<String, byte[]> record) {
    CommitPacer.ofThisThread().countRecord();
    Envelope input = Envelope.unpack(record.value());
    ShopAgent shop = shops.get(record.key());
    if (shop == null) {
      try {
        instance.shops().require(1);
      } catch (InvalidInputException e) {
        send(
            instance.deadLetter(
                input, "shopId: " + record.key() + " is one shop too many: " + e.getMessage()));
        return;
      }
      shop = open(record.key());
    }
    long wallTime = context().currentSystemTimeMs();
    shop.accept(input, wallTime);
    Optional<List<Envelope>> afterRemoval = shop.removeIfAsked(wallTime);
    if (afterRemoval.isPresent()) {
      drop(shop);
      shop = open(record.key());
      for (Envelope later : afterRemoval.get()) {
        shop.restore(later, wallTime);
      }
    }
    dropIfVacant(shop);
  }

  @Override
  public void close() {
    turns.forEach(this::release);
    turns.clear();
    shops.clear();
  }

  private void tick(long wallTime) {
    CommitPacer commits = CommitPacer.ofThisThread();
    // Under a flood, plans made faster than they are committed would only slow the intake.
    if (Math.abs(wallTime - lastTurns) >= 2 * commits.gap()) {
      lastTurns = wallTime;
      giveTurns(wallTime);
    }
    commits.tick(context());
  }

  private void giveTurns(long wallTime) {
    long began = System.nanoTime();
    LongSupplier clock = () -> wallTime + TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - began);
    for (int left = turns.size();
        left > 0 && System.nanoTime() - began < LONGEST_TICK_NANOS;
        left--) {
      ShopAgent shop = turns.removeFirst();
      turns.addLast(shop);
      shop.tick(clock);
      dropIfVacant(shop);
    }
  }

  private ShopAgent open(String shopId) {
    ShopAgent shop =
        new ShopAgent(
            shopId,
            new ShopStore(store(), shopId),
            instance,
            this::send,
            context().currentSystemTimeMs());
    shops.put(shopId, shop);
    turns.add(shop);
    instance.shops().add(1);
    return shop;
  }

  private void dropIfVacant(ShopAgent shop) {
    if (shop.isVacant()) {
      drop(shop);
    }
  }

  private void drop(ShopAgent shop) {
    shops.remove(shop.shopId());
    turns.remove(shop);
    release(shop);
  }

  private void release(ShopAgent shop) {
    shop.close();
    instance.shops().add(-1);
  }

  private void send(Routed.Output output) {
    output.forward(context());
    CommitPacer.ofThisThread().request(context());
  }

  private KeyValueStore<String, byte[]> store() {
    return context().getStateStore(STORE);
  }
}
