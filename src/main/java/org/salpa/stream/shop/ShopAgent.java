package org.salpa.stream.shop;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.salpa.energy.EnergyUse;
import org.salpa.floor.Calibration;
import org.salpa.floor.Floor;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.Instruction;
import org.salpa.floor.event.ModelChange;
import org.salpa.floor.warning.Warning;
import org.salpa.kpi.HourlyEnergy;
import org.salpa.replan.Publication;
import org.salpa.replan.Replanner;
import org.salpa.stream.metrics.ShopGauges;
import org.salpa.stream.store.Envelope;
import org.salpa.stream.store.EventJournal;
import org.salpa.stream.store.PlanStore;
import org.salpa.stream.store.Quota;
import org.salpa.stream.store.Removals;
import org.salpa.stream.store.ShopStore;
import org.salpa.stream.task.Instance;
import org.salpa.stream.task.Routed;
import org.salpa.wire.Topic;

/**
 * One shop on its stream thread: it takes the shop's inputs, and on each tick does whatever is due.
 */
final class ShopAgent {
  private static final long CHORE_PERIOD = 1_000;
  private static final long HEARTBEAT = 5_000;

  private final String shopId;
  private final Instance instance;
  private final Consumer<Routed.Output> outputs;
  private final ShopStore rows;
  private final PlanStore state;
  private final Floor floor;
  private final EventJournal journal;
  private final Replanner replanner;
  private final NavigableMap<Long, Map<String, EnergyUse>> plannedHours;
  private final HourlyEnergy energy;
  private final WarningList warnings;
  private final UnknownShop unknown;
  private final HeapShare heap;
  private final Inbox inbox;
  private final Outbox outbox;
  private final ShopPlanner planner;
  private final WhatIfHandler whatIfs;
  private final ShopGauges gauges;
  private final Chore plannedEnergy;
  private final Chore actualEnergy;
  private final Chore expiry;
  private final Chore reports;
  private final Chore answers;

  /** The quota of shops with a model, or that of shops without one. */
  private Quota quota;

  private long choresAt;
  private long unknownAt;
  private long heartbeatAt;

  ShopAgent(
      String shopId,
      ShopStore rows,
      Instance instance,
      Consumer<Routed.Output> outputs,
      long wallTime) {
    this.shopId = shopId;
    this.instance = instance;
    this.outputs = outputs;
    this.rows = rows;
    state = new PlanStore(rows);
    PlanStore.Published published = state.published();
    floor = new Floor(state.progress().marks());
    journal = new EventJournal(rows, floor, state.progress().sweptAt());
    replanner =
        new Replanner(floor, state.progress().memo(), published.lists(), state.learned(), wallTime);
    plannedHours = state.plannedHours();
    energy = new HourlyEnergy(floor, plannedHours, state.progress().accounts());
    warnings = new WarningList(floor, rows);
    unknown = new UnknownShop(shopId, instance.directory());
    heap = new HeapShare(instance.quotas(), journal, replanner.capacity());
    inbox =
        new Inbox(replanner, journal, heap, warnings, rows, instance, outputs, this::eventApplied);
    outbox = new Outbox(shopId, state, published, instance, outputs);
    planner = new ShopPlanner(shopId, replanner, instance, heap, outbox, this::published);
    whatIfs = new WhatIfHandler(replanner, instance.solvers(), outputs);
    plannedEnergy = new Chore("recording the planned energy", shopId, instance);
    actualEnergy = new Chore("adding up the energy", shopId, instance);
    expiry = new Chore("forgetting the old events", shopId, instance);
    answers = new Chore("answering the what-ifs", shopId, instance);
    reports = new Chore("reporting the warnings", shopId, instance);
    gauges = instance.metrics().forShop(shopId, wallTime);
    quota = instance.quotas().unknownShops();
    quota.add(1);
    heap.update();
    if (floor.hasModel()) {
      enlist();
    }
    // A model is often just behind its first events.
    unknownAt = wallTime + CHORE_PERIOD;
  }

  String shopId() {
    return shopId;
  }

  boolean hasModel() {
    return floor.hasModel();
  }

  int waitingEvents() {
    return inbox.waitingEvents();
  }

  /** Whether there is nothing to remember: no model, and no event that waits or waited for one. */
  boolean isVacant() {
    return !floor.hasModel() && inbox.waitingEvents() == 0 && !warnings.hasNotices();
  }

  /** See {@link Inbox#isDamaged}. The agent must then be replaced. */
  boolean isDamaged() {
    return inbox.isDamaged();
  }

  /** Makes a shop without a model vacant. */
  void evict(String reason) {
    inbox.giveUpAll(reason);
    warnings.clear();
    outbox.retractWarnings();
  }

  /**
   * Carries out a removal, if one has been asked for. The agent must then be replaced, and the
   * inputs that are returned are for its successor.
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
      ask(input, wallTime);
      return;
    }
    // Meter readings never stop coming and cause no repair, so they must not delay one.
    if (input.topic() != Topic.METER_READINGS) {
      planner.eventCame(wallTime);
    }
    if (heap.isTight(wallTime) && floor.hasModel()) {
      expire(() -> heap.makeRoom(wallTime), wallTime);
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
    if (floor.hasModel() && !isDamaged()) {
      heartbeatAt = planner.tick(clock) ? 0 : heartbeatAt;
      if (whatIfs.hasOpen()) {
        answers.run(wallTime, whatIfs::tick);
      }
      state.save(replanner.learned());
      if (wallTime >= choresAt) {
        doChores(clock);
      }
    }
    if (floor.hasModel()) {
      saveProgress(false);
    }
  }

  void close() {
    planner.close();
    whatIfs.close();
    inbox.close();
    heap.close();
    gauges.close();
    quota.add(-1);
  }

  private void ask(Envelope question, long wallTime) {
    try {
      instance
          .watchdog()
          .run("asking " + instance.place(question), () -> whatIfs.ask(question, wallTime));
    } catch (RuntimeException | StackOverflowError e) {
      outputs.accept(instance.deadLetter(question, e));
    }
  }

  private void enlist() {
    instance.directory().put(floor.shop());
    quota.add(-1);
    quota = instance.quotas().shops();
    quota.add(1);
  }

  private void eventApplied(FloorEvent event) {
    if (event instanceof ModelChange) {
      enlist();
      replanner.capacity().recount();
    }
    if (event instanceof ModelChange
        || (event instanceof Instruction command
            && command.action() instanceof Instruction.Replan)) {
      planner.tryAgain();
      Stream.of(plannedEnergy, actualEnergy, expiry, reports, answers).forEach(Chore::tryAgain);
    }
    if (event instanceof Instruction) {
      outbox.keep(replanner.lists());
    }
    heap.update();
    energy.eventApplied(event);
    heartbeatAt = 0;
  }

  private void published(Publication plan, long wallTime) {
    plannedEnergy.run(
        wallTime,
        () -> {
          energy.planPublished(plan.profile(), replanner.calibration());
          state.savePlannedHours(plannedHours);
        });
    gauges.published(plan, wallTime);
    instance.metrics().published(plan.cause(), wallTime - plan.causedAt());
  }

  private void doChores(LongSupplier clock) {
    long wallTime = clock.getAsLong();
    boolean reporting = wallTime >= heartbeatAt;
    if (reporting) {
      actualEnergy.run(wallTime, () -> reportEnergy(wallTime));
    }
    if (journal.isSweepDue(wallTime)) {
      expire(() -> journal.sweep(wallTime), wallTime);
    }
    if (reporting) {
      gauges.setAside(planner.setAside().isPresent());
      reports.run(wallTime, () -> reportStatus(wallTime));
      heartbeatAt = wallTime + HEARTBEAT;
    }
    // However large the shop, its chores take at most a tenth of the thread.
    choresAt = wallTime + Math.max(CHORE_PERIOD, 10 * (clock.getAsLong() - wallTime));
  }

  private void expire(Runnable sweep, long wallTime) {
    expiry.run(wallTime, sweep);
    heap.update();
    saveProgress(true);
  }

  private void reportEnergy(long wallTime) {
    energy.changes(replanner.calibration(), wallTime).forEach(outbox::hour);
    state.savePlannedHours(plannedHours);
  }

  private void reportStatus(long wallTime) {
    publishWarnings(replanner.calibration(), wallTime);
    int wip = floor.wip();
    outbox.status(replanner, wip, inbox.waitingEvents(), wallTime);
    gauges.floor(wip, journal.size());
  }

  private void publishWarnings(Calibration calibration, long wallTime) {
    List<Warning> all = warnings.current(calibration, wallTime);
    planner.setAside().ifPresent(all::add);
    gauges.warnings(all);
    if (isVacant()) {
      outbox.retractWarnings();
    } else {
      outbox.warnings(all, floor.hasModel() ? null : unknown.meant().orElse(null));
    }
  }

  private void saveProgress(boolean marksMatter) {
    state.save(
        new PlanStore.Progress(replanner.memo(), floor.marks(), energy.memo(), journal.sweptAt()),
        marksMatter);
  }
}
