package org.salpa.kpi;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.salpa.energy.PowerSpan;
import org.salpa.energy.PowerState;
import org.salpa.floor.MachineHistory;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.event.MachineReport;
import org.salpa.floor.event.MachineState;
import org.salpa.model.PowerUnit;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.PowerRating;

/**
 * Reads a machine's history as stretches of rated power. Until its first report it counts as idle.
 */
final class ReportedPower {
  private final PowerRating power;
  private final PowerUnit unit;
  private final List<PowerSpan> spans = new ArrayList<>();
  private long since;

  /** Null while the machine is down. */
  private @Nullable PowerState state = PowerState.IDLE;

  private @Nullable LotReport work;

  private ReportedPower(PowerRating power, PowerUnit unit, long since) {
    this.power = power;
    this.unit = unit;
    this.since = since;
  }

  /** Stretches that cover at least the time from {@code from} to {@code to}. */
  static List<PowerSpan> of(
      MachineHistory history, Machine machine, PowerUnit unit, long from, long to) {
    Collection<FloorEvent> events = history.reachingBack(from);
    Iterator<FloorEvent> first = events.iterator();
    ReportedPower reader =
        new ReportedPower(
            machine.power(), unit, first.hasNext() ? Math.min(from, first.next().time()) : from);
    // A waking is known only by the report that ends it, so that may lie after the stretch.
    for (FloorEvent event : events) {
      if (event.time() > to + machine.power().wakeTime()) {
        break;
      }
      reader.read(event);
    }
    reader.change(null, Math.max(to, reader.since));
    return reader.spans;
  }

  private void read(FloorEvent event) {
    if (event instanceof LotReport report && report.type() == LotReport.Type.STARTED) {
      change(PowerState.PROCESSING, report.time());
      work = report;
    } else if (event instanceof LotReport report) {
      if (state == PowerState.PROCESSING && (work == null || work.lotId().equals(report.lotId()))) {
        change(PowerState.IDLE, report.time());
      }
    } else if (event instanceof MachineReport report) {
      boolean justStarted =
          state == PowerState.PROCESSING && work != null && work.time() == report.time();
      if (report.state().isDown()) {
        change(null, report.time());
      } else if (report.state() == MachineState.PRODUCTIVE) {
        change(PowerState.PROCESSING, report.time());
      } else if (!justStarted) {
        change(
            report.state() == MachineState.SLEEPING ? PowerState.SLEEP : PowerState.IDLE,
            report.time());
      }
    }
  }

  private void change(@Nullable PowerState next, long time) {
    boolean wakes = state == PowerState.SLEEP && next != null && next != PowerState.SLEEP;
    long end = wakes ? Math.max(since, time - power.wakeTime()) : time;
    if (state != null && end > since) {
      spans.add(PowerSpan.rated(state, since, end, power, unit));
    }
    if (wakes) {
      spans.add(PowerSpan.rated(PowerState.WAKE, end, time, power, unit));
    }
    work = next == PowerState.PROCESSING ? work : null;
    state = next;
    since = time;
  }
}
