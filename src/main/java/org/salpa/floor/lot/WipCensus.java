package org.salpa.floor.lot;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.salpa.floor.event.LotReport;

/** Counts the lots of each snapshot, to tell when one has listed the whole floor. */
public final class WipCensus {
  private static final int MOST_KEPT = 16;

  /**
   * A snapshot that cannot be relied on.
   *
   * @param reused whether its id was given to more than one; if not, lots are missing
   */
  public record Unusable(String snapshotId, int lots, int lotCount, boolean reused) {}

  private static final class Count {
    /** The earliest row of each lot. */
    final Map<String, LotReport> rows = new HashMap<>();

    boolean reused;
    int expected;
    long began = Long.MAX_VALUE;

    boolean isComplete() {
      return rows.size() >= expected;
    }
  }

  private final Map<String, Count> counts = new TreeMap<>();
  private long settled;
  private long completeAt;

  WipCensus(long completeAt) {
    settled = completeAt;
    this.completeAt = completeAt;
  }

  /** The time of the latest complete snapshot, which is that of its earliest row. */
  public long completeAt() {
    return completeAt;
  }

  /** Of those since the latest complete one. */
  public List<Unusable> unusable() {
    List<Unusable> unusable = new ArrayList<>();
    counts.forEach(
        (id, count) -> {
          if (count.began > completeAt || (count.began == completeAt && count.reused)) {
            unusable.add(new Unusable(id, count.rows.size(), count.expected, count.reused));
          }
        });
    return unusable;
  }

  /** Whether the row changed which snapshot is the latest complete one. */
  boolean add(LotReport row) {
    if (!(row.extra() instanceof LotReport.Status status) || status.snapshotId() == null) {
      return false;
    }
    Count count = counts.computeIfAbsent(status.snapshotId(), id -> new Count());
    LotReport earlier = count.rows.get(row.lotId());
    count.reused |= earlier != null && earlier.time() != row.time();
    count.rows.merge(row.lotId(), row, BinaryOperator.minBy(LotLog.ORDER));
    count.expected = Math.max(count.expected, status.lotCount());
    count.began = Math.min(count.began, row.time());
    long before = completeAt;
    completeAt =
        counts.values().stream()
            .filter(Count::isComplete)
            .mapToLong(each -> each.began)
            .reduce(settled, Math::max);
    return completeAt != before;
  }

  /** Whether the latest complete snapshot lacks this lot, and nothing was heard of it since. */
  boolean lacks(LotRecord lot) {
    return lot.lastHeardOf() <= completeAt
        && !(lot.origin().type() == LotReport.Type.SNAPSHOT && lot.origin().time() == completeAt);
  }

  /** Keeps the latest complete snapshot and the newest since, and returns their rows. */
  Stream<LotReport> expire(long cutOff) {
    settled = completeAt;
    List<Count> kept =
        counts.values().stream()
            .filter(count -> count.began >= Math.max(cutOff, completeAt))
            .sorted(Comparator.comparingLong((Count count) -> count.began).reversed())
            .limit(MOST_KEPT)
            .toList();
    counts.values().retainAll(kept);
    return kept.stream().flatMap(count -> count.rows.values().stream());
  }
}
