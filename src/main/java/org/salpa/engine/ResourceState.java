package org.salpa.engine;

import java.util.Arrays;
import org.salpa.engine.flat.FlatShop;
import org.salpa.model.shop.Resource;

/** Where the copies of one resource are, and when each comes free. */
final class ResourceState {
  /** A copy that has not been seen yet is taken to be wherever it is needed first. */
  private static final int ANYWHERE = -1;

  /** A copy that could be at any of several machines has to move, wherever it is needed. */
  private static final int IN_DOUBT = -2;

  private final long moveTime;
  private final int[] machine;
  private final long[] freeAt;

  ResourceState(Resource resource) {
    moveTime = resource.moveTime();
    machine = new int[resource.count()];
    freeAt = new long[resource.count()];
    Arrays.fill(machine, ANYWHERE);
    Arrays.fill(freeAt, -FlatShop.NEVER);
  }

  int count() {
    return machine.length;
  }

  /** Notes where a copy was last used, before any is taken. */
  void place(int onMachine, long since) {
    for (int copy = 0; copy < machine.length; copy++) {
      if (machine[copy] == ANYWHERE) {
        machine[copy] = onMachine;
        freeAt[copy] = since;
        return;
      }
    }
  }

  /** When this many copies can be at the machine. There must be as many. */
  long availableAt(int onMachine, int copies) {
    long time = Long.MIN_VALUE;
    for (int found = 0; found < copies; ) {
      long next = Long.MAX_VALUE;
      int ties = 0;
      for (int copy = 0; copy < machine.length; copy++) {
        long arrival = arrival(copy, onMachine);
        if (arrival > time && arrival <= next) {
          ties = arrival == next ? ties + 1 : 1;
          next = arrival;
        }
      }
      time = next;
      found += ties;
    }
    return time;
  }

  /** The time that a copy would spend on its way to this machine. */
  long moveTimeTo(int onMachine) {
    for (int at : machine) {
      if (at == onMachine || at == ANYWHERE) {
        return 0;
      }
    }
    return moveTime;
  }

  /** Takes a copy that is at the machine if there is one, so that none moves without need. */
  void take(int onMachine, long start, long end) {
    int best = 0;
    for (int copy = 1; copy < machine.length; copy++) {
      long gain =
          Math.max(start, arrival(best, onMachine)) - Math.max(start, arrival(copy, onMachine));
      best =
          gain > 0 || (gain == 0 && suitability(copy, onMachine) > suitability(best, onMachine))
              ? copy
              : best;
    }
    machine[best] = onMachine;
    freeAt[best] = Math.max(freeAt[best], end);
  }

  /**
   * As {@link #take}, for work that the floor has begun. If no copy can have been there, the first
   * to come free is taken, and it is no longer known which lies where.
   */
  void takeBegun(int onMachine, long start, long end) {
    if (count() == 1 || availableAt(onMachine, 1) <= start) {
      take(onMachine, start, end);
      return;
    }
    Arrays.fill(machine, IN_DOUBT);
    Arrays.sort(freeAt);
    freeAt[0] = Math.max(freeAt[0], end);
  }

  /** Frees the copies in a machine whose work is broken off. */
  void release(int fromMachine, long now) {
    for (int copy = 0; copy < machine.length; copy++) {
      freeAt[copy] = machine[copy] == fromMachine ? Math.min(freeAt[copy], now) : freeAt[copy];
    }
  }

  void copyFrom(ResourceState other) {
    System.arraycopy(other.machine, 0, machine, 0, machine.length);
    System.arraycopy(other.freeAt, 0, freeAt, 0, freeAt.length);
  }

  private long arrival(int copy, int onMachine) {
    return freeAt[copy] + (machine[copy] == onMachine || machine[copy] == ANYWHERE ? 0 : moveTime);
  }

  /** The one used last at this machine comes first, and then the one that has lain idle longest. */
  private long suitability(int copy, int onMachine) {
    return machine[copy] == onMachine ? 2 * FlatShop.NEVER + freeAt[copy] : -freeAt[copy];
  }
}
