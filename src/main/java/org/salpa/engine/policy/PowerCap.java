package org.salpa.engine.policy;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.salpa.energy.MachineMeter;
import org.salpa.engine.MachineState;
import org.salpa.engine.ShopState;
import org.salpa.engine.flat.FlatMachines;
import org.salpa.engine.flat.FlatShop;
import org.salpa.model.shop.PowerRating;

/**
 * Keeps a shop's draw under a cap, by letting a start wait until other work has ended. A plan puts
 * machines to sleep only afterwards, so one is taken to sleep once it has idled for its break-even
 * time. Power is in the shop's unit.
 */
public final class PowerCap {
  private final FlatMachines machines;
  private final int bottleneck;

  // By machine.
  private final double[] working;
  private final double[] idle;
  private final double[] resting;

  // What the shop draws, what is kept for the bottleneck, and when the draw next falls.
  private double draw;
  private double reserve;
  private long nextFall;
  private long measuredAt;

  PowerCap(FlatShop problem) {
    machines = problem.machines;
    bottleneck = problem.bottleneck();
    working = machines.list.stream().mapToDouble(machine -> machine.power().processing()).toArray();
    idle = machines.list.stream().mapToDouble(machine -> machine.power().idle()).toArray();
    resting = new double[machines.count];
    Arrays.setAll(resting, m -> restingPower(machines, m));
    forget();
  }

  /** What the shop draws with no work. */
  public static double restingPower(FlatShop problem) {
    double sum = 0;
    for (int m = 0; m < problem.machines.count; m++) {
      sum += restingPower(problem.machines, m);
    }
    return sum;
  }

  /**
   * What it draws on average while all its machines are open and its bottleneck never waits, given
   * the routes of its lots.
   */
  public static double sustainedPower(FlatShop problem) {
    double[] load = problem.routeLoads();
    double time = Double.MIN_NORMAL;
    double energy = 0;
    for (int station = 0; station < load.length; station++) {
      double needed =
          load[station] / problem.source.shop().stations().get(station).fullTimeMachines();
      time = Math.max(time, needed);
      for (int m : problem.machines.ofStation[station]) {
        energy += needed * rise(problem.machines, m);
      }
    }
    return restingPower(problem) + energy / time;
  }

  /**
   * The most that one start adds. Under a cap this far above the sustained power, no start waits
   * unless the shop is working at that pace.
   */
  public static double largestRise(FlatShop problem) {
    return IntStream.range(0, problem.machines.count)
        .mapToDouble(m -> rise(problem.machines, m))
        .reduce(0, Math::max);
  }

  private static double rise(FlatMachines machines, int machine) {
    return machines.list.get(machine).power().processing() - restingPower(machines, machine);
  }

  private static double restingPower(FlatMachines machines, int machine) {
    PowerRating power = machines.list.get(machine).power();
    return machines.meters[machine].maySleep()
        ? Math.min(power.idle(), power.whileAsleep())
        : power.idle();
  }

  /** Call it when a machine has been given work. */
  void forget() {
    measuredAt = Long.MIN_VALUE;
  }

  /**
   * Now, if the machine can begin to work under this cap; or else when to ask again. With nothing
   * to wait for, it may begin whatever the cap.
   */
  long admitsAt(ShopState state, MachineState machine, double cap) {
    if (cap == Double.POSITIVE_INFINITY) {
      return state.now;
    }
    if (measuredAt != state.now) {
      measure(state);
    }
    double rise = working[machine.number] - drawOf(machine, state.now);
    double needed = draw + rise + (machine.station == bottleneck ? 0 : reserve);
    return rise <= 0 || needed <= cap * (1 + 1e-9) || nextFall == Long.MAX_VALUE
        ? state.now
        : nextFall;
  }

  private void measure(ShopState state) {
    long now = state.now;
    measuredAt = now;
    draw = 0;
    reserve = 0;
    nextFall = Long.MAX_VALUE;
    for (MachineState machine : state.machines) {
      if (machines.calendar(machine.number).earliestFit(now, 1) > now) {
        continue;
      }
      double own = drawOf(machine, now);
      draw += own;
      if (machine.emptyAt > now) {
        nextFall = Math.min(nextFall, machine.emptyAt);
      } else if (machine.station == bottleneck && machine.emptyAt == now) {
        reserve += working[machine.number] - own;
      }
    }
  }

  private double drawOf(MachineState machine, long now) {
    int m = machine.number;
    MachineMeter meter = machines.meters[m];
    if (machine.emptyAt > now) {
      return working[m];
    }
    boolean sleeps =
        machine.emptyAt + meter.breakEven() <= now
            || (machine.emptyAt == 0 && meter.startsAsleep());
    return sleeps ? resting[m] : idle[m];
  }
}
