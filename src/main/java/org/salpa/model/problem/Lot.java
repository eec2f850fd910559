package org.salpa.model.problem;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.salpa.model.InvalidInputException;
import org.salpa.model.shop.Step;

/**
 * A lot and the work that it has left.
 *
 * @param nextStep the first step that is still to be planned, from 1; one past the last when none
 *     is
 * @param release the earliest start of {@code nextStep}
 * @param previousEnd when the step before {@code nextStep} ends, if known; transport and {@code
 *     maxWait} count from it
 */
public record Lot(
    String id,
    List<Step> steps,
    int nextStep,
    long release,
    @Nullable Long due,
    double weight,
    @Nullable Long previousEnd) {
  public Lot {
    steps = List.copyOf(steps);
    if (nextStep < 1 || nextStep > steps.size() + 1) {
      throw new InvalidInputException(
          "lot %s: nextStep %d is not one of its %d steps".formatted(id, nextStep, steps.size()));
    }
    if (!(weight >= 0)) {
      throw new InvalidInputException(
          "lot %s: weight %s must not be negative".formatted(id, weight));
    }
  }

  /** The step with this number, counted from 1. */
  public Step step(int number) {
    return steps.get(number - 1);
  }

  public int remainingSteps() {
    return steps.size() - nextStep + 1;
  }

  /** This lot once {@code operation} is behind it. */
  public Lot after(Operation operation) {
    return new Lot(id, steps, operation.step() + 1, release, due, weight, operation.end());
  }

  /** Weighted tardiness, were the lot to complete at the given time. */
  public double tardiness(long completion) {
    return due == null ? 0 : weight * (double) Math.max(0, completion - due);
  }
}
