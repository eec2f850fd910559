package org.salpa.floor;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.salpa.floor.event.EquipmentState;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.event.MachineReport;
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

  private final NavigableSet<FloorEvent> events = new TreeSet<>(ORDER);
  private @Nullable MachineReport lastState;
  private @Nullable MachineReport lastDown;
  private @Nullable MachineReport lastSetup;
  private @Nullable LotReport lastStart;
  private @Nullable LotReport lastWork;

  /** Whether the event was news. */
  boolean add(FloorEvent event) {
    if (!events.add(event)) {
      return false;
    }
    if (event instanceof MachineReport report) {
      lastState = later(lastState, report);
      lastDown = report.state().isDown() ? later(lastDown, report) : lastDown;
      lastSetup = report.isSetup() ? later(lastSetup, report) : lastSetup;
    } else if (event instanceof LotReport report) {
      lastWork = later(lastWork, report);
      lastStart = report.type() == LotReport.Type.STARTED ? later(lastStart, report) : lastStart;
    }
    return true;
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

  /**
   * What first ended this work without saying so: a start that does not share the machine with it,
   * or the machine going down.
   */
  Optional<FloorEvent> interruptionOf(LotReport start, BiPredicate<LotReport, LotReport> share) {
    if (start.equals(lastStart) && (lastDown == null || lastDown.time() < start.time())) {
      return Optional.empty();
    }
    for (FloorEvent event : events.tailSet(start, false)) {
      if (event instanceof MachineReport report
          ? report.state().isDown()
          : rank(event) == 1 && !share.test(start, (LotReport) event)) {
        return Optional.of(event);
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

  /** Drops what is older than {@code time}, but for the events that the present rests on. */
  void forgetBefore(long time) {
    FloorEvent lead =
        reachingBack(time, (earlier, later) -> false).stream().findFirst().orElse(before(time));
    List<@Nullable FloorEvent> needed =
        Arrays.asList(lastState, lastDown, lastSetup, lastStart, lastWork);
    events
        .headSet(before(Math.min(time, lead.time())), false)
        .removeIf(event -> !needed.contains(event));
  }

  private static FloorEvent before(long time) {
    return LotReport.work("", LotReport.Type.FINISHED, time, new StepId("", 0), "");
  }

  private static int rank(FloorEvent event) {
    return event instanceof LotReport report
        ? (report.type() == LotReport.Type.STARTED ? 1 : 0)
        : 2;
  }

  private static <E extends FloorEvent> E later(@Nullable E held, E event) {
    return held == null || ORDER.compare(event, held) > 0 ? event : held;
  }

  /** The lengths of the unscheduled stops that have ended. */
  LongStream stops() {
    LongStream.Builder lengths = LongStream.builder();
    Long since = null;
    for (FloorEvent event : events) {
      boolean down =
          event instanceof MachineReport report
              && report.state() == EquipmentState.UNSCHEDULED_DOWN;
      if (since != null && !down && rank(event) > 0) {
        lengths.add(event.time() - since);
        since = null;
      } else if (since == null && down) {
        since = event.time();
      }
    }
    return lengths.build();
  }
}
