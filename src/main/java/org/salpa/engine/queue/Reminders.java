package org.salpa.engine.queue;

import java.util.Arrays;

/** At most one coming time for each of a few numbered things: the earliest that was asked for. */
public final class Reminders {
  /** What {@link #pop} gives for a reminder that an earlier one has replaced. */
  public static final int STALE = -1;

  private static final long NONE = Long.MAX_VALUE;

  private final long[] times;
  private final TimeHeap later = new TimeHeap();

  /** Most reminders are for the present instant, and those need no heap. */
  private final int[] present;

  private int presentCount;
  private long presentTime;

  public Reminders(int keys) {
    times = new long[keys];
    present = new int[keys];
    Arrays.fill(times, NONE);
  }

  public void clear() {
    while (firstTime() != NONE) {
      pop();
    }
  }

  public void add(int key, long time, long now) {
    if (times[key] <= Math.max(time, now)) {
      return;
    }
    times[key] = Math.max(time, now);
    if (time <= now) {
      presentTime = now;
      present[presentCount++] = key;
    } else {
      later.push(key, time);
    }
  }

  /** {@link Long#MAX_VALUE} if there is no reminder. */
  public long firstTime() {
    return presentCount > 0 ? presentTime : later.firstTime();
  }

  public int pop() {
    long time = firstTime();
    int key = presentCount > 0 ? present[--presentCount] : later.pop();
    if (times[key] != time) {
      return STALE;
    }
    times[key] = NONE;
    return key;
  }
}
