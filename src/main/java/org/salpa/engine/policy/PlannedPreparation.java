package org.salpa.engine.policy;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.salpa.energy.Calendar;
import org.salpa.engine.Engine;
import org.salpa.engine.MachineState;
import org.salpa.engine.flat.FlatMachines;
import org.salpa.engine.flat.FlatShop;
import org.salpa.engine.flat.Task;
import org.salpa.model.plan.MachineSpan;
import org.salpa.model.shop.Machine;

/** Puts a floor's machines to sleep, wakes them and sets them up, as a plan has it. */
final class PlannedPreparation implements ListPolicy.Preparation {
  private final FlatMachines machines;

  /** By machine id, earliest first. Their times count from the line's start. */
  private final Map<String, List<MachineSpan>> sleeps;

  PlannedPreparation(FlatShop problem, List<MachineSpan> planned) {
    long origin = problem.source.now();
    machines = problem.machines;
    sleeps =
        planned.stream()
            .map(
                sleep ->
                    new MachineSpan(
                        sleep.machineId(), sleep.start() - origin, sleep.end() - origin))
            .sorted(Comparator.comparingLong(MachineSpan::start))
            .collect(Collectors.groupingBy(MachineSpan::machineId));
  }

  @Override
  public boolean prepare(
      Engine engine, MachineState machine, @Nullable Task next, long listedAt, long wantedAt) {
    long now = engine.now();
    Calendar calendar = machines.calendar(machine.number);
    long setup = next == null ? 0 : engine.state.setup(machine, next);
    // Before a downtime, a setup may come ahead of a sleep.
    long busyFrom = setup == 0 ? listedAt : calendar.latestFit(listedAt, setup);
    if (sleepsOn(engine, machine, busyFrom, wantedAt - setup) || next == null) {
      return false;
    }
    if (machine.asleep) {
      long awakeAt = now + machines.list.get(machine.number).power().wakeTime();
      // It comes out of a closure awake.
      long opens = calendar.earliestFit(now, 1);
      engine.wake(machine, opens > now ? Math.min(awakeAt, opens) : awakeAt);
      return false;
    }
    if (setup == 0) {
      return true;
    }
    // A setup made sooner than need be is wasted if the next plan wants another.
    long latest = calendar.latestFit(Math.min(wantedAt, listedAt), setup);
    long begins = calendar.earliestFit(Math.max(now, latest), setup);
    if (begins > now) {
      engine.remindMachine(machine, begins);
    } else {
      engine.setUp(machine, next);
    }
    return false;
  }

  /** Whether the machine is to sleep now, in a planned sleep before its next setup or operation. */
  private boolean sleepsOn(Engine engine, MachineState machine, long busyFrom, long neededAt) {
    long now = engine.now();
    Machine source = machines.list.get(machine.number);
    MachineSpan sleep =
        sleeps.getOrDefault(source.id(), List.of()).stream()
            .takeWhile(span -> span.start() < busyFrom)
            .filter(span -> span.end() > now)
            .findFirst()
            .orElse(null);
    if (sleep == null) {
      return false;
    }
    if (machine.emptyAt > now) {
      engine.remindMachine(machine, machine.emptyAt);
      return false;
    }
    long wakeAt = Math.min(sleep.end(), neededAt - source.power().wakeTime());
    // Less than half of a planned sleep is unlikely to pay for the waking.
    if (wakeAt <= now || (!machine.asleep && 2 * (wakeAt - now) < sleep.end() - sleep.start())) {
      return false;
    }
    if (!machine.asleep) {
      engine.sleep(machine);
    }
    engine.remindMachine(machine, wakeAt);
    return true;
  }
}
