package org.salpa.engine;

/** Where the engine takes the operations' real times from. */
@FunctionalInterface
public interface TimeSource {
  /** Every operation takes its stated time, so the future is known. */
  TimeSource PLANNED =
      new TimeSource() {
        @Override
        public long actual(LotState lot, long stated) {
          return stated;
        }

        @Override
        public boolean isKnownAhead() {
          return true;
        }
      };

  /** What a stated time of the lot's task comes to. */
  long actual(LotState lot, long stated);

  /** Whether a policy may act on what has yet to happen, as a plan does and a floor cannot. */
  default boolean isKnownAhead() {
    return false;
  }
}
