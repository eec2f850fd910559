package org.salpa.engine.flat;

/**
 * What a problem may have beyond lots that pass through stations of identical machines. A search
 * names the features that it handles, so a new one is never taken for granted.
 */
public enum Feature {
  /** Some lot or machine is not ready at time 0. */
  RELEASE_TIMES,
  /** A station's machines differ in their times, or in the work that they may do. */
  UNEQUAL_MACHINES,
  SETUPS,
  /** A machine closes after it has opened. */
  DOWNTIME,
  /** Work pauses while a calendar is closed. It comes with {@link #DOWNTIME}. */
  PAUSES,
  PINNED_STARTS,
  /** A queue-time limit between two consecutive steps. */
  WAIT_LIMITS,
  /** A queue-time limit over several steps. */
  LONG_WAIT_LIMITS,
  BATCHES,
  /** A batch that should hold more than one lot. */
  BATCH_MINIMUMS,
  CASCADES,
  RESOURCES,
  DEDICATION
}
