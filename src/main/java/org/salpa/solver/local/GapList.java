package org.salpa.solver.local;

import java.util.Arrays;

/** The idle gaps between one machine's placed operations, earliest first. */
final class GapList {
  long[] from = new long[16];
  long[] to = new long[16];
  int[] recipeBefore = new int[16];
  int[] recipeAfter = new int[16];
  int count;

  /** The end of the last gap, or -1. */
  long lastEnd() {
    return count == 0 ? -1 : to[count - 1];
  }

  /** The first gap that ends at {@code time} or later. Most searches end near the back. */
  int firstReaching(long time) {
    if (count > 8 && to[count - 8] >= time) {
      int found = Arrays.binarySearch(to, 0, count, time);
      return found >= 0 ? found : -found - 1;
    }
    int gap = count;
    while (gap > 0 && to[gap - 1] >= time) {
      gap--;
    }
    return gap;
  }

  void insert(int gap, long start, long end, int before, int after) {
    if (count == from.length) {
      grow();
    }
    for (int i = count++; i > gap; i--) {
      set(i, from[i - 1], to[i - 1], recipeBefore[i - 1], recipeAfter[i - 1]);
    }
    set(gap, start, end, before, after);
  }

  /** Adds a last gap unless it is empty, on a machine without setups. */
  void appendIfAny(long start, long end) {
    if (count == from.length) {
      grow();
    }
    from[count] = start;
    to[count] = end;
    count += (int) ((start - end) >>> 63);
  }

  /** Takes an operation's time out of a gap, keeping what is left on either side. */
  void fill(int gap, long start, long end, int recipe) {
    long gapStart = from[gap];
    long gapEnd = to[gap];
    int after = recipeAfter[gap];
    if (start > gapStart) {
      to[gap] = start;
      recipeAfter[gap] = recipe;
      if (gapEnd > end) {
        insert(gap + 1, end, gapEnd, recipe, after);
      }
    } else if (gapEnd > end) {
      set(gap, end, gapEnd, recipe, after);
    } else {
      count--;
      for (int i = gap; i < count; i++) {
        set(i, from[i + 1], to[i + 1], recipeBefore[i + 1], recipeAfter[i + 1]);
      }
    }
  }

  private void set(int gap, long start, long end, int before, int after) {
    from[gap] = start;
    to[gap] = end;
    recipeBefore[gap] = before;
    recipeAfter[gap] = after;
  }

  private void grow() {
    from = Arrays.copyOf(from, 2 * count);
    to = Arrays.copyOf(to, 2 * count);
    recipeBefore = Arrays.copyOf(recipeBefore, 2 * count);
    recipeAfter = Arrays.copyOf(recipeAfter, 2 * count);
  }
}
