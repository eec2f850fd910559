package org.salpa.floor.lot;

import org.jspecify.annotations.Nullable;
import org.salpa.floor.event.LotReport;

/**
 * Where a lot is on its route, as that is now.
 *
 * @param start the report that put it into a machine for {@code nextStep}, if that has begun
 * @param startedAt when that was
 * @param doubt why its place is not known, if it is not
 */
public record Position(
    int nextStep,
    @Nullable Long previousEnd,
    @Nullable LotReport start,
    long startedAt,
    @Nullable String doubt) {
  static Position waiting(int nextStep, @Nullable Long previousEnd, @Nullable String doubt) {
    return new Position(nextStep, previousEnd, null, 0, doubt);
  }

  /** The same lot, with the work of its run lost. */
  public Position unstarted() {
    return waiting(nextStep, null, doubt);
  }
}
