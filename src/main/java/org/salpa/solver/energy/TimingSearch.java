package org.salpa.solver.energy;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import org.salpa.energy.MachineMeter;
import org.salpa.engine.flat.Feature;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.Timetable;
import org.salpa.solver.local.MachineTimelines;
import org.salpa.solver.search.SearchContext;
import org.salpa.solver.search.SearchParameters;

/**
 * The neighbourhood search for energy: simulated annealing on start times. It closes short gaps so
 * that long ones can be slept through, moves work to efficient machines and low-price hours, and
 * levels the peak.
 */
public final class TimingSearch {
  /** About as many moves as take the time of one decode, for each operation. */
  static final double MOVES_PER_EVALUATION = 0.1;

  private final SearchContext context;
  private final SearchParameters.Timing parameters;
  private final FlatProblem problem;
  private final ShiftableSchedule schedule;
  private final TimingMoves moves;
  private final TimingCosts costs;

  /** The cost that a temperature of 1 stands for. */
  private final double unit;

  private double temperature;

  /** Searches from this timetable, within a deadline that it must meet. */
  public TimingSearch(SearchContext context, Timetable source, long deadline) {
    this.context = context;
    parameters = context.parameters.timing();
    problem = context.problem;
    schedule = new ShiftableSchedule(problem, source, deadline);
    moves = new TimingMoves(context, schedule);
    double atStake = atStake(deadline);
    costs = new TimingCosts(problem, schedule, context.goal, deadline, atStake);
    unit = context.goal.energy() * atStake * (double) problem.meanDuration();
  }

  /**
   * It leaves alone the operations that have the features beyond those of {@link MachineTimelines}.
   */
  public static boolean supports(FlatProblem problem) {
    Set<Feature> handled =
        EnumSet.of(
            Feature.LONG_WAIT_LIMITS,
            Feature.BATCHES,
            Feature.BATCH_MINIMUMS,
            Feature.CASCADES,
            Feature.RESOURCES,
            Feature.DEDICATION);
    handled.addAll(MachineTimelines.HANDLES);
    return problem.hasOnly(handled);
  }

  /** Sweeps through the operations, again and again, trying one move for each. */
  public void run() {
    int batch = Math.max(8, (int) (MOVES_PER_EVALUATION * problem.size));
    int position = problem.size;
    while (context.proceed()) {
      for (int move = 0; move < batch; move++) {
        if (position == problem.size) {
          beginSweep(batch);
          position = 0;
        }
        tryMoving(schedule.timetable.order[position++]);
      }
    }
    moves.beginSweep();
    context.keep(schedule.timetable);
  }

  /** About what a millisecond of one machine costs more or less, by how it is used. */
  private double atStake(long deadline) {
    MachineMeter[] meters = problem.machines.meters;
    double idling = Arrays.stream(meters).mapToDouble(MachineMeter::idling).average().orElse(0);
    double work =
        Arrays.stream(meters).mapToDouble(MachineMeter::workBeyondIdle).average().orElse(0);
    double rate = problem.machines.rates.typical() + PeakCost.perEnergy(problem, deadline);
    return idling + parameters.workHeat() * Math.abs(work) * rate;
  }

  private void beginSweep(int batch) {
    moves.beginSweep();
    double progress = context.progress();
    double ample =
        parameters.cooling().sufficiency(context.expectedEvaluations() * batch / problem.size);
    boolean quenched = progress == 0 || progress >= parameters.quenchFrom();
    temperature = quenched ? 0 : unit * ample * parameters.cooling().temperature(progress);
    costs.sharpenPeak(progress);
  }

  private void tryMoving(int op) {
    if (schedule.isMovable(op)) {
      moves.draw(op);
    }
    if (schedule.putCount == 0) {
      return;
    }
    if (!schedule.makeRoom()) {
      schedule.undo();
    } else if (costs.reprice() < temperature * context.random.nextExponential()) {
      schedule.keep();
    } else {
      costs.undo();
      schedule.undo();
    }
  }
}
