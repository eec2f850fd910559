package org.salpa.model.check;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.salpa.model.problem.Operation;
import org.salpa.model.shop.Resource;

/** The copies of one resource that have been used, or seen at a machine. */
final class Copies {
  /** Of those that come free together, the one that was added first sorts last, and is taken. */
  private record Copy(String machineId, long freeAt, int added) implements Comparable<Copy> {

    @Override
    public int compareTo(Copy other) {
      return freeAt == other.freeAt
          ? Integer.compare(other.added, added)
          : Long.compare(freeAt, other.freeAt);
    }
  }

  private final NavigableSet<Copy> all = new TreeSet<>();
  private final Map<String, NavigableSet<Copy>> byMachine = new HashMap<>();
  private int added;

  void add(String machineId, long freeAt) {
    Copy copy = new Copy(machineId, freeAt, added++);
    all.add(copy);
    byMachine.computeIfAbsent(machineId, unused -> new TreeSet<>()).add(copy);
  }

  /** Moves a copy to the operation, and says whether one could be there in time. */
  boolean take(Resource resource, Operation operation) {
    String machine = operation.machineId();
    Copy taken = lastInTime(resource, machine, operation.start());
    boolean enough = taken != null || all.size() < resource.count();
    if (!enough && !all.isEmpty()) {
      // Where the floor runs more than there are copies, the first to come free is the one in
      // doubt.
      taken = all.first();
    }
    if (taken != null) {
      remove(taken);
    }
    add(machine, taken == null ? operation.end() : Math.max(operation.end(), taken.freeAt));
    return enough;
  }

  /**
   * A copy that could have come from another machine by now can serve any later operation too. So
   * it is never wrong to prefer the one that came free last at this machine.
   */
  private @Nullable Copy lastInTime(Resource resource, String machine, long start) {
    Copy here = lastFreeBy(at(machine), start);
    Copy anywhere = lastFreeBy(all, start - resource.moveTime());
    return here == null || (anywhere != null && anywhere.compareTo(here) > 0) ? anywhere : here;
  }

  private void remove(Copy copy) {
    all.remove(copy);
    NavigableSet<Copy> there = at(copy.machineId);
    there.remove(copy);
    if (there.isEmpty()) {
      byMachine.remove(copy.machineId);
    }
  }

  private NavigableSet<Copy> at(String machine) {
    return byMachine.getOrDefault(machine, Collections.emptyNavigableSet());
  }

  private static @Nullable Copy lastFreeBy(NavigableSet<Copy> copies, long time) {
    return copies.floor(new Copy("", time, -1));
  }
}
