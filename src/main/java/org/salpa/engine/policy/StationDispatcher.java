package org.salpa.engine.policy;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.salpa.engine.Engine;
import org.salpa.engine.LotState;
import org.salpa.engine.MachineState;
import org.salpa.engine.Run;
import org.salpa.engine.ShopState;
import org.salpa.engine.flat.FlatShop;
import org.salpa.engine.flat.Task;

/**
 * Pairs waiting lots with idle machines for a {@link RulePolicy}, at a station where the machine
 * matters: one with setups, unequal times, batches, resources, dedication, pins, downtime or sleep,
 * and at any under a {@link PowerCap}.
 */
final class StationDispatcher {
  /** How far down the queue an idle machine looks for work that suits it better. */
  static final int LOOK_AHEAD = 48;

  private static final int NONE = -1;

  private final Engine engine;
  private final ShopState state;
  private final int station;
  private final int firstMachine;
  private final DispatchRule rule;
  private final HoldBack holdBack;
  private final Reservations reservations;
  private final PowerCap powerCap;
  private final IdleEnergyPenalty energy;
  private final LotQueue queue = new LotQueue();
  private final List<MachineState> idle = new ArrayList<>();
  private final Run run;

  /** For each busy machine, the work that has chosen to wait for it during this decision. */
  private final long[] promised;

  /** The batch families that have been weighed during this decision. */
  private final BitSet weighed = new BitSet();

  private DispatchRule.Settings settings;
  private @Nullable BatchWait batchWait;
  private boolean savesEnergy;

  /** That of the lot which is being weighed. */
  private double energyWeight;

  private long foundStart;
  private double foundCost;

  StationDispatcher(
      Engine engine,
      int station,
      DispatchRule rule,
      HoldBack holdBack,
      Reservations reservations,
      PowerCap powerCap) {
    this.powerCap = powerCap;
    this.engine = engine;
    this.station = station;
    this.rule = rule;
    this.holdBack = holdBack;
    this.reservations = reservations;
    state = engine.state;
    settings = rule.settings();
    firstMachine = state.problem.machines.firstOf[station];
    promised = new long[state.problem.machines.ofStation[station].length];
    energy = new IdleEnergyPenalty(state.problem, station);
    run = new Run(state);
  }

  void reset(BatchWait forThisRun, boolean weighsEnergy) {
    savesEnergy = weighsEnergy;
    batchWait = forThisRun;
    settings = rule.settings();
    queue.clear();
    idle.clear();
  }

  void add(LotState lot) {
    queue.add(lot, rule, state.now);
    askForDispatch();
  }

  void add(MachineState machine) {
    idle.add(machine);
    askForDispatch();
  }

  void dispatch() {
    if (rule.ages()) {
      queue.age(rule, state.now);
    }
    boolean found = true;
    while (found && !idle.isEmpty() && queue.size() > 0) {
      found = startBest();
    }
  }

  private void askForDispatch() {
    if (!idle.isEmpty() && queue.size() > 0) {
      engine.remindStation(station, state.now);
    }
  }

  /**
   * Starts the best pair, or holds its lot or its machine back, and tells whether there was one.
   */
  private boolean startBest() {
    Arrays.fill(promised, 0);
    weighed.clear();
    int best = NONE;
    MachineState bestMachine = null;
    double bestRank = Double.POSITIVE_INFINITY;
    for (int i = 0;
        i < queue.size()
            && (double) queue.key(i) < bestRank
            && (best == NONE || i - best < LOOK_AHEAD);
        i++) {
      LotState lot = queue.lot(i);
      int family = lot.task.family;
      MachineState machine =
          family != Task.NONE && weighed.get(family) ? null : bestIdleMachine(lot);
      if (machine == null) {
        continue;
      }
      long length = lot.task.durationOn(machine.number);
      long delay = foundStart - state.now + length - lot.task.duration;
      long lost =
          engine.knowsFuture() && lot.task.resources.length == 0
              ? delay
              : Math.max(delay, state.timeLost(lot, machine));
      if (family != Task.NONE) {
        weighed.set(family);
        if (waitsForMoreLots(lot, machine)) {
          continue;
        }
        lost += (long) (settings.emptinessWeight() * run.emptiness() * (double) length);
      }
      double rank = (double) queue.key(i) + rule.penalty(lot, lost);
      if (rank < bestRank && !waitsForBusyMachine(lot, machine, delay)) {
        best = i;
        bestMachine = machine;
        bestRank = rank;
      }
    }
    if (bestMachine == null) {
      return false;
    }
    if (isKept(bestMachine, queue.lot(best), bestRank)) {
      idle.remove(bestMachine);
    } else {
      start(queue.lot(best), bestMachine);
    }
    return true;
  }

  private boolean isKept(MachineState machine, LotState lot, double rank) {
    return !machine.asleep
        && lot.task.family == Task.NONE
        && (reservations.keepsForBetterFit(machine, lot, rank)
            || (idle.size() == 1 && reservations.keepsForUrgentLot(machine, lot, queue.size())));
  }

  private void start(LotState lot, MachineState machine) {
    if (machine.asleep && state.awakeAt(lot, machine) > state.now) {
      // The lot stays in the queue, since a busy machine may come free first.
      idle.remove(machine);
      engine.wake(machine, state.awakeAt(lot, machine));
      return;
    }
    if (!holdBack.admits(lot)) {
      queue.remove(lot);
      return;
    }
    idle.remove(idle.lastIndexOf(machine));
    startRun(lot, machine);
  }

  /** Starts a lot, and the batch around it, on a machine that is no longer among the idle ones. */
  void startRun(LotState lot, MachineState machine) {
    long start = state.earliestStart(lot, machine, state.now);
    assemble(lot, machine, start);
    for (int i = 0; i < run.size(); i++) {
      queue.remove(run.lot(i));
      if (i > 0) {
        holdBack.starts(run.lot(i));
      }
    }
    requireNonNull(batchWait).started(run);
    engine.start(run, start);
    powerCap.forget();
    for (int i = 0; i < run.size(); i++) {
      reservations.expect(run.lot(i));
    }
  }

  private void assemble(LotState lot, MachineState machine, long start) {
    run.open(machine, lot);
    queue.fill(run, start, other -> true);
  }

  private boolean waitsForMoreLots(LotState lot, MachineState machine) {
    assemble(lot, machine, foundStart);
    long until = requireNonNull(batchWait).until(run);
    if (until > foundStart) {
      engine.remindStation(station, until);
    }
    return until > foundStart;
  }

  /**
   * Leaves out a machine that must first wait for a closure, a resource or power, and asks again
   * then.
   */
  private @Nullable MachineState bestIdleMachine(LotState lot) {
    energyWeight = savesEnergy ? rule.energyWeight(lot, state.now) : 0;
    MachineState best = null;
    foundCost = Double.POSITIVE_INFINITY;
    double ideal = (double) (state.now + lot.task.duration);
    for (int i = idle.size() - 1; i >= 0 && foundCost > ideal; i--) {
      MachineState machine = idle.get(i);
      if (!state.allows(lot, machine) || (machine.asleep && enoughAreWaking())) {
        continue;
      }
      long start = state.earliestStart(lot, machine, state.now);
      double cost = cost(lot, machine, start);
      if (start > Math.max(state.now, state.preparedAt(lot, machine))) {
        engine.remindStation(station, start);
      } else if (cost < foundCost && hasPower(machine)) {
        best = machine;
        foundCost = cost;
        foundStart = start;
      }
    }
    return best;
  }

  private boolean hasPower(MachineState machine) {
    long from = powerCap.admitsAt(state, machine, rule.powerCap());
    if (from > state.now) {
      engine.remindStation(station, from);
    }
    return from == state.now;
  }

  private boolean enoughAreWaking() {
    return Arrays.stream(state.problem.machines.ofStation[station])
            .filter(m -> state.machines[m].awakeAt > state.now)
            .count()
        >= queue.size();
  }

  private boolean waitsForBusyMachine(LotState lot, MachineState idleOne, long delay) {
    Task task = lot.task;
    long length = task.durationOn(idleOne.number);
    long lost = task.resources.length == 0 ? delay : Math.max(delay, state.timeLost(lot, idleOne));
    double price = settings.patience() * (double) lost + energyPrice(idleOne, length);
    double bestCost = (double) end(idleOne, foundStart, length) + price;
    if (!engine.knowsFuture() || bestCost == (double) (state.now + task.duration)) {
      return false;
    }
    int best = NONE;
    for (int m : task.machines) {
      MachineState machine = state.machines[m];
      long ahead = promised[m - firstMachine];
      if (!machine.idle
          && (double) (machine.freeAt + ahead + task.duration) < bestCost
          && state.allows(lot, machine)) {
        double cost = cost(lot, machine, state.earliestStart(lot, machine, state.now) + ahead);
        if (cost < bestCost) {
          best = m;
          bestCost = cost;
        }
      }
    }
    if (best != NONE) {
      promised[best - firstMachine] += task.machineTime(task.durationOn(best));
    }
    return best != NONE;
  }

  /**
   * The end, plus the wait that it is worth to avoid this machine's loss of time and use of energy.
   */
  private double cost(LotState lot, MachineState machine, long start) {
    long length = lot.task.durationOn(machine.number);
    return (double) end(machine, start, length)
        + settings.patience() * (double) state.timeLost(lot, machine)
        + energyPrice(machine, length);
  }

  private long end(MachineState machine, long start, long length) {
    return state.problem.machines.end(machine.number, start, length);
  }

  private double energyPrice(MachineState machine, long length) {
    return energyWeight == 0
        ? 0
        : energyWeight
            * energy.waste(
                machine.number,
                machine.asleep ? -FlatShop.NEVER : machine.freeAt,
                state.now,
                length);
  }
}
