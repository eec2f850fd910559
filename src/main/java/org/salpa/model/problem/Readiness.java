package org.salpa.model.problem;

import java.util.Set;

/**
 * How much sleep a running line gives up, to be ready for what no plan foresees.
 *
 * @param wakeMargin how long before it is needed a sleeping machine is to be awake
 * @param onCall the ids of the machines that stay awake for new lots, and get other work last
 */
public record Readiness(long wakeMargin, Set<String> onCall) {
  public static final Readiness NONE = new Readiness(0, Set.of());
}
