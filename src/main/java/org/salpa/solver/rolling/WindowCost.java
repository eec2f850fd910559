package org.salpa.solver.rolling;

import org.salpa.engine.flat.FlatLot;
import org.salpa.engine.flat.FlatShop;
import org.salpa.model.Preference;
import org.salpa.model.shop.Policy;
import org.salpa.solver.search.Score;
import org.salpa.solver.search.WeightedSum;

/**
 * Turns a {@link Rollout} into the three objectives, and those into the preference's cost. Prices
 * are set by the run that it is made from, and then hold for all others.
 */
final class WindowCost {
  /** A unit of backlog delays this share of the lots that are about to be late by as much. */
  private static final double BACKLOG_REACH = 0.6;

  /** A broken promise counts as this share of a mean operation of tardiness. */
  private static final double PER_PROMISE = 0.01;

  /**
   * Disruptions that no window holds turn lost slack into this many times the tardiness that it
   * shows.
   */
  private static final double TARDINESS_WHEN_FED = 4;

  /**
   * On a line that is fed, most energy goes with the work. A schedule can move about this share.
   */
  private static final double MOVABLE_ENERGY = 0.08;

  /** A line that is fed must keep up, whatever the preference. */
  private static final double LEAST_DELIVERY_SHARE = 0.01;

  /**
   * The tardiness of a broken soft limit, in mean operations. If limits came before all else, a
   * window would keep them by putting the work off beyond its end.
   */
  private static final double PER_BREACH = 2;

  private static final double PER_SHORT_BATCH = 0.1;

  private final Rollout rollout;
  private final Window window;
  private final Policy policy;

  /**
   * The length of the first window. A longer one has luck of its own, which need not be guessed at.
   */
  private final long uncertainInWindow;

  private final double perTardiness;
  private final double perBacklog;
  private final double perPromise;
  private final WeightedSum goal;

  /** The rollout must have been run. */
  WindowCost(Rollout rollout, Preference prefer) {
    this.rollout = rollout;
    window = rollout.window;
    uncertainInWindow = window.length;
    policy = window.problem.source.shop().policy();
    double exposure = 0;
    long length = Math.max(1, window.isWhole() ? rollout.end : 0);
    double tardiness = 0;
    for (int lot = 0; lot < window.realLots; lot++) {
      exposure += urgency(lot);
      tardiness += tardiness(lot, rollout.completion[lot]);
      length = Math.max(length, rollout.completion[lot]);
    }
    perTardiness = window.expectsArrivals ? TARDINESS_WHEN_FED : 1;
    perBacklog = window.isWhole() ? 0 : BACKLOG_REACH * exposure;
    perPromise = window.isWhole() ? 0 : PER_PROMISE * (double) window.problem.meanDuration();

    goal =
        WeightedSum.of(
            window.expectsArrivals ? whenFed(prefer) : prefer,
            new Score(
                length,
                window.expectsArrivals ? 0 : tardiness,
                rollout.energyInWindow * (double) length / (double) Math.max(1, rollout.end)));
  }

  private WindowCost(WindowCost prices, Rollout rollout) {
    this.rollout = rollout;
    window = rollout.window;
    policy = prices.policy;
    uncertainInWindow = prices.uncertainInWindow;
    perTardiness = 1;
    perBacklog = prices.perBacklog;
    perPromise = prices.perPromise;
    goal = prices.goal;
  }

  private static Preference whenFed(Preference prefer) {
    double energy = prefer.energy() / MOVABLE_ENERGY;
    double least = LEAST_DELIVERY_SHARE * (prefer.makespan() + energy);
    return new Preference(prefer.makespan(), Math.max(least, prefer.tardiness()), energy);
  }

  /** The same prices for a long future, which holds its disruptions and shows all its tardiness. */
  WindowCost appliedTo(Rollout other) {
    return new WindowCost(this, other);
  }

  /** That of the rollout's latest run. */
  Score score() {
    double tardiness =
        lotsTardiness() + perBacklog * rollout.backlog + perPromise * rollout.brokenPromises;
    if (!window.isWhole()) {
      tardiness +=
          (double) window.problem.meanDuration()
              * (PER_BREACH * rollout.breaches + PER_SHORT_BATCH * rollout.shortBatches);
    }
    long last = rollout.end;
    double sum = 0;
    for (int lot = 0; lot < rollout.completion.length; lot++) {
      last = Math.max(last, rollout.completion[lot]);
      sum += (double) rollout.completion[lot];
    }
    // A line that is fed has no last lot, so its makespan is the mean time to completion.
    double makespan = window.expectsArrivals ? sum / Math.max(1, window.realLots) : (double) last;
    return new Score(
        (long) (makespan + (window.isWhole() ? 0 : rollout.backlog)),
        perTardiness * tardiness,
        rollout.energy,
        window.isWhole() ? rollout.breaches : 0,
        window.isWhole() ? rollout.shortBatches : 0);
  }

  /** The weighted tardiness to expect of the lots, in the latest run. */
  double lotsTardiness() {
    double sum = 0;
    for (int lot = 0; lot < rollout.completion.length; lot++) {
      sum += tardiness(lot, rollout.completion[lot]);
    }
    return sum;
  }

  double of(Score score) {
    return goal.cost(score);
  }

  /** The cost of this much weighted tardiness. */
  double ofTardiness(double time) {
    return goal.tardiness() * perTardiness * time;
  }

  /** The tardiness that each unit of delay adds to a lot, in the latest run. */
  double urgency(int lot) {
    long delay = Math.max(1, window.problem.meanDuration() / 2);
    long completion = rollout.completion[lot];
    return (tardiness(lot, completion + delay) - tardiness(lot, completion - delay))
        / (double) (2 * delay);
  }

  private double tardiness(int number, long completion) {
    FlatLot lot = window.problem.lots.get(number);
    long ahead =
        Math.max(0, completion - rollout.end)
            + Math.min(uncertainInWindow, Math.min(completion, rollout.end));
    return lot.due == FlatShop.NEVER
        ? 0
        : lot.weight * policy.expectedTardiness(completion - lot.due, ahead);
  }
}
