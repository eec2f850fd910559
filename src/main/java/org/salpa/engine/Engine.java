package org.salpa.engine;

import org.salpa.engine.flat.FlatMachines;
import org.salpa.engine.flat.Task;
import org.salpa.engine.queue.EventQueue;
import org.salpa.engine.queue.Reminders;
import org.salpa.engine.queue.Times;

/**
 * The discrete-event loop. It tells a {@link DispatchPolicy} when lots arrive and machines come
 * free, and carries out its orders on a {@link ShopState}. One run is a decoding, a repair or a
 * simulation. For one thread.
 */
public final class Engine {
  /** Hears what the engine does, when it is decided. */
  @FunctionalInterface
  public interface Listener {
    /** The lot and the machine are still as they were before. The start may lie ahead. */
    void started(LotState lot, MachineState machine, long start, long end);

    /** The same for the lots of a run. */
    default void started(Run run, long start, long end) {
      for (int i = 0; i < run.size(); i++) {
        started(run.lot(i), run.machine(), start, end);
      }
    }

    default void settingUp(MachineState machine, Task task, long until) {}

    default void slept(MachineState machine) {}

    default void waking(MachineState machine, long awakeAt) {}
  }

  public final ShopState state;

  private final TimeSource times;
  private final boolean knowsFuture;
  private final Listener listener;
  private final MachineState[] machines;

  /** Numbered machines first, and then stations. */
  private final Reminders reminders;

  /** Numbered machines first (it is free), and then lots (it arrives). */
  private EventQueue events;

  private int roomForLots;
  private DispatchPolicy policy;

  public Engine(ShopState state, TimeSource times, DispatchPolicy policy, Listener listener) {
    this.state = state;
    this.times = times;
    this.policy = policy;
    this.listener = listener;
    knowsFuture = times.isKnownAhead();
    machines = state.machines;
    reminders = new Reminders(machines.length + state.problem.machines.stationCount);
    roomForLots = state.lots.size();
    events = newQueue();
  }

  public long now() {
    return state.now;
  }

  /** See {@link TimeSource#isKnownAhead}. */
  public boolean knowsFuture() {
    return knowsFuture;
  }

  /** Carries on under another policy. */
  public void resume(DispatchPolicy other) {
    policy = other;
    resume();
  }

  /**
   * Works out the coming events from the state. Call it first, and after any change from outside.
   */
  public void resume() {
    if (state.lots.size() > roomForLots) {
      roomForLots = 2 * state.lots.size();
      events = newQueue();
    }
    events.clear(state.now);
    reminders.clear();
    for (MachineState machine : machines) {
      machine.idle = false;
      machine.leaving = null;
    }
    for (LotState lot : state.lots) {
      lot.waiting = false;
    }
    policy.begin(this);
    for (LotState lot : state.lots) {
      if (!lot.isDone() && lot.readyAt <= state.now) {
        arrive(lot);
      } else if (!lot.isDone()) {
        events.push(machines.length + lot.number, lot.readyAt);
      }
    }
    for (int m = machines.length - 1; m >= 0; m--) {
      expectFree(machines[m]);
    }
  }

  /** Resumes, and runs until every lot has started its last task. */
  public void finish() {
    if (state.hasWorkLeft()) {
      resume();
      runUntil(Long.MAX_VALUE - 1);
    }
    if (state.hasWorkLeft()) {
      throw new IllegalStateException(
          policy.getClass().getSimpleName() + " left work that it never started");
    }
  }

  /** Runs up to and including this time. The clock stays at the last thing that happened. */
  public void runUntil(long until) {
    while (true) {
      long event = events.firstTime();
      long reminder = reminders.firstTime();
      if (Math.min(event, reminder) > until) {
        return;
      }
      // A decision waits for all the events of its instant.
      if (event <= reminder) {
        state.now = event;
        handle(events.pop());
      } else {
        state.now = reminder;
        remind(reminders.pop());
      }
    }
  }

  /** When something next happens, or {@link Long#MAX_VALUE}. */
  public long nextTime() {
    return Math.min(events.firstTime(), reminders.firstTime());
  }

  /** Starts a waiting lot now, on an idle machine that needs no preparation and never closes. */
  public void startNow(LotState lot, MachineState machine) {
    long end = state.now + times.actual(lot, lot.task.duration);
    listener.started(lot, machine, state.now, end);
    start(lot, machine, state.now, end);
    expectFree(machine);
  }

  /**
   * Starts a run of waiting lots on an idle machine, no earlier than its {@link Run#earliestStart}.
   */
  public void start(Run run, long start) {
    MachineState machine = run.machine();
    long end = run.end(start, times.actual(run.lot(0), run.length()));
    if (machine.asleep) {
      listener.waking(machine, start - state.setup(machine, run.lot(0).task));
    }
    listener.started(run, start, end);
    for (int i = 0; i < run.size(); i++) {
      start(run.lot(i), machine, start, end);
    }
    expectFree(machine);
  }

  /** Takes a waiting lot out of its queue. It arrives again at this time. */
  public void hold(LotState lot, long until) {
    lot.waiting = false;
    events.push(machines.length + lot.number, until);
  }

  /** Begins a setup now, on an idle machine that is awake. */
  public void setUp(MachineState machine, Task task) {
    machine.freeAt =
        state.problem.machines.end(machine.number, state.now, state.setup(machine, task));
    machine.recipe = FlatMachines.preparedFor(task.recipe);
    listener.settingUp(machine, task, machine.freeAt);
    expectFree(machine);
  }

  /** Sends an idle, empty machine to sleep. It stays idle, but must wake before it works. */
  public void sleep(MachineState machine) {
    machine.asleep = true;
    machine.freeAt = state.now;
    listener.slept(machine);
  }

  /** Wakes a machine. A lot on its way gives notice, so this time may lie before now. */
  public void wake(MachineState machine, long awakeAt) {
    machine.asleep = false;
    machine.freeAt = awakeAt;
    machine.awakeAt = awakeAt;
    listener.waking(machine, awakeAt);
    expectFree(machine);
  }

  /**
   * Asks the policy about the machine at this time. Of several reminders, only the first is kept.
   */
  public void remindMachine(MachineState machine, long time) {
    reminders.add(machine.number, time, state.now);
  }

  /** As {@link #remindMachine}, for a station. */
  public void remindStation(int station, long time) {
    reminders.add(machines.length + station, time, state.now);
  }

  private void start(LotState lot, MachineState machine, long start, long end) {
    state.start(lot, machine, start, end);
    if (!knowsFuture) {
      lot.knownSince = end;
    }
    if (lot.isDone()) {
      return;
    }
    // Without transport, one event serves the machine and its lots.
    if (lot.readyAt == machine.freeAt) {
      lot.nextToLeave = machine.leaving;
      machine.leaving = lot;
    } else {
      events.push(machines.length + lot.number, Times.later(state.now, lot.readyAt));
    }
  }

  private void expectFree(MachineState machine) {
    machine.idle = false;
    events.push(machine.number, Times.later(state.now, machine.freeAt));
  }

  private void handle(int event) {
    if (event >= machines.length) {
      arrive(state.lots.get(event - machines.length));
      return;
    }
    MachineState machine = machines[event];
    LotState lot = machine.leaving;
    machine.leaving = null;
    while (lot != null) {
      LotState next = lot.nextToLeave;
      arrive(lot);
      lot = next;
    }
    machine.idle = true;
    policy.machineFreed(machine);
  }

  private void arrive(LotState lot) {
    lot.waiting = true;
    policy.lotArrived(lot);
  }

  private void remind(int key) {
    if (key >= machines.length) {
      policy.dispatchStation(key - machines.length);
    } else if (key != Reminders.STALE && machines[key].idle) {
      policy.dispatchMachine(machines[key]);
    }
  }

  private EventQueue newQueue() {
    return new EventQueue(
        machines.length + roomForLots,
        state.problem.meanDuration() + state.problem.source.shop().transportTime());
  }
}
