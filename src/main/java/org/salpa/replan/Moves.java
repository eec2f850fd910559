package org.salpa.replan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.StepId;

/** Finds the operations that changed machine or order between two plans. */
public final class Moves {
  private Moves() {}

  /**
   * The fewest operations of {@code before} whose moving explains {@code after}. A shift in time is
   * no move, and neither is being overtaken.
   */
  public static Set<StepId> between(List<Operation> before, List<Operation> after) {
    Map<StepId, Operation> earlier = new HashMap<>();
    before.forEach(operation -> earlier.put(operation.id(), operation));
    Set<StepId> moved = new HashSet<>();
    Map<String, List<Operation>> stayed = new HashMap<>();
    for (Operation operation : after) {
      Operation old = earlier.get(operation.id());
      if (old != null && old.machineId().equals(operation.machineId())) {
        stayed.computeIfAbsent(old.machineId(), machine -> new ArrayList<>()).add(old);
      } else if (old != null) {
        moved.add(old.id());
      }
    }
    stayed.values().forEach(inNewOrder -> addOutOfOrder(inNewOrder, moved));
    return moved;
  }

  /** All but a longest run whose old starts still rise, found by patience sorting. */
  private static void addOutOfOrder(List<Operation> operations, Set<StepId> moved) {
    int count = operations.size();
    long[] topStart = new long[count];
    int[] pileOf = new int[count];
    int piles = 0;
    for (int i = 0; i < count; i++) {
      int found = Arrays.binarySearch(topStart, 0, piles, operations.get(i).start());
      pileOf[i] = found >= 0 ? found : -found - 1;
      topStart[pileOf[i]] = operations.get(i).start();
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
