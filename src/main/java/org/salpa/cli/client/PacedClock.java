package org.salpa.cli.client;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * A simulated clock that runs at its speed, but only a little ahead of the events that the planner
 * has yet to see.
 */
final class PacedClock {
  private final double speed;
  private final long mostLead;
  private final Deque<Long> unseen = new ArrayDeque<>();
  private double now;
  private boolean slowed;

  PacedClock(long start, double speed, long mostLead) {
    this.speed = speed;
    this.mostLead = mostLead;
    now = (double) start;
  }

  /** Notes an event that was sent. Their times must not fall. */
  void sent(long time) {
    unseen.addLast(time);
  }

  /** Notes the time that the planner has reached. */
  void plannerAt(long time) {
    while (!unseen.isEmpty() && unseen.getFirst() <= time) {
      unseen.removeFirst();
    }
  }

  /** The time after this much more of real time. */
  long advance(Duration real) {
    double wanted = now + speed * (double) real.toNanos() / 1e6;
    double allowed = (unseen.isEmpty() ? now : (double) unseen.getFirst()) + (double) mostLead;
    slowed |= allowed < wanted;
    now = Math.max(now, Math.min(wanted, allowed));
    return (long) now;
  }

  /** Whether it has ever had to wait. */
  boolean wasSlowed() {
    return slowed;
  }
}
