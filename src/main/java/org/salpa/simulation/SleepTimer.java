package org.salpa.simulation;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.LongSummaryStatistics;
import org.jspecify.annotations.Nullable;
import org.salpa.energy.MachineMeter;
import org.salpa.engine.DispatchPolicy;
import org.salpa.engine.Engine;
import org.salpa.engine.LotState;
import org.salpa.engine.MachineState;
import org.salpa.engine.ShopState;
import org.salpa.engine.flat.FlatShop;

/**
 * Adds a timer to a policy: a machine sleeps once it has idled for some multiple of its break-even
 * time.
 */
final class SleepTimer implements DispatchPolicy {
  private final DispatchPolicy policy;
  private final double breakEvens;
  private @Nullable Engine engine;

  SleepTimer(DispatchPolicy policy, double breakEvens) {
    this.policy = policy;
    this.breakEvens = breakEvens;
  }

  @Override
  public void begin(Engine running) {
    engine = running;
    policy.begin(running);
  }

  @Override
  public void lotArrived(LotState lot) {
    policy.lotArrived(lot);
  }

  @Override
  public void machineFreed(MachineState machine) {
    policy.machineFreed(machine);
    Engine running = requireNonNull(engine);
    MachineMeter meter = running.state.problem.machines.meters[machine.number];
    if (Double.isFinite(breakEvens) && meter.idleBeyondSleep() > 0 && !machine.asleep) {
      // The policy has the first choice of a machine that has just come free.
      running.remindMachine(machine, Math.max(running.now() + 1, sleepsAt(machine, meter)));
    }
  }

  @Override
  public void dispatchStation(int station) {
    policy.dispatchStation(station);
  }

  @Override
  public void dispatchMachine(MachineState machine) {
    Engine running = requireNonNull(engine);
    long time =
        Math.max(
            sleepsAt(machine, running.state.problem.machines.meters[machine.number]),
            keptUntil(machine, running.state));
    if (time > running.now()) {
      running.remindMachine(machine, time);
    } else {
      running.sleep(machine);
    }
  }

  /** Lots on their way keep a machine awake until they are there, unless enough others are idle. */
  private static long keptUntil(MachineState machine, ShopState state) {
    LongSummaryStatistics arrivals =
        state.lots.stream()
            .filter(lot -> lot.isOnItsWay(state.now) && state.allows(lot, machine))
            .mapToLong(lot -> lot.readyAt)
            .summaryStatistics();
    long awake =
        Arrays.stream(state.problem.machines.ofStation[machine.station])
            .filter(m -> state.machines[m].idle && !state.machines[m].asleep)
            .count();
    return arrivals.getCount() < awake ? state.now : arrivals.getMin();
  }

  private long sleepsAt(MachineState machine, MachineMeter meter) {
    return Math.max(machine.freeAt, machine.emptyAt)
        + (long) Math.min((double) FlatShop.NEVER, breakEvens * (double) meter.breakEven());
  }
}
