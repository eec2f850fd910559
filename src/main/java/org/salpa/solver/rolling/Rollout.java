package org.salpa.solver.rolling;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.salpa.energy.DemandMeter;
import org.salpa.energy.MachineMeter;
import org.salpa.engine.Engine;
import org.salpa.engine.LotState;
import org.salpa.engine.MachineState;
import org.salpa.engine.Run;
import org.salpa.engine.ShopState;
import org.salpa.engine.TimeSource;
import org.salpa.engine.flat.FlatMachines;
import org.salpa.engine.flat.FlatShop;
import org.salpa.engine.flat.Task;
import org.salpa.engine.policy.RulePolicy;

/**
 * Runs the engine through a {@link Window} under a salp, and measures what comes of it. For one
 * thread.
 */
final class Rollout implements Engine.Listener {

  final Window window;

  /** By lot, its completion or else the estimate of it. */
  final long[] completion;

  /** By lot, how long it has queued. */
  final long[] waited;

  /** When the window ends. */
  long end;

  int breaches;
  int shortBatches;

  /** What the machines draw in the window, and the least that the work left after it will. */
  double energy;

  /** What they draw in the window alone. */
  double energyInWindow;

  /** How much longer the busiest stations would need for the work left, had they lost no time. */
  double backlog;

  /** How far the starts that were promised have moved, in whole promises. */
  double brokenPromises;

  private final FlatShop problem;
  private final AtcRule rule;
  private final ShopState opening;
  private final Engine engine;

  // By station.
  private final long[] load;
  private final long[] queueing;
  private final long[] processing;

  private final Promises promises;
  private final @Nullable DemandMeter demand;

  /** By machine. */
  final MachineMeter.Trace[] traces;

  Rollout(Window window, TimeSource times) {
    this.window = window;
    problem = window.problem;
    rule = new AtcRule(problem, window.expectsArrivals, Salp.USUAL);
    opening = new ShopState(problem);
    engine = new Engine(opening.copy(), times, new RulePolicy(problem, rule), this);
    completion = new long[problem.lotCount];
    waited = new long[problem.lotCount];
    load = new long[problem.machines.stationCount];
    queueing = new long[load.length];
    processing = new long[load.length];
    promises = new Promises(window);
    traces = new MachineMeter.Trace[problem.machines.count];
    demand = window.paysForPeak ? new DemandMeter(problem.source, problem.machines.meters) : null;
    Arrays.setAll(
        traces, machine -> demand == null ? MachineMeter.Trace.NONE : demand.traceOf(machine));
  }

  void run(double[] position) {
    rule.adopt(position);
    Stream.of(waited, load, queueing, processing).forEach(sums -> Arrays.fill(sums, 0));
    breaches = 0;
    shortBatches = 0;
    energyInWindow = 0;
    if (demand != null) {
      demand.clear();
    }
    for (FlatMachines.FixedWork fixed : problem.machines.fixedWork) {
      energyInWindow +=
          problem.machines.meters[fixed.machine()].run(
              fixed.emptyAt(),
              Math.max(0, fixed.start()),
              fixed.end(),
              fixed.setup(),
              traces[fixed.machine()]);
    }
    promises.clear();
    engine.state.copyFrom(opening);
    engine.resume();
    engine.runUntil(window.length);
    end =
        window.isWhole()
            ? Arrays.stream(engine.state.machines)
                .mapToLong(machine -> machine.emptyAt)
                .max()
                .orElse(0)
            : window.length;
    closeLots();
    closeMachines();
    brokenPromises = promises.broken();
  }

  /** Takes the first starts of the latest run as promised. */
  void promise() {
    promises.make();
    brokenPromises = 0;
  }

  /**
   * By station id, how many times its operations' own time the lots spent there in the latest run.
   */
  Map<String, Double> flowFactors() {
    Map<String, Double> factors = new HashMap<>();
    for (int station = 0; station < load.length; station++) {
      if (processing[station] > 0) {
        factors.put(
            problem.source.shop().stations().get(station).id(),
            1 + (double) queueing[station] / (double) processing[station]);
      }
    }
    return factors;
  }

  @Override
  public void started(Run run, long start, long end) {
    shortBatches += run.isBelowMin() ? 1 : 0;
    meter(run.lot(0), run.machine(), start, end);
    for (int i = 0; i < run.size(); i++) {
      note(run.lot(i), start, end);
    }
  }

  @Override
  public void started(LotState lot, MachineState machine, long start, long end) {
    meter(lot, machine, start, end);
    note(lot, start, end);
  }

  private void meter(LotState lot, MachineState machine, long start, long end) {
    energyInWindow +=
        problem.machines.meters[machine.number].run(
            machine.emptyAt,
            start,
            end,
            engine.state.setup(machine, lot.task),
            traces[machine.number]);
  }

  private void note(LotState lot, long start, long end) {
    Task task = lot.task;
    completion[lot.number] = end;
    breaches += lot.breachesAt(start) ? 1 : 0;
    load[task.station] += task.load;
    processing[task.station] += task.duration;
    queue(lot, start);
    promises.started(lot, start);
  }

  private void queue(LotState lot, long until) {
    long wait = problem.workingHours.workingTime(lot.readyAt, until);
    waited[lot.number] += wait;
    queueing[lot.task.station] += wait;
  }

  private void closeLots() {
    for (LotState lot : engine.state.lots) {
      if (!lot.isDone()) {
        long from = Math.max(end, lot.readyAt);
        completion[lot.number] = problem.workingHours.end(from, window.timeLeft[lot.op()]);
        breaches += from > Math.min(lot.latestStart(), lot.task.pinnedStart) ? 1 : 0;
        queue(lot, from);
      }
    }
  }

  private void closeMachines() {
    backlog = 0;
    for (MachineState machine : engine.state.machines) {
      MachineMeter meter = problem.machines.meters[machine.number];
      energyInWindow +=
          machine.emptyAt < end
              ? meter.tail(machine.emptyAt, end, traces[machine.number])
              : -meter.resting(end, machine.emptyAt);
      long beyond = meter.calendar().workingTime(end, Math.max(end, machine.freeAt));
      backlog += window.scarcity[machine.station] * (double) (end + beyond);
    }
    energyInWindow += demand == null ? 0 : demand.charge() * window.bills();
    energy = energyInWindow;
    for (int station = 0; station < load.length; station++) {
      backlog -= window.scarcity[station] * (double) load[station];
      energy -= window.laterEnergy[station] * (double) load[station];
    }
  }
}
