package org.salpa.engine.policy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.salpa.engine.Engine;
import org.salpa.engine.LotState;
import org.salpa.engine.ShopState;
import org.salpa.engine.flat.FlatShop;
import org.salpa.engine.flat.QueueTimeLimit;
import org.salpa.engine.flat.Task;

/**
 * Holds a lot back before a queue-time limit begins, while the limit's last station has too much
 * work coming. Only the work of lots inside a limit counts, since those go first there.
 */
final class HoldBack {
  /** A held lot is looked at again after at least this share of the limit. */
  private static final double LEAST_HOLD = 0.25;

  private final FlatShop problem;

  /** By station, the machine time that lots inside their limits will need there. */
  private final long[] committed;

  /** By lot, the limits that it has entered, and how many of them are behind it. */
  private final List<List<QueueTimeLimit>> entered = new ArrayList<>();

  private int[] passed = {};
  private double strictness;

  /** Null while no lot is held back. */
  private @Nullable Engine engine;

  HoldBack(FlatShop problem) {
    this.problem = problem;
    committed = new long[problem.machines.stationCount];
  }

  /** See {@link DispatchRule.Settings#holdBack}. */
  void begin(Engine running, double holdBack) {
    strictness = holdBack;
    engine = holdBack > 0 && problem.hasWaitLimits() ? running : null;
    if (engine == null) {
      return;
    }
    Arrays.fill(committed, 0);
    entered.clear();
    passed = new int[running.state.lots.size()];
    for (LotState lot : running.state.lots) {
      QueueTimeLimit pending = lot.isDone() ? null : lot.task.limits.pending();
      entered.add(List.of());
      enter(lot, pending == null ? List.of() : List.of(pending));
    }
  }

  /** Whether a lot that has a machine may start now. If so it must, and if not it has been held. */
  boolean admits(LotState lot) {
    if (engine == null) {
      return true;
    }
    List<QueueTimeLimit> chain = lot.task.limits.chain();
    long hold = 0;
    for (int i = 0; i < chain.size() && !lot.task.isPinned(); i++) {
      hold = Math.max(hold, holdFor(chain.get(i), lot.task, engine.state));
    }
    if (hold > 0) {
      engine.hold(lot, engine.now() + hold);
      return false;
    }
    starts(lot);
    return true;
  }

  /** Notes a start that was not asked about, such as that of a batch's later lots. */
  void starts(LotState lot) {
    if (engine == null) {
      return;
    }
    List<QueueTimeLimit> limits = entered.get(lot.number);
    // Sampling may leave out a limit's last step, and all that follow it.
    boolean last = lot.position + 1 == lot.lot.tasks.length;
    int nextStep = last ? Integer.MAX_VALUE : lot.lot.tasks[lot.position + 1].step;
    if (!lot.task.limits.chain().isEmpty()) {
      limits = lot.task.limits.chain();
      enter(lot, limits);
    }
    for (;
        passed[lot.number] < limits.size() && limits.get(passed[lot.number]).to() < nextStep;
        passed[lot.number]++) {
      QueueTimeLimit limit = limits.get(passed[lot.number]);
      committed[limit.station()] -= limit.load();
    }
  }

  private void enter(LotState lot, List<QueueTimeLimit> limits) {
    entered.set(lot.number, limits);
    passed[lot.number] = 0;
    for (int i = 0; i < limits.size(); i++) {
      committed[limits.get(i).station()] += limits.get(i).load();
    }
  }

  /** For how long the lot should wait here, rather than at the limit's last station. */
  private long holdFor(QueueTimeLimit limit, Task entry, ShopState state) {
    if (limit.station() < 0) {
      return 0;
    }
    int[] machines = problem.machines.ofStation[limit.station()];
    long allowed = limit.offset() - entry.offset + (long) ((double) limit.maxWait() / strictness);
    long firstFree = Long.MAX_VALUE;
    long work = committed[limit.station()];
    for (int m : machines) {
      long free = Math.max(state.now, state.machines[m].freeAt);
      long busyFor = problem.machines.earliestFit(m, free, limit.load(), false) - state.now;
      firstFree = Math.min(firstFree, busyFor);
      work += Math.min(busyFor, allowed);
    }
    // A lot starts as soon as one machine is free, while the others still have a run each to do.
    long turn =
        Math.max(firstFree, (work - (machines.length - 1) * limit.load()) / machines.length);
    return turn <= allowed
        ? 0
        : Math.max(
            turn - allowed, (long) (LEAST_HOLD * (double) Math.max(limit.maxWait(), limit.load())));
  }
}
