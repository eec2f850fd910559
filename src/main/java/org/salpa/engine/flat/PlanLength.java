package org.salpa.engine.flat;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import org.salpa.model.Interval;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Pin;
import org.salpa.model.problem.Problem;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.Resource;
import org.salpa.model.shop.Shop;
import org.salpa.model.shop.Step;

/** How far ahead a problem's tariff has to be laid out. */
final class PlanLength {
  /**
   * Ten years. Past it the tariff is taken as flat, so that one absurd time cannot fill the heap.
   */
  private static final long LONGEST = Duration.ofDays(3653).toMillis();

  private PlanLength() {}

  /** No sensible plan is longer: all work one after another, from the last release or downtime. */
  static long atMost(Problem problem) {
    Shop shop = problem.shop();
    long lastObstacle = problem.now();
    long detour =
        shop.stations().stream()
                .flatMap(station -> station.setups().durations().values().stream())
                .reduce(0L, Math::max)
            + shop.resources().stream().mapToLong(Resource::moveTime).reduce(0, Math::max);
    for (Machine machine : shop.machines()) {
      lastObstacle =
          problem.downtime(machine).stream()
              .mapToLong(Interval::end)
              .reduce(lastObstacle, Math::max);
    }
    for (Pin pin : problem.pins()) {
      lastObstacle = Math.max(lastObstacle, requireNonNullElse(pin.start(), lastObstacle));
    }
    long work = shop.policy().horizon();
    for (int i = 0; i < problem.lots().size() && work < LONGEST; i++) {
      Lot lot = problem.lots().get(i);
      lastObstacle =
          Math.max(
              lastObstacle,
              Math.max(lot.release(), requireNonNullElse(lot.previousEnd(), lastObstacle)));
      for (Step step : lot.steps().subList(lot.nextStep() - 1, lot.steps().size())) {
        long slower =
            step.durationByMachine().values().stream().reduce(step.duration(), Math::max)
                - step.duration();
        work +=
            Math.max(step.durationFor(lot.quantity()) + slower, (long) step.loadFor(lot.quantity()))
                + detour
                + shop.lagBefore(step);
      }
    }
    return Math.min(LONGEST, lastObstacle - problem.now() + 2 * work);
  }
}
