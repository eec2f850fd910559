package org.salpa.simulation;

import java.util.Comparator;
import java.util.PriorityQueue;

/** The simulation's clock, and what is to happen. Things of one time happen as they were added. */
final class EventCalendar {
  private record Entry(long time, long number, Runnable action) {}

  private final PriorityQueue<Entry> entries =
      new PriorityQueue<>(Comparator.comparingLong(Entry::time).thenComparingLong(Entry::number));
  private long added;
  private long now;

  EventCalendar(long start) {
    now = start;
  }

  long now() {
    return now;
  }

  void at(long time, Runnable action) {
    entries.add(new Entry(Math.max(now, time), added++, action));
  }

  /** {@link Long#MAX_VALUE} if nothing more will happen. */
  long next() {
    Entry first = entries.peek();
    return first == null ? Long.MAX_VALUE : first.time;
  }

  /** Moves the clock, no further than {@link #next}, and does all that is due then. */
  void moveTo(long time) {
    now = time;
    while (next() == now) {
      entries.remove().action.run();
    }
  }
}
