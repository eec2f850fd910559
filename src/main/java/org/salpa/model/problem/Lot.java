package org.salpa.model.problem;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.salpa.model.InvalidInputException;
import org.salpa.model.shop.Shop;
import org.salpa.model.shop.Step;

/**
 * A lot and the work that it has left. Steps are named by their position, from 1.
 *
 * @param route null for a lot with steps of its own
 * @param quantity in pieces
 * @param nextStep the first step that is still to be planned; one past the last when none is
 * @param release the earliest start of {@code nextStep}
 */
public record Lot(
    String id,
    @Nullable String route,
    List<Step> steps,
    int quantity,
    int nextStep,
    long release,
    @Nullable Long due,
    double weight,
    LotHistory history) {

  /** Operations may share a run of a machine if their families are equal. */
  public record BatchFamily(
      String station,
      @Nullable String recipe,
      @Nullable String route,
      @Nullable String lotId,
      int step) {}

  public Lot {
    steps = List.copyOf(steps);
    if (nextStep < 1 || nextStep > steps.size() + 1) {
      throw new InvalidInputException(
          "lot %s: nextStep %d is not one of its %d steps".formatted(id, nextStep, steps.size()));
    }
    if (!(weight >= 0) || quantity < 1) {
      throw new InvalidInputException(
          "lot %s: weight %s must not be negative, and quantity %d must be at least 1"
              .formatted(id, weight, quantity));
    }
  }

  /** A lot of one piece with steps of its own, none of them done. */
  public static Lot of(
      String id, List<Step> steps, long release, @Nullable Long due, double weight) {
    return new Lot(id, null, steps, 1, 1, release, due, weight, LotHistory.NONE);
  }

  public Step step(int number) {
    return steps.get(number - 1);
  }

  /** How many steps lie ahead, counting those that sampling leaves out. */
  public int remainingSteps() {
    return steps.size() - nextStep + 1;
  }

  /**
   * Whether a plan holds this step. Sampling goes by the lot's id, so it picks the same lots each
   * time.
   */
  public boolean runs(int step) {
    if (step <= nextStep) {
      return step == nextStep;
    }
    double share = step(step).sampling();
    return (share == 1 || draw(step) < share)
        && (history.skipped().isEmpty() || !history.skipped().contains(step));
  }

  /** The steps that a plan holds, in order. */
  public IntStream openSteps() {
    return IntStream.rangeClosed(nextStep, steps.size()).filter(this::runs);
  }

  public @Nullable Long previousEnd() {
    return history.previousEnd();
  }

  /** When a step before {@link #nextStep} ends; null if that is unknown, or it was left out. */
  public @Nullable Long endOf(int step) {
    if (step >= nextStep || history.skipped().contains(step)) {
      return null;
    }
    LotHistory.Visit visit = history.visits().get(step);
    if (visit != null && visit.end() != null) {
      return visit.end();
    }
    return step == nextStep - 1 ? history.previousEnd() : null;
  }

  /** The family of a step that has a batch: its recipe, or else the same step of one route. */
  public BatchFamily batchFamily(int number) {
    Step step = step(number);
    return step.recipe() != null
        ? new BatchFamily(step.station(), step.recipe(), null, null, 0)
        : new BatchFamily(step.station(), null, route, route == null ? id : null, number);
  }

  /** This lot once {@code operation} is behind it. */
  public Lot after(Operation operation) {
    Map<Integer, LotHistory.Visit> visits = new HashMap<>(history.visits());
    visits.put(operation.step(), new LotHistory.Visit(operation.machineId(), operation.end()));
    Set<Integer> skipped = new HashSet<>(history.skipped());
    int next = operation.step() + 1;
    while (next <= steps.size() && !runs(next)) {
      skipped.add(next++);
    }
    return new Lot(
        id,
        route,
        steps,
        quantity,
        next,
        release,
        due,
        weight,
        new LotHistory(operation.end(), visits, skipped));
  }

  /** This lot, sent to another step with nothing known of its past. */
  public Lot at(int step, long from) {
    return new Lot(id, route, steps, quantity, step, from, due, weight, LotHistory.NONE);
  }

  public boolean isLateAt(long completion) {
    return due != null && completion > due;
  }

  /** Weighted tardiness, were the lot to complete at the given time. */
  public double tardiness(long completion) {
    return due == null ? 0 : weight * (double) Math.max(0, completion - due);
  }

  /** A number in [0, 1) that looks random, and depends on the id and the step alone. */
  private double draw(int step) {
    return new SplittableRandom(((long) id.hashCode() << Integer.SIZE) + step).nextDouble();
  }

  /**
   * The least time from the start of the next step to the completion, counting sampled steps by
   * their share.
   */
  public long timeLeft(Shop shop) {
    double time = 0;
    for (int number = nextStep; number <= steps.size(); number++) {
      Step step = step(number);
      time +=
          number == nextStep
              ? (double) step.durationFor(quantity)
              : step.sampling() * (double) (shop.lagBefore(step) + step.durationFor(quantity));
    }
    return Math.round(time);
  }
}
