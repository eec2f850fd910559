package org.salpa.solver.search;

import java.util.List;

/** Follows a search, and can stop it. Any of the search's threads may call it. */
public interface SearchObserver {
  SearchObserver NONE = new SearchObserver() {};

  /** Asked before every evaluation. Once true, the search returns the best that it has. */
  default boolean isCancelled() {
    return false;
  }

  /** The share of the budget that is spent, and the scores of the front so far. */
  default void progress(double share, List<Score> front) {}

  default void report(double share, ParetoArchive<?> archive) {
    progress(Math.min(1, share), archive.scores());
  }
}
