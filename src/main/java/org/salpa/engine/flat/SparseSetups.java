package org.salpa.engine.flat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.salpa.model.shop.SetupTable;

/** A {@link SetupTable} by recipe number, in memory that grows only with its rows and recipes. */
final class SparseSetups {
  private static final long NO_ROW = -1;

  private final int width;
  private final Map<Long, Long> pairs = new HashMap<>();

  /** By recipe, the time from any other. */
  private final long[] into;

  /** By recipe, the time to any other that has none in {@link #into}. */
  private final long[] outOf;

  /** Recipes are numbered from 1. */
  SparseSetups(SetupTable table, Map<String, Integer> numbers) {
    width = numbers.size() + 1;
    into = new long[width];
    outOf = new long[width];
    Arrays.fill(into, NO_ROW);
    Arrays.fill(
        outOf,
        table.durations().getOrDefault(new SetupTable.Change(SetupTable.ANY, SetupTable.ANY), 0L));
    table
        .durations()
        .forEach(
            (change, time) -> {
              Integer from = numbers.get(change.from());
              Integer to = numbers.get(change.to());
              if (from != null && to != null) {
                pairs.put(key(from, to), time);
              }
              if (to != null && change.from().equals(SetupTable.ANY)) {
                into[to] = time;
              }
              if (from != null && change.to().equals(SetupTable.ANY)) {
                outOf[from] = time;
              }
            });
  }

  long between(int from, int to) {
    if (from == FlatMachines.NO_RECIPE || to == FlatMachines.NO_RECIPE) {
      return 0;
    }
    Long stated = pairs.isEmpty() ? null : pairs.get(key(from, to));
    if (stated != null) {
      return stated;
    }
    return from == to ? 0 : into[to] == NO_ROW ? outOf[from] : into[to];
  }

  /** A row with a wildcard counts only if some pair of recipes falls back on it. */
  long longest() {
    long longest = pairs.values().stream().mapToLong(Long::longValue).max().orElse(0);
    int[] withoutInto = IntStream.range(1, width).filter(to -> into[to] == NO_ROW).toArray();
    for (int number = 1; number < width; number++) {
      int recipe = number;
      if (into[recipe] > longest
          && IntStream.range(1, width).anyMatch(from -> fallsBack(from, recipe))) {
        longest = into[recipe];
      }
      if (outOf[recipe] > longest
          && Arrays.stream(withoutInto).anyMatch(to -> fallsBack(recipe, to))) {
        longest = outOf[recipe];
      }
    }
    return longest;
  }

  private boolean fallsBack(int from, int to) {
    return from != to && !pairs.containsKey(key(from, to));
  }

  private long key(int from, int to) {
    return (long) from * width + to;
  }
}
