package org.salpa.stream.task;

import org.apache.kafka.streams.processor.api.ProcessingContext;

/**
 * Asks for a commit as soon as there is something to show, but ever less often as the flow of
 * records grows, so that a flood does not spend its time committing. A short commit interval would
 * do that, and would run transactions on an idle floor too.
 *
 * <p>One transaction spans all the tasks of a stream thread, so they share one pacer.
 */
public final class CommitPacer {
  private static final ThreadLocal<CommitPacer> OF_THREAD =
      ThreadLocal.withInitial(CommitPacer::new);
  private static final long LONGEST_GAP = 250;
  private static final double RECORDS_PER_MILLI_OF_GAP = 10;
  private static final double MEMORY_MILLIS = 500;

  /** Records of late: each counts for less as it ages. */
  private double recent;

  private long lastSeen;
  private long lastCommit;
  private boolean committing;
  private boolean wanted;

  private CommitPacer() {}

  public static CommitPacer ofThisThread() {
    return OF_THREAD.get();
  }

  public void countRecord() {
    recent++;
  }

  /** The least time between commits at the present flow, in milliseconds. */
  public long gap() {
    return Math.min(LONGEST_GAP, (long) (recent / RECORDS_PER_MILLI_OF_GAP));
  }

  /** Whether records come at 5,000 a second or more, as when a backlog is worked off. */
  public boolean isFlooded() {
    return gap() == LONGEST_GAP;
  }

  /** Something is ready to be seen. */
  public void request(ProcessingContext context) {
    wanted = true;
    tick(context);
  }

  public void tick(ProcessingContext context) {
    long now = context.currentSystemTimeMs();
    if (now != lastSeen) {
      // The thread's clock stands still within a callback, so a new reading comes after the commit.
      lastCommit = committing ? now : lastCommit;
      committing = false;
      recent *= Math.exp((double) Math.min(0, lastSeen - now) / MEMORY_MILLIS);
      lastSeen = now;
    }
    if (wanted && !committing && now - lastCommit >= gap()) {
      context.commit();
      committing = true;
      wanted = false;
    }
  }
}
