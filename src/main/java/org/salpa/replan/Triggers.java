package org.salpa.replan;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Gathers what the next repair answers. A burst is known by its first few events of each cause. */
final class Triggers {
  private static final int MOST_PER_CAUSE = 10;

  private final Map<Cause, List<Trigger>> pending = new EnumMap<>(Cause.class);
  private List<Trigger> behindSearch = List.of();

  void add(Trigger trigger) {
    List<Trigger> ofCause = pending.computeIfAbsent(trigger.cause(), cause -> new ArrayList<>());
    if (ofCause.size() < MOST_PER_CAUSE) {
      ofCause.add(trigger);
    }
  }

  /** Those of a plan with this cause, in the order of their own causes. */
  List<Trigger> behind(Cause cause) {
    return cause == Cause.IMPROVED
        ? behindSearch
        : pending.values().stream()
            .flatMap(List::stream)
            .filter(trigger -> cause == Cause.PROGRESS || trigger.cause() != Cause.PROGRESS)
            .toList();
  }

  void repaired(Cause cause) {
    behindSearch = cause == Cause.PROGRESS ? behindSearch : behind(cause);
    pending.clear();
  }
}
