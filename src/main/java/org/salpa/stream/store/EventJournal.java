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
import org.salpa.floor.event.Instruction;
import org.salpa.floor.event.LotReport;

/**
 * The events that a floor rests on, one row each. Replaying them, in any order, rebuilds the floor.
 */
public final class EventJournal {
  private static final String KIND = "event";
  private static final int FEWEST_BETWEEN_SWEEPS = 1_000;
  private static final int MOST_DELETES_AT_ONCE = 20_000;
  private static final long SWEEP_PERIOD = Duration.ofMinutes(1).toMillis();

  private record Row(long number, long footprint) {}

  private final ShopStore rows;
  private final Floor floor;
  private final IdentityHashMap<FloorEvent, Row> numbers = new IdentityHashMap<>();
  private long footprint;
  private long nextNumber;
  private int sweepAtSize;
  private long sweptAt;
  private boolean behind;

  /** Replays the stored events onto the floor. */
  public EventJournal(ShopStore rows, Floor floor, long sweptAt) {
    this.rows = rows;
    this.floor = floor;
    rows.all(KIND)
        .forEach(
            (number, packed) -> {
              FloorEvent event = StoredEvent.restore(packed);
              floor.record(event);
              nextNumber = number;
              index(event, StoredEvent.unpack(packed));
            });
    swept(sweptAt);
  }

  public int size() {
    return numbers.size();
  }

  /** About how much of the heap the events take. */
  public long footprint() {
    return footprint;
  }

  public void add(FloorEvent event, StoredEvent stored) {
    rows.put(KIND, nextNumber, stored.pack());
    index(event, stored);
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

  /** The wall-clock time of the latest sweep. It is stored, so that a restart moves no sweep. */
  public long sweptAt() {
    return sweptAt;
  }

  public boolean isSweepDue(long wallTime) {
    return behind || numbers.size() >= sweepAtSize || Math.abs(wallTime - sweptAt) >= SWEEP_PERIOD;
  }

  /** Lets the floor expire, and deletes the rows of events that it has let go. */
  public void sweep(long wallTime) {
    floor.expire(wallTime);
    Set<FloorEvent> retained = floor.retained();
    List<FloorEvent> dropped =
        numbers.keySet().stream().filter(event -> !retained.contains(event)).toList();
    dropped.stream()
        .sorted(Comparator.comparingInt(EventJournal::turnToGo))
        .limit(MOST_DELETES_AT_ONCE)
        .forEach(this::delete);
    behind = dropped.size() > MOST_DELETES_AT_ONCE;
    swept(wallTime);
  }

  /** Sweeps out the older half of the history that is not yet on its way out. */
  public void shorten(long wallTime) {
    long now = floor.now(wallTime);
    long from = floor.remembersFrom();
    long[] times =
        numbers.keySet().stream()
            .mapToLong(FloorEvent::time)
            .filter(time -> time >= from && time <= now)
            .sorted()
            .toArray();
    if (!behind && times.length > 0) {
      floor.shortenHistory(times[times.length / 2]);
    }
    sweep(wallTime);
  }

  /**
   * A restart may come between two sweeps. What a lot leaves behind is no lot once its arrival is
   * gone, and a command must not outlast the report that ended it.
   */
  private static int turnToGo(FloorEvent event) {
    if (event instanceof Instruction) {
      return 0;
    }
    return event instanceof LotReport report && !report.newLots().isEmpty() ? 1 : 2;
  }

  private void swept(long wallTime) {
    sweepAtSize = numbers.size() + Math.max(FEWEST_BETWEEN_SWEEPS, numbers.size() / 4);
    sweptAt = wallTime;
  }

  private void index(FloorEvent event, StoredEvent stored) {
    Row row = new Row(nextNumber++, Footprint.of(event, stored));
    numbers.put(event, row);
    footprint += row.footprint;
  }

  private void delete(FloorEvent event) {
    Row row = requireNonNull(numbers.remove(event));
    rows.delete(KIND, row.number);
    footprint -= row.footprint;
  }
}
