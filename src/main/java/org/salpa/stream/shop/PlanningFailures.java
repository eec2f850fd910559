package org.salpa.stream.shop;

import java.time.Duration;
import java.util.Optional;
import org.salpa.floor.warning.Warning;
import org.salpa.stream.task.Failures;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Spaces out the attempts to plan a shop that fails, and sets it aside if it keeps failing. */
final class PlanningFailures {
  private static final Logger LOG = LoggerFactory.getLogger(PlanningFailures.class);
  private static final int UNTIL_SET_ASIDE = 3;
  private static final long PAUSE = Duration.ofSeconds(5).toMillis();
  private static final long PAUSE_WHEN_SET_ASIDE = Duration.ofMinutes(1).toMillis();

  private final String shopId;
  private int inARow;
  private String reason = "";
  private long pausedUntil;

  PlanningFailures(String shopId) {
    this.shopId = shopId;
  }

  boolean isPaused(long wallTime) {
    return wallTime < pausedUntil;
  }

  void failed(Throwable failure, long wallTime) {
    reason = Failures.describe(failure);
    long pause = ++inARow < UNTIL_SET_ASIDE ? PAUSE : PAUSE_WHEN_SET_ASIDE;
    pausedUntil = wallTime + pause;
    LOG.error("Planning shop {} failed; it is tried again in {} s", shopId, pause / 1000, failure);
  }

  void planned() {
    inARow = 0;
  }

  /** Ends the pause, and says whether the latest attempt had failed. */
  boolean tryAtOnce() {
    pausedUntil = 0;
    return inARow > 0;
  }

  /** Present while the shop is set aside. */
  Optional<Warning> warning() {
    return inARow < UNTIL_SET_ASIDE
        ? Optional.empty()
        : Optional.of(
            Warning.ofShop(
                Warning.Kind.SET_ASIDE,
                "The shop cannot be planned, so its lists are out of date. Its events are kept. Fix the cause, and send a model or a REPLAN. The cause: "
                    + reason));
  }
}
