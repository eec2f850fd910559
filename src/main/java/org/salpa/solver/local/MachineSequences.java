package org.salpa.solver.local;

import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.Timetable;

/**
 * The order of the work on each machine, as circular linked lists. Machine {@code m}'s list begins
 * and ends at an anchor, numbered after the operations.
 */
public final class MachineSequences {
  public final int[] previous;
  public final int[] next;
  private final int size;

  public MachineSequences(FlatProblem problem) {
    size = problem.size;
    previous = new int[size + problem.machines.count];
    next = new int[previous.length];
  }

  public void load(Timetable timetable) {
    for (int anchor = size; anchor < next.length; anchor++) {
      previous[anchor] = anchor;
      next[anchor] = anchor;
    }
    for (int op : timetable.order) {
      insert(op, previous[anchor(timetable.machine[op])]);
    }
  }

  public int anchor(int machine) {
    return size + machine;
  }

  public boolean isAnchor(int node) {
    return node >= size;
  }

  /** It is then linked to itself alone. */
  public void remove(int op) {
    next[previous[op]] = next[op];
    previous[next[op]] = previous[op];
    previous[op] = op;
    next[op] = op;
  }

  public void insert(int op, int after) {
    previous[op] = after;
    next[op] = next[after];
    previous[next[after]] = op;
    next[after] = op;
  }
}
