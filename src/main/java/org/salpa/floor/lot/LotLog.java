package org.salpa.floor.lot;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.salpa.floor.event.LotReport;

/** The reports that concern one lot id, in order of time. */
final class LotLog {
  static final Comparator<LotReport> ORDER =
      Comparator.comparingLong(LotReport::time)
          .thenComparing(LotReport::type)
          .thenComparing(LotReport::eventId)
          .thenComparing(LotReport::lotId)
          .thenComparingInt(report -> report.step().position());

  final String lotId;
  private final List<LotReport> reports = new ArrayList<>();

  /** Its splits and merges, by which other lots depend on it. */
  private final List<LotReport> links = new ArrayList<>(0);

  /** What the reports add up to, once asked for. */
  @Nullable LotRecord record;

  LotLog(String lotId) {
    this.lotId = lotId;
  }

  /** Whether the report was news. */
  boolean add(LotReport report) {
    boolean latest = reports.isEmpty() || report.time() > lastHeardOf();
    int found = latest ? -reports.size() - 1 : Collections.binarySearch(reports, report, ORDER);
    if (found >= 0) {
      return false;
    }
    reports.add(-found - 1, report);
    if (isOwn(report) && report.lotsConcerned().size() > 1) {
      links.add(report);
    }
    return true;
  }

  List<LotReport> reports() {
    return reports;
  }

  List<LotReport> links() {
    return links;
  }

  LotReport latest() {
    return reports.get(reports.size() - 1);
  }

  long lastHeardOf() {
    return latest().time();
  }

  /** The reports up to this time, or up to the first that made the lot known if that is later. */
  List<LotReport> until(long time) {
    long limit =
        reports.stream()
            .filter(this::introduces)
            .findFirst()
            .map(first -> Math.max(time, first.time()))
            .orElse(time);
    int end = reports.size();
    while (end > 0 && reports.get(end - 1).time() > limit) {
      end--;
    }
    return reports.subList(0, end);
  }

  List<LotReport> after(LotReport report) {
    int found = Collections.binarySearch(reports, report, ORDER);
    return reports.subList(Math.abs(found + 1), reports.size());
  }

  boolean isOwn(LotReport report) {
    return report.lotId().equals(lotId);
  }

  boolean introduces(LotReport report) {
    return report.newLots().contains(lotId);
  }

  /** Whether the lot is scrapped by this, or merged into another. */
  boolean isEndedBy(LotReport report) {
    return isOwn(report)
        && (report.type() == LotReport.Type.SCRAPPED || report.type() == LotReport.Type.MERGED);
  }

  /** Whether any report was dropped. */
  boolean keepOnly(Predicate<LotReport> kept) {
    links.removeIf(kept.negate());
    return reports.removeIf(kept.negate());
  }
}
