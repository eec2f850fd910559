package org.salpa.simulation;

import org.salpa.energy.EnergyLedger;
import org.salpa.energy.PowerSpan;
import org.salpa.model.problem.Lot;

/** Adds up one run's deliveries and energy. */
final class OutcomeRecorder implements Line.Gauge {
  private final Scenario scenario;
  private final EnergyLedger.Account energy;
  private int lots;
  private int late;
  private double tardiness;

  OutcomeRecorder(Scenario scenario, long end) {
    this.scenario = scenario;
    energy = new EnergyLedger(scenario.shop(), scenario.start(), end).open();
  }

  @Override
  public void used(PowerSpan span) {
    energy.add(span);
  }

  @Override
  public void completed(Lot lot, long time) {
    Long due = lot.due();
    lots++;
    late += due != null && time > due ? 1 : 0;
    tardiness += lot.tardiness(time);
  }

  /** Ends the line's run. */
  Outcome close(Line line, Outcome.Replans replans) {
    int completed = lots;
    line.close();
    for (Job job : line.jobs()) {
      long left = Scenario.timeLeft(job.lot.steps(), job.nextStep, scenario.shop().transportTime());
      long from = job.running ? job.startedAt : Math.max(line.now(), job.readyAt);
      completed(job.lot, Math.max(line.now(), from + left));
    }
    return new Outcome(lots, completed, late, tardiness, energy.use(), replans);
  }
}
