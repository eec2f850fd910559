package org.salpa.floor.lot;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.route.Place;
import org.salpa.floor.route.RouteHistory;
import org.salpa.model.problem.LotHistory;

/**
 * How far one lot has got: the latest report of each kind and of each step, in the present
 * numbering of its route. Keeping the latest makes it independent of the order of the reports.
 */
final class RouteProgress {
  /** A report and the step that it now means. A finish has the step before the lot's next. */
  private record Mark(LotReport report, LotReport.Type type, int step, @Nullable String doubt) {
    static final Comparator<Mark> ORDER =
        Comparator.comparingLong(Mark::time)
            .thenComparingInt(Mark::step)
            .thenComparing(Mark::type)
            .thenComparing(Mark::report, LotLog.ORDER);

    long time() {
      return report.time();
    }

    boolean isSameWork(Mark other) {
      return step == other.step && report.machineId().equals(other.report.machineId());
    }
  }

  private final String lotId;
  private @Nullable Mark arrival;
  private @Nullable Mark start;
  private @Nullable Mark end;
  private @Nullable Mark rework;

  /** The latest rework, snapshot, or update with a next step. */
  private @Nullable Mark move;

  /** The report that tells best when the latest run began, which snapshots may go on repeating. */
  private @Nullable LotReport opening;

  /** The latest start, finish or skip of each step. */
  private final NavigableMap<Integer, Mark> byStep = new TreeMap<>();

  RouteProgress(String lotId) {
    this.lotId = lotId;
  }

  /**
   * Takes a report that names a step. A snapshot must come after all that is earlier.
   *
   * @param found null if the route never had that step
   */
  void add(LotReport report, RouteHistory.@Nullable Found found) {
    Place place = place(report, found);
    int present = found == null ? 0 : found.present();
    LotReport.Type type = report.type();
    int step = type == LotReport.Type.FINISHED ? place.step() - 1 : place.step();
    Mark mark = new Mark(report, type, step, place.doubt());
    if (report.isStart()) {
      begin(mark);
    }
    switch (type) {
      case ARRIVED -> arrival = mark;
      case FINISHED, ABORTED -> end = later(end, mark);
      case REWORKED, SNAPSHOT, UPDATED -> move = later(move, mark);
      default -> {}
    }
    rework = type == LotReport.Type.REWORKED ? later(rework, mark) : rework;
    if (present > 0
        && (report.isStart()
            || type == LotReport.Type.FINISHED
            || type == LotReport.Type.SKIPPED)) {
      byStep.merge(present, new Mark(report, type, present, null), RouteProgress::later);
    }
    for (int done : type == LotReport.Type.SKIPPED ? List.<Integer>of() : place.doneAhead()) {
      byStep.merge(
          done, new Mark(report, LotReport.Type.SKIPPED, done, null), RouteProgress::later);
    }
  }

  /** By the lot's own reports, with skips left out of account. */
  Position position() {
    Mark begun = counted(start);
    Mark ended = counted(end);
    Mark moved = counted(move);
    if (moved != null && isNotBefore(moved, begun) && isNotBefore(moved, ended)) {
      return after(moved, begun, ended);
    }
    if (begun != null && (ended == null || follows(begun, ended, moved))) {
      return running(begun);
    }
    if (ended == null) {
      return waitingAt(requireNonNull(arrival));
    }
    return ended.type == LotReport.Type.FINISHED
        ? finished(ended)
        : Position.waiting(ended.step, null, ended.doubt);
  }

  /** Moves a lot that is waiting on to the first step that it does not skip. */
  Position pastSkips(Position position) {
    Position past = position;
    for (Mark skip = skipOf(past.nextStep());
        skip != null && past.start() == null;
        skip = skipOf(past.nextStep())) {
      past =
          Position.waiting(
              past.nextStep() + 1,
              requireNonNullElse(past.previousEnd(), skip.time()),
              past.doubt());
    }
    return past;
  }

  /** Of the steps behind the lot, it holds only these. */
  LotHistory history(Position position, IntPredicate named) {
    int open = position().nextStep();
    Map<Integer, LotHistory.Visit> visits = new HashMap<>();
    Set<Integer> skipped = new HashSet<>();
    byStep.forEach(
        (step, mark) -> {
          if ((step >= open || named.test(step)) && skipOf(step) != null) {
            skipped.add(step);
          } else if (step < position.nextStep()
              && named.test(step)
              && mark.type != LotReport.Type.SKIPPED) {
            visits.put(
                step,
                new LotHistory.Visit(
                    mark.report.machineId(),
                    mark.type == LotReport.Type.FINISHED ? mark.time() : null));
          }
        });
    return new LotHistory(position.previousEnd(), visits, skipped);
  }

  /** Of the steps behind the lot, only these and the last still matter. */
  Stream<LotReport> restsOn(IntPredicate named) {
    int last = position().nextStep() - 1;
    return Stream.of(
            Stream.of(arrival, start, end, rework, move).filter(Objects::nonNull).map(Mark::report),
            Stream.ofNullable(opening),
            byStep.values().stream()
                .filter(mark -> mark.step >= last || named.test(mark.step))
                .map(Mark::report))
        .flatMap(reports -> reports);
  }

  private static Place place(LotReport report, RouteHistory.@Nullable Found found) {
    if (found == null) {
      return new Place(1, List.of(), "its route has no step " + report.step() + " any more");
    }
    if (report.type() == LotReport.Type.FINISHED) {
      return found.version().after(found.position());
    }
    return report.isStart()
        ? found.version().running(found.position())
        : found.version().before(found.position());
  }

  private void begin(Mark mark) {
    boolean goesOn =
        mark.report.extra() instanceof LotReport.Status status
            && status.startedAt() == null
            && start != null
            && start.isSameWork(mark)
            && start.report.equals(position().start());
    start = later(start, mark);
    opening = !goesOn && start.equals(mark) ? mark.report : opening;
  }

  private Position after(Mark moved, @Nullable Mark begun, @Nullable Mark ended) {
    boolean rework = moved.type == LotReport.Type.REWORKED;
    if (moved.type == LotReport.Type.SNAPSHOT
        && ended != null
        && ended.type == LotReport.Type.FINISHED
        && ended.time() == moved.time()
        && ended.step == moved.step) {
      return finished(ended);
    }
    // An update that names the running step leaves the run alone.
    boolean runs =
        begun != null
            && begun.step == moved.step
            && (begun.time() == moved.time() || moved.type == LotReport.Type.UPDATED)
            && (ended == null
                || ended.time() < begun.time()
                || (ended.time() == begun.time() && !begun.isSameWork(ended)));
    if (runs) {
      return running(requireNonNull(begun));
    }
    return rework ? Position.waiting(moved.step, null, moved.doubt) : waitingAt(moved);
  }

  /** A child whose parent was in a machine waits for that step. */
  private Position running(Mark begun) {
    return begun.report.lotId().equals(lotId)
        ? new Position(
            begun.step, null, begun.report, requireNonNull(opening).startedAt(), begun.doubt)
        : Position.waiting(begun.step, null, begun.doubt);
  }

  private static Position finished(Mark ended) {
    return Position.waiting(ended.step + 1, ended.time(), ended.doubt);
  }

  private Position waitingAt(Mark mark) {
    Mark previous = byStep.get(mark.step - 1);
    return Position.waiting(
        mark.step,
        previous != null && previous.type == LotReport.Type.FINISHED ? previous.time() : null,
        mark.doubt);
  }

  /** Tools' clocks differ, so a step's end may be stamped after the start of a later step. */
  private static boolean follows(Mark begun, Mark ended, @Nullable Mark moved) {
    return Mark.ORDER.compare(begun, ended) > 0
        || (ended.step < begun.step
            && begun.doubt == null
            && ended.doubt == null
            && (moved == null || moved.time() < begun.time() || moved.report.equals(begun.report)))
        || movedAtOnce(ended, begun);
  }

  /** A step that is aborted on one machine and, in the same instant, started on another. */
  private static boolean movedAtOnce(Mark ended, Mark begun) {
    return ended.type == LotReport.Type.ABORTED
        && ended.time() == begun.time()
        && ended.step == begun.step
        && !begun.isSameWork(ended);
  }

  private static boolean isNotBefore(Mark mark, @Nullable Mark other) {
    return other == null || mark.time() >= other.time();
  }

  /** A rework reopens the steps that it goes back over. */
  private @Nullable Mark skipOf(int step) {
    Mark mark = byStep.get(step);
    if (mark == null || mark.type != LotReport.Type.SKIPPED) {
      return null;
    }
    return rework != null && rework.step <= step && rework.time() > mark.time() ? null : mark;
  }

  /** What is stamped before the arrival does not put the lot behind the step that it came at. */
  private @Nullable Mark counted(@Nullable Mark mark) {
    return mark != null
            && arrival != null
            && mark.time() < arrival.time()
            && mark.step < arrival.step
        ? null
        : mark;
  }

  private static Mark later(@Nullable Mark held, Mark mark) {
    return held == null || Mark.ORDER.compare(mark, held) > 0 ? mark : held;
  }
}
