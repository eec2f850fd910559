package org.salpa.simulation;

import org.salpa.model.problem.Lot;
import org.salpa.model.problem.StepId;
import org.salpa.model.shop.Step;

/** A lot as it moves through the simulated line. */
final class Job {
  final Lot lot;

  /** The step that it waits for or is in, from 1. */
  int nextStep;

  /** When it reaches the station of {@link #nextStep}. */
  long readyAt;

  boolean running;
  long startedAt;

  Job(Lot lot, long readyAt) {
    this.lot = lot;
    this.nextStep = lot.nextStep();
    this.readyAt = readyAt;
  }

  Step step() {
    return lot.step(nextStep);
  }

  StepId stepId() {
    return new StepId(lot.id(), nextStep);
  }

  boolean isComplete() {
    return nextStep > lot.steps().size();
  }
}
