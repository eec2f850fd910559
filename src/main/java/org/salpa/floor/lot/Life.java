package org.salpa.floor.lot;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.salpa.floor.event.LotReport;

/**
 * The reports that count for a lot: its own since its id was last given out, after those of the
 * lots that it was split from.
 *
 * @param birth its arrival or split; null if only snapshots have told of it
 * @param bounds the reports that decide which others count
 */
record Life(List<LotReport> reports, @Nullable LotReport birth, List<LotReport> bounds) {
  /** What a child takes over: its parent's route, place, due date and weight. */
  private static final Set<LotReport.Type> INHERITED =
      EnumSet.complementOf(
          EnumSet.of(
              LotReport.Type.SPLIT,
              LotReport.Type.MERGED,
              LotReport.Type.HELD,
              LotReport.Type.RESUMED,
              LotReport.Type.SCRAPPED));

  static Life of(LotLog log, long until, long retention, Map<String, LotLog> logs) {
    Life own = own(log, until, retention);
    List<LotReport> reports = new ArrayList<>(own.reports);
    List<LotReport> bounds = new ArrayList<>(own.bounds);
    Set<LotReport> followed = new HashSet<>();
    LotReport birth = own.birth;
    while (birth != null && birth.type() == LotReport.Type.SPLIT && followed.add(birth)) {
      Life parent = own(requireNonNull(logs.get(birth.lotId())), birth.time(), retention);
      reports.addAll(
          0, parent.reports.stream().filter(report -> INHERITED.contains(report.type())).toList());
      bounds.addAll(parent.bounds);
      birth = parent.birth;
    }
    return new Life(reports, own.birth, bounds);
  }

  /**
   * A birth under a known id begins a new life. A first one is often the load of work in process,
   * stamped now, so what is reported of the time before it counts.
   */
  private static Life own(LotLog log, long until, long retention) {
    List<LotReport> all = log.until(until);
    LotReport birth = null;
    for (LotReport report : all) {
      birth = report.type() != LotReport.Type.SNAPSHOT && log.introduces(report) ? report : birth;
    }
    if (birth == null) {
      return new Life(all.stream().filter(log::isOwn).toList(), null, List.of());
    }
    long born = birth.time();
    List<LotReport> bounds = new ArrayList<>(List.of(birth));
    all.stream()
        .filter(report -> report.time() < born && (log.introduces(report) || log.isEndedBy(report)))
        .findFirst()
        .ifPresent(bounds::add);
    boolean first = bounds.size() == 1 && birth.extra() != LotReport.Plain.NEW_LIFE;
    List<LotReport> reports = new ArrayList<>();
    for (LotReport report : all) {
      // Older work may be that of a forgotten lot with this id, which its machine still remembers.
      boolean counts =
          report.time() >= born
              || (first && (!report.isOnMachine() || report.time() >= born - retention));
      boolean replaced = report.type() == LotReport.Type.ARRIVED && !report.equals(birth);
      if (counts && !replaced && log.isOwn(report)) {
        reports.add(report);
      }
    }
    return new Life(reports, birth, bounds);
  }
}
