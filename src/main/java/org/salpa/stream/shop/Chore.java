package org.salpa.stream.shop;

import java.time.Duration;
import org.salpa.stream.task.Failures;
import org.salpa.stream.task.Instance;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Recurring work of a shop whose failure stops neither its planning nor its other chores. */
final class Chore {
  private static final Logger LOG = LoggerFactory.getLogger(Chore.class);
  private static final long PAUSE_AFTER_FAILURE = Duration.ofMinutes(1).toMillis();

  private final String name;
  private final String shopId;
  private final Instance instance;

  /** 0 unless the latest attempt has failed. */
  private long pausedUntil;

  Chore(String work, String shopId, Instance instance) {
    name = work + " of shop " + shopId;
    this.shopId = shopId;
    this.instance = instance;
  }

  void run(long wallTime, Runnable work) {
    if (wallTime < pausedUntil) {
      return;
    }
    try {
      instance.watchdog().run(name, work);
      pausedUntil = 0;
    } catch (RuntimeException | StackOverflowError e) {
      Failures.rethrowIfFromKafka(e);
      LOG.error("Failed in {}; it is tried again in a minute", name, e);
      instance.metrics().failure(shopId, "chore");
      pausedUntil = wallTime + PAUSE_AFTER_FAILURE;
    }
  }

  /** See {@link ShopPlanner#tryAgain}. */
  void tryAgain() {
    if (pausedUntil > 0) {
      pausedUntil = 0;
      instance.watchdog().pardon(name);
    }
  }
}
