package org.salpa.engine.queue;

import java.util.Arrays;

/** A binary min-heap of item numbers by time, on primitive arrays. */
public final class TimeHeap {
  private long[] times = new long[16];
  private int[] items = new int[16];
  private int size;

  public boolean isEmpty() {
    return size == 0;
  }

  /** {@link Long#MAX_VALUE} if the heap is empty. */
  public long firstTime() {
    return size == 0 ? Long.MAX_VALUE : times[0];
  }

  public void clear() {
    size = 0;
  }

  public void push(int item, long time) {
    if (size == times.length) {
      times = Arrays.copyOf(times, 2 * size);
      items = Arrays.copyOf(items, 2 * size);
    }
    int hole = size++;
    for (int parent = (hole - 1) / 2; hole > 0 && times[parent] > time; parent = (hole - 1) / 2) {
      put(hole, items[parent], times[parent]);
      hole = parent;
    }
    put(hole, item, time);
  }

  public int pop() {
    int first = items[0];
    size--;
    int hole = 0;
    for (int child = 1; child < size; child = 2 * hole + 1) {
      child += child + 1 < size && times[child + 1] < times[child] ? 1 : 0;
      if (times[child] >= times[size]) {
        break;
      }
      put(hole, items[child], times[child]);
      hole = child;
    }
    put(hole, items[size], times[size]);
    return first;
  }

  private void put(int at, int item, long time) {
    items[at] = item;
    times[at] = time;
  }
}
