package org.salpa.solver.swarm;

import java.util.Arrays;
import org.salpa.engine.MachineTimelines;
import org.salpa.engine.flat.FlatMachines;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.Timetable;
import org.salpa.engine.policy.IdleEnergyPenalty;

/**
 * Pairs waiting operations with idle machines for the {@link DispatchDecoder}, at a station where
 * the machine matters: one with setups, unequal times, pins, downtime or sleep.
 */
final class StationDispatcher {
  static final int NO_MATCH = -1;

  /** How far down the queue an idle machine looks for work that suits it better. */
  private static final int LOOK_AHEAD = 48;

  private final FlatProblem problem;
  private final FlatMachines machines;
  private final SalpRule rule;
  private final MachineTimelines timelines;
  private final int firstMachine;

  /** Sorted, with the most urgent last. */
  private int[] queue = new int[16];

  private long[] priorities = new long[16];
  private int queued;

  private final int[] idle;
  private int idleCount;

  /** For each busy machine, the work that has chosen to wait for it during this match. */
  private final long[] promised;

  private final IdleEnergyPenalty penalty;

  private long foundEnd;

  StationDispatcher(FlatProblem problem, int station, SalpRule rule, MachineTimelines timelines) {
    this.problem = problem;
    this.rule = rule;
    this.timelines = timelines;
    machines = problem.machines;
    firstMachine = machines.ofStation[station][0];
    idle = new int[machines.ofStation[station].length];
    promised = new long[idle.length];
    penalty = new IdleEnergyPenalty(problem, station);
  }

  void reset() {
    idleCount = 0;
  }

  void addIdle(int machine) {
    idle[idleCount++] = machine;
  }

  void addWaiting(int op, long priority) {
    if (queued == queue.length) {
      queue = Arrays.copyOf(queue, 2 * queued);
      priorities = Arrays.copyOf(priorities, 2 * queued);
    }
    int at = queued++;
    for (; at > 0 && priorities[at - 1] <= priority; at--) {
      queue[at] = queue[at - 1];
      priorities[at] = priorities[at - 1];
    }
    queue[at] = op;
    priorities[at] = priority;
  }

  /** Enters the best pair in the timetable and returns its operation, or {@link #NO_MATCH}. */
  int match(long now, Timetable timetable) {
    if (idleCount == 0 || queued == 0) {
      return NO_MATCH;
    }
    Arrays.fill(promised, 0);
    int bestAt = NO_MATCH;
    int bestSlot = 0;
    long bestEnd = 0;
    double bestRank = Double.POSITIVE_INFINITY;
    for (int at = queued - 1;
        at >= 0 && (double) priorities[at] < bestRank && bestAt - at < LOOK_AHEAD;
        at--) {
      int op = queue[at];
      int slot = bestIdleSlot(op, now);
      if (slot == NO_MATCH) {
        continue;
      }
      long loss = foundEnd - now - problem.duration[op];
      double rank = (double) priorities[at] + rule.penalty(loss);
      double price =
          rule.patience() * (double) loss + energyPrice(idle[slot], problem.duration[op], now);
      if (rank < bestRank && (loss + price == 0 || !waitsForBusyMachine(op, now, price))) {
        bestAt = at;
        bestSlot = slot;
        bestEnd = foundEnd;
        bestRank = rank;
      }
    }
    return bestAt == NO_MATCH ? NO_MATCH : take(bestAt, bestSlot, bestEnd, timetable);
  }

  /** Leaves out a machine that would close before the end. It is asked again when it reopens. */
  private int bestIdleSlot(int op, long now) {
    int best = NO_MATCH;
    double bestCost = Double.POSITIVE_INFINITY;
    for (int slot = idleCount - 1; slot >= 0; slot--) {
      int machine = idle[slot];
      if (!problem.allows(op, machine)) {
        continue;
      }
      long length = problem.durationOn(op, machine);
      long end = timelines.startAtEnd(op, machine, now, length) + length;
      double cost = (double) end + price(op, machine, length, now);
      if (cost < bestCost
          && machines.earliestFit(machine, now, end - now, problem.isPinned(op)) == now) {
        best = slot;
        bestCost = cost;
        foundEnd = end;
      }
    }
    return best;
  }

  private boolean waitsForBusyMachine(int op, long now, double priceOfIdle) {
    double bestCost = (double) foundEnd + priceOfIdle;
    int best = NO_MATCH;
    int[] eligible = problem.eligible[op];
    for (int option = 0; option < eligible.length; option++) {
      int machine = eligible[option];
      if (timelines.freeAt(machine) > now) {
        long length = problem.durationAt(op, option);
        long end =
            timelines.startAtEnd(op, machine, now, length)
                + length
                + promised[machine - firstMachine];
        double cost = (double) end + price(op, machine, length, now);
        if (cost < bestCost) {
          best = machine;
          bestCost = cost;
        }
      }
    }
    if (best != NO_MATCH) {
      promised[best - firstMachine] += problem.durationOn(op, best);
    }
    return best != NO_MATCH;
  }

  /** The wait that it is worth to avoid this machine's setup, slowness and use of energy. */
  private double price(int op, int machine, long length, long now) {
    long waste = timelines.setupFor(op, machine) + length - problem.duration[op];
    return rule.patience() * (double) waste + energyPrice(machine, length, now);
  }

  private double energyPrice(int machine, long length, long now) {
    return rule.energyWeight() == 0
        ? 0
        : rule.energyWeight() * penalty.waste(machine, timelines.freeAt(machine), now, length);
  }

  private int take(int at, int slot, long end, Timetable timetable) {
    int op = queue[at];
    int machine = idle[slot];
    System.arraycopy(queue, at + 1, queue, at, --queued - at);
    System.arraycopy(priorities, at + 1, priorities, at, queued - at);
    System.arraycopy(idle, slot + 1, idle, slot, --idleCount - slot);
    timetable.set(op, machine, end - problem.durationOn(op, machine), end);
    timelines.occupy(machine, op, end);
    return op;
  }
}
