package org.salpa.simulation;

import java.util.Collections;
import java.util.Iterator;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.StepId;
import org.salpa.model.shop.Machine;

/**
 * Everything random in one simulation. Each source has numbers of its own, so one seed gives the
 * same arrivals, times and failures however the line is run.
 */
final class Disturbances {
  /** A new lot, on the named route or else with steps of its own. */
  record Arrival(Lot lot, @Nullable String route) {}

  /** A breakdown, with the end that is announced for it and the end that it has. */
  record Failure(long start, long expectedEnd, long end) {}

  /** Lots are released to a plan, so their gaps vary less than those of independent arrivals. */
  private static final int ARRIVAL_REGULARITY = 4;

  private static final int REPAIR_REGULARITY = 2;
  private static final int OPERATIONS_PER_REPAIR = 5;
  private static final double SLACK_SPREAD = 0.5;
  private static final double ESTIMATE_ERROR = 0.3;

  private final Scenario scenario;
  private final long seed;

  Disturbances(Scenario scenario, long seed) {
    this.scenario = scenario;
    this.seed = new SplittableRandom(seed).nextLong();
  }

  /** Endless, earliest first, unless there is no load. A lot arrives at its release. */
  Stream<Arrival> arrivals() {
    if (scenario.conditions().load() == 0) {
      return Stream.empty();
    }
    SplittableRandom random = source("arrivals", 0);
    double gap = scenario.arrivalGap();
    String prefix = unusedPrefix();
    AtomicLong time = new AtomicLong(scenario.start());
    return Stream.iterate(1, number -> number + 1)
        .map(
            number ->
                arrival(
                    prefix + number,
                    time.addAndGet(erlang(random, gap, ARRIVAL_REGULARITY)),
                    random));
  }

  /** Endless, earliest first, unless nothing fails. */
  Iterator<Failure> failures(Machine machine) {
    double share = scenario.conditions().failureShare();
    if (share == 0) {
      return Collections.emptyIterator();
    }
    SplittableRandom random = source(machine.id(), -1);
    double meanRepair = (double) (OPERATIONS_PER_REPAIR * scenario.meanDuration());
    LongFunction<Failure> after =
        up -> {
          long start = up + erlang(random, meanRepair * (1 - share) / share, 1);
          long length = erlang(random, meanRepair, REPAIR_REGULARITY);
          return new Failure(start, start + vary(length, ESTIMATE_ERROR, random), start + length);
        };
    return Stream.iterate(after.apply(scenario.start()), last -> after.apply(last.end()))
        .iterator();
  }

  /** How long a step really takes, given its stated time. */
  long duration(StepId step, long stated) {
    return vary(stated, scenario.conditions().noise(), source(step.lotId(), step.step()));
  }

  private Arrival arrival(String id, long time, SplittableRandom random) {
    Lot like = scenario.lots().get(random.nextInt(scenario.lots().size()));
    long least = Scenario.timeLeft(like.steps(), 1, scenario.shop().transportTime());
    long slack = Math.round((scenario.conditions().dueFactor() - 1) * (double) least);
    long due = time + least + vary(slack, SLACK_SPREAD, random);
    return new Arrival(
        new Lot(id, like.steps(), 1, time, due, like.weight(), null),
        scenario.routeOfLot().get(like.id()));
  }

  private String unusedPrefix() {
    return Stream.iterate("N", prefix -> prefix + "N")
        .filter(prefix -> scenario.lots().stream().noneMatch(lot -> lot.id().startsWith(prefix)))
        .findFirst()
        .orElseThrow();
  }

  private SplittableRandom source(String name, int number) {
    return new SplittableRandom(new SplittableRandom(seed + name.hashCode()).nextLong() + number);
  }

  private static long vary(long length, double share, SplittableRandom random) {
    return Math.max(1, Math.round((double) length * (1 + share * (2 * random.nextDouble() - 1))));
  }

  /** Capped far beyond any run, so that adding it to a time cannot overflow. */
  private static long erlang(SplittableRandom random, double mean, int phases) {
    double sum = 0;
    for (int phase = 0; phase < phases; phase++) {
      sum += random.nextExponential();
    }
    return Math.max(1, Math.round(Math.min(1e15, mean * sum / phases)));
  }
}
