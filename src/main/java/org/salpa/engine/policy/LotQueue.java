package org.salpa.engine.policy;

import java.util.Arrays;
import java.util.function.Predicate;
import org.salpa.engine.LotState;
import org.salpa.engine.Run;
import org.salpa.engine.flat.Task;

/**
 * The lots that wait at one station, by a key. Index 0 has the lowest, and equal keys go first come
 * first.
 */
final class LotQueue {
  /** Ageing costs at most this many priorities for each decision, however long the queue. */
  private static final int AGED_PER_DECISION = 16;

  // Stored highest first, so that taking from the front moves little.
  private LotState[] lots = new LotState[16];
  private long[] keys = new long[16];
  private int size;

  /** Under a rule that ages: the time for which the keys hold, and the decisions made since. */
  private long keyedAt;

  private int decisions;

  int size() {
    return size;
  }

  LotState lot(int index) {
    return lots[size - 1 - index];
  }

  long key(int index) {
    return keys[size - 1 - index];
  }

  void clear() {
    size = 0;
    decisions = 0;
    keyedAt = 0;
  }

  void add(LotState lot, DispatchRule rule, long now) {
    keyedAt = size == 0 ? now : keyedAt;
    add(lot, rule.priority(lot, keyedAt));
  }

  void add(LotState lot, long key) {
    if (size == lots.length) {
      lots = Arrays.copyOf(lots, 2 * size);
      keys = Arrays.copyOf(keys, 2 * size);
    }
    int at = 0;
    for (int end = size; at < end; ) {
      int middle = (at + end) >>> 1;
      if (keys[middle] > key) {
        at = middle + 1;
      } else {
        end = middle;
      }
    }
    System.arraycopy(lots, at, lots, at + 1, size - at);
    System.arraycopy(keys, at, keys, at + 1, size++ - at);
    lots[at] = lot;
    keys[at] = key;
  }

  LotState removeFirst() {
    return lots[--size];
  }

  /** Takes a lot out, if it is there. */
  void remove(LotState lot) {
    for (int at = size - 1; at >= 0; at--) {
      if (lots[at] == lot) {
        System.arraycopy(lots, at + 1, lots, at, --size - at);
        System.arraycopy(keys, at + 1, keys, at, size - at);
        return;
      }
    }
  }

  /** Brings the keys up to date before a decision. A long queue does so only now and then. */
  void age(DispatchRule rule, long now) {
    if (now == keyedAt || ++decisions * AGED_PER_DECISION < size) {
      return;
    }
    decisions = 0;
    keyedAt = now;
    for (int i = 0; i < size; i++) {
      LotState lot = lots[i];
      long own = rule.priority(lot, now);
      int at = i;
      for (; at > 0 && keys[at - 1] < own; at--) {
        lots[at] = lots[at - 1];
        keys[at] = keys[at - 1];
      }
      lots[at] = lot;
      keys[at] = own;
    }
  }

  /**
   * Fills a batch with the first lots that pass the test and do not keep it from starting at this
   * time.
   */
  void fill(Run run, long start, Predicate<LotState> test) {
    LotState first = run.lot(0);
    for (int i = 0; first.task.family != Task.NONE && i < size; i++) {
      if (lot(i).task.family == first.task.family && lot(i) != first && test.test(lot(i))) {
        run.addIfInTime(lot(i), start);
      }
    }
  }
}
