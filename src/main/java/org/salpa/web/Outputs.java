package org.salpa.web;

import io.javalin.http.NotFoundResponse;
import io.javalin.http.ServiceUnavailableResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecordBase;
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
    return shops.values();
  }

  ShopBoard shop(String shopId) throws InterruptedException {
    awaitBacklog();
    ShopBoard shop = shops.get(shopId);
    if (shop == null) {
      throw new NotFoundResponse(Spelling.unknown("shop", shopId, List.copyOf(shops.keySet())));
    }
    return shop;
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
    if (record != null) {
      ShopBoard shop = shops.computeIfAbsent(record.get("shopId").toString(), ShopBoard::new);
      shop.take(record);
      assembler.add(record).ifPresent(shop::show);
    } else if (received.topic() == Topic.DEAD_LETTERS) {
      deadLetters.add(received.raw());
    } else if (received.topic() == Topic.WHAT_IF_ANSWERS && received.raw().value() != null) {
      whatIfAnswers.accept(received.raw().value());
    }
  }
}
