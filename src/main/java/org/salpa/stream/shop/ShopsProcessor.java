package org.salpa.stream.shop;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.salpa.stream.store.Envelope;
import org.salpa.stream.store.Packing;
import org.salpa.stream.store.ShopStore;
import org.salpa.stream.task.CommitPacer;
import org.salpa.stream.task.Instance;
import org.salpa.stream.task.Routed;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gives each shop of one partition its events and its turns. */
public final class ShopsProcessor extends ContextualProcessor<String, byte[], String, Routed> {
  private static final Logger LOG = LoggerFactory.getLogger(ShopsProcessor.class);

  public static final String STORE = "floors";

  /**
   * After this long, the other shops wait for the next tick, so that the transaction ends in time.
   */
  private static final long LONGEST_TICK_NANOS = Duration.ofMillis(100).toNanos();

  private final Instance instance;
  private final Map<String, ShopAgent> shops = new LinkedHashMap<>();
  private final Map<String, UnopenedShop> unopened = new HashMap<>();
  private final Deque<ShopAgent> turns = new ArrayDeque<>();
  private final LongSupplier nanoTime;
  private long lastTurns;

  public ShopsProcessor(Instance instance, LongSupplier nanoTime) {
    this.instance = instance;
    this.nanoTime = nanoTime;
  }

  @Override
  public void init(ProcessorContext<String, Routed> context) {
    super.init(context);
    // After an aborted transaction the store is rolled back, and all that was built on it must go
    // too.
    close();

    ShopStore.shopsIn(store()).forEach(id -> open(id).ifPresent(this::dropIfVacant));
    context.schedule(Instance.TICK, PunctuationType.WALL_CLOCK_TIME, this::tick);
  }

  @Override
  public void process(Record<String, byte[]> record) {
    CommitPacer.ofThisThread().countRecord();
    Envelope input = Envelope.unpack(record.value());
    String shopId = record.key();
    long wallTime = context().currentSystemTimeMs();
    hand(shopId, input, shop -> shop.accept(input, wallTime));
    ShopAgent shop = shops.get(shopId);
    if (shop == null) {
      return;
    }
    shop.removeIfAsked(wallTime)
        .ifPresent(
            later -> {
              drop(shop);
              later.forEach(
                  each -> hand(shopId, each, successor -> successor.restore(each, wallTime)));
            });
    Optional.ofNullable(shops.get(shopId)).ifPresent(this::dropIfVacant);
    if (!shop.hasModel() && instance.quotas().unknownShops().left() < 0) {
      evictUnknownShopOtherThan(shopId);
    }
  }

  @Override
  public void close() {
    turns.forEach(ShopAgent::close);
    turns.clear();
    shops.clear();
    unopened.values().forEach(UnopenedShop::close);
    unopened.clear();
  }

  private void hand(String shopId, Envelope input, Consumer<ShopAgent> handing) {
    Optional.ofNullable(shops.get(shopId))
        .or(() -> unopened.containsKey(shopId) ? Optional.empty() : open(shopId))
        .ifPresentOrElse(
            handing.andThen(this::reopenIfDamaged),
            () -> requireNonNull(unopened.get(shopId)).accept(input));
  }

  /** The one with the fewest events is the likeliest to be a typo. */
  private void evictUnknownShopOtherThan(String shopId) {
    shops.values().stream()
        .filter(shop -> !shop.hasModel() && !shop.shopId().equals(shopId))
        .min(Comparator.comparingInt(ShopAgent::waitingEvents))
        .ifPresent(
            shop -> {
              shop.evict(
                  "shopId: %s has no model, and made way for another at the limit of %d shops without one"
                      .formatted(shop.shopId(), instance.quotas().unknownShops().most()));
              drop(shop);
            });
  }

  private void tick(long wallTime) {
    unopened.values().forEach(UnopenedShop::tick);
    CommitPacer commits = CommitPacer.ofThisThread();
    // Under a flood, plans made faster than they are committed would only slow the intake.
    if (Math.abs(wallTime - lastTurns) >= 2 * commits.gap()) {
      lastTurns = wallTime;
      giveTurns(wallTime);
    }
    commits.tick(context());
  }

  private void giveTurns(long wallTime) {
    long began = nanoTime.getAsLong();
    LongSupplier clock =
        () -> wallTime + TimeUnit.NANOSECONDS.toMillis(nanoTime.getAsLong() - began);
    for (int left = turns.size();
        left > 0 && nanoTime.getAsLong() - began < LONGEST_TICK_NANOS;
        left--) {
      ShopAgent shop = turns.removeFirst();
      turns.addLast(shop);
      instance.watchdog().watch("the turn of shop " + shop.shopId(), () -> shop.tick(clock));
      if (!reopenIfDamaged(shop)) {
        dropIfVacant(shop);
      }
    }
  }

  /** Empty if the shop has to be set aside. */
  private Optional<ShopAgent> open(String shopId) {
    long wallTime = context().currentSystemTimeMs();
    try {
      ShopAgent shop =
          instance
              .watchdog()
              .callSlowly(
                  "opening shop " + shopId,
                  () ->
                      new ShopAgent(
                          shopId, new ShopStore(store(), shopId), instance, this::send, wallTime));
      shops.put(shopId, shop);
      turns.add(shop);
      return Optional.of(shop);
    } catch (KafkaException | Packing.UnknownFormatException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError e) {
      LOG.error("Shop {} cannot be opened, and is set aside", shopId, e);
      unopened.put(shopId, new UnopenedShop(shopId, e, instance, this::send, wallTime));
      return Optional.empty();
    }
  }

  private boolean reopenIfDamaged(ShopAgent shop) {
    if (shop.isDamaged()) {
      drop(shop);
      open(shop.shopId());
    }
    return shop.isDamaged();
  }

  private void dropIfVacant(ShopAgent shop) {
    if (shop.isVacant()) {
      drop(shop);
    }
  }

  private void drop(ShopAgent shop) {
    shops.remove(shop.shopId());
    turns.remove(shop);
    shop.close();
  }

  private void send(Routed.Output output) {
    output.forward(context());
    CommitPacer.ofThisThread().request(context());
  }

  private KeyValueStore<String, byte[]> store() {
    return context().getStateStore(STORE);
  }
}
