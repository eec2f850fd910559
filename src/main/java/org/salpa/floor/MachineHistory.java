package org.salpa.floor;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.salpa.floor.event.EquipmentState;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.event.MachineReport;
import org.salpa.model.Interval;
import org.salpa.model.problem.StepId;

/**
 * What one machine was reported to do, in order of time: its states, and the lots that came and
 * went.
 */
public final class MachineHistory {
  /**
   * At one instant a lot leaves, the next starts, and a state that is reported holds after both.
   */
  private static final Comparator<FloorEvent> AT_ONE_INSTANT =
      Comparator.comparingInt(MachineHistory::rank)
          .thenComparing(FloorEvent::eventId)
          .thenComparing(event -> event instanceof LotReport report ? report.lotId() : "");

  /** Every event takes many comparisons, so the usual case stays out of the chain above. */
  private static final Comparator<FloorEvent> ORDER =
      (a, b) ->
          a.time() == b.time() ? AT_ONE_INSTANT.compare(a, b) : Long.compare(a.time(), b.time());

  /** A start by mistake is taken back soon, so the search for that may end here. */
  private static final int EVENTS_UNTIL_ABORT = 50;

  private final NavigableSet<FloorEvent> events = new TreeSet<>(ORDER);
  private final NavigableSet<FloorEvent> breakdowns = new TreeSet<>(ORDER);
  private @Nullable MachineReport lastState;

  private @Nullable MachineReport lastSetup;
  private @Nullable MachineReport lastQualification;
  private @Nullable LotReport lastStart;
  private @Nullable LotReport lastWork;
  private long revision;

  /** Whether the event was news. */
  boolean add(FloorEvent event) {
    if (!events.add(event)) {
      return false;
    }
    if (event instanceof MachineReport report) {
      lastState = later(lastState, report);

      lastSetup = report.isSetup() ? later(lastSetup, report) : lastSetup;
      lastQualification =
          report.disqualified() == null ? lastQualification : later(lastQualification, report);
      if (report.state() == EquipmentState.UNSCHEDULED_DOWN) {
        breakdowns.add(report);
      }
    } else if (event instanceof LotReport report) {
      lastWork = later(lastWork, report);
      lastStart = report.isStart() ? later(lastStart, report) : lastStart;
    }
    if (rank(event) == 0 || !isLatest(event)) {
      revise();
    }
    return true;
  }

  /** Rises whenever the runs that have ended may read differently. */
  public long revision() {
    return revision;
  }

  void revise() {
    revision++;
  }

  /** The recipes that it may not run. */
  public Set<String> disqualified() {
    return lastQualification == null ? Set.of() : requireNonNull(lastQualification.disqualified());
  }

  /** The latest events, earliest first. */
  public List<FloorEvent> latest(int count) {
    List<FloorEvent> latest = new ArrayList<>();
    for (Iterator<FloorEvent> each = events.descendingIterator();
        each.hasNext() && latest.size() < count; ) {
      latest.add(each.next());
    }
    Collections.reverse(latest);
    return latest;
  }

  Collection<FloorEvent> events() {
    return events;
  }

  /** The last reported state, unless work has started since and so shown the machine to be up. */
  public Optional<MachineReport> state() {
    return Optional.ofNullable(lastState)
        .filter(
            state ->
                lastStart == null
                    || lastStart.time() < state.time()
                    || (lastStart.time() == state.time() && state.state().isDown()));
  }

  /** The latest setup, unless work has started since. */
  public Optional<MachineReport> setup() {
    return Optional.ofNullable(lastSetup)
        .filter(setup -> lastStart == null || lastStart.time() < setup.time());
  }

  /** The latest start, finish or abort. */
  public Optional<LotReport> lastWork() {
    return Optional.ofNullable(lastWork);
  }

  /** The starts, finishes and aborts, latest first. */
  Stream<LotReport> workBackwards() {
    return events.descendingSet().stream()
        .filter(LotReport.class::isInstance)
        .map(LotReport.class::cast);
  }

  /** The events after one of its own. */
  Collection<FloorEvent> after(FloorEvent event) {
    return isLatest(event) ? List.of() : events.tailSet(event, false);
  }

  /** Whether the next that it heard of this start's lot was an abort. */
  boolean wasAborted(LotReport start) {
    return nextOfLot(start).filter(next -> next.type() == LotReport.Type.ABORTED).isPresent();
  }

  Optional<LotReport> nextOfLot(LotReport start) {
    int left = EVENTS_UNTIL_ABORT;
    for (FloorEvent event : events.tailSet(before(start.time()), true)) {
      if (event instanceof LotReport report
          && report.lotId().equals(start.lotId())
          && !report.equals(start)) {
        return Optional.of(report);
      }
      if (--left == 0) {
        break;
      }
    }
    return Optional.empty();
  }

  /** The events from {@code time} on, led by enough earlier ones to tell the state at that time. */
  public Collection<FloorEvent> reachingBack(long time, BiPredicate<LotReport, LotReport> share) {
    FloorEvent last = null;
    FloorEvent lead = null;
    for (FloorEvent event : events.headSet(before(time), false).descendingSet()) {
      if (rank(event) > 0) {
        if (last != null
            && !(event instanceof LotReport earlier
                && last instanceof LotReport later
                && share.test(earlier, later))) {
          break;
        }
        last = last == null ? event : last;
        lead = event;
      }
    }
    return lead == null ? events : events.tailSet(before(lead.time()), true);
  }

  /**
   * The events without which it would read differently from this time on, other than later ones.
   */
  Stream<FloorEvent> restsOn(long time) {
    return Stream.concat(
        reachingBack(time, (earlier, later) -> false).stream()
            .takeWhile(event -> event.time() < time),
        Stream.<@Nullable FloorEvent>of(
                lastState, lastSetup, lastQualification, lastStart, lastWork)
            .filter(Objects::nonNull));
  }

  void forgetBefore(long time, Predicate<FloorEvent> kept) {
    if (events.headSet(before(time), false).removeIf(kept.negate())) {
      breakdowns.retainAll(events);
      revise();
    }
  }

  private boolean isLatest(FloorEvent event) {
    return ORDER.compare(event, events.last()) >= 0;
  }

  private static FloorEvent before(long time) {
    return LotReport.work("", LotReport.Type.FINISHED, time, new StepId("", 0), "");
  }

  private static int rank(FloorEvent event) {
    return event instanceof LotReport report ? (report.isStart() ? 1 : 0) : 2;
  }

  private static <E extends FloorEvent> E later(@Nullable E held, E event) {
    return held == null || ORDER.compare(event, held) > 0 ? event : held;
  }

  /** The unscheduled stops that began at or after this time, and are over. */
  public Stream<Interval> stopsSince(long time) {
    return stops(breakdowns.tailSet(before(time), true)).stream()
        .filter(stop -> stop.end() < Long.MAX_VALUE);
  }

  /** When the unscheduled stop that still lasts began. */
  OptionalLong brokenSince() {
    return stops(breakdowns).stream()
        .filter(stop -> stop.end() == Long.MAX_VALUE)
        .mapToLong(Interval::start)
        .findAny();
  }

  /** Earliest first. One that still lasts ends at {@link Long#MAX_VALUE}. */
  private List<Interval> stops(Collection<FloorEvent> reports) {
    List<Interval> stops = new ArrayList<>();
    FloorEvent end = null;
    for (FloorEvent breakdown : reports) {
      if (end != null && ORDER.compare(breakdown, end) < 0) {
        continue;
      }
      end = endOf(breakdown);
      if (end == null) {
        stops.add(new Interval(breakdown.time(), Long.MAX_VALUE));
        break;
      }
      if (end.time() > breakdown.time()) {
        stops.add(new Interval(breakdown.time(), end.time()));
      }
    }
    return stops;
  }

  private @Nullable FloorEvent endOf(FloorEvent breakdown) {
    for (FloorEvent event : after(breakdown)) {
      if (rank(event) > 0 && !breakdowns.contains(event)) {
        return event;
      }
    }
    return null;
  }
}
