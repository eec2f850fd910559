package org.salpa.replan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.salpa.model.plan.OperationTable;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.StepId;

/** Finds the operations that changed machine or order between two plans. */
public final class Moves {
  private record Kept(Operation old, long newStart) {}

  private Moves() {}

  /**
   * The fewest operations of {@code before} whose moving explains {@code after}. A shift in time is
   * no move, and neither is being overtaken.
   */
  public static Set<StepId> between(List<Operation> before, List<Operation> after) {
    OperationTable later = OperationTable.of(after);
    Set<StepId> moved = new HashSet<>();
    Map<String, List<Kept>> stayed = new HashMap<>();
    for (Operation old : before) {
      Operation operation = later.find(old.id());
      if (operation != null && old.machineId().equals(operation.machineId())) {
        stayed
            .computeIfAbsent(old.machineId(), machine -> new ArrayList<>())
            .add(new Kept(old, operation.start()));
      } else if (operation != null) {
        moved.add(old.id());
      }
    }
    for (List<Kept> ofMachine : stayed.values()) {
      ofMachine.sort(
          Comparator.comparingLong(Kept::newStart).thenComparingLong(kept -> kept.old.start()));
      addOutOfOrder(ofMachine.stream().map(Kept::old).toList(), moved);
    }
    return moved;
  }

  /** All but a longest run whose old starts do not fall, found by patience sorting. */
  private static void addOutOfOrder(List<Operation> operations, Set<StepId> moved) {
    int count = operations.size();
    long[] topStart = new long[count];
    int[] pileOf = new int[count];
    int piles = 0;
    for (int i = 0; i < count; i++) {
      // The lots of a batch have one start, so the search is for a key just above it.
      long start = 2 * operations.get(i).start();
      pileOf[i] = -Arrays.binarySearch(topStart, 0, piles, start + 1) - 1;
      topStart[pileOf[i]] = start;
      piles = Math.max(piles, pileOf[i] + 1);
    }
    for (int i = count - 1; i >= 0; i--) {
      if (pileOf[i] == piles - 1) {
        piles--;
      } else {
        moved.add(operations.get(i).id());
      }
    }
  }
}
