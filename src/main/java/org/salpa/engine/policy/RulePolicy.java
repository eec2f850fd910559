package org.salpa.engine.policy;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.salpa.engine.DispatchPolicy;
import org.salpa.engine.Engine;
import org.salpa.engine.LotState;
import org.salpa.engine.MachineState;
import org.salpa.engine.flat.FlatShop;
import org.salpa.engine.queue.BucketQueues;

/**
 * Runs a shop by a {@link DispatchRule}: a free machine takes the waiting lot that ranks first.
 * Where the machine makes no difference that is all, and takes a few steps. Other stations have a
 * {@link StationDispatcher}.
 */
public final class RulePolicy implements DispatchPolicy {
  private static final int NONE = -1;

  private final FlatShop problem;
  private final DispatchRule rule;
  private final HoldBack holdBack;
  private final Reservations reservations;
  private final PowerCap powerCap;
  private final BucketQueues waiting;
  private final int buckets;

  /** By station, in place of {@link #waiting} under a rule that ages. */
  private final LotQueue[] aging;

  private boolean ages;

  /** By station; null where it needs none. */
  private final @Nullable StationDispatcher[] dispatchers;

  private final boolean[] savesEnergy;

  /** A stack for each station. The machine used last goes first, so that spare ones can sleep. */
  private final int[] firstIdle;

  private final int[] nextIdle;
  private @Nullable Engine engine;

  public RulePolicy(FlatShop problem, DispatchRule rule) {
    this.problem = problem;
    this.rule = rule;
    int stations = problem.machines.stationCount;
    int lotBits = Integer.SIZE - Integer.numberOfLeadingZeros(problem.lotCount);
    int bucketBits = Math.min(BucketQueues.MOST_BUCKET_BITS, Math.max(6, lotBits + 3));
    holdBack = new HoldBack(problem);
    reservations = new Reservations(problem, rule);
    powerCap = new PowerCap(problem);
    waiting = new BucketQueues(stations, problem.lotCount, bucketBits);
    buckets = 1 << bucketBits;
    aging = Stream.generate(LotQueue::new).limit(stations).toArray(LotQueue[]::new);
    dispatchers = new StationDispatcher[stations];
    savesEnergy = new boolean[stations];

    for (int station = 0; station < stations; station++) {
      savesEnergy[station] = IdleEnergyPenalty.paysAt(problem, station);
    }
    firstIdle = new int[stations];
    nextIdle = new int[problem.machines.count];
  }

  @Override
  public void begin(Engine running) {
    boolean sameEngine = engine == running;
    engine = running;
    holdBack.begin(running, rule.settings().holdBack());
    reservations.begin(running);
    powerCap.forget();
    waiting.clear();
    Arrays.fill(firstIdle, NONE);
    BatchWait batchWait = new BatchWait(running, rule);
    ages = rule.ages();
    for (int station = 0; station < dispatchers.length; station++) {
      StationDispatcher kept = sameEngine ? dispatchers[station] : null;
      boolean weighsEnergy = savesEnergy[station] && rule.savesEnergyAt(station);
      aging[station].clear();
      // The quick queues hold only the problem's own lots.
      if (running.knowsFuture()
          && problem.machinesAlike[station]
          && !weighsEnergy
          && Double.isInfinite(rule.powerCap())) {
        dispatchers[station] = null;
      } else {
        StationDispatcher dispatcher =
            kept == null
                ? new StationDispatcher(running, station, rule, holdBack, reservations, powerCap)
                : kept;
        dispatcher.reset(batchWait, weighsEnergy);
        dispatchers[station] = dispatcher;
      }
    }
  }

  @Override
  public void lotArrived(LotState lot) {
    Engine running = requireNonNull(engine);
    int station = lot.task.station;
    StationDispatcher dispatcher = dispatchers[station];
    long from = rule.queuesFrom(lot, running.now());
    MachineState kept = reservations.claim(lot);
    if (from > running.now()) {
      running.hold(lot, from);
    } else if (kept != null
        && powerCap.admitsAt(running.state, kept, rule.powerCap()) == running.now()) {
      start(lot, kept, running);
    } else if (dispatcher != null) {
      dispatcher.add(lot);
    } else if (ages) {
      aging[station].add(lot, rule, running.now());
      askForDispatch(station, running);
    } else if (firstIdle[station] == NONE) {
      long priority = rule.priority(lot, running.now());
      waiting.push(
          station,
          lot.number,
          priority,
          Math.max(0, Math.min(buckets - 1, (int) (rule.percentile(priority) * buckets))));
    } else {
      startOnIdleMachine(lot, running);
    }
    if (kept != null && kept.idle) {
      machineFreed(kept);
    }
  }

  @Override
  public void machineFreed(MachineState machine) {
    Engine running = requireNonNull(engine);
    int station = machine.station;
    StationDispatcher dispatcher = dispatchers[station];
    if (dispatcher != null) {
      dispatcher.add(machine);
      return;
    }
    while (!waiting.isEmpty(station)) {
      if (start(running.state.lots.get(waiting.pop(station)), machine, running)) {
        return;
      }
    }
    int above = firstIdle[station];
    if (ages && above != NONE && running.now() == 0) {
      // The machines that are idle from the start are taken in their order.
      while (nextIdle[above] != NONE) {
        above = nextIdle[above];
      }
      nextIdle[above] = machine.number;
      nextIdle[machine.number] = NONE;
    } else {
      nextIdle[machine.number] = above;
      firstIdle[station] = machine.number;
    }
    askForDispatch(station, running);
  }

  @Override
  public void dispatchStation(int station) {
    StationDispatcher dispatcher = dispatchers[station];
    if (dispatcher != null) {
      dispatcher.dispatch();
      return;
    }
    Engine running = requireNonNull(engine);
    LotQueue queue = aging[station];
    if (queue.size() > 1) {
      queue.age(rule, running.now());
    }
    while (queue.size() > 0 && firstIdle[station] != NONE) {
      MachineState machine = running.state.machines[firstIdle[station]];
      if (nextIdle[machine.number] == NONE
          && reservations.keepsForUrgentLot(machine, queue.lot(0), queue.size())) {
        firstIdle[station] = NONE;
      } else {
        startOnIdleMachine(queue.removeFirst(), running);
      }
    }
  }

  private void askForDispatch(int station, Engine running) {
    if (aging[station].size() > 0 && firstIdle[station] != NONE) {
      running.remindStation(station, running.now());
    }
  }

  private void startOnIdleMachine(LotState lot, Engine running) {
    int station = lot.task.station;
    MachineState machine = running.state.machines[firstIdle[station]];
    if (start(lot, machine, running)) {
      firstIdle[station] = nextIdle[machine.number];
    }
  }

  /** Starts a lot, unless it is held back. */
  private boolean start(LotState lot, MachineState machine, Engine running) {
    if (!holdBack.admits(lot)) {
      return false;
    }
    StationDispatcher dispatcher = dispatchers[machine.station];
    if (dispatcher == null) {
      running.startNow(lot, machine);
      reservations.expect(lot);
    } else {
      dispatcher.startRun(lot, machine);
    }
    return true;
  }
}
