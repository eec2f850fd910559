package org.salpa.solver.local;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.salpa.engine.LotState;
import org.salpa.engine.MachineState;
import org.salpa.engine.Run;
import org.salpa.engine.ShopState;
import org.salpa.engine.flat.Feature;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.QueueTimeLimit;
import org.salpa.engine.flat.Task;
import org.salpa.engine.flat.Timetable;
import org.salpa.engine.queue.IndexSort;

/**
 * Tries changes on the engine's state, so it serves every constraint. It starts the operations in
 * the order of their turns, each as early as it can. Those with one turn on one machine form a
 * batch, as far as they fit. One for each thread.
 */
final class RunDecoder extends TrialDecoder {
  static final int NONE = -1;

  /**
   * With only these, an operation's time follows from its lot's previous operation and its
   * machine's. So a change is followed along those two links, and all else is skipped.
   */
  private static final Set<Feature> LOCAL =
      EnumSet.of(
          Feature.RELEASE_TIMES,
          Feature.UNEQUAL_MACHINES,
          Feature.SETUPS,
          Feature.DOWNTIME,
          Feature.PAUSES,
          Feature.BATCHES,
          Feature.CASCADES);

  final RunOrder order;

  private final FlatProblem problem;
  private final boolean skips;
  private final ShopState opening;
  private final ShopState state;
  private final Run run;
  private final IndexSort sort;

  /** The positions in the current order that have to be decoded. */
  private final long[] open;

  /** By machine, the trial's last operation there, if what follows it there is open. */
  private final int[] last;

  private final boolean[] lastIsKnown;
  private final long[] movedKey;
  private final int[] members;
  private int memberCount;
  private int placed;
  private boolean changed;

  /** Past this position in the current order, nothing can get earlier. */
  private int lastHope;

  private double addedTardiness;

  /** If {@code needsOrder}, every trial is decoded whole. */
  RunDecoder(FlatProblem problem, boolean needsOrder) {
    super(problem);
    this.problem = problem;
    skips = !needsOrder && problem.hasOnly(LOCAL);

    order = new RunOrder(problem, current);
    opening = new ShopState(problem);
    state = opening.copy();
    run = new Run(state);
    sort = new IndexSort(problem.size);
    open = new long[problem.size / Long.SIZE + 2];
    last = new int[problem.machines.count];
    lastIsKnown = new boolean[problem.machines.count];
    movedKey = new long[problem.size];
    members = new int[problem.size];
  }

  @Override
  public void load(Timetable timetable) {
    current.copyFrom(timetable);
    trial.copyFrom(timetable);
    order.rebuild();
  }

  @Override
  public boolean tryCompacting() {
    move.clear();
    return decode(true, Double.POSITIVE_INFINITY);
  }

  /**
   * Tries the {@link #move}. If true, it must be accepted or rejected. If false, it changed nothing
   * or was sure to add more tardiness than this.
   */
  boolean tryMove(double mostTardiness) {
    return decode(!skips, mostTardiness);
  }

  @Override
  public void accept() {
    copyPlaced(trial, current);
    order.rebuild();
  }

  @Override
  public void reject() {
    copyPlaced(current, trial);
  }

  private boolean decode(boolean whole, double mostTardiness) {
    begin(whole);
    int moved = 0;
    for (int position = nextOpen(0);
        position < problem.size || moved < move.count;
        position = nextOpen(position)) {
      long listed = position < problem.size ? order.keyAt(position) : Long.MAX_VALUE;
      long key = moved < move.count ? Math.min(listed, movedKey[move.ops[moved]]) : listed;
      if (moved == move.count && position > lastHope && addedTardiness > mostTardiness) {
        reject();
        return false;
      }
      int machine = order.machineOf(key);
      // Moved operations may come to a turn of their own, or to one that is not open.
      int from = key == listed ? order.runStart(position) : order.firstFrom(key);
      int to = from;
      memberCount = 0;
      for (; to < problem.size && order.keyAt(to) == key; to++) {
        open[to >>> 6] &= ~(1L << to);
        members[memberCount] = current.order[to];
        memberCount += move.moves(current.order[to]) ? 0 : 1;
      }
      boolean regrouped = memberCount < to - from;
      for (; moved < move.count && movedKey[move.ops[moved]] == key; moved++) {
        members[memberCount++] = move.ops[moved];
        regrouped = true;
      }
      decodeTurn(machine, from, to, regrouped);
      position = to;
    }
    if (!changed) {
      reject();
    }
    return changed;
  }

  private void begin(boolean whole) {
    Arrays.fill(open, whole ? -1L : 0);
    Arrays.fill(lastIsKnown, false);
    placed = 0;
    changed = false;
    addedTardiness = 0;
    lastHope = whole ? problem.size : 0;
    if (!skips) {
      state.copyFrom(opening);
    }
    for (int i = 0; i < move.count; i++) {
      int op = move.ops[i];
      int machine = move.machineOf(op);
      movedKey[op] =
          order.key(move.turnOf(op), machine == Move.ANY_MACHINE ? current.machine[op] : machine);
      reopen(op, true);
    }
    sort.sort(move.ops, 0, move.count, movedKey);
  }

  /** Starts the members, which take the place of these positions of the current order. */
  private void decodeTurn(int machine, int from, int to, boolean regrouped) {
    MachineState on = state.machines[machine];
    int before =
        !skips
            ? NONE
            : lastIsKnown[machine] ? last[machine] : order.lastBefore(machine, from, from < to);
    if (skips && before == NONE) {
      on.copyFrom(opening.machines[machine]);
    } else if (skips) {
      on.occupy(problem.task[before], trial.start[before], trial.end[before]);
    }
    int first = placed;
    for (int i = 0; i < memberCount; ) {
      LotState lot = lotAt(members[i++]);
      run.open(state.allows(lot, on) ? on : allowedMachine(lot), lot);
      while (i < memberCount && run.machine() == on && run.admits(lotAt(members[i]))) {
        run.add(lotAt(members[i++]));
      }
      startRun();
    }
    if (!skips) {
      return;
    }
    int after =
        from < to
            ? order.next(current.order[to - 1])
            : lastIsKnown[machine] ? NONE : order.firstAfter(machine, before);
    last[machine] = placed == first ? before : trial.order[placed - 1];
    long shift = regrouped ? -1 : trial.start[last[machine]] - current.start[last[machine]];
    lastIsKnown[machine] = shift != 0;
    if (shift != 0 && after != NONE) {
      reopen(after, shift < 0);
    }
  }

  private void startRun() {
    long start = run.earliestStart(skips ? 0 : heldUntil());
    long end = run.end(start);
    int machine = run.machine().number;
    for (int i = 0; i < run.size(); i++) {
      int op = run.lot(i).op();
      trial.set(op, machine, start, end);
      trial.order[placed++] = op;
      changed |= end != current.end[op] || machine != current.machine[op];
      if (end == current.end[op]) {
        continue;
      }
      if (problem.tail[op] > 0) {
        reopen(op + 1, end < current.end[op]);
      } else {
        int lot = problem.lotOf[op];
        addedTardiness += problem.tardiness(lot, end) - problem.tardiness(lot, current.end[op]);
      }
    }
    if (skips) {
      run.machine().occupy(run.lot(0).task, start, end);
    } else {
      run.start(start);
    }
  }

  /** Holds a run back, rather than let a lot wait too long at a later step. */
  private long heldUntil() {
    long until = 0;
    for (int i = 0; i < run.size(); i++) {
      LotState lot = run.lot(i);
      List<QueueTimeLimit> opens = lot.task.limits.opens();
      for (int j = 0; j < opens.size(); j++) {
        int target = problem.opOf(lot.number, opens.get(j).to());
        until =
            target == Task.NONE
                ? until
                : Math.max(until, move.turnOf(target) - opens.get(j).maxWait() - run.length());
      }
    }
    return until;
  }

  private LotState lotAt(int op) {
    int number = problem.lotOf[op];
    LotState lot = state.lots.get(number);
    if (skips) {
      lot.moveTo(op - problem.firstOp[number], problem.readyAt(op, trial));
    }
    return lot;
  }

  /** A step follows the one that it is tied to, wherever that has gone. */
  private MachineState allowedMachine(LotState lot) {
    int option = 0;
    while (!state.allows(lot, state.machines[lot.task.machines[option]])) {
      option++;
    }
    return state.machines[lot.task.machines[option]];
  }

  private void reopen(int op, boolean mayGain) {
    int position = order.positionOf(op);
    open[position >>> 6] |= 1L << position;
    lastHope = mayGain ? Math.max(lastHope, position) : lastHope;
  }

  private int nextOpen(int from) {
    int index = from >>> 6;
    long word = open[index] & (-1L << from);
    while (word == 0 && ++index < open.length) {
      word = open[index];
    }
    return word == 0
        ? problem.size
        : Math.min(problem.size, (index << 6) + Long.numberOfTrailingZeros(word));
  }

  private void copyPlaced(Timetable source, Timetable target) {
    for (int i = 0; i < placed; i++) {
      int op = trial.order[i];
      target.set(op, source.machine[op], source.start[op], source.end[op]);
    }
  }
}
