package org.salpa.stream.shop;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.apache.kafka.common.KafkaException;
import org.salpa.energy.EnergyUse;
import org.salpa.energy.PowerProfile;
import org.salpa.floor.Calibration;
import org.salpa.floor.Floor;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.ModelChange;
import org.salpa.floor.warning.Warning;
import org.salpa.kpi.HourlyEnergy;
import org.salpa.replan.Cause;
import org.salpa.replan.Publication;
import org.salpa.replan.ReplanDebouncer;
import org.salpa.replan.Replanner;
import org.salpa.stream.metrics.ShopGauges;
import org.salpa.stream.store.Envelope;
import org.salpa.stream.store.EventJournal;
import org.salpa.stream.store.PlanStore;
import org.salpa.stream.store.Removals;
import org.salpa.stream.store.ShopStore;
import org.salpa.stream.task.Instance;
import org.salpa.stream.task.Routed;
import org.salpa.wire.Topic;
import org.salpa.wire.records.PlanRecords;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One shop on its stream thread: it takes the shop's inputs, and on each tick does whatever is due.
 */
final class ShopAgent {
  private static final Logger LOG = LoggerFactory.getLogger(ShopAgent.class);
  private static final long CHORE_PERIOD = 1_000;
  private static final long CLOCK_CHECK_PERIOD = 100;
  private static final long HEARTBEAT = 5_000;
  private static final long PAUSE_AFTER_FAILURE = 5_000;

  private final String shopId;
  private final Instance instance;
  private final ShopStore rows;
  private final PlanStore state;
  private final Floor floor;
  private final EventJournal journal;
  private final Replanner replanner;
  private final NavigableMap<Long, Map<String, EnergyUse>> plannedHours;
  private final HourlyEnergy energy;
  private final WarningList warnings;
  private final UnknownShop unknown;
  private final Inbox inbox;
  private final Outbox outbox;
  private final SearchRunner searches;
  private final TuningRunner tunings;
  private final WhatIfHandler whatIfs;
  private final ShopGauges gauges;
  private final ReplanDebouncer debouncer = new ReplanDebouncer();
  private final FloodGap repairGap = new FloodGap(FloodGap.REPAIRS);
  private long clockCheckAt;
  private long choresAt;
  private long unknownAt;
  private long heartbeatAt;
  private long pausedUntil;

  ShopAgent(
      String shopId,
      ShopStore rows,
      Instance instance,
      Consumer<Routed.Output> outputs,
      long wallTime) {
    this.shopId = shopId;
    this.instance = instance;
    this.rows = rows;
    state = new PlanStore(rows);
    PlanStore.Published published = state.published();
    floor = new Floor(state.progress().marks());
    journal = new EventJournal(rows, floor);
    replanner =
        new Replanner(
            floor, state.progress().memo(), published.operations(), state.learned(), wallTime);
    plannedHours = state.plannedHours();
    energy = new HourlyEnergy(floor, plannedHours, state.progress().actualsStaleFrom());
    warnings = new WarningList(floor, rows);
    unknown = new UnknownShop(shopId, instance.directory());
    inbox = new Inbox(replanner, journal, warnings, rows, instance, outputs, this::eventApplied);
    outbox = new Outbox(shopId, state, published, instance.encoder(), outputs);
    searches = new SearchRunner(shopId, replanner, instance);
    tunings = new TuningRunner(shopId, replanner, instance);
    whatIfs = new WhatIfHandler(replanner, instance.solvers(), outputs);
    gauges = instance.metrics().forShop(shopId, wallTime);
    if (floor.hasModel()) {
      instance.directory().put(floor.shop());
    }
    // A model is often just behind its first events.
    unknownAt = wallTime + CHORE_PERIOD;
  }

  String shopId() {
    return shopId;
  }

  /** Whether there is nothing to remember: no model, and no event that waits or waited for one. */
  boolean isVacant() {
    return !floor.hasModel() && inbox.waitingEvents() == 0 && !warnings.hasNotices();
  }

  /**
   * Carries out a removal, if one has been asked for. The agent is then spent, and the inputs that
   * are returned are for its successor.
   */
  Optional<List<Envelope>> removeIfAsked(long wallTime) {
    return inbox
        .removal()
        .map(
            removal -> {
              List<Envelope> later = inbox.takeLaterThan(removal);
              outbox.retractAll(energy.hours(wallTime));
              new Removals(rows).carryOut(removal);
              PlanStore.keepVersion(rows, replanner.memo().version());
              instance.directory().remove(shopId);
              return later;
            });
  }

  void restore(Envelope input, long wallTime) {
    inbox.restore(input, wallTime);
    saveProgress(false);
  }

  void accept(Envelope input, long wallTime) {
    if (input.topic() == Topic.WHAT_IFS) {
      whatIfs.ask(input, wallTime);
      return;
    }
    // Readings never pause, and cause no repair.
    if (input.topic() != Topic.METER_READINGS) {
      debouncer.eventCame(wallTime);
    }
    inbox.accept(input, wallTime);
    saveProgress(false);
  }

  void tick(LongSupplier clock) {
    long wallTime = clock.getAsLong();
    inbox.tick(wallTime);
    gauges.waiting(inbox.waitingEvents());
    if (!floor.hasModel() && wallTime >= unknownAt) {
      unknownAt = wallTime + CHORE_PERIOD;
      unknown.tick(inbox, warnings, wallTime);
      publishWarnings(Calibration.NONE, wallTime);
    }
    if (floor.hasModel() && wallTime >= pausedUntil) {
      try {
        replan(clock);
        whatIfs.tick();
        tunings.tick(wallTime);
        state.save(replanner.learned());
        if (wallTime >= choresAt) {
          doChores(clock);
        }
      } catch (KafkaException e) {
        throw e;
      } catch (RuntimeException e) {
        // One shop's trouble must not stop the thread that other shops share.
        LOG.error("Planning shop {} failed; it is tried again shortly", shopId, e);
        instance.metrics().failure(shopId, "repair");
        pausedUntil = wallTime + PAUSE_AFTER_FAILURE;
      }
    }
    if (floor.hasModel()) {
      saveProgress(false);
    }
  }

  void close() {
    searches.close();
    tunings.close();
    whatIfs.close();
    inbox.close();
    gauges.close();
  }

  private void eventApplied(FloorEvent event) {
    if (event instanceof ModelChange) {
      instance.directory().put(floor.shop());
    }
    energy.eventApplied(event);
    heartbeatAt = 0;
  }

  private void replan(LongSupplier clock) {
    long began = clock.getAsLong();
    if (began >= clockCheckAt) {
      replanner.checkClock(began);
      clockCheckAt = began + CLOCK_CHECK_PERIOD;
    }
    Cause cause = replanner.owed().orElse(null);
    if (cause != null) {
      searches.makeWayFor(cause);
      if (!debouncer.isDue(cause, began) || !repairGap.isOver(began)) {
        return;
      }
      publish(replanner.repair(began), clock);
      debouncer.repaired(began, clock.getAsLong());
      repairGap.begin(began);
    }
    searches
        .collect(cause != null, began)
        .ifPresent(
            result -> {
              Optional<Publication> improved = replanner.finishSearch(result, clock.getAsLong());
              outbox.front(result);
              improved.ifPresent(publication -> publish(publication, clock));
              heartbeatAt = 0;
            });
    searches.startIfOwed(clock.getAsLong());
  }

  private void publish(Publication publication, LongSupplier clock) {
    PowerProfile profile = new PowerProfile(publication.problem(), publication.plan().operations());
    PlanRecords records = PlanRecords.of(publication, profile, outbox.lots(), clock.getAsLong());
    outbox.plan(publication, records);
    energy.planPublished(profile, replanner.calibration(), clock.getAsLong());
    gauges.published(publication, clock.getAsLong());
    instance.metrics().published(publication.cause(), clock.getAsLong() - publication.causedAt());
    heartbeatAt = 0;
  }

  private void doChores(LongSupplier clock) {
    long wallTime = clock.getAsLong();
    boolean reporting = wallTime >= heartbeatAt;
    if (reporting) {
      energy
          .changes(replanner.calibration(), wallTime)
          .forEach(hour -> outbox.hour(floor.shop(), hour));
      state.savePlannedHours(plannedHours);
    }
    if (journal.isSweepDue(wallTime)) {
      floor.expire(wallTime);
      journal.sweep(floor.retained(), wallTime);
      saveProgress(true);
    }
    if (reporting) {
      publishWarnings(replanner.calibration(), wallTime);
      int wip = floor.wip();
      outbox.status(replanner, wip, inbox.waitingEvents(), wallTime);
      gauges.floor(wip, journal.size());
      heartbeatAt = wallTime + HEARTBEAT;
    }
    // However large the shop, its chores take at most a tenth of the thread.
    choresAt = wallTime + Math.max(CHORE_PERIOD, 10 * (clock.getAsLong() - wallTime));
  }

  private void publishWarnings(Calibration calibration, long wallTime) {
    List<Warning> all = warnings.current(calibration, wallTime);
    gauges.warnings(all);
    if (isVacant()) {
      outbox.retractWarnings();
    } else {
      outbox.warnings(all, floor.hasModel() ? null : unknown.meant().orElse(null));
    }
  }

  private void saveProgress(boolean marksMatter) {
    state.save(
        new PlanStore.Progress(replanner.memo(), floor.marks(), energy.staleFrom()), marksMatter);
  }
}
