package org.salpa.engine.queue;

/** The coming events of a simulation: the near ones in buckets of time, the far ones in a heap. */
public final class EventQueue {
  private static final int BITS = BucketQueues.MOST_BUCKET_BITS;
  private static final int STEPS_IN_VIEW = 24;

  private final BucketQueues near;
  private final TimeHeap far;
  private final int shift;
  private long origin;

  public EventQueue(int items, long typicalStep) {
    near = new BucketQueues(1, items, BITS);
    far = new TimeHeap(items);
    shift = Long.SIZE - Long.numberOfLeadingZeros((STEPS_IN_VIEW * typicalStep) >> BITS);
  }

  /** Turns the time back to 0. The queue must be empty. */
  public void rewind() {
    origin = 0;
  }

  public boolean isEmpty() {
    return near.isEmpty(0) && far.isEmpty();
  }

  /** The time must not lie before that of the last event taken. */
  public void push(int item, long time) {
    long bucket = (time - origin) >> shift;
    if (bucket < 1 << BITS) {
      near.push(0, item, time, (int) bucket);
    } else {
      far.push(item, time);
    }
  }

  public int pop() {
    if (near.isEmpty(0)) {
      advance();
    }
    return near.pop(0);
  }

  /** The time of an item that has just been taken. */
  public long timeOf(int item) {
    return near.keyOf(item);
  }

  private void advance() {
    origin = far.firstTime();
    while (!far.isEmpty() && (far.firstTime() - origin) >> shift < 1 << BITS) {
      long time = far.firstTime();
      push(far.pop(), time);
    }
  }
}
