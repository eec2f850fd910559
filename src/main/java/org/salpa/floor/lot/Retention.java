package org.salpa.floor.lot;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.salpa.floor.event.LotReport;

/** What the lots have to ask of the rest of their floor before they forget anything. */
public interface Retention {
  /** Whether the lot may go once it is old. */
  boolean isOver(LotRecord lot);

  /** The lot under the earlier route on which it may have ended, if there is one. */
  @Nullable LotRecord asItEnded(LotRecord lot);

  /**
   * Keeps what tells the outcome of the lot's open run, and gives the other lots' reports that this
   * needs.
   */
  Stream<LotReport> keepOpenRun(LotRecord lot);

  /** Whether a machine remembers the report, which a restart would then give back to its lot. */
  boolean isKeptByMachine(LotReport report);
}
