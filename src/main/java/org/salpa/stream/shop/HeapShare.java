package org.salpa.stream.shop;

import java.time.Duration;
import org.salpa.floor.Capacity;
import org.salpa.floor.event.FloorEvent;
import org.salpa.model.InvalidInputException;
import org.salpa.model.Limits;
import org.salpa.stream.store.EventJournal;
import org.salpa.stream.store.Footprint;
import org.salpa.stream.store.Quota;
import org.salpa.stream.store.Quotas;
import org.salpa.stream.store.StoredEvent;

/** One shop's part of the heap that an instance has for its shops. */
final class HeapShare {
  /**
   * A shop leaves this part of its own size free, so that a large one is full before a small one.
   */
  private static final int SPARE = 8;

  /** However full the heap is, as after a takeover, a shop may have this part of an equal share. */
  private static final int ASSURED = 4;

  private static final long PAUSE_AFTER_VAIN_SWEEP = Duration.ofSeconds(10).toMillis();

  private final Quotas quotas;
  private final Quota heap;
  private final EventJournal journal;
  private final Capacity capacity;
  private long listed;
  private long held;
  private long sweepsPausedUntil;

  HeapShare(Quotas quotas, EventJournal journal, Capacity capacity) {
    this.quotas = quotas;
    heap = quotas.floors();
    this.journal = journal;
    this.capacity = capacity;
  }

  void update() {
    // A plan that cannot fit is never made.
    long size =
        journal.footprint()
            + (plan() > heap.most() ? 0 : plan() + listed * Footprint.LISTED_OPERATION);
    heap.add(size - held);
    held = size;
  }

  /** Whether old events should give way to new ones. They go before any input is refused. */
  boolean isTight(long wallTime) {
    return roomForEvents() < journal.footprint() / SPARE && wallTime >= sweepsPausedUntil;
  }

  void makeRoom(long wallTime) {
    capacity.recount();
    update();
    if (!isTight(wallTime)) {
      return;
    }
    long before = journal.footprint();
    journal.sweep(wallTime);
    if (before - journal.footprint() < before / SPARE) {
      journal.shorten(wallTime);
    }
    if (before - journal.footprint() < before / SPARE / SPARE) {
      sweepsPausedUntil = wallTime + PAUSE_AFTER_VAIN_SWEEP;
    }
  }

  /**
   * The most operations that the shop may have, once it holds this event too.
   *
   * @throws InvalidInputException if there is no room for the event itself
   */
  long operationsBeside(FloorEvent event, StoredEvent stored) {
    long size = Footprint.of(event, stored);
    if (size > roomForEvents()) {
      throw new InvalidInputException(
          Limits.refusal(
              held + size,
              Math.max(0, held + roomForEvents()),
              "bytes of heap that there is room for in this shop; raise -Xmx"));
    }
    // Some is kept back for the reports that will work these operations off.
    return capacity.operations() + Math.max(0, room() - size - held / SPARE) / Footprint.OPERATION;
  }

  /** Throws if a plan cannot fit, as when the shop comes from an instance with a larger heap. */
  void requireRoomToPlan() {
    long operations = capacity.recount();
    update();
    Capacity.whyTooMany(operations, heap.most() / Footprint.OPERATION)
        .ifPresent(
            reason -> {
              throw new InvalidInputException(reason);
            });
  }

  /** Throws unless the lists of a plan that has been made fit too. */
  void requireRoomToList(long operations) {
    long allowed = Math.max(heap.most() - plan(), heap.most() / SPARE) / Footprint.LISTED_OPERATION;
    if (operations > allowed) {
      throw new InvalidInputException(
          Limits.refusal(
              operations,
              allowed,
              "listed operations that the heap has room for; lower policy.horizon, or raise -Xmx"));
    }
    listed = operations;
  }

  void close() {
    heap.add(-held);
  }

  private long plan() {
    return capacity.operations() * Footprint.OPERATION;
  }

  private long room() {
    long assured = heap.most() / ASSURED / Math.max(1, quotas.shops().held());
    return Math.max((SPARE * heap.left() - held) / (SPARE + 1), assured - held);
  }

  /** A shop whose plan fills its room must still hear that work is done. */
  private long roomForEvents() {
    return Math.max(room(), Math.min(plan(), heap.most()) / ASSURED - journal.footprint());
  }
}
