package org.salpa.simulation;

import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.LongSupplier;
import org.salpa.floor.event.EquipmentState;
import org.salpa.model.Interval;
import org.salpa.model.shop.DailyPeriod;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.Station;

/** One simulated machine's breakdowns, planned downtime and maintenance. */
final class Outages {
  /** What an outage does to the line. */
  interface Effect {
    /** When the work that the machine has taken on is over. */
    long emptyAt();

    /** Breaks off that work. */
    void abortWork();

    /** Keeps new work off the machine until this time. It comes back awake. */
    void closeUntil(long time);
  }

  /** A maintenance that falls due by the pieces run. */
  private static final class Counter {
    private final long every;
    private final LongSupplier times;
    private long left;

    Counter(SimulationModel.Maintenance maintenance, LongSupplier times) {
      this.times = times;
      every = maintenance.every();
      left = maintenance.first();
    }
  }

  /** Holds the next daily downtime whole, even if a clock change skips one. */
  private static final long TWO_WEEKS = Duration.ofDays(15).toMillis();

  private final Machine machine;
  private final EventCalendar calendar;
  private final MesReporter reporter;
  private final Effect effect;
  private final List<Counter> counters = new ArrayList<>();

  /** When the outages that have begun or are put off are over, in fact and as announced. */
  private long downUntil = Long.MIN_VALUE;

  private long expectedUntil = Long.MIN_VALUE;
  private boolean down;

  Outages(Machine machine, EventCalendar calendar, MesReporter reporter, Effect effect) {
    this.machine = machine;
    this.calendar = calendar;
    this.reporter = reporter;
    this.effect = effect;
  }

  /** Puts the machine's outages on the calendar. */
  void begin(Station station, Scenario scenario, Disturbances disturbances) {
    expect(disturbances.failures(station, machine));
    for (Interval window : machine.downtime()) {
      if (window.end() > calendar.now()) {
        calendar.at(window.start(), () -> maintainUntil(window.end()));
      }
    }
    if (!machine.dailyDowntime().isEmpty()) {
      expectDailyDowntime(scenario.shop().zone(), calendar.now());
    }
    List<SimulationModel.Maintenance> all = scenario.model().maintenance();
    for (int i = 0; i < all.size(); i++) {
      SimulationModel.Maintenance maintenance = all.get(i);
      if (!maintenance.station().equals(station.id())) {
        continue;
      }
      if (maintenance.byPieces()) {
        counters.add(new Counter(maintenance, disturbances.serviceTimes(machine, i)));
      } else {
        expectService(
            scenario.start() + maintenance.first(),
            maintenance.every(),
            disturbances.serviceTimes(machine, i));
      }
    }
  }

  boolean isDown() {
    return down;
  }

  void count(int pieces) {
    for (Counter counter : counters) {
      counter.left -= pieces;
      if (counter.left <= 0) {
        counter.left += counter.every;
        service(counter.times.getAsLong());
      }
    }
  }

  private void expect(Iterator<Disturbances.Failure> failures) {
    if (failures.hasNext()) {
      Disturbances.Failure next = failures.next();
      calendar.at(
          next.start(),
          () -> {
            effect.abortWork();
            extend(next.expectedEnd(), next.end());
            goDown(EquipmentState.UNSCHEDULED_DOWN);
            expect(failures);
          });
    }
  }

  private void expectDailyDowntime(ZoneId zone, long from) {
    Interval next =
        DailyPeriod.unroll(machine.dailyDowntime(), zone, from, from + TWO_WEEKS).get(0);
    calendar.at(
        next.start(),
        () -> {
          maintainUntil(next.end());
          expectDailyDowntime(zone, next.end());
        });
  }

  private void expectService(long time, long every, LongSupplier times) {
    calendar.at(
        time,
        () -> {
          service(times.getAsLong());
          expectService(time + every, every, times);
        });
  }

  private void service(long length) {
    maintainUntil(Math.max(calendar.now(), Math.max(effect.emptyAt(), downUntil)) + length);
  }

  /** Maintenance waits for running work, and still ends on time. */
  private void maintainUntil(long end) {
    extend(end, end);
    calendar.at(effect.emptyAt(), () -> goDown(EquipmentState.SCHEDULED_DOWN));
  }

  private void extend(long expectedEnd, long end) {
    expectedUntil = downUntil > calendar.now() ? Math.max(expectedUntil, expectedEnd) : expectedEnd;
    downUntil = Math.max(downUntil, end);
    effect.closeUntil(downUntil);
    calendar.at(downUntil, this::comeUp);
  }

  private void goDown(EquipmentState why) {
    if (downUntil > calendar.now()) {
      down = true;
      reporter.down(machine, why, expectedUntil);
    }
  }

  private void comeUp() {
    if (down && downUntil <= calendar.now()) {
      down = false;
      reporter.up(machine, EquipmentState.STANDBY);
    }
  }
}
