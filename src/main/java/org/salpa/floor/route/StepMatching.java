package org.salpa.floor.route;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.salpa.model.shop.Step;

/** Finds what became of each step when a route was revised. */
final class StepMatching {
  /** The score of two steps with one id. Steps at one station score from 2 to 5. */
  private static final int SAME_ID = 12;

  /** What a score compares, as numbers: an alignment scores every pair of steps. 0 is for none. */
  private record Marks(int id, int station, int recipe, long duration) {}

  private final Map<String, Integer> numbers = new HashMap<>();
  private final List<Step> older;
  private final List<Step> newer;

  /** False if the routes share no id, as when all were renumbered. */
  private final boolean idsCount;

  /** By index in the older route, the index in the newer one, or -1. */
  private final int[] match;

  private StepMatching(List<Step> older, List<Step> newer) {
    this.older = older;
    this.newer = newer;
    Set<String> ids =
        older.stream().map(Step::id).filter(Objects::nonNull).collect(Collectors.toSet());
    idsCount = newer.stream().map(Step::id).anyMatch(id -> id != null && ids.contains(id));
    match = new int[older.size()];
    Arrays.fill(match, -1);
  }

  /** Whether the two differ in nothing by which a lot's place is told. */
  static boolean isSameLayout(List<Step> older, List<Step> newer) {
    return older.size() == newer.size()
        && IntStream.range(0, older.size())
            .allMatch(
                i ->
                    Objects.equals(older.get(i).id(), newer.get(i).id())
                        && work(older.get(i)).equals(work(newer.get(i))));
  }

  /**
   * By position in the older route, the position in the newer one. It is 0 for a step that is gone
   * or could be one of several.
   */
  static int[] positions(List<Step> older, List<Step> newer) {
    StepMatching matching = new StepMatching(older, newer);
    matching.matchUnique(Step::id);
    if (!matching.idsCount || older.stream().anyMatch(step -> step.id() == null)) {
      matching.align();
      matching.matchUnique(StepMatching::work);
      matching.matchReplaced();
    }
    return IntStream.concat(IntStream.of(0), Arrays.stream(matching.match).map(index -> index + 1))
        .toArray();
  }

  /**
   * A re-entrant route repeats itself, so several alignments may be equally good. Only the pairs on
   * which the earliest and the latest of them agree are taken.
   */
  private void align() {
    int[] earliest = alignment(marks(older), marks(newer));
    int[] latest = alignment(marks(reversed(older)), marks(reversed(newer)));
    boolean[] taken = taken();
    for (int i = 0; i < match.length; i++) {
      int j = earliest[i];
      if (match[i] < 0
          && j >= 0
          && !taken[j]
          && latest[match.length - 1 - i] == newer.size() - 1 - j) {
        match[i] = j;
      }
    }
  }

  /** A best common subsequence, which pairs steps as early as it can. */
  private static int[] alignment(Marks[] from, Marks[] to) {
    // The longest route's score fits 16 bits.
    char[][] best = new char[from.length + 1][to.length + 1];
    for (int i = from.length - 1; i >= 0; i--) {
      for (int j = to.length - 1; j >= 0; j--) {
        best[i][j] =
            (char)
                Math.max(
                    best[i + 1][j + 1] + score(from[i], to[j]),
                    Math.max(best[i + 1][j], best[i][j + 1]));
      }
    }
    int[] pairs = new int[from.length];
    Arrays.fill(pairs, -1);
    for (int i = 0, j = 0; i < from.length && j < to.length; ) {
      int score = score(from[i], to[j]);
      if (score > 0 && best[i][j] == best[i + 1][j + 1] + score) {
        pairs[i++] = j++;
      } else if (best[i][j] == best[i + 1][j]) {
        i++;
      } else {
        j++;
      }
    }
    return pairs;
  }

  private static int score(Marks before, Marks after) {
    if (before.id != 0 && after.id != 0) {
      return before.id == after.id ? SAME_ID : 0;
    }
    return before.station == after.station
        ? 2 + (before.recipe == after.recipe ? 2 : 0) + (before.duration == after.duration ? 1 : 0)
        : 0;
  }

  private Marks[] marks(List<Step> steps) {
    return steps.stream().map(this::marks).toArray(Marks[]::new);
  }

  private Marks marks(Step step) {
    return new Marks(
        idsCount ? number(step.id()) : 0,
        number(step.station()),
        number(step.recipe()),
        step.duration());
  }

  private int number(@Nullable String name) {
    return name == null ? 0 : numbers.computeIfAbsent(name, unused -> numbers.size() + 1);
  }

  /** Pairs the unmatched steps whose key is found once on each side, wherever they stand. */
  private void matchUnique(Function<Step, @Nullable Object> key) {
    boolean[] taken = taken();
    Map<Object, Integer> free =
        unique(newer, IntStream.range(0, taken.length).filter(j -> !taken[j]), key);
    unique(older, IntStream.range(0, match.length).filter(i -> match[i] < 0), key)
        .forEach(
            (value, i) -> {
              int j = free.getOrDefault(value, -1);
              if (j >= 0
                  && (older.get(i).id() != null
                      || score(marks(older.get(i)), marks(newer.get(j))) > 0)) {
                match[i] = j;
              }
            });
  }

  /** One step that has taken the place of one other, between matched neighbours. */
  private void matchReplaced() {
    boolean[] taken = taken();
    for (int i = 0; i < match.length; i++) {
      int j = i == 0 ? 0 : match[i - 1] + 1;
      int following = i + 1 == match.length ? taken.length : match[i + 1];
      if (match[i] < 0 && (i == 0 || j > 0) && following == j + 1 && !taken[j]) {
        match[i] = j;
      }
    }
  }

  private boolean[] taken() {
    boolean[] taken = new boolean[newer.size()];
    Arrays.stream(match).filter(j -> j >= 0).forEach(j -> taken[j] = true);
    return taken;
  }

  private static Map<Object, Integer> unique(
      List<Step> steps, IntStream indexes, Function<Step, @Nullable Object> key) {
    Map<Object, Integer> found = new HashMap<>();
    indexes.forEach(
        index -> {
          Object value = key.apply(steps.get(index));
          if (value != null) {
            found.merge(value, index, (first, second) -> -1);
          }
        });
    found.values().removeIf(index -> index < 0);
    return found;
  }

  private static List<@Nullable String> work(Step step) {
    return Arrays.asList(step.station(), step.recipe());
  }

  private static List<Step> reversed(List<Step> steps) {
    List<Step> copy = new ArrayList<>(steps);
    Collections.reverse(copy);
    return copy;
  }
}
