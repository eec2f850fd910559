package org.salpa.simulation;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.salpa.solver.rolling.RuleTuner;
import org.salpa.solver.rolling.Salp;

/**
 * The best that a fab would make of a dispatch rule: ATC with a sleep timer, tuned on seeds that no
 * trial uses.
 */
public final class TunedRule {
  /**
   * A run for tuning lasts this many mean operations, unless that is more work than the next limit.
   */
  private static final int OPERATIONS_LONG = 600;

  private static final double MOST_MACHINE_OPERATIONS = 40_000;
  private static final List<Double> TIMERS = List.of(0.25, 0.5, 1.0, 2.0, 4.0, 8.0);
  private static final int SEEDS_FOR_CHOICE = 6;

  /** A timer may cost this share of the tardiness of staying awake. */
  private static final double TARDINESS_FOR_SLEEP = 1.25;

  private TunedRule() {}

  /** Least tardiness, and then the timer that saves most at little more. */
  public static Rule of(Scenario scenario) {
    long length =
        (long)
            ((double) scenario.meanDuration()
                * Math.min(
                    OPERATIONS_LONG, MOST_MACHINE_OPERATIONS / scenario.shop().machines().size()));
    SplittableRandom random = new SplittableRandom(0);
    // Less tardiness than this is as good as none.
    double slight = (double) length / 20;
    Salp settings = Salp.USUAL;
    for (int round = 0; round < RuleTuner.FIRST_ROUNDS; round++) {
      Trial trial = new Trial(scenario, random.nextLong(), length);
      settings =
          RuleTuner.round(
              settings,
              round,
              salp -> Math.log(trial.byRule(awake(salp)).tardiness() + slight),
              random);
    }
    List<Trial> trials =
        random.longs(SEEDS_FOR_CHOICE).mapToObj(seed -> new Trial(scenario, seed, length)).toList();
    Rule awake =
        Stream.of(awake(settings), awake(Salp.USUAL))
            .min(Comparator.comparingDouble(rule -> run(rule, trials).mean(Outcome::tardiness)))
            .orElseThrow();
    if (scenario.shop().machines().stream().noneMatch(machine -> machine.power().canSleep())) {
      return awake;
    }
    double allowed = TARDINESS_FOR_SLEEP * run(awake, trials).mean(Outcome::tardiness);
    return TIMERS.stream()
        .map(awake::sleepingAfter)
        .map(rule -> Map.entry(rule, run(rule, trials)))
        .filter(
            timed ->
                timed.getValue().mean(Outcome::tardiness) <= allowed
                    || timed.getKey().sleepAfter() == Collections.max(TIMERS))
        .min(
            Comparator.comparingDouble(
                timed -> timed.getValue().mean(Outcome::nonProcessingEnergy)))
        .orElseThrow()
        .getKey();
  }

  private static Rule awake(Salp settings) {
    return new Rule(Rule.Kind.ATC, settings, Double.POSITIVE_INFINITY);
  }

  private static Sample run(Rule rule, List<Trial> trials) {
    return new Sample(trials.stream().map(trial -> trial.byRule(rule)).toList());
  }
}
