package org.salpa.engine.policy;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.salpa.engine.Engine;
import org.salpa.engine.LotState;
import org.salpa.engine.ShopState;
import org.salpa.engine.flat.FlatShop;
import org.salpa.engine.flat.QueueTimeLimit;
import org.salpa.engine.flat.Task;

/**
 * Holds a lot back before a queue-time limit begins, while the stations inside the limit have too
 * much work coming. Only the work of lots inside a limit counts, since those go first there.
 */
final class HoldBack {
  /** A held lot is looked at again after at least this share of the wait that it may have. */
  private static final double LEAST_HOLD = 0.25;

  private final FlatShop problem;

  /** By station, the machine time that lots inside their limits will need there. */
  private final long[] committed;

  /** By lot, the position after the last task that it has committed. */
  private int[] committedUntil = {};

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
    committedUntil = new int[running.state.lots.size()];
    for (LotState lot : running.state.lots) {
      if (!lot.isDone() && lot.task.limits.pending() != null) {
        commit(lot, lot.position);
      }
    }
  }

  /** Whether a lot that has a machine may start now. If so it must, and if not it has been held. */
  boolean admits(LotState lot) {
    if (engine == null) {
      return true;
    }
    long hold = lot.task.limits.isEntry() && !lot.task.isPinned() ? holdFor(lot, engine.state) : 0;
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
    if (lot.position < committedUntil[lot.number]) {
      committed[lot.task.station] -= lot.task.load;
    } else if (lot.task.limits.isEntry()) {
      commit(lot, lot.position + 1);
    }
  }

  private void commit(LotState lot, int from) {
    committedUntil[lot.number] = endOfChain(lot);
    for (int i = from; i < committedUntil[lot.number]; i++) {
      committed[lot.lot.tasks[i].station] += lot.lot.tasks[i].load;
    }
  }

  private static int endOfChain(LotState lot) {
    int end = lot.position;
    while (end < lot.lot.tasks.length && lot.lot.tasks[end].step <= lot.task.limits.chainEnd()) {
      end++;
    }
    return end;
  }

  /** For how long the lot should wait here, rather than inside a limit. */
  private long holdFor(LotState lot, ShopState state) {
    Task[] tasks = lot.lot.tasks;
    long[] waits = new long[endOfChain(lot) - lot.position];
    long ahead = lot.task.duration;
    long hold = 0;
    for (int i = 1; i < waits.length; i++) {
      Task task = tasks[lot.position + i];
      ahead += task.lag;
      waits[i] = waitFor(task, ahead, state);
      ahead += waits[i] + task.duration;
      QueueTimeLimit limit = task.limits.own();
      if (limit != null) {
        long inside = 0;
        for (int j = i; tasks[lot.position + j].step > limit.from() && j > 0; j--) {
          inside += waits[j];
        }
        long allowed = (long) ((double) limit.room() / strictness);
        long least = (long) (LEAST_HOLD * (double) Math.max(limit.room(), task.load));
        hold = Math.max(hold, inside > allowed ? Math.max(inside - allowed, least) : 0);
      }
    }
    return hold;
  }

  /** How long a lot would queue for this task, if it came this far ahead. */
  private long waitFor(Task task, long ahead, ShopState state) {
    int[] machines = problem.machines.ofStation[task.station];
    long[] free = new long[machines.length];
    long spare = 0;
    for (int i = 0; i < free.length; i++) {
      long from = Math.max(state.now, state.machines[machines[i]].freeAt);
      free[i] = problem.machines.calendar(machines[i]).earliestFit(from, task.load) - state.now;
      spare += Math.max(0, ahead - free[i]);
      if (spare > committed[task.station]) {
        return 0;
      }
    }
    Arrays.sort(free);
    // The machines join in as they come free. All but one may still have a run to do at the end.
    long work = committed[task.station];
    long turn = free[0];
    for (int up = 1; up <= free.length && free[up - 1] <= turn; up++) {
      work += free[up - 1];
      turn = Math.max(free[up - 1], (work - (up - 1) * task.load) / up);
    }
    return Math.max(0, turn - ahead);
  }
}
