package org.salpa.engine.policy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.salpa.engine.Engine;
import org.salpa.engine.LotState;
import org.salpa.engine.MachineState;
import org.salpa.engine.ShopState;
import org.salpa.engine.flat.FlatShop;
import org.salpa.engine.flat.Task;

/** Keeps a free machine for a lot that is about to arrive, where that beats all that wait. */
final class Reservations {
  /** An arrival is less sure than a setup, so waiting for one weighs this much more. */
  private static final double DOUBT = 1.25;

  /** The tardiness that a unit of a kept machine's time costs, for each lot in its queue. */
  private static final double IDLE_PRICE = 0.15;

  private final DispatchRule rule;

  /** By station, the lots that come to it next and have no machine kept for them. */
  private final List<List<LotState>> coming;

  /** By lot. */
  private @Nullable MachineState[] kept = {};

  /** Null under a rule that does not look ahead. */
  private @Nullable Engine engine;

  Reservations(FlatShop problem, DispatchRule rule) {
    this.rule = rule;
    coming =
        Stream.<List<LotState>>generate(ArrayList::new)
            .limit(problem.machines.stationCount)
            .toList();
  }

  void begin(Engine running) {
    if (!rule.looksAhead()) {
      return;
    }
    engine = running;
    coming.forEach(List::clear);
    kept = new MachineState[running.state.lots.size()];
    running.state.lots.forEach(this::expect);
  }

  /** Notes where a lot goes next. A batch does its own waiting. */
  void expect(LotState lot) {
    if (engine != null
        && !lot.isDone()
        && lot.readyAt > engine.now()
        && lot.task.family == Task.NONE) {
      coming.get(lot.task.station).add(lot);
    }
  }

  /** The machine that was kept for a lot which has arrived, if any. */
  @Nullable MachineState claim(LotState lot) {
    if (engine == null) {
      return null;
    }
    coming.get(lot.task.station).remove(lot);
    MachineState machine = kept[lot.number];
    kept[lot.number] = null;
    return machine;
  }

  /**
   * Keeps the machine for a lot that ranks ahead of the waiting one and loses it no more time, as
   * one does that needs no setup.
   */
  boolean keepsForBetterFit(MachineState machine, LotState waiting, double rank) {
    if (engine == null) {
      return false;
    }
    long mostLost = lostTo(waiting, machine, engine.state);
    LotState best = null;
    double bestRank = rank;
    for (LotState lot : coming.get(machine.station)) {
      if (isDue(lot, machine, engine.now() + mostLost, engine)) {
        long lost = lostTo(lot, machine, engine.state);
        double own = (double) rule.priority(lot, engine.now()) + DOUBT * rule.penalty(lot, lost);
        if (lost <= mostLost && own < bestRank) {
          best = lot;
          bestRank = own;
        }
      }
    }
    return keep(machine, best);
  }

  /**
   * Keeps a station's last free machine for a lot that would lose more by waiting for the next than
   * the waiting one does.
   */
  boolean keepsForUrgentLot(MachineState machine, LotState waiting, int queued) {
    if (engine == null) {
      return false;
    }
    ShopState state = engine.state;
    long now = state.now;
    long nextFree = nextFree(waiting, state);
    long latest = Math.min(nextFree, now + waiting.task.duration / 2);
    long priority = rule.priority(waiting, now);
    LotState best = null;
    double bestGain = 0;
    for (LotState lot : coming.get(machine.station)) {
      if (isDue(lot, machine, latest, engine)
          && rule.priority(lot, now) < priority
          && state.timeLost(lot, machine) <= state.timeLost(waiting, machine)) {
        long start = state.earliestStart(lot, machine, now);
        double gain =
            rule.urgency(lot, start) * (double) (nextFree - start)
                - rule.urgency(waiting, now) * (double) (nextFree - now)
                - IDLE_PRICE * queued * (double) (start - now);
        if (gain > bestGain) {
          best = lot;
          bestGain = gain;
        }
      }
    }
    return keep(machine, best);
  }

  private boolean keep(MachineState machine, @Nullable LotState lot) {
    if (lot != null) {
      coming.get(machine.station).remove(lot);
      kept[lot.number] = machine;
    }
    return lot != null;
  }

  /** A floor knows of a lot's arrival only once it has left its last machine. */
  private static boolean isDue(LotState lot, MachineState machine, long by, Engine engine) {
    return lot.readyAt <= by
        && (engine.knowsFuture() || lot.isOnItsWay(engine.now()))
        && engine.state.allows(lot, machine);
  }

  private static long lostTo(LotState lot, MachineState machine, ShopState state) {
    return state.earliestStart(lot, machine, state.now)
        - state.now
        + lot.task.durationOn(machine.number)
        - lot.task.duration;
  }

  /** When a machine that the lot could use comes free, were it to start now. */
  private static long nextFree(LotState lot, ShopState state) {
    long next = state.now + lot.task.duration;
    for (int m : lot.task.machines) {
      next = state.machines[m].idle ? next : Math.min(next, state.machines[m].freeAt);
    }
    return next;
  }
}
