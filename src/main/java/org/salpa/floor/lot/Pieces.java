package org.salpa.floor.lot;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.salpa.floor.event.LotReport;
import org.salpa.model.Limits;

/**
 * How many pieces a lot has: its latest stated quantity, with the splits and merges since.
 *
 * @param count below 0 if its splits took more than it had
 * @param stated whether a report gave the quantity
 */
public record Pieces(long count, boolean stated, List<LotReport> restsOn) {
  private record Source(LotLog log, long until) {}

  static Pieces of(LotLog log, long until, Map<String, LotLog> logs) {
    long count = 0;
    boolean stated = false;
    List<LotReport> restsOn = new ArrayList<>();
    Deque<Source> sources = new ArrayDeque<>(List.of(new Source(log, until)));
    Set<Source> counted = new HashSet<>();
    while (!sources.isEmpty()) {
      Source source = sources.pop();
      List<LotReport> reports = source.log.until(source.until);
      LotReport base = base(reports, source);
      Integer quantity = base == null ? null : quantityBy(base, source.log);
      count += requireNonNullElse(quantity, 1);
      stated |= quantity != null;
      Optional.ofNullable(base).ifPresent(restsOn::add);
      // A snapshot starts the count afresh only after an end.
      reports.stream().filter(source.log::isEndedBy).forEach(restsOn::add);
      for (LotReport report : reports) {
        if (!follows(report, base)) {
          continue;
        }
        if (source.log.isOwn(report) && report.type() == LotReport.Type.SPLIT) {
          count -= report.children().stream().mapToLong(LotReport.Child::quantity).sum();
          restsOn.add(report);
        } else if (!source.log.isOwn(report) && report.type() == LotReport.Type.MERGED) {
          Source merged = new Source(requireNonNull(logs.get(report.lotId())), report.time());
          if (counted.add(merged)) {
            sources.push(merged);
          }
          restsOn.add(report);
        }
      }
    }
    return new Pieces(count, stated, restsOn);
  }

  /** For a plan, which needs at least one piece. */
  public int quantity() {
    return (int) Math.max(1, Math.min(Limits.PIECES.most(), count));
  }

  /** Whether splits have taken every piece. */
  public boolean isEmpty() {
    return count == 0 && stated;
  }

  /** The latest report that settles the quantity, whatever came before. */
  private static @Nullable LotReport base(List<LotReport> reports, Source source) {
    LotReport base = null;
    boolean present = false;
    for (LotReport report : reports) {
      boolean introduces = source.log.introduces(report);
      // A lot that was merged away has nothing to give to a second merge.
      boolean ends = source.log.isEndedBy(report) && report.time() < source.until;
      if (ends
          || (introduces && (!present || report.type() != LotReport.Type.SNAPSHOT))
          || (source.log.isOwn(report) && report.details().quantity() != null)) {
        base = report;
      }
      present = !ends && (present || introduces);
    }
    return base;
  }

  private static @Nullable Integer quantityBy(LotReport base, LotLog log) {
    if (log.isEndedBy(base)) {
      return 0;
    }
    return base.children().stream()
        .filter(child -> child.lotId().equals(log.lotId))
        .findAny()
        .map(LotReport.Child::quantity)
        .orElse(base.details().quantity());
  }

  /** A quantity that is stated in the instant of a split or a merge is the one after it. */
  private static boolean follows(LotReport report, @Nullable LotReport base) {
    return base == null
        || report.time() > base.time()
        || (report.time() == base.time()
            && (base.type() == LotReport.Type.ARRIVED || base.type() == LotReport.Type.SPLIT));
  }
}
