package org.salpa.stream.shop;

import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.function.ObjLongConsumer;
import org.salpa.floor.warning.Warning;
import org.salpa.replan.Cause;
import org.salpa.replan.Publication;
import org.salpa.replan.ReplanDebouncer;
import org.salpa.replan.Replanner;
import org.salpa.replan.Search;
import org.salpa.stream.task.Failures;
import org.salpa.stream.task.Instance;
import org.salpa.wire.records.PlanRecords;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes one shop's repairs when they are due, takes in its searches, and publishes valid plans. */
final class ShopPlanner {
  private static final Logger LOG = LoggerFactory.getLogger(ShopPlanner.class);
  private static final long CLOCK_CHECK_PERIOD = 100;
  private static final int VIOLATIONS_LOGGED = 5;

  private final String shopId;
  private final Replanner replanner;
  private final Instance instance;
  private final HeapShare heap;
  private final Outbox outbox;
  private final ObjLongConsumer<Publication> published;
  private final SearchRunner searches;
  private final TuningRunner tunings;
  private final PlanningFailures failures;
  private final ReplanDebouncer debouncer = new ReplanDebouncer();
  private final FloodGap repairGap = new FloodGap(FloodGap.REPAIRS);
  private long clockCheckAt;

  ShopPlanner(
      String shopId,
      Replanner replanner,
      Instance instance,
      HeapShare heap,
      Outbox outbox,
      ObjLongConsumer<Publication> published) {
    this.shopId = shopId;
    this.replanner = replanner;
    this.instance = instance;
    this.heap = heap;
    this.outbox = outbox;
    this.published = published;
    searches = new SearchRunner(shopId, replanner, instance);
    tunings = new TuningRunner(shopId, replanner, instance);
    failures = new PlanningFailures(shopId);
  }

  void eventCame(long wallTime) {
    debouncer.eventCame(wallTime);
  }

  /**
   * Tries a failing shop again, as a model or a REPLAN may have mended the cause. Its attempts are
   * reset only if the latest one failed: after a crash, this input may be the one that caused it.
   */
  void tryAgain() {
    if (failures.tryAtOnce()) {
      instance.watchdog().pardon(nextPlan());
    }
  }

  /** Present while the shop is set aside. */
  Optional<Warning> setAside() {
    return failures.warning();
  }

  /** Returns whether the shop's status may have changed. */
  boolean tick(LongSupplier clock) {
    if (failures.isPaused(clock.getAsLong())) {
      return false;
    }
    try {
      boolean planned = replan(clock);
      tunings.tick(clock.getAsLong());
      return planned;
    } catch (RuntimeException | StackOverflowError e) {
      Failures.rethrowIfFromKafka(e);
      // One shop's trouble must not stop the thread that other shops share.
      instance.metrics().failure(shopId, "repair");
      failures.failed(e, clock.getAsLong());
      return true;
    }
  }

  void close() {
    searches.close();
    tunings.close();
  }

  private boolean replan(LongSupplier clock) {
    long began = clock.getAsLong();
    if (began >= clockCheckAt) {
      replanner.checkClock(began);
      clockCheckAt = began + CLOCK_CHECK_PERIOD;
    }
    Cause cause = replanner.pendingRepair().orElse(null);
    if (cause != null) {
      searches.makeWayFor(cause);
      if (!debouncer.isDue(cause, began) || !repairGap.isOver(began)) {
        return false;
      }
      instance.watchdog().run(nextPlan(), () -> repair(began, clock));
      debouncer.repaired(began, clock.getAsLong());
      repairGap.begin(began);
    }
    Optional<Search.Result> found = searches.collect(cause != null, began);
    found.ifPresent(result -> instance.watchdog().run(nextPlan(), () -> improve(result, clock)));
    searches.startIfPending(clock.getAsLong());
    return cause != null || found.isPresent();
  }

  private void repair(long wallTime, LongSupplier clock) {
    heap.requireRoomToPlan();
    Publication plan = replanner.repair(wallTime, draft -> sendIfValid(draft, clock));
    failures.planned();
    published.accept(plan, clock.getAsLong());
  }

  private void improve(Search.Result result, LongSupplier clock) {
    replanner
        .finishSearch(result, clock.getAsLong(), draft -> sendIfValid(draft, clock))
        .ifPresent(plan -> published.accept(plan, clock.getAsLong()));
    outbox.front(result);
  }

  private boolean sendIfValid(Publication draft, LongSupplier clock) {
    heap.requireRoomToList(draft.listed().size());
    List<String> violations = instance.checker().apply(draft.problem(), draft.plan());
    if (!violations.isEmpty()) {
      LOG.error(
          "Plan {} of shop {} is invalid, and is not published: {}",
          draft.version(),
          shopId,
          violations.subList(0, Math.min(VIOLATIONS_LOGGED, violations.size())));
      instance.metrics().invalidPlan(shopId);
      return false;
    }
    outbox.plan(draft, PlanRecords.of(draft, outbox.lots(), clock.getAsLong()));
    return true;
  }

  /** The watchdog's name for it. It holds the version, so slow plans that commit do not add up. */
  private String nextPlan() {
    return "making plan " + (replanner.memo().version() + 1) + " of shop " + shopId;
  }
}
