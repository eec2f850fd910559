package org.salpa.model.shop;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How long a station's machines take to change from one recipe to another. */
public record SetupTable(Map<Change, Long> durations) {
  public static final SetupTable NONE = new SetupTable(Map.of());

  /** Matches any recipe. */
  public static final String ANY = "*";

  public record Change(String from, String to) {}

  public SetupTable {
    durations = Collections.unmodifiableMap(new LinkedHashMap<>(durations));
  }

  public boolean isEmpty() {
    return durations.isEmpty();
  }

  /** The most specific row wins. An unknown recipe on either side needs no setup. */
  public long between(@Nullable String previous, @Nullable String next) {
    if (previous == null || next == null || previous.equals(next)) {
      return 0;
    }
    for (Change row :
        List.of(
            new Change(previous, next),
            new Change(ANY, next),
            new Change(previous, ANY),
            new Change(ANY, ANY))) {
      Long duration = durations.get(row);
      if (duration != null) {
        return duration;
      }
    }
    return 0;
  }
}
