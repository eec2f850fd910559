package org.salpa.engine.policy;

import java.util.Arrays;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.salpa.engine.LotState;
import org.salpa.engine.Run;
import org.salpa.engine.flat.Task;

/**
 * The lots that wait at one station, by a key. Index 0 has the lowest, and equal keys go first come
 * first.
 */
final class LotQueue {
  // Stored highest first, so that taking from the front moves little.
  private LotState[] lots = new LotState[16];
  private long[] keys = new long[16];
  private int size;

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
  }

  void add(LotState lot, long key) {
    if (size == lots.length) {
      lots = Arrays.copyOf(lots, 2 * size);
      keys = Arrays.copyOf(keys, 2 * size);
    }
    int at = size;
    while (at > 0 && keys[at - 1] <= key) {
      at--;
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

  void rekey(ToLongFunction<LotState> key) {
    for (int i = 0; i < size; i++) {
      LotState lot = lots[i];
      long own = key.applyAsLong(lot);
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
