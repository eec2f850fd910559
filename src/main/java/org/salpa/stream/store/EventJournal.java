package org.salpa.stream.store;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.salpa.floor.Floor;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.LotReport;

/**
 * The events that a floor rests on, one row each. Replaying them, in any order, rebuilds the floor.
 */
public final class EventJournal {
  private static final String KIND = "event";
  private static final int FEWEST_BETWEEN_SWEEPS = 1_000;
  private static final int MOST_DELETES_AT_ONCE = 20_000;
  private static final long SWEEP_PERIOD = Duration.ofMinutes(1).toMillis();

  private final ShopStore rows;
  private final IdentityHashMap<FloorEvent, Long> numbers = new IdentityHashMap<>();
  private long nextNumber;
  private int sweepAtSize;
  private long sweepAtTime;

  /** Replays the stored events onto the floor. */
  public EventJournal(ShopStore rows, Floor floor) {
    this.rows = rows;
    rows.all(KIND)
        .forEach(
            (number, packed) -> {
              FloorEvent event = StoredEvent.restore(packed);
              floor.record(event);
              numbers.put(event, number);
              nextNumber = number + 1;
            });
  }

  public int size() {
    return numbers.size();
  }

  public void add(FloorEvent event, StoredEvent stored) {
    rows.put(KIND, nextNumber, stored.pack());
    numbers.put(event, nextNumber++);
  }

  /**
   * The stored events that pass the test, which is also given their records' timestamps, as inputs.
   */
  public List<Envelope> inputs(BiPredicate<FloorEvent, Long> wanted) {
    List<Envelope> inputs = new ArrayList<>();
    for (byte[] packed : rows.all(KIND).values()) {
      StoredEvent stored = StoredEvent.unpack(packed);
      if (wanted.test(StoredEvent.restore(packed), stored.timestamp())) {
        inputs.add(
            new Envelope(
                stored.topic(),
                0,
                inputs.size(),
                stored.timestamp(),
                null,
                new RecordHeaders(),
                stored.json(),
                null,
                null));
      }
    }
    return inputs;
  }

  public boolean isSweepDue(long wallTime) {
    return numbers.size() >= sweepAtSize || wallTime >= sweepAtTime;
  }

  /** Deletes the rows of events that the floor has let go. */
  public void sweep(Set<FloorEvent> retained, long wallTime) {
    List<FloorEvent> dropped =
        numbers.keySet().stream().filter(event -> !retained.contains(event)).toList();
    // What makes a lot known goes first: what is left without it is no lot, and is swept in turn.
    dropped.stream()
        .sorted(
            Comparator.comparing(
                event -> !(event instanceof LotReport report && !report.newLots().isEmpty())))
        .limit(MOST_DELETES_AT_ONCE)
        .forEach(event -> rows.delete(KIND, requireNonNull(numbers.remove(event))));
    sweepAtSize = numbers.size() + Math.max(FEWEST_BETWEEN_SWEEPS, numbers.size() / 4);
    sweepAtTime = dropped.size() > MOST_DELETES_AT_ONCE ? wallTime : wallTime + SWEEP_PERIOD;
  }
}
