package org.salpa.engine.queue;

/**
 * A stable merge sort of indices by their keys. The JDK has none that works without boxing, and
 * this one is close to linear on the nearly sorted lists that the search makes.
 */
public final class IndexSort {
  private static final int SMALL = 24;

  private final int[] scratch;

  public IndexSort(int capacity) {
    scratch = new int[capacity / 2 + 1];
  }

  public void sort(int[] indices, int from, int to, long[] keys) {
    if (to - from <= SMALL) {
      insertionSort(indices, from, to, keys);
      return;
    }
    int middle = (from + to) >>> 1;
    sort(indices, from, middle, keys);
    sort(indices, middle, to, keys);
    int overlap = middle;
    while (overlap > from && keys[indices[overlap - 1]] > keys[indices[middle]]) {
      overlap--;
    }
    int length = middle - overlap;
    System.arraycopy(indices, overlap, scratch, 0, length);
    for (int left = 0, right = middle, out = overlap; left < length; out++) {
      boolean takeRight = right < to && keys[indices[right]] < keys[scratch[left]];
      indices[out] = takeRight ? indices[right++] : scratch[left++];
    }
  }

  private static void insertionSort(int[] indices, int from, int to, long[] keys) {
    for (int i = from + 1; i < to; i++) {
      int index = indices[i];
      long key = keys[index];
      int hole = i;
      for (; hole > from && keys[indices[hole - 1]] > key; hole--) {
        indices[hole] = indices[hole - 1];
      }
      indices[hole] = index;
    }
  }
}
