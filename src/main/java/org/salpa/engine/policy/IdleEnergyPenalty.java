package org.salpa.engine.policy;

import java.util.Arrays;
import org.salpa.energy.MachineMeter;
import org.salpa.engine.flat.FlatMachines;
import org.salpa.engine.flat.FlatShop;

/**
 * The energy that it wastes to give work to one of a station's machines, as a time of idling. Left
 * alone, the machine would sleep. Given work, it has idled since its last or must wake, and it may
 * draw more than its fellows.
 */
public final class IdleEnergyPenalty {
  private final FlatMachines machines;
  private final int firstMachine;
  private final long[] breakEven;

  /** What a millisecond of work takes beyond that on the most efficient machine. */
  private final double[] excess;

  public IdleEnergyPenalty(FlatShop problem, int station) {
    machines = problem.machines;
    firstMachine = machines.firstOf[station];
    MachineMeter[] meters =
        Arrays.copyOfRange(machines.meters, firstMachine, machines.firstOf[station + 1]);
    breakEven = new long[meters.length];
    excess = new double[meters.length];
    if (paysAt(problem, station)) {
      double least =
          Arrays.stream(meters).mapToDouble(MachineMeter::workBeyondSleep).min().orElse(0);
      double idling =
          Arrays.stream(meters).mapToDouble(MachineMeter::idleBeyondSleep).max().orElse(1);
      // Where nothing sleeps, the work of the machine with the highest power is the measure.
      double unit =
          idling > 0
              ? idling
              : Arrays.stream(meters)
                  .mapToDouble(meter -> meter.workBeyondSleep() - least)
                  .max()
                  .orElse(1);
      Arrays.setAll(breakEven, i -> meters[i].breakEven());
      Arrays.setAll(excess, i -> (meters[i].workBeyondSleep() - least) / unit);
    }
  }

  /** Whether one machine could sleep while the others do its work, or draws more than another. */
  public static boolean paysAt(FlatShop problem, int station) {
    int[] all = problem.machines.ofStation[station];
    MachineMeter[] meters = problem.machines.meters;
    return all.length > 1
        && Arrays.stream(all)
            .anyMatch(
                m ->
                    meters[m].breakEven() > 0
                        || meters[m].workBeyondSleep() != meters[all[0]].workBeyondSleep());
  }

  /** For work of this length, on a machine that is free from {@code free}. */
  public double waste(int machine, long free, long start, long length) {
    long waking = breakEven[machine - firstMachine];
    if (machines.meters[machine].isOnCall()) {
      return (double) (2 * waking) + excess[machine - firstMachine] * (double) length;
    }
    boolean asleep = free == machines.freeAt[machine] && machines.meters[machine].startsAsleep();
    return (double) (asleep ? waking : Math.min(waking, Math.max(0, start - free)))
        + excess[machine - firstMachine] * (double) length;
  }
}
