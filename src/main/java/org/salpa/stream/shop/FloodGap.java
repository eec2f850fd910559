package org.salpa.stream.shop;

import org.salpa.stream.task.CommitPacer;

/**
 * Spaces out one kind of a shop's planning while its thread works off a flood of events. A plan is
 * then outdated before it is made, and takes the time that the events need.
 */
final class FloodGap {
  static final long REPAIRS = 2_000;
  static final long SEARCHES = 30_000;

  private final long length;
  private long began;

  FloodGap(long length) {
    this.length = length;
  }

  void begin(long wallTime) {
    began = wallTime;
  }

  boolean isOver(long wallTime) {
    return !CommitPacer.ofThisThread().isFlooded() || Math.abs(wallTime - began) >= length;
  }
}
