package org.salpa.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.NotFoundResponse;
import io.javalin.http.ServiceUnavailableResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.salpa.avro.ShopStatus;
import org.salpa.avro.ShopWarning;
import org.salpa.avro.ShopWarnings;
import org.salpa.model.Spelling;
import org.salpa.stream.Service;
import org.salpa.stream.client.Cluster;
import org.salpa.stream.client.Subscriber;
import org.salpa.wire.Topic;
import org.salpa.wire.records.PlanAssembler;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Follows the output topics on a thread of its own, so any instance can show any shop. */
final class Outputs implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Outputs.class);
  private static final List<Topic> TOPICS =
      Arrays.stream(Topic.values()).filter(topic -> !Topic.INPUTS.contains(topic)).toList();
  private static final Duration POLL = Duration.ofMillis(200);
  private static final Duration PAUSE_AFTER_FAILURE = Duration.ofSeconds(2);
  private static final Duration CATCH_UP_PATIENCE = Duration.ofSeconds(5);

  private final Cluster cluster;
  private final Service service;
  private final Consumer<byte[]> whatIfAnswers;
  private final PlanAssembler assembler = new PlanAssembler();
  private final Map<String, ShopBoard> shops = new ConcurrentSkipListMap<>();

  /** By the id of an unknown shop, the shop that it resembles. */
  private final Map<String, String> resemblances = new HashMap<>();

  private final RecentDeadLetters deadLetters = new RecentDeadLetters();
  private final CountDownLatch caughtUp = new CountDownLatch(1);
  private final Thread thread = new Thread(this::run, "salpa-web-outputs");

  Outputs(Cluster cluster, Service service, Consumer<byte[]> whatIfAnswers) {
    this.cluster = cluster;
    this.service = service;
    this.whatIfAnswers = whatIfAnswers;
  }

  void start() {
    thread.setDaemon(true);
    thread.start();
  }

  /** In the order of their ids. */
  Collection<ShopBoard> shops() throws InterruptedException {
    awaitBacklog();
    return shops.values().stream().filter(ShopBoard::exists).toList();
  }

  ShopBoard shop(String shopId) throws InterruptedException {
    awaitBacklog();
    ShopBoard shop = shops.get(shopId);
    if (shop == null || !shop.exists()) {
      throw new NotFoundResponse(
          Spelling.unknown("shop", shopId, shops().stream().map(ShopBoard::shopId).toList()));
    }
    return shop;
  }

  /** A shop that has no model may have some too. */
  List<ShopWarning> warnings(String shopId) throws InterruptedException {
    awaitBacklog();
    List<ShopWarning> found =
        Optional.ofNullable(shops.get(shopId)).map(ShopBoard::warnings).orElse(List.of());
    return found.isEmpty() ? shop(shopId).warnings() : found;
  }

  List<RecentDeadLetters.Entry> deadLetters() throws InterruptedException {
    awaitBacklog();
    return deadLetters.list();
  }

  @Override
  public void close() {
    thread.interrupt();
    try {
      thread.join(CATCH_UP_PATIENCE.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Until the backlog is read, an old plan would pass for the current one. */
  private void awaitBacklog() throws InterruptedException {
    if (!caughtUp.await(CATCH_UP_PATIENCE.toMillis(), TimeUnit.MILLISECONDS)) {
      throw new ServiceUnavailableResponse(
          "the service is starting, and has yet to read the current plans");
    }
  }

  private void run() {
    try {
      // The topics may not exist before the service is ready.
      while (!service.obstacles().isEmpty()) {
        Thread.sleep(POLL.toMillis());
      }
      while (!thread.isInterrupted()) {
        try (Subscriber subscriber = new Subscriber(cluster, TOPICS)) {
          follow(subscriber);
        } catch (IOException | RuntimeException e) {
          pauseAfter(e);
        }
      }
    } catch (InterruptedException e) {
      thread.interrupt();
    }
  }

  private void follow(Subscriber subscriber) throws InterruptedException {
    while (!thread.isInterrupted()) {
      try {
        subscriber.poll(POLL).forEach(this::take);
      } catch (IOException e) {
        pauseAfter(e);
      }
      if (subscriber.isCaughtUp()) {
        caughtUp.countDown();
      }
    }
  }

  private void pauseAfter(Exception failure) throws InterruptedException {
    if (!thread.isInterrupted()) {
      LOG.warn(
          "The dashboard cannot read the output topics, and will try again: {}",
          failure.toString());
      Thread.sleep(PAUSE_AFTER_FAILURE.toMillis());
    }
  }

  private void take(Subscriber.Received received) {
    SpecificRecordBase record = received.value();
    if (record instanceof ShopWarnings warnings) {
      warn(
          warnings.getShopId().toString(),
          warnings.getWarnings(),
          Objects.toString(warnings.getMeantShopId(), null));
    } else if (record != null) {
      ShopBoard shop = board(record.get("shopId").toString());
      shop.take(record);
      assembler.add(record).ifPresent(shop::show);
      if (record instanceof ShopStatus) {
        service.directory().add(shop.shopId());
      }
    } else if (received.topic().isCompacted() && received.raw().key() != null) {
      retract(
          received.topic(),
          StringUtils.substringBefore(new String(received.raw().key(), UTF_8), '/'));
    } else if (received.topic() == Topic.DEAD_LETTERS) {
      deadLetters.add(received.raw());
    } else if (received.topic() == Topic.WHAT_IF_ANSWERS && received.raw().value() != null) {
      whatIfAnswers.accept(received.raw().value());
    }
  }

  private void retract(Topic topic, String shopId) {
    if (topic == Topic.WARNINGS) {
      warn(shopId, List.of(), null);
    } else if (topic == Topic.SHOP_STATUS) {
      service.directory().remove(shopId);
    }
    board(shopId).retract(topic);
    if (board(shopId).isBlank()) {
      shops.remove(shopId);
    }
  }

  /**
   * Nobody looks for a mistyped shop, so its warnings are also shown with the one that is meant.
   */
  private void warn(String shopId, List<ShopWarning> warnings, @Nullable String meantShopId) {
    board(shopId).warn(shopId, warnings);
    Optional.ofNullable(resemblances.remove(shopId))
        .ifPresent(before -> board(before).warn(shopId, List.of()));
    if (meantShopId != null) {
      resemblances.put(shopId, meantShopId);
      board(meantShopId).warn(shopId, warnings);
    }
  }

  private ShopBoard board(String shopId) {
    return shops.computeIfAbsent(shopId, ShopBoard::new);
  }
}
