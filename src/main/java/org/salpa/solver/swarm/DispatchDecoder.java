package org.salpa.solver.swarm;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.salpa.engine.MachineTimelines;
import org.salpa.engine.flat.FlatMachines;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.Timetable;
import org.salpa.engine.policy.IdleEnergyPenalty;
import org.salpa.engine.queue.BucketQueues;
import org.salpa.engine.queue.EventQueue;
import org.salpa.solver.search.Score;
import org.salpa.solver.search.Scorer;

/**
 * Decodes a salp by simulating the shop: whenever a machine is free, it takes the waiting operation
 * that the salp's {@link SalpRule} ranks first. One for each thread.
 */
public final class DispatchDecoder {
  private static final int NONE = -1;

  private final FlatProblem problem;
  private final FlatMachines machines;
  private final SalpRule rule;
  private final Scorer scorer;

  /** Numbered machines first (it is free), then lots (it arrives), then {@link #reopenings}. */
  private final EventQueue events;

  private final List<FlatMachines.Reopening> reopenings;
  private final BucketQueues waiting;
  private final int bucketBits;

  /** Null for a station whose machines are interchangeable. */
  private final @Nullable StationDispatcher[] usualMatchmakers;

  /** For a thrifty salp, a machine that could be asleep is not like one that is at work. */
  private final @Nullable StationDispatcher[] thriftyMatchmakers;

  private @Nullable StationDispatcher[] matchmakers;

  private final MachineTimelines timelines;

  /** A stack for each station. The machine used last goes first, so that spare ones can sleep. */
  private final int[] firstIdle;

  private final int[] nextIdle;

  /** By machine, the operation that follows the running one in its lot. */
  private final int[] handedOn;

  private final int[] nextOp;
  private int bucketShift;
  private int placed;

  public DispatchDecoder(FlatProblem problem) {
    this.problem = problem;
    machines = problem.machines;
    rule = new SalpRule(problem);
    scorer = new Scorer(problem);
    reopenings = machines.reopenings();
    events =
        new EventQueue(
            machines.count + problem.lotCount + reopenings.size(),
            problem.meanDuration() + problem.transport);
    int lotBits = Integer.SIZE - Integer.numberOfLeadingZeros(problem.lotCount);
    bucketBits = Math.min(BucketQueues.MOST_BUCKET_BITS, Math.max(6, lotBits + 3));
    waiting = new BucketQueues(machines.stationCount, problem.lotCount, bucketBits);
    timelines = new MachineTimelines(problem, MachineTimelines.Ties.FIRST_MACHINE);
    usualMatchmakers = new StationDispatcher[machines.stationCount];
    thriftyMatchmakers = new StationDispatcher[machines.stationCount];
    for (int station = 0; station < machines.stationCount; station++) {
      if (!problem.machinesAlike[station] || IdleEnergyPenalty.paysAt(problem, station)) {
        thriftyMatchmakers[station] = new StationDispatcher(problem, station, rule, timelines);
        usualMatchmakers[station] =
            problem.machinesAlike[station] ? null : thriftyMatchmakers[station];
      }
    }
    matchmakers = usualMatchmakers;
    firstIdle = new int[machines.stationCount];
    nextIdle = new int[machines.count];
    handedOn = new int[machines.count];
    nextOp = new int[problem.lotCount];
  }

  /** How many numbers in [0, 1] a salp holds. */
  public int dimensions() {
    return problem.lotCount + SalpRule.GENES;
  }

  /** Overwrites the timetable with the salp's, and scores it. */
  public Score decode(double[] salp, Timetable timetable) {
    begin(salp, timetable);
    while (!events.isEmpty()) {
      handle(events.pop(), timetable);
    }
    return scorer.score(timetable);
  }

  private void begin(double[] salp, Timetable timetable) {
    rule.adopt(salp);
    matchmakers = rule.energyWeight() > 0 ? thriftyMatchmakers : usualMatchmakers;
    bucketShift =
        Long.SIZE - Long.numberOfLeadingZeros(rule.highest() - rule.lowest()) - bucketBits;
    placed = 0;
    events.rewind();
    timelines.reset();
    Arrays.fill(firstIdle, NONE);
    Arrays.fill(handedOn, NONE);
    for (StationDispatcher dispatcher : matchmakers) {
      if (dispatcher != null) {
        dispatcher.reset();
      }
    }
    for (int lot = 0; lot < problem.lotCount; lot++) {
      send(problem.firstOp[lot], 0, problem.lotReady[lot], timetable);
    }
    for (int m = machines.count - 1; m >= 0; m--) {
      events.push(m, machines.freeAt[m]);
    }
    for (int i = 0; i < reopenings.size(); i++) {
      events.push(machines.count + problem.lotCount + i, reopenings.get(i).time());
    }
  }

  private void handle(int event, Timetable timetable) {
    long now = events.timeOf(event);
    int lot = event - machines.count;
    if (lot < 0) {
      int op = handedOn[event];
      if (op != NONE) {
        send(op, now, now + problem.transport, timetable);
      }
      release(event, now, timetable);
    } else if (lot < problem.lotCount) {
      arrive(nextOp[lot], lot, now, timetable);
    } else {
      int station = reopenings.get(lot - problem.lotCount).station();
      match(requireNonNull(matchmakers[station]), now, timetable);
    }
  }

  private void send(int op, long now, long ready, Timetable timetable) {
    int lot = problem.lotOf[op];
    long arrival = problem.isPinned(op) ? Math.max(ready, problem.pinnedStart[op]) : ready;
    nextOp[lot] = op;
    if (arrival == now) {
      arrive(op, lot, now, timetable);
    } else {
      events.push(machines.count + lot, arrival);
    }
  }

  private void arrive(int op, int lot, long now, Timetable timetable) {
    int station = problem.stationOf[op];
    StationDispatcher dispatcher = matchmakers[station];
    int machine = firstIdle[station];
    if (dispatcher != null) {
      dispatcher.addWaiting(op, rule.priority(op, lot, now));
      match(dispatcher, now, timetable);
    } else if (machine != NONE) {
      firstIdle[station] = nextIdle[machine];
      start(op, machine, now, now + problem.duration[op], timetable);
    } else {
      long priority = rule.priority(op, lot, now);
      int bucket = (int) ((priority - rule.lowest()) >> bucketShift);
      waiting.push(station, lot, priority, Math.max(0, Math.min(bucket, (1 << bucketBits) - 1)));
    }
  }

  private void release(int machine, long now, Timetable timetable) {
    int station = machines.stationOf[machine];
    StationDispatcher dispatcher = matchmakers[station];
    if (dispatcher != null) {
      dispatcher.addIdle(machine);
      match(dispatcher, now, timetable);
    } else if (waiting.isEmpty(station)) {
      nextIdle[machine] = firstIdle[station];
      firstIdle[station] = machine;
    } else {
      int op = nextOp[waiting.pop(station)];
      start(op, machine, now, now + problem.duration[op], timetable);
    }
  }

  private void match(StationDispatcher dispatcher, long now, Timetable timetable) {
    for (int op = dispatcher.match(now, timetable);
        op != StationDispatcher.NO_MATCH;
        op = dispatcher.match(now, timetable)) {
      start(op, timetable.machine[op], timetable.start[op], timetable.end[op], timetable);
    }
  }

  private void start(int op, int machine, long from, long to, Timetable timetable) {
    timetable.set(op, machine, from, to);
    timetable.order[placed++] = op;
    handedOn[machine] = problem.tail[op] == 0 ? NONE : op + 1;
    events.push(machine, to);
  }
}
