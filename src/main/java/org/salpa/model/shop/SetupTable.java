package org.salpa.model.shop;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How long a station's machines take to change from one recipe to another. */
public record SetupTable(Map<Change, Long> durations) {
  public static final SetupTable NONE = new SetupTable(Map.of());

  /** Matches any recipe. */
  public static final String ANY = "*";

  /** It has an order so that a hash map stays fast when many changes share a hash. */
  public record Change(String from, String to) implements Comparable<Change> {
    @Override
    public int compareTo(Change other) {
      return from.equals(other.from) ? to.compareTo(other.to) : from.compareTo(other.from);
    }
  }

  public SetupTable {
    durations = Collections.unmodifiableMap(new LinkedHashMap<>(durations));
  }

  public boolean isEmpty() {
    return durations.isEmpty();
  }

  /**
   * The most specific row wins. An unknown recipe on either side needs no setup, and neither does
   * the same recipe again, unless a row names it on both sides.
   */
  public long between(@Nullable String previous, @Nullable String next) {
    if (previous == null || next == null) {
      return 0;
    }
    if (previous.equals(next)) {
      return durations.getOrDefault(new Change(previous, next), 0L);
    }
    Long duration = durations.get(new Change(previous, next));
    duration = duration == null ? durations.get(new Change(ANY, next)) : duration;
    duration = duration == null ? durations.get(new Change(previous, ANY)) : duration;
    return duration == null ? durations.getOrDefault(new Change(ANY, ANY), 0L) : duration;
  }

  /** The same for a machine that may have been set up for {@code previous} since its last run. */
  public long between(@Nullable String previous, boolean prepared, @Nullable String next) {
    return prepared && Objects.equals(previous, next) ? 0 : between(previous, next);
  }
}
