package org.salpa.kpi;

import org.jspecify.annotations.Nullable;

/**
 * One cause of a lot's lateness. A lot's parts add up to its completion minus its due date.
 *
 * @param stationId that of a queue; null for any other part, and for all further stations together
 */
public record LatenessPart(Cause cause, @Nullable String stationId, long time) {
  /** The names are published. */
  public enum Cause {
    LOST("time already lost"),
    HOLD("holds"),
    UNREACHABLE("a due date that was never reachable"),
    QUEUE("other queues"),
    OUTAGE("outages"),
    SETUP("setups"),
    BATCH("waiting for a batch"),
    RESOURCE("waiting for a mask"),
    CLOSED("off shift"),
    DEFERRED("waiting on purpose"),
    SLOW_MACHINE("slower machines"),
    /** The time that the due date left to spare. It alone is negative. */
    SLACK("slack in the due date");

    private final String label;

    Cause(String label) {
      this.label = label;
    }
  }

  public String label() {
    return stationId == null ? cause.label : "queues at " + stationId;
  }
}
