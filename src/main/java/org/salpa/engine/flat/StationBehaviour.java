package org.salpa.engine.flat;

import org.salpa.model.shop.Step;

/** How a machine takes lots. */
public enum StationBehaviour {
  /** One lot at a time. */
  SINGLE,
  /** Lots of one family start and end together. */
  BATCH,
  /** The next lot may enter after an interval, while this one stays for its whole time. */
  CASCADE;

  static StationBehaviour of(Step step) {
    return step.batch() != null ? BATCH : step.cascade() != null ? CASCADE : SINGLE;
  }
}
