package org.salpa.engine.policy;

import static org.salpa.engine.policy.MachineLists.NONE;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.salpa.engine.Engine;
import org.salpa.engine.LotState;
import org.salpa.engine.MachineState;
import org.salpa.engine.Run;
import org.salpa.engine.ShopState;
import org.salpa.engine.flat.FlatMachines;
import org.salpa.engine.flat.FlatShop;
import org.salpa.engine.flat.Task;

/**
 * The waiting lots that no machine's list holds, for a {@link ListPolicy}. One that has lost its
 * place keeps its turn, by its listed start. One that the plan never knew goes into the gaps, or
 * last.
 */
final class UnlistedWork {
  /** Losing machine time puts a lot's turn off by this many times as much. */
  private static final long AVERSION = 12;

  private final FlatShop problem;
  private final MachineLists lists;
  private final ListPolicy.Settings settings;
  private final LotQueue[] queues;

  /** The batch families that have been weighed for one machine. */
  private final BitSet weighed = new BitSet();

  @SuppressWarnings("NullAway.Init") // The policy calls begin first.
  private Engine engine;

  @SuppressWarnings("NullAway.Init")
  private Run trial;

  /** Of the lot that {@link #bestLot} found: its turn, and whether it costs the lists nothing. */
  private long foundTurn;

  private boolean foundHarmless;

  UnlistedWork(FlatShop problem, MachineLists lists, ListPolicy.Settings settings) {
    this.problem = problem;
    this.lists = lists;
    this.settings = settings;
    queues =
        Stream.generate(LotQueue::new)
            .limit(problem.machines.stationCount)
            .toArray(LotQueue[]::new);
  }

  void begin(Engine running) {
    engine = running;
    trial = new Run(running.state);
    Arrays.stream(queues).forEach(LotQueue::clear);
  }

  boolean isEmpty(int station) {
    return queues[station].size() == 0;
  }

  void add(LotState lot) {
    int row = lists.rowFrom(lot);
    if (!settings.startsUnlisted() && lists.rowOf(lot) == NONE) {
      return;
    }
    long turn;
    if (lot.task.isPinned()) {
      turn = lot.task.pinnedStart - FlatShop.NEVER;
    } else if (row == NONE) {
      turn = lot.readyAt + FlatShop.NEVER;
    } else {
      // A step that is redone must not hold up the listed steps behind it.
      turn = row == lists.rowOf(lot) ? lists.start(row) : Math.min(lot.readyAt, lists.start(row));
    }
    queues[lot.task.station].add(lot, turn);
    engine.remindStation(lot.task.station, engine.now());
  }

  void remove(LotState lot) {
    queues[lot.task.station].remove(lot);
  }

  /** Fills up a batch that starts now. */
  void fill(Run run) {
    MachineState machine = run.machine();
    if (run.lot(0).task.family != Task.NONE) {
      queues[machine.station].fill(run, engine.now(), lot -> mayTake(machine, lot));
    }
  }

  /**
   * The idle machine on which a lot's turn comes first; of equals, one whose list does not suffer.
   */
  @Nullable MachineState bestMachine(int station) {
    if (isEmpty(station)) {
      return null;
    }
    int[] machines = problem.machines.ofStation[station];
    int row = lists.rowOf(queues[station].lot(0));
    int listed = row == NONE ? 0 : Math.max(0, Arrays.binarySearch(machines, lists.machineOf(row)));
    MachineState best = null;
    long bestTurn = Long.MAX_VALUE;
    boolean bestHarmless = false;
    for (int i = 0;
        i < machines.length && !(bestHarmless && bestTurn == queues[station].key(0));
        i++) {
      MachineState machine = engine.state.machines[machines[(listed + i) % machines.length]];
      if (machine.idle
          && bestLot(machine) != null
          && (foundTurn < bestTurn || (foundTurn == bestTurn && foundHarmless && !bestHarmless))) {
        best = machine;
        bestTurn = foundTurn;
        bestHarmless = foundHarmless;
      }
    }
    return best;
  }

  /** The lot that an idle machine should take before the head of its list, if any. */
  @Nullable LotState bestLot(MachineState machine) {
    LotQueue queue = queues[machine.station];
    if (queue.size() == 0) {
      return null;
    }
    ShopState state = engine.state;
    int head = lists.head(machine.number);
    long headStart = head == NONE ? Long.MAX_VALUE : lists.start(head);
    LotState best = null;
    foundTurn = Long.MAX_VALUE;
    weighed.clear();
    for (int i = 0, tried = 0;
        i < queue.size()
            && queue.key(i) < foundTurn
            && (tried < StationDispatcher.LOOK_AHEAD || (best == null && head == NONE));
        i++) {
      LotState lot = queue.lot(i);
      Task task = lot.task;
      if (!mayTake(machine, lot) || (task.family != Task.NONE && weighed.get(task.family))) {
        continue;
      }
      tried++;
      long start = state.earliestStart(lot, machine, state.now);
      if (start > Math.max(state.now, state.preparedAt(lot, machine))) {
        engine.remindMachine(machine, start);
        continue;
      }
      long setupBack = setupBefore(head, machine, task.recipe);
      long lost =
          state.timeLost(lot, machine)
              + Math.max(0, setupBack - setupBefore(head, machine, machine.recipe))
              + unusedTime(lot, machine, start);
      long turn = queue.key(i) + (settings.reassigns() ? AVERSION * lost : 0);
      boolean harmless =
          problem.machines.end(
                  machine.number,
                  start,
                  task.machineTime(task.durationOn(machine.number)) + setupBack)
              <= headStart;
      if (turn < foundTurn && (harmless || turn <= Math.max(state.now, headStart))) {
        best = lot;
        foundTurn = turn;
        foundHarmless = harmless;
      }
    }
    return best;
  }

  private boolean mayTake(MachineState machine, LotState lot) {
    if (!engine.state.allows(lot, machine)) {
      return false;
    }
    int row = settings.reassigns() ? NONE : lists.rowOf(lot);
    int listed = row == NONE ? NONE : lists.machineOf(row);
    return listed == NONE
        || listed == machine.number
        || !engine.state.allows(lot, engine.state.machines[listed]);
  }

  /** The setup that a listed row would need after this recipe. */
  private long setupBefore(int row, MachineState machine, int recipe) {
    LotState lot = row == NONE || recipe == FlatMachines.NO_RECIPE ? null : lists.openLot(row);
    int position = lot == null ? Task.NONE : lot.lot.positionOf(lists.table.step(row));
    return lot == null
            || position == Task.NONE
            || lot.lot.tasks[position].station != machine.station
        ? 0
        : problem.machines.setup(machine.number, recipe, lot.lot.tasks[position].recipe);
  }

  /** The machine time that a batch led by this lot would leave unused. */
  private long unusedTime(LotState lot, MachineState machine, long start) {
    if (lot.task.family == Task.NONE) {
      return 0;
    }
    weighed.set(lot.task.family);
    trial.open(machine, lot);
    queues[machine.station].fill(trial, start, other -> true);
    return (long) (trial.emptiness() * (double) trial.length());
  }
}
