package org.salpa.solver.local;

import static org.salpa.engine.queue.Times.later;

import java.util.Set;
import java.util.stream.Stream;
import org.salpa.engine.flat.Feature;
import org.salpa.engine.flat.FlatMachines;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.Timetable;

/**
 * The machines' time while a timetable is being built out of order, with its gaps. A {@code find}
 * method looks for a slot, and {@link #commit} takes the one found last.
 */
public final class MachineTimelines {
  /**
   * What it knows of: one lot on a machine at a time, and nothing that ties two operations but
   * their lot and machine.
   */
  public static final Set<Feature> HANDLES =
      Set.of(
          Feature.RELEASE_TIMES,
          Feature.UNEQUAL_MACHINES,
          Feature.SETUPS,
          Feature.DOWNTIME,
          Feature.PAUSES,
          Feature.PINNED_STARTS,
          Feature.WAIT_LIMITS);

  private static final int AT_END = -1;

  private final FlatProblem problem;
  private final FlatMachines machines;

  private final long[] freeAt;
  private final int[] lastRecipe;
  private final GapList[] gaps;
  private final long[] lastGapEnd;

  private int foundMachine;
  private int foundGap;
  private long foundStart;
  private long foundEnd;

  public MachineTimelines(FlatProblem problem) {
    this.problem = problem;
    machines = problem.machines;

    freeAt = new long[machines.count];
    lastRecipe = new int[machines.count];
    lastGapEnd = new long[machines.count];
    gaps = Stream.generate(GapList::new).limit(machines.count).toArray(GapList[]::new);
    reset();
  }

  public void reset() {
    for (int m = 0; m < machines.count; m++) {
      freeAt[m] = machines.freeAt[m];
      lastRecipe[m] = machines.firstRecipe[m];
      lastGapEnd[m] = -1;
      gaps[m].count = 0;
    }
  }

  /** Starts again from a timetable's first operations, leaving no gaps among them. */
  void resumeAfter(Timetable timetable, int count) {
    reset();
    int unseen = machines.count;
    for (int i = count - 1; i >= 0 && unseen > 0; i--) {
      int op = timetable.order[i];
      int m = timetable.machine[op];
      if (timetable.end[op] > freeAt[m]) {
        occupy(m, op, timetable.end[op]);
        unseen--;
      }
    }
  }

  /** Marks a machine as taken until an operation's end, leaving no gaps before it. */
  private void occupy(int machine, int op, long end) {
    freeAt[machine] = end;
    lastRecipe[machine] = problem.task[op].recipe;
  }

  /** Finds the slot that finishes the operation earliest, on any eligible machine. */
  public void findEarliest(int op, long ready) {
    foundEnd = Long.MAX_VALUE;
    int[] eligible = problem.task[op].machines;
    for (int option = 0; option < eligible.length; option++) {
      consider(op, eligible[option], ready, problem.task[op].durationAt(option));
    }
  }

  /** As {@link #findEarliest(int, long)}, but stays on the favoured machine unless another wins. */
  void findEarliest(int op, long ready, int favoured) {
    findOn(op, favoured, ready);
    int[] eligible = problem.task[op].machines;
    long soonest = ready + problem.duration[op];
    for (int option = 0; option < eligible.length && foundEnd > soonest; option++) {
      if (eligible[option] != favoured) {
        consider(op, eligible[option], ready, problem.task[op].durationAt(option));
      }
    }
  }

  /**
   * Does what {@link #findEarliest(int, long, int)} and {@link #commit} do, at a station whose
   * machines are alike and always open. The search spends its time here, so the usual case, in
   * which no gap is of use, takes no branch that depends on the data.
   */
  void placeOnAlike(int op, long ready, int favoured, Timetable timetable) {
    long length = problem.duration[op];
    int machine = favoured;
    long start = later(freeAt[favoured], ready);
    long lastGap = -1;
    int station = problem.stationOf[op];
    for (int m = machines.firstOf[station]; m < machines.firstOf[station + 1]; m++) {
      long gain = later(freeAt[m], ready) - start;
      long ifSooner = gain >> 63;
      start += gain & ifSooner;
      machine += (m - machine) & (int) ifSooner;
      lastGap = later(lastGap, lastGapEnd[m]);
    }
    if (((ready - start) & (ready + length - 1 - lastGap)) < 0) {
      findEarliest(op, ready, favoured);
      commit(op, timetable);
      return;
    }
    long ifIdle = (freeAt[machine] - start) >> 63;
    gaps[machine].appendIfAny(freeAt[machine], start);
    lastGapEnd[machine] += (start - lastGapEnd[machine]) & ifIdle;
    freeAt[machine] = start + length;
    timetable.set(op, machine, start, start + length);
  }

  /** Finds the earliest slot on one machine, which must be eligible. */
  void findOn(int op, int machine, long ready) {
    foundEnd = Long.MAX_VALUE;
    consider(op, machine, ready, problem.task[op].durationOn(machine));
  }

  public void commit(int op, Timetable timetable) {
    int m = foundMachine;
    timetable.set(op, m, foundStart, foundEnd);
    if (foundGap != AT_END) {
      gaps[m].fill(foundGap, foundStart, foundEnd, problem.task[op].recipe);
      lastGapEnd[m] = gaps[m].lastEnd();
      return;
    }
    if (foundStart > freeAt[m]) {
      gaps[m].insert(gaps[m].count, freeAt[m], foundStart, lastRecipe[m], problem.task[op].recipe);
      lastGapEnd[m] = foundStart;
    }
    occupy(m, op, foundEnd);
  }

  private void consider(int op, int machine, long ready, long length) {
    if (lastGapEnd[machine] < ready + length || !considerGaps(op, machine, ready, length)) {
      offer(
          machine,
          AT_END,
          machines.startAfter(
              problem.task[op], machine, freeAt[machine], lastRecipe[machine], ready, length),
          length);
    }
  }

  private boolean considerGaps(int op, int machine, long ready, long length) {
    GapList list = gaps[machine];
    for (int gap = list.firstReaching(ready + length); gap < list.count; gap++) {
      if (list.to[gap] - list.from[gap] < length) {
        continue;
      }
      long start =
          machines.startAfter(
              problem.task[op], machine, list.from[gap], list.recipeBefore[gap], ready, length);
      long setupAfter = machines.setup(machine, problem.task[op].recipe, list.recipeAfter[gap]);
      if (machines.afterSetup(
              machine,
              machines.end(machine, start, length),
              setupAfter,
              problem.task[op].isPinned())
          <= list.to[gap]) {
        offer(machine, gap, start, length);
        return true;
      }
    }
    return false;
  }

  private void offer(int machine, int gap, long start, long length) {
    long end = machines.end(machine, start, length);
    if (end < foundEnd) {
      foundMachine = machine;
      foundGap = gap;
      foundStart = start;
      foundEnd = end;
    }
  }
}
