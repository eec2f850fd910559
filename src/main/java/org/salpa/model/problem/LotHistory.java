package org.salpa.model.problem;

import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a lot's open steps need to know of its past.
 *
 * @param previousEnd when the last step that it ran ends, if known
 * @param visits by step; at least those that an open step's dedication or queue-time limit names
 * @param skipped the steps that it does not run, behind it or ahead
 */
public record LotHistory(
    @Nullable Long previousEnd, Map<Integer, Visit> visits, Set<Integer> skipped) {
  public static final LotHistory NONE = new LotHistory(null, Map.of(), Set.of());

  /**
   * Where a step ran.
   *
   * @param end null if only its start was reported
   */
  public record Visit(String machineId, @Nullable Long end) {}

  public LotHistory {
    visits = Map.copyOf(visits);
    skipped = Set.copyOf(skipped);
  }
}
