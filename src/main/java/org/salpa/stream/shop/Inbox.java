package org.salpa.stream.shop;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Consumer;
import org.salpa.files.json.Findings;
import org.salpa.floor.Verdict;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.Instruction;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.event.ModelChange;
import org.salpa.model.InvalidInputException;
import org.salpa.model.problem.StepId;
import org.salpa.replan.Replanner;
import org.salpa.stream.store.Envelope;
import org.salpa.stream.store.EventJournal;
import org.salpa.stream.store.PendingEvents;
import org.salpa.stream.store.ShopStore;
import org.salpa.stream.store.StoredEvent;
import org.salpa.stream.task.Instance;
import org.salpa.stream.task.Routed;

/**
 * Takes a shop's inputs to its floor. Each one is applied, dropped as a repeat, kept waiting or
 * dead-lettered.
 */
final class Inbox {
  /** Topics have no order between them, so the model that knows a name may be just behind. */
  private static final long UNKNOWN_NAME_PATIENCE = Duration.ofSeconds(3).toMillis();

  private static final int MOST_PER_TICK = 5_000;

  private final Replanner replanner;
  private final EventJournal journal;
  private final PendingEvents waiting;
  private final Instance instance;
  private final Consumer<Routed.Output> outputs;
  private final Consumer<FloorEvent> applied;
  private final Deque<Long> retries = new ArrayDeque<>();

  Inbox(
      Replanner replanner,
      EventJournal journal,
      ShopStore rows,
      Instance instance,
      Consumer<Routed.Output> outputs,
      Consumer<FloorEvent> applied) {
    this.replanner = replanner;
    this.journal = journal;
    this.instance = instance;
    this.outputs = outputs;
    this.applied = applied;
    waiting = new PendingEvents(rows, instance.waitingBytes());
    if (replanner.floor().hasModel()) {
      retries.addAll(waiting.everyone());
    }
  }

  int waitingEvents() {
    return waiting.size();
  }

  void accept(Envelope input, long wallTime) {
    offer(input, wallTime);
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
    for (int left = MOST_PER_TICK; left > 0 && !retries.isEmpty(); left--) {
      waiting.take(retries.removeFirst()).ifPresent(input -> offer(input, wallTime));
    }
  }

  private void offer(Envelope input, long wallTime) {
    StoredEvent stored = StoredEvent.of(input, replanner.floor());
    FloorEvent event;
    Verdict verdict;
    try {
      Findings findings = new Findings();
      Optional<FloorEvent> read = stored.read(findings);
      findings.requireNoErrors("; ");
      event = read.orElseThrow();
      verdict = replanner.apply(event, wallTime);
    } catch (RuntimeException e) {
      // Thrown on, a record that trips a bug would come back after every restart and stop the shop.
      deadLetter(
          input,
          e instanceof InvalidInputException
              ? String.valueOf(e.getMessage())
              : "it could not be read: " + e);
      return;
    }
    switch (verdict.kind()) {
      case APPLIED -> keep(event, stored);
      case SUPERSEDED -> {}
      case AWAITS_MODEL -> hold(input, "", PendingEvents.FOR_EVER, verdict);
      case AWAITS_ARRIVAL ->
          hold(
              input,
              lotOf(event),
              replanner.floor().shop().policy().arrivalWait().toMillis(),
              verdict);
      case UNKNOWN_NAME -> hold(input, lotOf(event), UNKNOWN_NAME_PATIENCE, verdict);
      case REFUSED -> deadLetter(input, verdict.reason());
    }
    instance.metrics().event(input.topic(), event, verdict.kind());
  }

  private void keep(FloorEvent event, StoredEvent stored) {
    journal.add(event, stored);
    applied.accept(event);
    if (event instanceof ModelChange) {
      retries.clear();
      retries.addAll(waiting.everyone());
    } else if (event instanceof LotReport report && report.type() == LotReport.Type.ARRIVED) {
      retries.addAll(waiting.waitingFor(report.lotId()));
    }
  }

  private void hold(Envelope input, String lotId, long patience, Verdict verdict) {
    try {
      waiting.add(input, lotId, patience, verdict.reason());
    } catch (InvalidInputException e) {
      deadLetter(input, verdict.reason() + ", and it cannot wait: " + e.getMessage());
    }
  }

  private void deadLetter(Envelope input, String reason) {
    outputs.accept(instance.deadLetter(input, reason));
  }

  private static String lotOf(FloorEvent event) {
    if (event instanceof Instruction instruction) {
      return instruction.step().map(StepId::lotId).orElse("");
    }
    return event instanceof LotReport report ? report.lotId() : "";
  }
}
