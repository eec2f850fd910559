package org.salpa.floor.lot;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.route.ModelHistory;
import org.salpa.model.shop.ShopIndex;

/** The reports of all of a shop's lots. Each lot's are read again only when they must be. */
public final class Lots {
  /** A snapshot or an update that a later one has replaced is kept this long, for late events. */
  private static final long REPLACED_LIFE = Duration.ofHours(1).toMillis();

  private final ModelHistory models;
  private final Map<String, LotLog> logs = new HashMap<>();

  /** The lots that may be in process. Most of those that are remembered are long done. */
  private final Map<String, LotLog> unsettled = new TreeMap<>();

  private final WipCensus census;
  private final Consumer<List<LotReport>> reread;

  /**
   * Begins with no reports.
   *
   * @param snapshotAt the {@link WipCensus#completeAt} of an earlier run
   * @param reread is given the reports of each lot that now reads differently as a whole
   */
  public Lots(ModelHistory models, long snapshotAt, Consumer<List<LotReport>> reread) {
    this.reread = reread;
    this.models = models;
    census = new WipCensus(snapshotAt);
  }

  /** Whether the report was news. */
  public boolean add(LotReport report) {
    boolean news = false;
    for (String id : report.lotsConcerned()) {
      LotLog log = logs.computeIfAbsent(id, LotLog::new);
      if (log.add(report)) {
        news = true;
        unsettled.put(id, log);
        if (log.record != null && !log.record.takes(report)) {
          log.record = null;
        }
        if (log.record == null && !report.type().isWork()) {
          reread.accept(log.reports());
        }
        rereadDependents(log, log.introduces(report) ? Long.MIN_VALUE : report.time());
      }
    }
    if (census.add(report)) {
      unsettled.putAll(logs);
    }
    return news;
  }

  public void modelChanged() {
    logs.values().forEach(log -> log.record = null);
    unsettled.putAll(logs);
  }

  /** Null unless an arrival, a snapshot or a split has made the lot known. */
  public @Nullable LotRecord get(String id) {
    LotLog log = logs.get(id);
    return log == null ? null : recordOf(log);
  }

  /** Every lot that is remembered, done or not, in order of id. */
  public Stream<LotRecord> all() {
    return logs.values().stream()
        .sorted(Comparator.comparing(log -> log.lotId))
        .map(this::recordOf)
        .filter(Objects::nonNull);
  }

  /** Those that were reported at or after this time, in no order. */
  public Stream<LotRecord> heardOfSince(long time) {
    return logs.values().stream()
        .filter(log -> log.lastHeardOf() >= time)
        .map(this::recordOf)
        .filter(Objects::nonNull);
  }

  /** Those that are not done, in order of id. */
  public List<LotRecord> inProcess(Predicate<LotRecord> done) {
    List<LotRecord> inProcess = new ArrayList<>();
    for (Iterator<LotLog> each = unsettled.values().iterator(); each.hasNext(); ) {
      LotRecord lot = recordOf(each.next());
      if (lot != null && !done.test(lot)) {
        inProcess.add(lot);
      } else if (lot == null || lot.position().start() == null) {
        // Only a report or a model can change that. An open start depends on its machine too.
        each.remove();
      }
    }
    return inProcess;
  }

  /** Whether another lot has taken pieces from this report's lot since its time. */
  public boolean hasDependents(LotReport report) {
    List<LotReport> links = requireNonNull(logs.get(report.lotId())).links();
    return !links.isEmpty() && links.stream().anyMatch(link -> link.time() >= report.time());
  }

  public WipCensus census() {
    return census;
  }

  /** Whether it was scrapped, merged, split up whole, or missing from a snapshot. */
  public boolean hasLeft(LotRecord lot) {
    return lot.ending().isPresent() || lot.pieces().isEmpty() || census.lacks(lot);
  }

  /**
   * The lot as it was before its arrival was sent again; null if it was not, or if the lot has been
   * heard of since.
   */
  public @Nullable LotRecord beforeLatestArrivals(LotRecord lot) {
    LotLog log = requireNonNull(logs.get(lot.id()));
    List<LotReport> reports = log.reports();
    int last = reports.size() - 1;
    while (last > 0 && reports.get(last).type() == LotReport.Type.ARRIVED) {
      last--;
    }
    long until = reports.get(last).time();
    boolean resent =
        log.latest().type() == LotReport.Type.ARRIVED
            && log.until(until).stream().noneMatch(log.latest()::equals);
    return resent ? read(log, until) : null;
  }

  /** The later reports that concern this one's lot. */
  public List<LotReport> after(LotReport report) {
    LotLog log = logs.get(report.lotId());
    return log == null ? List.of() : log.after(report);
  }

  public boolean holds(LotReport report) {
    LotLog log = logs.get(report.lotId());
    return log != null && Collections.binarySearch(log.reports(), report, LotLog.ORDER) >= 0;
  }

  public Stream<LotReport> reports() {
    return logs.values().stream().flatMap(log -> log.reports().stream());
  }

  /**
   * Forgets the lots that were done before {@code cutOff}, and the reports that no lot rests on.
   *
   * @param keptElsewhere reports that are needed with their lots
   * @return the latest time at which a lot that is now forgotten was described
   */
  public long expire(long now, long cutOff, Retention floor, Stream<LotReport> keptElsewhere) {
    Set<LotReport> needed = Collections.newSetFromMap(new IdentityHashMap<>());
    Set<String> staying = new HashSet<>();
    Deque<String> unread = new ArrayDeque<>();
    Consumer<LotReport> need =
        report -> {
          if (needed.add(report)) {
            report.lotsConcerned().stream().filter(staying::add).forEach(unread::add);
          }
        };
    all()
        .filter(lot -> lot.lastHeardOf() >= cutOff || !floor.isOver(lot))
        .forEach(
            lot -> need.accept(lot.origin().lotId().equals(lot.id()) ? lot.origin() : lot.birth()));
    Stream.concat(keptElsewhere, census.expire(cutOff)).forEach(need);
    NamedSteps named = new NamedSteps();
    while (!unread.isEmpty()) {
      LotRecord lot = get(unread.pop());
      Stream.ofNullable(lot)
          .flatMap(known -> Stream.of(known, beforeLatestArrivals(known), floor.asItEnded(known)))
          .filter(Objects::nonNull)
          .flatMap(
              life ->
                  Stream.concat(
                      life.restsOn(named.of(life.steps()), cutOff), floor.keepOpenRun(life)))
          .forEach(need);
    }
    long forgotten =
        all()
            .filter(lot -> !staying.contains(lot.id()))
            .mapToLong(lot -> Math.max(lot.birth().time(), lot.origin().time()))
            .reduce(Long.MIN_VALUE, Math::max);
    long replacedBefore = Math.max(cutOff, now - REPLACED_LIFE);
    keepOnly(
        report ->
            needed.contains(report)
                || floor.isKeptByMachine(report)
                || (report.time() >= (isReplaceable(report) ? replacedBefore : cutOff)
                    && staying.contains(report.lotId())));
    return forgotten;
  }

  private void keepOnly(Predicate<LotReport> kept) {
    for (LotLog log : logs.values()) {
      if (log.keepOnly(kept)) {
        readAgain(log);
        rereadDependents(log, Long.MIN_VALUE);
      }
    }
    logs.values().removeIf(log -> log.reports().isEmpty());
    unsettled.keySet().retainAll(logs.keySet());
  }

  /** A snapshot or an update may be sent for every lot many times a day. */
  private static boolean isReplaceable(LotReport report) {
    return report.type().describesLot() || report.type() == LotReport.Type.UPDATED;
  }

  /** The lots that took pieces from this one at or after this time, and so on. */
  private void rereadDependents(LotLog changed, long time) {
    if (changed.links().isEmpty()) {
      return;
    }
    Set<LotLog> seen = new HashSet<>();
    Deque<LotReport> links = new ArrayDeque<>(changed.links());
    while (!links.isEmpty()) {
      LotReport link = links.pop();
      for (String id : link.time() < time ? List.<String>of() : link.lotsConcerned()) {
        LotLog log = logs.get(id);
        if (log != null && !log.isOwn(link) && seen.add(log)) {
          readAgain(log);
          links.addAll(log.links());
        }
      }
    }
  }

  private void readAgain(LotLog log) {
    log.record = null;
    unsettled.put(log.lotId, log);
    reread.accept(log.reports());
  }

  private @Nullable LotRecord recordOf(LotLog log) {
    if (log.record == null) {
      log.record = read(log, Long.MAX_VALUE);
    }
    return log.record;
  }

  private @Nullable LotRecord read(LotLog log, long until) {
    ShopIndex shop = models.current();
    Life life = Life.of(log, until, shop.shop().policy().retention(), logs);
    return life.reports().stream().noneMatch(report -> report.type().describesLot())
        ? null
        : new LotRecord(log, life, Pieces.of(log, until, logs), shop, models::route);
  }
}
