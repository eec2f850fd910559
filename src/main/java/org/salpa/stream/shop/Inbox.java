package org.salpa.stream.shop;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.salpa.files.json.Findings;
import org.salpa.floor.Floor;
import org.salpa.floor.Verdict;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.Instruction;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.event.ModelChange;
import org.salpa.floor.warning.FastClock;
import org.salpa.model.InvalidInputException;
import org.salpa.model.Limits;
import org.salpa.replan.Replanner;
import org.salpa.stream.store.Envelope;
import org.salpa.stream.store.EventJournal;
import org.salpa.stream.store.PendingEvents;
import org.salpa.stream.store.Removals;
import org.salpa.stream.store.ShopStore;
import org.salpa.stream.store.StoredEvent;
import org.salpa.stream.task.Instance;
import org.salpa.stream.task.RateLimit;
import org.salpa.stream.task.Routed;

/**
 * Takes a shop's inputs to its floor. Each one is applied, dropped as a repeat, kept waiting or
 * dead-lettered.
 */
final class Inbox {
  /** Topics have no order between them, so the model that knows a name may be just behind. */
  private static final long UNKNOWN_NAME_PATIENCE = Duration.ofSeconds(3).toMillis();

  private static final int MOST_PER_TICK = 5_000;
  private static final int MOST_BYTES_PER_TICK = 1_000_000;

  private final Replanner replanner;
  private final EventJournal journal;
  private final PendingEvents waiting;
  private final WarningList warnings;
  private final Removals removals;
  private final HeapShare heap;
  private final RateLimit commands = new RateLimit(Limits.COMMANDS);
  private final Instance instance;
  private final Consumer<Routed.Output> outputs;
  private final Consumer<FloorEvent> applied;
  private final Deque<Long> retries = new ArrayDeque<>();
  private Removals.@Nullable Removal removal;
  private boolean damaged;

  Inbox(
      Replanner replanner,
      EventJournal journal,
      HeapShare heap,
      WarningList warnings,
      ShopStore rows,
      Instance instance,
      Consumer<Routed.Output> outputs,
      Consumer<FloorEvent> applied) {
    this.replanner = replanner;
    this.journal = journal;
    this.heap = heap;
    this.warnings = warnings;
    removals = new Removals(rows);
    this.instance = instance;
    this.outputs = outputs;
    this.applied = applied;
    waiting = new PendingEvents(rows, instance.quotas());
    if (replanner.floor().hasModel()) {
      retries.addAll(waiting.everyone());
    }
  }

  int waitingEvents() {
    return waiting.size();
  }

  /** Whether an input has tripped a bug, so that the floor may differ from what is stored. */
  boolean isDamaged() {
    return damaged;
  }

  /** The removal of the shop, once that has been asked for. The caller carries it out. */
  Optional<Removals.Removal> removal() {
    return Optional.ofNullable(removal);
  }

  /** Takes out the inputs that belong after a removal, though they came before it. */
  List<Envelope> takeLaterThan(Removals.Removal removed) {
    Floor floor = replanner.floor();
    boolean remodelled =
        floor.hasModel()
            && floor.models().latest().timed()
            && floor.models().latest().time() > removed.time();
    List<Envelope> later =
        journal.inputs(
            (event, sentAt) ->
                sentAt > removed.sentAt() || (remodelled && event.time() > removed.time()));
    waiting.everyone().stream()
        .flatMap(number -> waiting.take(number).stream())
        .filter(input -> input.timestamp() > removed.sentAt())
        .forEach(later::add);
    return later;
  }

  void giveUpAll(String reason) {
    waiting.everyone().forEach(number -> deadLetter(waiting.take(number).orElseThrow(), reason));
  }

  /** Dead-letters the inputs that have waited this long. */
  void giveUpAfter(Duration patience, String reason) {
    waiting
        .olderThan(patience.toMillis(), MOST_PER_TICK)
        .forEach(number -> deadLetter(waiting.take(number).orElseThrow(), reason));
  }

  void accept(Envelope input, long wallTime) {
    if (removals.overtook(input, wallTime)) {
      deadLetter(input, "the shop was removed after this was sent");
    } else {
      restore(input, wallTime);
    }
  }

  /** As {@link #accept}, for an input that is known to come after any removal. */
  void restore(Envelope input, long wallTime) {
    offer(input, true, wallTime);
    retry(wallTime);
  }

  void tick(long wallTime) {
    retry(wallTime);
    waiting.expire(
        wallTime,
        retries.isEmpty() && instance.inputsFlow().getAsBoolean(),
        MOST_PER_TICK,
        this::deadLetter);
  }

  void close() {
    waiting.close();
  }

  private void retry(long wallTime) {
    for (int left = MOST_BYTES_PER_TICK; left > 0 && !damaged && !retries.isEmpty(); ) {
      Envelope input = waiting.take(retries.removeFirst()).orElse(null);
      if (input != null) {
        left -= input.json().length;
        offer(input, false, wallTime);
      }
    }
  }

  /**
   * Thrown on, a record that trips a bug would come back after every restart and stop the thread.
   */
  private void offer(Envelope input, boolean isNew, long wallTime) {
    try {
      instance
          .watchdog()
          .run("applying " + instance.place(input), () -> apply(input, isNew, wallTime));
    } catch (RuntimeException | StackOverflowError e) {
      outputs.accept(instance.deadLetter(input, e));
    }
  }

  private void apply(Envelope input, boolean isNew, long wallTime) {
    Floor floor = replanner.floor();
    StoredEvent stored = StoredEvent.of(input, floor, 0);
    Findings findings = new Findings();
    Optional<FloorEvent> read = stored.read(findings);
    findings.requireNoErrors("; ");
    FloorEvent event = read.orElseThrow();
    if (event instanceof Instruction command
        && command.action() instanceof Instruction.RemoveShop) {
      instance.metrics().event(input.topic(), event, remove(command, input, wallTime).kind());
      return;
    }
    // By the records' own times, so that a backlog does not pass for a flood.
    Optional<String> flood =
        isNew && event instanceof Instruction
            ? commands.refusal(input.timestamp())
            : Optional.empty();
    Optional<FastClock> fast =
        floor.hasModel() ? FastClock.of(event, floor.shop(), wallTime) : Optional.empty();
    if (fast.isPresent()) {
      warnings.clockAhead(fast.get(), input.topic(), event.time(), wallTime);
      stored = StoredEvent.of(input, floor, fast.get().error());
      event = stored.read(new Findings()).orElseThrow();
    }
    if (event instanceof ModelChange && !floor.hasModel()) {
      instance.quotas().shops().require(1);
    }
    long room = heap.operationsBeside(event, stored);
    damaged = true;
    Verdict verdict =
        flood.isPresent() ? Verdict.refused(flood.get()) : replanner.apply(event, wallTime, room);
    switch (verdict.kind()) {
      case APPLIED -> {
        warnings.applied(event, input.topic(), findings, wallTime);
        keep(event, stored, wallTime);
      }
      case SUPERSEDED -> {}
      case AWAITS_MODEL -> hold(input, PendingEvents.FOR_EVER, verdict);
      case AWAITS_ARRIVAL -> hold(input, floor.shop().policy().arrivalWait().toMillis(), verdict);
      case UNKNOWN_NAME -> hold(input, UNKNOWN_NAME_PATIENCE, verdict);
      case REFUSED -> deadLetter(input, verdict.reason());
    }
    damaged = false;
    instance.metrics().event(input.topic(), event, verdict.kind());
  }

  private Verdict remove(Instruction command, Envelope input, long wallTime) {
    if (removals.isRepeat(command)) {
      return Verdict.SUPERSEDED;
    }
    removal = new Removals.Removal(command.eventId(), command.time(), input.timestamp(), wallTime);
    return Verdict.APPLIED;
  }

  private void keep(FloorEvent event, StoredEvent stored, long wallTime) {
    replanner.showProgress(event, wallTime);
    journal.add(event, stored);
    applied.accept(event);
    if (event instanceof ModelChange) {
      retries.clear();
      retries.addAll(waiting.everyone());
    } else if (event instanceof LotReport report && !report.type().isWork()) {
      report.lotsConcerned().forEach(lotId -> retries.addAll(waiting.waitingFor(lotId)));
    }
  }

  private void hold(Envelope input, long patience, Verdict verdict) {
    try {
      waiting.add(input, verdict.lotId(), patience, verdict.reason());
    } catch (InvalidInputException e) {
      deadLetter(input, verdict.reason() + ", and it cannot wait: " + e.getMessage());
    }
  }

  private void deadLetter(Envelope input, String reason) {
    outputs.accept(instance.deadLetter(input, reason));
  }
}
