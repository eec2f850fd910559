package org.salpa.stream.store;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import org.salpa.model.Limits;

/**
 * A shop's events that came too early: before its model, or before their lot. Patience runs only
 * while inputs flow and starts afresh after a restart, so an outage dead-letters nothing.
 */
public final class PendingEvents {
  public static final long FOR_EVER = Long.MAX_VALUE / 2;
  private static final String KIND = "waiting";

  /** A stall of this process is not time in which the awaited event failed to come. */
  private static final long LONGEST_TICK = 500;

  private record Guest(
      long number,
      String lotId,
      Quota room,
      long bytes,
      long since,
      long deadline,
      String reason) {}

  private final ShopStore rows;
  private final Quotas quotas;
  private final NavigableMap<Long, Guest> guests = new TreeMap<>();
  private final NavigableSet<Guest> byDeadline =
      new TreeSet<>(Comparator.comparingLong(Guest::deadline).thenComparingLong(Guest::number));
  private final Map<String, SortedSet<Long>> byLot = new HashMap<>();
  private long nextNumber;
  private long waited;
  private long lastTick;

  /** Stored events come back without a deadline; take them out and offer them again. */
  public PendingEvents(ShopStore rows, Quotas quotas) {
    this.rows = rows;
    this.quotas = quotas;
    rows.all(KIND)
        .forEach(
            (number, packed) -> {
              seat(
                  new Guest(
                      number,
                      "",
                      quotas.waitingForModels(),
                      Footprint.ofWaiting(packed),
                      0,
                      FOR_EVER,
                      ""));
              nextNumber = number + 1;
            });
  }

  public int size() {
    return guests.size();
  }

  /**
   * Keeps an event for {@code patience} milliseconds.
   *
   * @param lotId the lot whose arrival it waits for, or empty
   * @throws InvalidInputException if there is no room
   */
  public void add(Envelope input, String lotId, long patience, String reason) {
    byte[] packed = input.pack();
    Limits.WAITING_EVENTS.require(guests.size() + 1L);
    Quota room = patience == FOR_EVER ? quotas.waitingForModels() : quotas.waiting();
    room.require(Footprint.ofWaiting(packed));
    rows.put(KIND, nextNumber, packed);
    seat(
        new Guest(
            nextNumber++,
            lotId,
            room,
            Footprint.ofWaiting(packed),
            waited,
            waited + patience,
            reason));
  }

  /** The numbers of all that wait, oldest first. */
  public List<Long> everyone() {
    return List.copyOf(guests.keySet());
  }

  public List<Long> waitingFor(String lotId) {
    return List.copyOf(byLot.getOrDefault(lotId, Collections.emptySortedSet()));
  }

  /** Takes an event out, unless it has left already. */
  public Optional<Envelope> take(long number) {
    Guest guest = guests.remove(number);
    if (guest == null) {
      return Optional.empty();
    }
    byDeadline.remove(guest);
    byLot.computeIfPresent(
        guest.lotId, (id, numbers) -> numbers.remove(number) && numbers.isEmpty() ? null : numbers);
    guest.room.add(-guest.bytes);
    Envelope input = Envelope.unpack(requireNonNull(rows.get(KIND, number)));
    rows.delete(KIND, number);
    return Optional.of(input);
  }

  /**
   * Hands over up to {@code most} events whose patience has run out, each with the reason that it
   * waited.
   */
  public void expire(
      long wallTime, boolean inputsFlow, int most, BiConsumer<Envelope, String> expired) {
    waited += inputsFlow ? Math.max(0, Math.min(LONGEST_TICK, wallTime - lastTick)) : 0;
    lastTick = wallTime;
    for (int left = most;
        left > 0 && !byDeadline.isEmpty() && byDeadline.first().deadline <= waited;
        left--) {
      Guest guest = byDeadline.first();
      expired.accept(take(guest.number).orElseThrow(), guest.reason);
    }
  }

  /** The numbers of up to {@code most} that have waited this long, whatever their patience. */
  public List<Long> olderThan(long time, int most) {
    return guests.values().stream()
        .takeWhile(guest -> waited - guest.since >= time)
        .limit(most)
        .map(Guest::number)
        .toList();
  }

  public void close() {
    guests.values().forEach(guest -> guest.room.add(-guest.bytes));
  }

  private void seat(Guest guest) {
    guests.put(guest.number, guest);
    byDeadline.add(guest);
    byLot.computeIfAbsent(guest.lotId, id -> new TreeSet<>()).add(guest.number);
    guest.room.add(guest.bytes);
  }
}
