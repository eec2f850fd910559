package org.salpa.simulation;

import static java.util.Objects.requireNonNull;

import java.time.ZoneId;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongFunction;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.LotHistory;
import org.salpa.model.problem.StepId;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.RunClock;
import org.salpa.model.shop.ShopIndex;
import org.salpa.model.shop.Station;
import org.salpa.model.shop.WorkCalendar;

/**
 * Everything random in one simulation. Each source has numbers of its own, so one seed gives the
 * same arrivals, times and failures however the line is run.
 */
final class Disturbances {

  /** A breakdown, with the end that is announced for it and the end that it has. */
  record Failure(long start, long expectedEnd, long end) {}

  /** Lots are released to a plan, so their gaps vary less than those of independent arrivals. */
  private static final int ARRIVAL_REGULARITY = 4;

  private static final int REPAIR_REGULARITY = 2;
  private static final int OPERATIONS_PER_REPAIR = 5;
  private static final double SLACK_SPREAD = 0.5;
  private static final double ESTIMATE_ERROR = 0.3;

  private static final Comparator<Machine> BY_HOURS =
      Comparator.comparingDouble(Machine::weeklyShare);

  private final Scenario scenario;
  private final ShopIndex shop;
  private final long seed;
  private final long meanDuration;

  Disturbances(Scenario scenario, long seed) {
    this.scenario = scenario;
    shop = new ShopIndex(scenario.shop());
    this.seed = new SplittableRandom(seed).nextLong();
    meanDuration = scenario.meanDuration();
  }

  /** The sources of new lots, each endless and earliest first. A lot arrives at its release. */
  List<Stream<Lot>> arrivals() {
    return Stream.concat(
            Stream.of(loadArrivals()), scenario.model().releases().stream().map(this::releases))
        .toList();
  }

  private Stream<Lot> releases(SimulationModel.Release release) {
    String prefix = unusedPrefix(release.name() + "-", "-");
    Long dueAfter = release.dueAfter();
    return Stream.iterate(0L, number -> number + 1)
        .map(
            number -> {
              long time =
                  scenario.start() + release.first() + number / release.lots() * release.every();
              return new Lot(
                  prefix + (number + 1),
                  release.route().id(),
                  release.route().steps(),
                  release.quantity(),
                  1,
                  time,
                  dueAfter == null ? null : time + dueAfter,
                  release.weight(),
                  LotHistory.NONE);
            });
  }

  private Stream<Lot> loadArrivals() {
    if (scenario.conditions().load() == 0) {
      return Stream.empty();
    }
    SplittableRandom random = source("arrivals", 0);
    double gap = scenario.arrivalGap();
    String prefix = unusedPrefix("N", "N");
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
  Iterator<Failure> failures(Station station, Machine machine) {
    double share = scenario.conditions().failureShare();
    double meanRepair = (double) (OPERATIONS_PER_REPAIR * meanDuration);
    return scenario.model().breakdowns().stream()
        .filter(stated -> stated.station().equals(station.id()))
        .findAny()
        .map(
            stated ->
                failures(
                    machine, (double) stated.meanUpTime(), (double) stated.meanRepairTime(), 1))
        .orElseGet(
            () ->
                share == 0
                    ? Collections.emptyIterator()
                    : failures(
                        machine, meanRepair * (1 - share) / share, meanRepair, REPAIR_REGULARITY));
  }

  private Iterator<Failure> failures(
      Machine machine, double meanUpTime, double meanRepair, int regularity) {
    SplittableRandom random = source(machine.id(), -1);
    LongFunction<Failure> after =
        up -> {
          long start = up + erlang(random, meanUpTime, 1);
          long length = erlang(random, meanRepair, regularity);
          return new Failure(start, start + vary(length, ESTIMATE_ERROR, random), start + length);
        };
    return Stream.iterate(after.apply(scenario.start()), last -> after.apply(last.end()))
        .iterator();
  }

  /**
   * How long each of a machine's services takes, under the maintenance with this index in the
   * model.
   */
  LongSupplier serviceTimes(Machine machine, int index) {
    SimulationModel.Maintenance maintenance = scenario.model().maintenance().get(index);
    SplittableRandom random = source(machine.id(), -2 - index);
    return () ->
        vary(
            maintenance.duration(),
            (double) maintenance.spread() / (double) maintenance.duration(),
            random);
  }

  /** Whether a lot is among this share of those that finish the step. */
  boolean needsRework(StepId step, double share) {
    return source(step.lotId(), -step.step()).nextDouble() < share;
  }

  /** How long a step really takes, given its stated time. */
  long duration(StepId step, long stated) {
    return vary(stated, scenario.conditions().noise(), source(step.lotId(), step.step()));
  }

  private Lot arrival(String id, long time, SplittableRandom random) {
    Lot like = scenario.lots().get(random.nextInt(scenario.lots().size()));
    long least = like.at(1, time).timeLeft(scenario.shop());
    long slack = Math.round((scenario.conditions().dueFactor() - 1) * (double) least);
    long due = afterWorking(like, time, least + vary(slack, SLACK_SPREAD, random));
    return new Lot(
        id,
        like.route(),
        like.steps(),
        like.quantity(),
        1,
        time,
        due,
        like.weight(),
        LotHistory.NONE);
  }

  /** Counts in the shortest hours that the lot meets, so that nights off do not make it late. */
  private long afterWorking(Lot lot, long from, long length) {
    ZoneId zone = scenario.shop().zone();
    WorkCalendar calendar =
        lot.steps().stream()
            .map(step -> requireNonNull(shop.station(step.station())))
            .map(station -> Collections.max(station.machines(), BY_HOURS))
            .min(BY_HOURS)
            .map(Machine::calendar)
            .orElse(null);
    return calendar == null
        ? from + length
        : new RunClock(calendar, zone, calendar.reopening(zone, from)).end(length);
  }

  private String unusedPrefix(String first, String more) {
    return Stream.iterate(first, prefix -> prefix + more)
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
