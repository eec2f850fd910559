package org.salpa.engine.policy;

import org.salpa.engine.Engine;
import org.salpa.engine.LotState;
import org.salpa.engine.MachineState;
import org.salpa.engine.Run;
import org.salpa.engine.ShopState;
import org.salpa.engine.flat.Task;
import org.salpa.model.plan.OperationTable;

/**
 * Starts a plan's operations in the order of their listed starts, each in its batch and on its
 * machine, or on the one that its lot has become dedicated to. It stops at the first that a {@link
 * ListPolicy} would have to decide on.
 */
final class ListSweep {
  private final ShopState state;
  private final MachineLists lists;
  private final OperationTable table;
  private final ListPolicy.Settings settings;
  private final Engine.Listener listener;
  private final Run run;

  ListSweep(
      ShopState state, MachineLists lists, ListPolicy.Settings settings, Engine.Listener listener) {
    this.state = state;
    this.lists = lists;
    this.settings = settings;
    this.listener = listener;
    table = lists.table;
    run = new Run(state);
  }

  void run() {
    // Work that no list holds needs the gaps that a sweep would leave behind.
    if (!state.lots.stream().allMatch(lists::holdsLastTask)) {
      return;
    }
    for (int i = 0; i < table.size(); i++) {
      int row = table.rowAt(i);
      LotState lot = lists.lotBefore(row);
      if (lot != null && !start(row, lot)) {
        return;
      }
    }
  }

  private boolean start(int row, LotState lot) {
    int bound = lot.dedicatedMachine();
    int number = bound == Task.NONE ? lists.machineOf(row) : bound;
    if (number == MachineLists.NONE
        || lot.task.step != table.step(row)
        || lot.task.isPinned()
        || !lot.task.allows(number)) {
      return false;
    }
    MachineState machine = state.machines[number];
    run.open(machine, lot);
    for (int mate = row;
        lot.task.family != Task.NONE && (mate = lists.nextInRun(mate)) != MachineLists.NONE; ) {
      LotState other = lists.lotBefore(mate);
      if (other != null
          && other.task.step == table.step(mate)
          && !other.task.isPinned()
          && run.admits(other)) {
        run.add(other);
      }
    }
    long listed = lists.start(row);
    long start = run.earliestStart(table.isDeferred(row) ? listed : 0);
    if (start > Math.max(listed, machine.freeAt) + settings.patienceAt(settings.calmFrom())) {
      return false;
    }
    listener.started(run, start, start + run.length());
    run.start(start);
    return true;
  }
}
