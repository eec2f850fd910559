package org.salpa.solver.local;

import java.util.SplittableRandom;
import org.salpa.engine.flat.FlatMachines;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.Timetable;
import org.salpa.solver.search.SearchContext;
import org.salpa.solver.search.SearchParameters;

/** Draws random {@link Move}s for a timetable. */
public final class Neighbourhood {

  /** Out of 100 exchanges, those that take whole routes. */
  private static final int WHOLE_EXCHANGES = 50;

  private static final int PARTNER_SEARCH = 200;

  private final FlatProblem problem;
  private final SearchParameters.Annealing parameters;
  private final SplittableRandom random;
  private final Timetable current;
  private final Move move;
  private final double step;

  public Neighbourhood(FlatProblem problem, SerialDecoder decoder, SearchContext context) {
    this.problem = problem;
    parameters = context.parameters.annealing();
    random = context.random;
    current = decoder.current;
    move = decoder.move;
    step = (double) problem.meanDuration();
  }

  /** Draws a move for the operation at this position in the timetable's order. */
  public void draw(int position) {
    move.clear();
    int op = current.order[position];
    int lot = problem.lotOf[op];
    if (problem.machineMatters[problem.stationOf[op]] && random.nextBoolean()) {
      reassign(op, position);
      return;
    }
    int kind = random.nextInt(100);
    if ((kind -= parameters.jumps()) < 0) {
      jumpQueue(op);
    } else if ((kind -= parameters.delays()) < 0) {
      shift(op, op, current.end[op] - current.start[op] + distance(2));
    } else if ((kind -= parameters.tailShifts()) < 0) {
      shift(op, problem.lastOp(lot), signed(distance(parameters.farthest())));
    } else if (kind < parameters.lotShifts()) {
      shift(
          problem.firstOp[lot],
          random.nextBoolean() ? op : problem.lastOp(lot),
          signed(distance(parameters.farthest())));
    } else {
      exchange(op, partner(op, position, false));
    }
  }

  /** Lets the lot, where it last had to wait, go before some of those that it waited for. */
  private void jumpQueue(int from) {
    int op = from;
    while (!problem.isFirst(op) && current.start[op] == problem.readyAt(op, current)) {
      op--;
    }
    double wait = (double) (current.start[op] - problem.readyAt(op, current));
    shift(op, op, -1 - (long) (random.nextDouble() * (wait + 2 * step)));
  }

  private void shift(int first, int last, long by) {
    boolean keepsMachines = random.nextBoolean();
    for (int op = first; op <= last; op++) {
      move.put(op, current.start[op] + by, keepsMachines ? current.machine[op] : Move.ANY_MACHINE);
    }
    move.drag(first, last);
  }

  /** Exchanges the lot of the operation at this position with any other lot. */
  public void drawFarExchange(int position) {
    move.clear();
    exchange(problem.firstOp[problem.lotOf[current.order[position]]], random.nextInt(problem.size));
  }

  /** Two lots take each other's turns, from here on or over their whole routes. */
  private void exchange(int op, int partner) {
    int lot = problem.lotOf[op];
    int other = problem.lotOf[partner];
    if (other == lot) {
      jumpQueue(op);
      return;
    }
    int last = problem.lastOp(lot);
    int otherLast = problem.lastOp(other);
    int reach =
        Math.min(
            last - (random.nextInt(100) < WHOLE_EXCHANGES ? problem.firstOp[lot] : op),
            otherLast - problem.firstOp[other]);
    for (int back = 0; back <= reach; back++) {
      takeTurnOf(last - back, otherLast - back);
      takeTurnOf(otherLast - back, last - back);
    }
    move.drag(last - reach, last);
    move.drag(otherLast - reach, otherLast);
  }

  private void takeTurnOf(int op, int other) {
    int machine = current.machine[other];
    move.put(
        op, current.start[other], problem.task[op].allows(machine) ? machine : Move.ANY_MACHINE);
  }

  /** Joins a run of the same recipe, changes places with a neighbour, or tries another machine. */
  private void reassign(int op, int position) {
    boolean joins = problem.task[op].recipe != FlatMachines.NO_RECIPE && random.nextInt(4) > 0;
    int partner = partner(op, position, joins);
    int machine = current.machine[partner];
    if (problem.lotOf[partner] == problem.lotOf[op] || !problem.task[op].allows(machine)) {
      int[] eligible = problem.task[op].machines;
      move.put(op, current.start[op], eligible[random.nextInt(eligible.length)]);
    } else if (joins || random.nextBoolean()) {
      move.put(op, current.start[partner] + random.nextInt(2), machine);
    } else {
      takeTurnOf(op, partner);
      takeTurnOf(partner, op);
      move.drag(partner, partner);
    }
    move.drag(op, op);
  }

  /** A nearby operation of the same station, or the operation itself if there is none. */
  private int partner(int op, int position, boolean sameRecipe) {
    int direction = random.nextBoolean() ? 1 : -1;
    int skip = random.nextInt(2 + 2 * problem.task[op].machines.length);
    int found = op;
    for (int i = position + direction;
        i >= 0 && i < problem.size && Math.abs(i - position) < PARTNER_SEARCH && skip >= 0;
        i += direction) {
      int other = current.order[i];
      if (problem.stationOf[other] == problem.stationOf[op]
          && (!sameRecipe || problem.task[other].recipe == problem.task[op].recipe)) {
        found = other;
        skip--;
      }
    }
    return found;
  }

  /** Between half a step and this many, the short ones likelier. */
  private long distance(double steps) {
    return 1 + (long) (step / 2 * Math.pow(2 * steps, random.nextDouble()));
  }

  private long signed(long distance) {
    return random.nextBoolean() ? distance : -distance;
  }
}
