package org.salpa.simulation;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.salpa.energy.PowerSpan;
import org.salpa.energy.PowerState;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.LotReport;
import org.salpa.floor.event.MachineState;
import org.salpa.model.problem.Lot;
import org.salpa.model.shop.Shop;
import org.salpa.model.shop.Step;

/**
 * A production line as a discrete-event simulation. It does what its {@link Dispatcher} says, and
 * reports what happens. Time passes only in {@link #advanceTo}. For one thread at a time.
 */
public final class Line {
  /** Reads what the events do not tell. */
  interface Gauge {
    Gauge NONE = new Gauge() {};

    default void used(PowerSpan span) {}

    default void completed(Lot lot, long time) {}
  }

  private final Shop shop;
  private final Disturbances disturbances;
  private final Dispatcher dispatcher;
  private final EventCalendar calendar;
  private final MesReporter feed;
  private final Gauge gauge;
  private final Map<String, Bay> bays = new LinkedHashMap<>();
  private final Map<String, Job> jobs = new LinkedHashMap<>();
  private final Set<Bay> changed = new LinkedHashSet<>();

  /**
   * The first {@link #advanceTo} reports the model and the opening lots, at the scenario's start.
   */
  public Line(Scenario scenario, long seed, Dispatcher dispatcher, Consumer<FloorEvent> listener) {
    this(scenario, seed, dispatcher, listener, Gauge.NONE);
  }

  Line(
      Scenario scenario,
      long seed,
      Dispatcher dispatcher,
      Consumer<FloorEvent> listener,
      Gauge gauge) {
    this.dispatcher = dispatcher;
    this.gauge = gauge;
    shop = scenario.shop();
    disturbances = new Disturbances(scenario, seed);
    calendar = new EventCalendar(scenario.start());
    feed = new MesReporter(listener, calendar);
    shop.stations().forEach(station -> bays.put(station.id(), new Bay(station, now())));
    calendar.at(now(), () -> open(scenario));
  }

  public long now() {
    return calendar.now();
  }

  /** How many lots are in process. */
  public int wip() {
    return jobs.size();
  }

  /** Acts on any new orders, and then runs up to and including this time. */
  public void advanceTo(long time) {
    changed.addAll(bays.values());
    runInstant(now());
    while (calendar.next() <= time) {
      runInstant(calendar.next());
    }
    calendar.moveTo(Math.max(now(), time));
  }

  /** When something next happens by itself. */
  long nextChange() {
    return calendar.next();
  }

  /** Moves to a time no later than {@link #nextChange}, without acting on new orders first. */
  void runInstant(long time) {
    calendar.moveTo(time);
    for (Bay bay : changed) {
      dispatcher.direct(bay, this);
    }
    changed.clear();
  }

  /** The lot with this id, unless it is complete or has yet to arrive. */
  @Nullable Job job(String lotId) {
    return jobs.get(lotId);
  }

  Collection<Job> jobs() {
    return jobs.values();
  }

  /** Tells the gauge of the stretches that are still open. This ends the simulation. */
  void close() {
    bays.values().forEach(bay -> bay.tools.forEach(tool -> change(tool, null)));
  }

  /** Starts a lot that is here, on an idle tool that is set up for it. */
  void start(Tool tool, Job job) {
    tool.bay.queue.remove(job);
    tool.job = job;
    tool.recipe = job.step().recipe();
    job.running = true;
    job.startedAt = now();
    feed.work(LotReport.Type.STARTED, job, tool);
    long length = disturbances.duration(job.stepId(), job.step().durationOn(tool.id()));
    occupy(tool, PowerState.PROCESSING, length, () -> finish(tool, job));
  }

  void setUp(Tool tool, Step step) {
    occupy(tool, PowerState.SETUP, tool.setupFor(step), () -> tool.recipe = step.recipe());
  }

  void sleep(Tool tool) {
    change(tool, PowerState.SLEEP);
    feed.up(tool, MachineState.SLEEPING);
  }

  void wake(Tool tool) {
    occupy(
        tool,
        PowerState.WAKE,
        tool.machine.power().wakeTime(),
        () -> feed.up(tool, MachineState.STANDBY));
  }

  /** Has the dispatcher look at the bay again at this time. */
  void remind(Bay bay, long time) {
    if (bay.reminders.add(time)) {
      calendar.at(
          time,
          () -> {
            bay.reminders.remove(time);
            changed.add(bay);
          });
    }
  }

  private void open(Scenario scenario) {
    feed.model(shop);
    scenario.lots().forEach(lot -> admit(lot, scenario.routeOfLot().get(lot.id())));
    expectArrival(disturbances.arrivals().iterator());
    for (Bay bay : bays.values()) {
      for (Tool tool : bay.tools) {
        expectFailure(tool, disturbances.failures(tool.machine));
        tool.machine.downtime().stream()
            .filter(window -> window.end() > now())
            .forEach(
                window -> calendar.at(window.start(), () -> beginMaintenance(tool, window.end())));
      }
    }
  }

  private void expectArrival(Iterator<Disturbances.Arrival> arrivals) {
    if (arrivals.hasNext()) {
      Disturbances.Arrival next = arrivals.next();
      calendar.at(
          next.lot().release(),
          () -> {
            admit(next.lot(), next.route());
            expectArrival(arrivals);
          });
    }
  }

  private void expectFailure(Tool tool, Iterator<Disturbances.Failure> failures) {
    if (failures.hasNext()) {
      Disturbances.Failure next = failures.next();
      calendar.at(
          next.start(),
          () -> {
            fail(tool, next);
            expectFailure(tool, failures);
          });
    }
  }

  private void admit(Lot lot, @Nullable String route) {
    Job job = new Job(lot, Math.max(now(), lot.release()));
    jobs.put(lot.id(), job);
    feed.arrival(lot, route);
    enqueue(job);
  }

  private void enqueue(Job job) {
    Bay bay = requireNonNull(bays.get(job.step().station()));
    bay.queue.add(job);
    changed.add(bay);
    remind(bay, job.readyAt);
  }

  private void finish(Tool tool, Job job) {
    leave(tool, job, LotReport.Type.FINISHED);
    job.nextStep++;
    job.readyAt = now() + shop.transportTime();
    if (job.isComplete()) {
      jobs.remove(job.lot.id());
      gauge.completed(job.lot, now());
    } else {
      enqueue(job);
    }
  }

  private void leave(Tool tool, Job job, LotReport.Type how) {
    feed.work(how, job, tool);
    tool.job = null;
    job.running = false;
  }

  /** Work that a breakdown interrupts is lost, and its lot queues again. */
  private void fail(Tool tool, Disturbances.Failure failure) {
    Job job = tool.job;
    if (job != null) {
      leave(tool, job, LotReport.Type.ABORTED);
      enqueue(job);
    }
    extendOutage(tool, failure.expectedEnd(), failure.end());
    goDown(tool, MachineState.UNSCHEDULED_DOWN);
  }

  /** Maintenance waits for running work, and still ends on time. */
  private void beginMaintenance(Tool tool, long end) {
    extendOutage(tool, end, end);
    if (tool.job == null) {
      goDown(tool, MachineState.SCHEDULED_DOWN);
    }
  }

  private void extendOutage(Tool tool, long expectedEnd, long end) {
    tool.expectedUntil =
        tool.downUntil > now() ? Math.max(tool.expectedUntil, expectedEnd) : expectedEnd;
    tool.downUntil = Math.max(tool.downUntil, end);
  }

  private void goDown(Tool tool, MachineState why) {
    feed.down(tool, why);
    occupy(tool, null, tool.downUntil - now(), () -> feed.up(tool, MachineState.STANDBY));
  }

  /** Puts the tool in a state for a time. If something interrupts that, its end never comes. */
  private void occupy(Tool tool, @Nullable PowerState state, long length, Runnable atEnd) {
    change(tool, state);
    int begun = tool.changes;
    calendar.at(
        now() + length,
        () -> {
          if (tool.changes == begun) {
            change(tool, PowerState.IDLE);
            atEnd.run();
            changed.add(tool.bay);
            if (tool.downUntil > now()) {
              goDown(tool, MachineState.SCHEDULED_DOWN);
            }
          }
        });
  }

  private void change(Tool tool, @Nullable PowerState next) {
    PowerState last = tool.state;
    if (last != null) {
      gauge.used(PowerSpan.rated(last, tool.since, now(), tool.machine.power(), shop.powerUnit()));
    }
    tool.state = next;
    tool.since = now();
    tool.changes++;
  }
}
