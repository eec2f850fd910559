package org.salpa.solver.makespan;

import java.util.Arrays;
import java.util.Set;
import java.util.SplittableRandom;
import org.salpa.engine.flat.Feature;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.Timetable;
import org.salpa.engine.queue.Times;
import org.salpa.solver.local.Neighbourhood;
import org.salpa.solver.local.SerialDecoder;
import org.salpa.solver.search.SearchContext;
import org.salpa.solver.search.SearchParameters;

/**
 * The neighbourhood search for makespan where stations have many machines, and so a plan has too
 * many critical paths to shorten one by one. It anneals the end of the plan, where a move is cheap
 * to decode, then turns the plan around in its {@link ReversedProblem} and does the same for the
 * start. Each turn also packs all the slack to one end.
 */
public final class TwoWayAnnealer {

  private final SearchContext context;
  private final SearchParameters.TwoWay parameters;
  private final FlatProblem problem;
  private final SplittableRandom random;
  private final ReversedProblem reversed;
  private final Timetable scratch;
  private final long[] machineEnds;
  private long makespan;
  private long shortest;

  public TwoWayAnnealer(SearchContext context) {
    this.context = context;
    parameters = context.parameters.twoWay();
    problem = context.problem;
    random = context.random;
    reversed = new ReversedProblem(problem);
    scratch = context.best().solution().copy();
    shortest = context.best().score().makespan();
    machineEnds = new long[problem.machines.count];
  }

  /** Nothing in the problem may tell its start from its end. */
  public static boolean supports(FlatProblem problem) {
    return problem.hasOnly(Set.of(Feature.UNEQUAL_MACHINES));
  }

  public void run(double heat) {
    SerialDecoder forward = new SerialDecoder(problem);
    SerialDecoder backward = new SerialDecoder(reversed.problem);
    Neighbourhood forwardMoves = new Neighbourhood(problem, forward, context);
    Neighbourhood backwardMoves = new Neighbourhood(reversed.problem, backward, context);
    while (!context.isStageOver()) {
      takeTurn(forward, forwardMoves, heat, false);
      takeTurn(backward, backwardMoves, heat, true);
    }
  }

  private void takeTurn(
      SerialDecoder decoder, Neighbourhood moves, double heat, boolean backwards) {
    if (!context.proceed()) {
      return;
    }
    decoder.load(scratch);
    decoder.tryCompacting();
    double cost = cost(decoder.trial);
    accept(decoder, backwards);
    double temperature =
        heat
            * (double) problem.meanDuration()
            * parameters.hot()
            * Math.pow(parameters.cold() / parameters.hot(), context.progress());
    for (int i = 0; i < parameters.movesPerTurn() && context.proceed(); i++) {
      double fromEnd = random.nextDouble();
      int position = problem.size - 1 - (int) (problem.size * fromEnd * fromEnd);
      if (random.nextInt(100) < parameters.farExchanges()) {
        moves.drawFarExchange(position);
      } else {
        moves.draw(position);
      }
      if (decoder.tryMove()) {
        double trialCost = cost(decoder.trial);
        if (trialCost <= cost + temperature * random.nextExponential()) {
          cost = trialCost;
          accept(decoder, backwards);
        } else {
          decoder.reject();
        }
      }
    }
    reversed.reflect(decoder.current, scratch);
  }

  private void accept(SerialDecoder decoder, boolean backwards) {
    decoder.accept();
    if (makespan < shortest) {
      shortest = makespan;
      if (backwards) {
        reversed.reflect(decoder.current, scratch);
      }
      context.offer(backwards ? scratch : decoder.current);
    }
  }

  /** Few moves change the makespan. The machines' mean end shows which of the others help. */
  private double cost(Timetable timetable) {
    Arrays.fill(machineEnds, 0);
    for (int op = 0; op < problem.size; op++) {
      int m = timetable.machine[op];
      machineEnds[m] = Times.later(machineEnds[m], timetable.end[op]);
    }
    double sum = 0;
    makespan = 0;
    for (long end : machineEnds) {
      sum += (double) end;
      makespan = Math.max(makespan, end);
    }
    return (double) makespan + sum / machineEnds.length;
  }
}
