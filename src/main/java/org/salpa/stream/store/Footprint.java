package org.salpa.stream.store;

import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.event.ModelChange;

/** Estimates of the heap that things take, in bytes. They err on the high side. */
public final class Footprint {
  /** With its share of a plan, and of a search and a what-if beside that. */
  public static final long OPERATION = 500;

  /** On top of that, for one on a dispatch list: its records, and the dashboard's copy of them. */
  public static final long LISTED_OPERATION = 1_000;

  /** A row of an in-memory store, and the entries that index it. */
  private static final long ROW = 400;

  private static final long MACHINE = 1_000;

  private Footprint() {}

  public static long ofWaiting(byte[] packed) {
    return ROW + packed.length;
  }

  /** An event is held twice: as its JSON, and as objects. Steps make many objects of few bytes. */
  public static long of(FloorEvent event, StoredEvent stored) {
    long json = stored.json().length;
    if (event instanceof ModelChange model) {
      return 10 * json + MACHINE * model.shop().machines().size();
    }
    boolean many =
        event instanceof LotReport report
            && (!report.details().steps().isEmpty() || !report.children().isEmpty());
    return ROW + (many ? 10 : 3) * json;
  }
}
