package org.salpa.replan;

/** Why a plan was made. Where causes meet in one plan, the first in this order names it. */
public enum Cause {
  MACHINE,
  COMMAND,
  LOT,
  ARRIVAL,
  MODEL,
  DRIFT,
  PERIODIC,
  PROGRESS,
  IMPROVED;

  /** Whether someone stands waiting for the answer. */
  boolean isUrgent() {
    return this == MACHINE || this == COMMAND;
  }
}
