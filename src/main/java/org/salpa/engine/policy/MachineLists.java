package org.salpa.engine.policy;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.salpa.engine.LotState;
import org.salpa.engine.ShopState;
import org.salpa.engine.flat.FlatShop;
import org.salpa.model.plan.OperationTable;
import org.salpa.model.problem.Operation;

/** A plan's operations as one list for each machine, tied to the lots of a running engine. */
final class MachineLists {
  static final int NONE = -1;

  final OperationTable table;

  private final long origin;

  /** By the table's machine number, the engine's; {@link #NONE} for one that is gone. */
  private final int[] machineNumbers;

  private final int[] head;
  private final int[] next;

  /** By row: whether its machine no longer waits for it. */
  private final boolean[] struck;

  /** By the table's lot number. */
  private final @Nullable LotState[] lots;

  /** By the engine's lot number, the table's, and the entry that was asked for last. */
  private int[] listedAs = {};

  private int[] cursor = {};

  MachineLists(FlatShop problem, List<Operation> operations) {
    table = OperationTable.of(operations);
    origin = problem.source.now();
    machineNumbers = table.machineIds().stream().mapToInt(problem.machines::numberOf).toArray();

    lots = new LotState[table.lotIds().size()];
    head = new int[problem.machines.count];
    next = new int[table.size()];
    struck = new boolean[table.size()];
    Arrays.fill(head, NONE);
    for (int i = table.size() - 1; i >= 0; i--) {
      int row = table.rowAt(i);
      int machine = machineOf(row);
      if (machine != NONE) {
        next[row] = head[machine];
        head[machine] = row;
      }
    }
  }

  void attach(ShopState state) {
    Arrays.fill(lots, null);
    listedAs = new int[state.lots.size()];
    cursor = new int[state.lots.size()];
    for (LotState lot : state.lots) {
      int number = table.numberOf(lot.lot.source.id());
      listedAs[lot.number] = number;
      if (number != NONE) {
        lots[number] = lot;
        cursor[lot.number] = table.firstEntry(number);
      }
    }
  }

  int machineOf(int row) {
    return machineNumbers[table.machine(row)];
  }

  long start(int row) {
    return table.start(row) - origin;
  }

  /** The row's lot, if that has yet to start the row's step and the row is still on its list. */
  @Nullable LotState openLot(int row) {
    return struck[row] ? null : lotBefore(row);
  }

  /** The row's lot, if that has yet to start the row's step. */
  @Nullable LotState lotBefore(int row) {
    LotState lot = lots[table.lot(row)];
    return lot == null || lot.isPast(table.step(row)) ? null : lot;
  }

  /** The first row of a machine's list that is still open, or {@link #NONE}. */
  int head(int machine) {
    int row = head[machine];
    while (row != NONE && openLot(row) == null) {
      struck[row] = true;
      row = next[row];
    }
    head[machine] = row;
    return row;
  }

  /** The next row of this one's batch, open or not, or {@link #NONE}. */
  int nextInRun(int row) {
    return next[row] != NONE && table.start(next[row]) == table.start(row) ? next[row] : NONE;
  }

  boolean isStruck(int row) {
    return struck[row];
  }

  void strike(int row) {
    struck[row] = true;
  }

  /** The lot's first row from its present step on, or {@link #NONE}. */
  int rowFrom(LotState lot) {
    int number = listedAs[lot.number];
    if (number == NONE) {
      return NONE;
    }
    int entry = cursor[lot.number];
    int end = table.firstEntry(number + 1);
    while (entry < end && table.stepIn(entry) < lot.task.step) {
      entry++;
    }
    cursor[lot.number] = entry;
    return entry == end ? NONE : table.rowIn(entry);
  }

  /** The row of the lot's present step, or {@link #NONE}. */
  int rowOf(LotState lot) {
    int row = rowFrom(lot);
    return row != NONE && table.step(row) == lot.task.step ? row : NONE;
  }
}
