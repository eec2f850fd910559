package org.salpa.floor.meter;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.salpa.energy.PowerSpan;
import org.salpa.energy.PowerState;
import org.salpa.floor.Floor;
import org.salpa.floor.Runs;
import org.salpa.floor.event.EquipmentState;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.event.MachineReport;
import org.salpa.model.Interval;
import org.salpa.model.PowerUnit;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.PowerRating;
import org.salpa.model.shop.RunClock;
import org.salpa.model.shop.Shop;
import org.salpa.model.shop.WorkCalendar;

/**
 * Reads one machine's events, earliest first, as stretches of rated power. Until its first report
 * it counts as idle. While its calendar is closed it draws nothing, unless a run has begun then.
 */
public final class ReportedPower {
  private final PowerRating power;
  private final @Nullable WorkCalendar calendar;
  private final ZoneId zone;
  private final PowerUnit unit;
  private final BiPredicate<LotReport, LotReport> share;
  private final Function<LotReport, Optional<LotReport>> exit;
  private final Consumer<PowerSpan> spans;
  private long since;
  private long changedAt;

  /** Null while the machine is down. */
  private @Nullable PowerState state = PowerState.IDLE;

  /** The starts of the lots that are in the machine, earliest first. */
  private final List<LotReport> inside = new ArrayList<>();

  /** For a line that reports the end of every run. */
  public ReportedPower(Machine machine, Shop shop, long since, Consumer<PowerSpan> spans) {
    this(machine, shop, since, (earlier, later) -> true, start -> Optional.empty(), spans);
  }

  /** See {@link Runs#shareMachine} and {@link Runs#exit}. */
  private ReportedPower(
      Machine machine,
      Shop shop,
      long since,
      BiPredicate<LotReport, LotReport> share,
      Function<LotReport, Optional<LotReport>> exit,
      Consumer<PowerSpan> spans) {
    this.exit = exit;
    power = machine.power();
    calendar = machine.calendar();
    zone = shop.zone();
    unit = shop.powerUnit();
    this.since = since;
    this.share = share;
    this.spans = spans;
  }

  /** Gives stretches that cover at least the time from {@code from} to {@code to}. */
  static void read(Floor floor, Machine machine, long from, long to, Consumer<PowerSpan> spans) {
    Collection<FloorEvent> events =
        floor.history(machine.id()).reachingBack(from, floor.runs()::shareMachine);
    Iterator<FloorEvent> first = events.iterator();
    ReportedPower reader =
        new ReportedPower(
            machine,
            floor.shop(),
            first.hasNext() ? Math.min(from, first.next().time()) : from,
            floor.runs()::shareMachine,
            floor.runs()::exit,
            spans);
    // A waking is known only by the report that ends it, so that may lie after the stretch.
    for (FloorEvent event : events) {
      if (event.time() > to + machine.power().wakeTime()) {
        break;
      }
      reader.read(event);
    }
    reader.catchUp(to);
  }

  public void read(FloorEvent event) {
    // The machine's own word on a run's end counts for more than what its lot did elsewhere.
    if (!(event instanceof LotReport end && end.type().endsRun())) {
      takeOutLotsThatLeft(event.time());
    }
    if (event instanceof LotReport report && report.isStart()) {
      change(PowerState.PROCESSING, report.time());
      inside.removeIf(
          earlier -> earlier.lotId().equals(report.lotId()) || !share.test(earlier, report));
      inside.add(report);
    } else if (event instanceof LotReport report) {
      inside.removeIf(start -> start.lotId().equals(report.lotId()));
      if (state == PowerState.PROCESSING && inside.isEmpty()) {
        change(PowerState.IDLE, report.time());
      }
    } else if (event instanceof MachineReport report) {
      boolean justStarted =
          !inside.isEmpty() && inside.get(inside.size() - 1).time() == report.time();
      if (report.state().isDown()) {
        change(null, report.time());
      } else if (report.state() == EquipmentState.PRODUCTIVE) {
        change(PowerState.PROCESSING, report.time());
      } else if (!justStarted && !changesNothing(report)) {
        change(
            report.state() == EquipmentState.SLEEPING ? PowerState.SLEEP : PowerState.IDLE,
            report.time());
      }
    }
  }

  /** A waking is counted once it ends, and a cascading tool may be set up with lots in it. */
  private boolean changesNothing(MachineReport report) {
    return report.isWaking() ? state == PowerState.SLEEP : report.isSetup() && !inside.isEmpty();
  }

  /** Gives the open stretch up to this time, and goes on with it. */
  public void catchUp(long time) {
    takeOutLotsThatLeft(time);
    if (state != null && time > since) {
      give(state, time);
      since = time;
    }
  }

  private void takeOutLotsThatLeft(long until) {
    long emptyAt = Long.MIN_VALUE;
    for (Iterator<LotReport> each = inside.iterator(); each.hasNext(); ) {
      long left = exit.apply(each.next()).map(LotReport::time).orElse(Long.MAX_VALUE);
      if (left <= until) {
        each.remove();
        emptyAt = Math.max(emptyAt, left);
      }
    }
    if (emptyAt > Long.MIN_VALUE && inside.isEmpty()) {
      change(PowerState.IDLE, Math.max(since, emptyAt));
    }
  }

  private void give(PowerState held, long until) {
    List<Interval> parts =
        calendar == null || held == PowerState.PROCESSING
            ? new RunClock(calendar, zone, changedAt).parts(since, until)
            : Interval.gaps(calendar.closures(zone, since, until), since, until);
    parts.forEach(
        part -> spans.accept(PowerSpan.rated(held, part.start(), part.end(), power, unit)));
  }

  private void change(@Nullable PowerState next, long time) {
    boolean wakes = state == PowerState.SLEEP && next != null && next != PowerState.SLEEP;
    long end = wakes ? Math.max(since, time - power.wakeTime()) : time;
    if (state != null && end > since) {
      give(state, end);
    }
    if (wakes && (calendar == null || calendar.reopening(zone, time - 1) < time)) {
      spans.accept(PowerSpan.rated(PowerState.WAKE, end, time, power, unit));
    }
    if (next != PowerState.PROCESSING) {
      inside.clear();
    }
    changedAt = time;
    state = next;
    since = time;
  }
}
