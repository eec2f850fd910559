package org.salpa.solver.makespan;

import static org.salpa.engine.queue.Times.later;

import java.util.Arrays;
import java.util.Set;
import java.util.SplittableRandom;
import org.salpa.engine.flat.Feature;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.FlatShop;
import org.salpa.engine.flat.Timetable;
import org.salpa.solver.local.MachineSequences;
import org.salpa.solver.search.SearchContext;
import org.salpa.solver.search.SearchParameters;

/**
 * The neighbourhood search for makespan in a job shop. It moves one operation of a critical path at
 * a time: to or from an end of its block on the machine (N7, Zhang et al. 2007), or to another
 * machine. Moves are ranked by an estimate of the longest path through them.
 */
public final class TabuSearch {
  private static final int NONE = -1;
  private static final int TABLE_BITS = 16;

  private final SearchContext context;
  private final SearchParameters.Tabu parameters;
  private final FlatProblem problem;
  private final SplittableRandom random;
  private final PrecedenceGraph graph;
  private final MachineSequences sequences;
  private final Timetable best;

  /** Until which iteration a pair may not be in this order, or an operation on this machine. */
  private final long[] tabuUntil = new long[1 << TABLE_BITS];

  private final int[] path;
  private final int[] cursor;
  private final int[] segment;
  private final long[] starts;
  private long iteration;
  private long bestMakespan;

  private int chosenOp;
  private int chosenMachine;
  private int chosenAfter;
  private long chosenEstimate;
  private int ties;

  public TabuSearch(SearchContext context) {
    this.context = context;
    parameters = context.parameters.tabu();
    problem = context.problem;
    random = context.random;
    graph = new PrecedenceGraph(problem);
    sequences = graph.sequences;
    best = context.best().solution().copy();
    path = new int[problem.size];
    segment = new int[parameters.farthest() + 1];
    starts = new long[segment.length];
    cursor = new int[problem.machines.count];
  }

  public static boolean supports(FlatProblem problem) {
    return problem.hasOnly(Set.of(Feature.RELEASE_TIMES, Feature.UNEQUAL_MACHINES));
  }

  public void run() {
    graph.load(best);
    bestMakespan = graph.makespan();
    for (long stalled = 0; context.proceed(); stalled++) {
      if (!step()) {
        return;
      }
      if (graph.makespan() < bestMakespan) {
        bestMakespan = graph.makespan();
        graph.writeTo(best);
        context.offer(best);
        stalled = 0;
      } else if (graph.makespan() == bestMakespan) {
        graph.writeTo(best);
      } else if (stalled > parameters.patience()) {
        graph.load(best);
        stalled = 0;
      }
    }
  }

  /** False if the critical path offers no move. */
  private boolean step() {
    iteration++;
    chosenOp = NONE;
    chosenEstimate = Long.MAX_VALUE;
    int length = traceCriticalPath();
    Arrays.setAll(cursor, sequences::anchor);
    int blockStart = path.length - length;
    for (int i = blockStart; i < path.length; i++) {
      considerOtherMachines(path[i]);
      if (i + 1 == path.length || sequences.next[path[i]] != path[i + 1]) {
        considerBlock(blockStart, i);
        blockStart = i + 1;
      }
    }
    if (chosenOp == NONE) {
      return false;
    }
    int spread = 1 + (int) (parameters.tenurePerOperation() * length);
    forbidUndoing(iteration + parameters.tenure() + random.nextInt(spread));
    graph.move(chosenOp, chosenMachine, chosenAfter);
    return true;
  }

  /** Fills the end of {@link #path} with a random one of the longest paths. */
  private int traceCriticalPath() {
    int op = NONE;
    for (int m = 0, found = 0; m < cursor.length; m++) {
      int last = sequences.previous[sequences.anchor(m)];
      if (!sequences.isAnchor(last)
          && graph.finish[last] == graph.makespan()
          && random.nextInt(++found) == 0) {
        op = last;
      }
    }
    int at = path.length;
    while (op != NONE) {
      path[--at] = op;
      int previous = sequences.previous[op];
      boolean byMachine =
          !sequences.isAnchor(previous) && graph.finish[previous] == graph.start(op);
      boolean byLot = graph.ready(op) == graph.start(op) && !problem.isFirst(op);
      op = byMachine && (!byLot || random.nextBoolean()) ? previous : byLot ? op - 1 : NONE;
    }
    return path.length - at;
  }

  /** A block that opens the plan gains nothing from a new first operation; likewise at the end. */
  private void considerBlock(int first, int last) {
    if (graph.start(path[first]) > 0) {
      for (int i = first + 1; i <= Math.min(last, first + parameters.farthest()); i++) {
        considerLater(first, i);
        if (i > first + 1) {
          considerEarlier(first, i);
        }
      }
    }
    if (last + 1 < path.length) {
      for (int i = Math.max(first, last - parameters.farthest()); i < last; i++) {
        considerLater(i, last);
        if (i < last - 1) {
          considerEarlier(i, last);
        }
      }
    }
  }

  /** The path's operation at {@code from} goes after that at {@code to}. */
  private void considerLater(int from, int to) {
    int op = path[from];
    if (graph.canFollow(op, path[to])) {
      boolean tabu = false;
      for (int i = from + 1; i <= to; i++) {
        segment[i - from - 1] = path[i];
        tabu |= isTabu(path[i], op);
      }
      segment[to - from] = op;
      consider(op, graph.machine[op], path[to], estimate(from, to), tabu);
    }
  }

  /** The path's operation at {@code to} goes before that at {@code from}. */
  private void considerEarlier(int from, int to) {
    int op = path[to];
    if (graph.canPrecede(op, path[from])) {
      boolean tabu = false;
      segment[0] = op;
      for (int i = from; i < to; i++) {
        segment[i - from + 1] = path[i];
        tabu |= isTabu(op, path[i]);
      }
      consider(op, graph.machine[op], sequences.previous[path[from]], estimate(from, to), tabu);
    }
  }

  /** The longest path through {@link #segment}, were it to replace this stretch of the path. */
  private long estimate(int from, int to) {
    long time = graph.finish[sequences.previous[path[from]]];
    for (int i = 0; i <= to - from; i++) {
      starts[i] = later(time, graph.ready(segment[i]));
      time = starts[i] + graph.length[segment[i]];
    }
    long rest = graph.rest[sequences.next[path[to]]];
    long longest = 0;
    for (int i = to - from; i >= 0; i--) {
      rest = later(rest, graph.lotRest(segment[i])) + graph.length[segment[i]];
      longest = later(longest, starts[i] + rest);
    }
    return longest;
  }

  private void considerOtherMachines(int op) {
    int[] eligible = problem.task[op].machines;
    for (int option = 0; option < eligible.length; option++) {
      if (eligible[option] != graph.machine[op]) {
        considerMachine(op, eligible[option], problem.task[op].durationAt(option));
      }
    }
  }

  /** Only places between the lot's arrival and its next step can be best. */
  private void considerMachine(int op, int machine, long length) {
    long ready = graph.ready(op);
    long lotRest = graph.lotRest(op);
    int after = cursor[machine];
    while (!sequences.isAnchor(sequences.next[after])
        && graph.finish[sequences.next[after]] <= ready) {
      after = sequences.next[after];
    }
    cursor[machine] = after;
    boolean tabu = isTabu(op, sequences.anchor(machine));
    for (int passed = 0; passed < parameters.farthest() && graph.canFollow(op, after); passed++) {
      int before = sequences.next[after];
      long estimate =
          later(ready, graph.finish[after]) + length + later(lotRest, graph.rest[before]);
      if (sequences.isAnchor(before) || graph.canPrecede(op, before)) {
        consider(op, machine, after, estimate, tabu);
      }
      if (graph.rest[before] <= lotRest) {
        return;
      }
      after = before;
    }
  }

  /** A tabu move is taken if it promises a record, or else at random when there is no other. */
  private void consider(int op, int machine, int after, long estimate, boolean tabu) {
    long rank = tabu && estimate >= bestMakespan ? FlatShop.NEVER : estimate;
    ties = rank < chosenEstimate ? 0 : ties;
    if (rank <= chosenEstimate && random.nextInt(++ties) == 0) {
      chosenOp = op;
      chosenMachine = machine;
      chosenAfter = after;
      chosenEstimate = rank;
    }
  }

  private void forbidUndoing(long until) {
    int op = chosenOp;
    if (chosenMachine != graph.machine[op]) {
      tabuUntil[slot(op, sequences.anchor(graph.machine[op]))] = until;
    } else if (!sequences.isAnchor(chosenAfter) && graph.finish[chosenAfter] > graph.finish[op]) {
      for (int other = chosenAfter; other != op; other = sequences.previous[other]) {
        tabuUntil[slot(op, other)] = until;
      }
    } else {
      for (int other = sequences.next[chosenAfter]; other != op; other = sequences.next[other]) {
        tabuUntil[slot(other, op)] = until;
      }
    }
  }

  private boolean isTabu(int first, int second) {
    return tabuUntil[slot(first, second)] > iteration;
  }

  /** Pairs that share a slot only make a move tabu now and then for no reason. */
  private static int slot(int first, int second) {
    return (first * 0x9E3779B1 + second * 0x85EBCA6B) >>> (Integer.SIZE - TABLE_BITS);
  }
}
