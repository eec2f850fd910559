package org.salpa.replan;

/**
 * Decides when a pending repair is made. A burst of events becomes one plan, a steady stream cannot
 * put the plan off for good, and repairs take at most a third of the time.
 */
public final class ReplanDebouncer {
  private static final long URGENT_QUIET = 5;
  private static final long URGENT_CAP = 100;
  private static final long QUIET = 100;
  private static final long CAP = 400;
  private static final int REST_PER_WORK = 2;
  private static final long NOT_PENDING = Long.MAX_VALUE;

  private long lastEvent;
  private long pendingSince = NOT_PENDING;
  private long restUntil;

  public void eventCame(long wallTime) {
    lastEvent = wallTime;
  }

  public boolean isDue(Cause cause, long wallTime) {
    pendingSince = Math.min(pendingSince, wallTime);
    boolean settled = wallTime - lastEvent >= (cause.isUrgent() ? URGENT_QUIET : QUIET);
    boolean overdue = wallTime - pendingSince >= (cause.isUrgent() ? URGENT_CAP : CAP);
    return wallTime >= restUntil && (settled || overdue);
  }

  public void repaired(long began, long ended) {
    pendingSince = NOT_PENDING;
    restUntil = ended + REST_PER_WORK * (ended - began);
  }
}
