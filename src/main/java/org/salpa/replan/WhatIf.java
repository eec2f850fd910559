package org.salpa.replan;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.salpa.engine.LotState;
import org.salpa.engine.TimeSource;
import org.salpa.floor.Admission;
import org.salpa.floor.Calibration;
import org.salpa.floor.Capacity;
import org.salpa.floor.Floor;
import org.salpa.floor.event.FloorEvent;
import org.salpa.model.InvalidInputException;
import org.salpa.model.plan.Objectives;
import org.salpa.model.plan.OperationTable;
import org.salpa.model.plan.Plan;
import org.salpa.model.problem.Lot;
import org.salpa.solver.rolling.PolicyPlan;
import org.salpa.solver.search.Budget;
import org.salpa.solver.search.BudgetTracker;
import org.salpa.solver.search.SearchObserver;

/**
 * A question about a copy of the floor. It changes nothing and publishes nothing.
 *
 * <p>Both floors follow the published policy, with no search, so that no search's luck is taken for
 * an effect. Any small change still reshuffles the later queues, for better or worse. So both are
 * also run through the same futures with slightly other process times, and the effect is the median
 * of their differences.
 */
public record WhatIf(Situation asItIs, Situation supposed) {
  /** The id of the supposed event, and of a lot that it adds. */
  public static final String ID = "what-if";

  /** About this many operations are run on each floor. */
  private static final int OPERATIONS = 1_000_000;

  private static final int FEWEST_FUTURES = 11;
  private static final int MOST_FUTURES = 101;

  /** A process time is up to this share longer or shorter. */
  private static final double VARIATION = 0.05;

  /** What a plan is compared by. Lengths are in milliseconds. */
  public enum Figure {
    MAKESPAN("makespan"),
    TOTAL_TARDINESS("totalTardiness"),
    ENERGY("energy"),
    ENERGY_COST("energyCost"),
    PEAK_POWER("peakPower"),
    CARBON("carbon"),
    LATE_LOTS("lateLots");

    public final String label;

    Figure(String label) {
      this.label = label;
    }
  }

  /** A figure of the published plan, brought up to now, and what the supposition does to it. */
  public record Change(double current, Effect effect) {
    public double supposed() {
      return current < 0 ? current + effect.median() : Math.max(0, current + effect.median());
    }
  }

  /**
   * A lot whose completion clearly shifts.
   *
   * @param current null for a lot that only the supposed floor has
   */
  public record LotChange(Lot lot, @Nullable Long current, long supposed) {
    long shift() {
      return current == null ? Long.MAX_VALUE : Math.abs(supposed - current);
    }
  }

  /**
   * The answer.
   *
   * @param figures those that the shop's tariff has
   * @param lots the largest shift first
   */
  public record Answer(Map<Figure, Change> figures, List<LotChange> lots, int futures) {}

  private record Outcome(Map<Figure, Double> figures, Map<String, Long> completions) {}

  /** Luck goes by lot and step, so both floors meet the same. Each future has a mirror image. */
  private record Variation(int future) implements TimeSource {
    @Override
    public long actual(LotState lot, long stated) {
      long seed =
          (((long) lot.lot.source.id().hashCode() << Integer.SIZE) + lot.task.step) * MOST_FUTURES
              + (future + 1) / 2;
      long change =
          Math.round(
              (double) stated * new SplittableRandom(seed).nextDouble(-VARIATION, VARIATION));
      return future == 0 ? stated : stated + (future % 2 == 0 ? change : -change);
    }

    @Override
    public boolean isKnownAhead() {
      return true;
    }
  }

  /** The time at which a supposed event takes effect at once. */
  public static long now(Floor floor, long wallTime) {
    return Math.max(floor.now(wallTime), floor.marks().latest());
  }

  /** Supposes these events. One that the floor would refuse is an {@link InvalidInputException}. */
  public static WhatIf of(Replanner shop, List<FloorEvent> events, long wallTime) {
    Floor copy = new Floor(shop.floor().marks());
    shop.floor().retained().forEach(copy::record);
    for (FloorEvent event : events) {
      new Admission(copy)
          .objection(event, wallTime)
          .or(() -> new Capacity(copy).objection(event, Long.MAX_VALUE))
          .ifPresent(
              verdict -> {
                throw new InvalidInputException(verdict.reason());
              });
      copy.record(event);
    }
    Calibration calibration = shop.calibration();
    return new WhatIf(
        Situation.of(
            shop.floor(), calibration, shop.lists().operations(), shop.learned(), wallTime),
        Situation.of(copy, calibration, shop.lists().operations(), shop.learned(), wallTime));
  }

  /** Once its time is up or it is cancelled, it makes do with fewer futures. */
  public Answer answer(Budget budget, SearchObserver observer) {
    BudgetTracker tracker = BudgetTracker.of(budget, observer::isCancelled);
    long size = asItIs.open().lots().stream().mapToLong(Lot::remainingSteps).sum();
    long wanted = Math.min(MOST_FUTURES, OPERATIONS / Math.max(1, size));
    List<Outcome> before = new ArrayList<>();
    List<Outcome> after = new ArrayList<>();
    for (int future = 0;
        future < FEWEST_FUTURES || future % 2 == 0 || (future < wanted && tracker.progress() < 1);
        future++) {
      before.add(outcome(asItIs, future));
      after.add(outcome(supposed, future));
    }
    Map<Figure, Change> figures = new EnumMap<>(Figure.class);
    before
        .get(0)
        .figures
        .forEach(
            (figure, current) -> {
              ToDoubleFunction<Outcome> value =
                  outcome -> requireNonNull(outcome.figures.get(figure));
              figures.put(figure, new Change(current, effect(before, after, value)));
            });
    return new Answer(figures, lotChanges(before, after), before.size());
  }

  private List<LotChange> lotChanges(List<Outcome> before, List<Outcome> after) {
    List<LotChange> changes = new ArrayList<>();
    for (Lot lot : supposed.snapshot().problem().lots()) {
      Long current = before.get(0).completions.get(lot.id());
      Long then = after.get(0).completions.get(lot.id());
      if (then != null && current == null) {
        changes.add(new LotChange(lot, null, then));
      } else if (then != null && current != null) {
        Effect effect =
            effect(
                before,
                after,
                outcome ->
                    (double) (requireNonNull(outcome.completions.get(lot.id())) - asItIs.now()));
        if (effect.isClear()) {
          changes.add(new LotChange(lot, current, current + (long) effect.median()));
        }
      }
    }
    changes.sort(Comparator.comparingLong(LotChange::shift).reversed());
    return changes;
  }

  private static Effect effect(
      List<Outcome> before, List<Outcome> after, ToDoubleFunction<Outcome> figure) {
    return Effect.of(
        before.stream().mapToDouble(figure).toArray(),
        after.stream().mapToDouble(figure).toArray());
  }

  private Outcome outcome(Situation situation, int future) {
    Plan plan =
        new PolicyPlan(
                situation.open(),
                asItIs.arrivals().areExpected(),
                asItIs.learned().published(),
                new Variation(future))
            .whole();
    OperationTable table = plan.operations();
    Map<String, Long> completions = new HashMap<>();
    int late = 0;
    for (Lot lot : table.lotsIn(situation.open())) {
      if (!situation.snapshot().unplanned().containsKey(lot.id())) {
        long completion = table.completion(table.numberOf(lot.id()));
        completions.put(lot.id(), completion);
        late += lot.isLateAt(completion) ? 1 : 0;
      }
    }
    Objectives objectives = plan.objectives();
    Map<Figure, Double> figures = new EnumMap<>(Figure.class);
    figures.put(Figure.MAKESPAN, (double) objectives.makespan());
    figures.put(Figure.TOTAL_TARDINESS, objectives.totalTardiness());
    figures.put(Figure.ENERGY, objectives.energy());
    figures.put(Figure.LATE_LOTS, (double) late);
    Optional.ofNullable(objectives.energyCost())
        .ifPresent(cost -> figures.put(Figure.ENERGY_COST, cost));
    Optional.ofNullable(objectives.peakPower())
        .ifPresent(peak -> figures.put(Figure.PEAK_POWER, peak));
    Optional.ofNullable(objectives.carbon())
        .ifPresent(carbon -> figures.put(Figure.CARBON, carbon));
    return new Outcome(figures, completions);
  }
}
