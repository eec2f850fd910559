package org.salpa.simulation;

import org.salpa.energy.EnergyUse;

/**
 * What one run of the line came to.
 *
 * @param lots the opening lots and those that arrived
 * @param late the lots that were late, or are sure to be
 * @param tardiness weighted; a lot still in process counts as if it never queued again
 * @param limitsBroken the starts that came too late for their queue-time limit
 * @param energy its cost holds the demand charge, whole
 * @param peakPower the highest mean power of a demand window
 */
public record Outcome(
    int lots,
    int completed,
    int late,
    double tardiness,
    int completedLate,
    int limitsBroken,
    EnergyUse energy,
    double peakPower,
    Replans replans) {
  /**
   * How often plans changed, and how much. A replan is a repair with the search that follows it.
   *
   * @param moved the mean share of the next hour's operations that a replan moved unforced
   */
  public record Replans(int count, double moved) {}

  public double nonProcessingEnergy() {
    return energy.total() - energy.processing();
  }
}
