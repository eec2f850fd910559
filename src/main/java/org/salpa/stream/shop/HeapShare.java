package org.salpa.stream.shop;

import java.time.Duration;
import org.salpa.floor.Capacity;
import org.salpa.floor.event.FloorEvent;
import org.salpa.model.InvalidInputException;
import org.salpa.model.Limits;
import org.salpa.stream.store.EventJournal;
import org.salpa.stream.store.Footprint;
import org.salpa.stream.store.Quota;
import org.salpa.stream.store.StoredEvent;

/** One shop's part of the heap that an instance has for its shops. */
final class HeapShare {
  /**
   * A shop leaves this part of its own size free, so a small one goes on when a large one is full.
   */
  private static final int SPARE = 8;

  private static final long PAUSE_AFTER_VAIN_SWEEP = Duration.ofSeconds(10).toMillis();

  private final Quota heap;
  private final EventJournal journal;
  private final Capacity capacity;
  private long held;
  private long sweepsPausedUntil;

  HeapShare(Quota heap, EventJournal journal, Capacity capacity) {
    this.heap = heap;
    this.journal = journal;
    this.capacity = capacity;
  }

  void update() {
    long size = journal.footprint() + capacity.operations() * Footprint.OPERATION;
    heap.add(size - held);
    held = size;
  }

  /** Whether old events should give way to new ones. They go before any input is refused. */
  boolean isTight(long wallTime) {
    return room() < journal.footprint() / SPARE && wallTime >= sweepsPausedUntil;
  }

  void makeRoom(long wallTime) {
    long before = held;
    journal.shorten(wallTime);
    update();
    if (before - held < journal.footprint() / SPARE / SPARE) {
      sweepsPausedUntil = wallTime + PAUSE_AFTER_VAIN_SWEEP;
    }
  }

  /**
   * The most operations that the shop may have, once it holds this event too.
   *
   * @throws InvalidInputException if there is no room for the event itself
   */
  long operationsBeside(FloorEvent event, StoredEvent stored) {
    long left = room() - Footprint.of(event, stored);
    if (left < 0) {
      throw new InvalidInputException(
          Limits.refusal(
              held + room() - left,
              Math.max(0, held + room()),
              "bytes of heap that there is room for in this shop; raise -Xmx"));
    }
    // Some is kept back for the reports that will work these operations off.
    return capacity.operations() + Math.max(0, left - held / SPARE / SPARE) / Footprint.OPERATION;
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

  void close() {
    heap.add(-held);
  }

  private long room() {
    return (SPARE * heap.left() - held) / (SPARE + 1);
  }
}
