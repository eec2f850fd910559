package org.salpa.engine.queue;

/** The coming events of a simulation: the near ones in buckets of time, the far ones in a heap. */
public final class EventQueue {
  private static final int BITS = BucketQueues.MOST_BUCKET_BITS;
  private static final int STEPS_IN_VIEW = 24;

  private final BucketQueues near;
  private final TimeHeap far = new TimeHeap();
  private final int shift;
  private long origin;

  public EventQueue(int items, long typicalStep) {
    near = new BucketQueues(1, items, BITS);
    shift = Long.SIZE - Long.numberOfLeadingZeros((STEPS_IN_VIEW * typicalStep) >> BITS);
  }

  /** Drops every event, and sets the time. */
  public void clear(long now) {
    near.clear();
    far.clear();
    origin = now;
  }

  /** An item has one event at a time, and none before the last that was taken. */
  public void push(int item, long time) {
    long bucket = (time - origin) >> shift;
    if (bucket < 1 << BITS) {
      near.push(0, item, time, (int) bucket);
    } else {
      far.push(item, time);
    }
  }

  /** {@link Long#MAX_VALUE} if there is no event. */
  public long firstTime() {
    return near.isEmpty(0) ? far.firstTime() : near.firstKey(0);
  }

  public int pop() {
    if (near.isEmpty(0)) {
      advance();
    }
    return near.pop(0);
  }

  private void advance() {
    origin = far.firstTime();
    while (!far.isEmpty() && (far.firstTime() - origin) >> shift < 1 << BITS) {
      long time = far.firstTime();
      push(far.pop(), time);
    }
  }
}
