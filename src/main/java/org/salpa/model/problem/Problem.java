package org.salpa.model.problem;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.salpa.model.Interval;
import org.salpa.model.Limits;
import org.salpa.model.shop.DailyPeriod;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.Shop;
import org.salpa.model.shop.ShopIndex;
import org.salpa.model.shop.Step;
import org.salpa.model.shop.WorkCalendar;

/**
 * Everything that a plan is made from.
 *
 * @param fixed operations that are running or frozen. Every plan holds them as they are, and their
 *     lots' {@code nextStep} lies beyond them.
 * @param conditions by machine id; a machine without one is up and awake
 * @param expedited the ids of the lots that go first in every queue
 */
public record Problem(
    Shop shop,
    long now,
    List<Lot> lots,
    List<Operation> fixed,
    Map<String, MachineCondition> conditions,
    List<Pin> pins,
    Readiness readiness,
    Set<String> expedited) {
  public Problem {
    lots = List.copyOf(lots);
    fixed = List.copyOf(fixed);
    conditions = Map.copyOf(conditions);
    pins = List.copyOf(pins);
    expedited = Set.copyOf(expedited);
    Shop.requireDistinct("lot", lots.stream().map(Lot::id));
  }

  public Problem(
      Shop shop,
      long now,
      List<Lot> lots,
      List<Operation> fixed,
      Map<String, MachineCondition> conditions,
      List<Pin> pins) {
    this(shop, now, lots, fixed, conditions, pins, Readiness.NONE, Set.of());
  }

  /** A shop in which nothing has begun. */
  public static Problem of(Shop shop, long now, List<Lot> lots) {
    return new Problem(shop, now, lots, List.of(), Map.of(), List.of());
  }

  public Problem with(Readiness other) {
    return new Problem(shop, now, lots, fixed, conditions, pins, other, expedited);
  }

  public Problem expediting(Set<String> lotIds) {
    return new Problem(shop, now, lots, fixed, conditions, pins, readiness, lotIds);
  }

  public Problem withLots(List<Lot> others) {
    return new Problem(shop, now, others, fixed, conditions, pins, readiness, expedited);
  }

  public MachineCondition condition(Machine machine) {
    return conditions.getOrDefault(machine.id(), MachineCondition.READY);
  }

  public Map<String, Lot> lotsById() {
    Map<String, Lot> byId = new HashMap<>();
    lots.forEach(lot -> byId.put(lot.id(), lot));
    return byId;
  }

  /**
   * When the machine cannot work, from now on and in order: a present outage and planned downtime.
   * An operation that is already running holds off planned downtime until it ends.
   *
   * @param until how far daily downtime is followed
   */
  public List<Interval> downtime(Machine machine, long until) {
    Long downUntil = condition(machine).downUntil();
    if (downUntil == null && machine.downtime().isEmpty() && machine.dailyDowntime().isEmpty()) {
      return List.of();
    }
    long from = runningOn(machine).mapToLong(Operation::end).reduce(now, Math::max);
    List<Interval> windows =
        new ArrayList<>(Interval.within(machine.downtime(), from, Long.MAX_VALUE));
    if (downUntil != null && downUntil > from) {
      windows.add(new Interval(from, downUntil));
    }
    return Interval.union(
        windows, DailyPeriod.unroll(machine.dailyDowntime(), shop.zone(), from, followed(until)));
  }

  /**
   * When the machine's calendar is closed, from now until a time and in order. A running operation
   * that began or ends in a closure is overtime, and holds that closure off.
   */
  public List<Interval> pauses(Machine machine, long until) {
    WorkCalendar calendar = machine.calendar();
    if (calendar == null) {
      return List.of();
    }
    List<Operation> running = runningOn(machine).toList();
    long since = running.stream().mapToLong(Operation::start).reduce(now, Math::min);
    List<Interval> pauses = new ArrayList<>();
    for (Interval closure : calendar.closures(shop.zone(), since, followed(until))) {
      long from = now;
      for (Operation run : running) {
        if (closure.contains(run.start()) || closure.contains(run.end() - 1)) {
          from = Math.max(from, run.end());
        }
      }
      if (from < closure.end()) {
        pauses.add(new Interval(Math.max(from, closure.start()), closure.end()));
      }
    }
    return pauses;
  }

  private long followed(long until) {
    return Math.min(until, now + Limits.PATTERN_LENGTH);
  }

  private Stream<Operation> runningOn(Machine machine) {
    return fixed.stream()
        .filter(
            operation -> operation.start() <= now && operation.machineId().equals(machine.id()));
  }

  /**
   * This problem with more operations fixed. Each lot's must follow on from its {@code nextStep}.
   */
  public Problem withFixed(List<Operation> more) {
    Map<String, Lot> advanced = new LinkedHashMap<>();
    lots.forEach(lot -> advanced.put(lot.id(), lot));
    more.stream()
        .sorted(Comparator.comparingInt(Operation::step))
        .forEach(
            operation ->
                advanced.computeIfPresent(operation.lotId(), (id, lot) -> lot.after(operation)));
    return new Problem(
        shop,
        now,
        List.copyOf(advanced.values()),
        Stream.concat(fixed.stream(), more.stream()).toList(),
        conditions,
        pins,
        readiness,
        expedited);
  }

  /**
   * This problem with those of the pins that are about open steps and eligible machines. Dedication
   * comes before a pin, and an earlier pin before a later one.
   */
  public Problem withPins(List<Pin> wanted) {
    ShopIndex index = new ShopIndex(shop);
    Map<String, Lot> byId = lotsById();
    List<Pin> possible = new ArrayList<>();
    Map<StepId, String> dedicated = new HashMap<>();
    IdentityHashMap<List<Step>, TiedSteps> routes = new IdentityHashMap<>();
    for (Pin pin : wanted) {
      Lot lot = byId.get(pin.step().lotId());
      int step = pin.step().step();
      if (lot == null
          || step > lot.steps().size()
          || !lot.runs(step)
          || !index.canRun(pin.machineId(), lot.step(step), lot.quantity())) {
        continue;
      }
      TiedSteps ties = routes.computeIfAbsent(lot.steps(), TiedSteps::new);
      int group = ties.groupOf(step);
      String bound =
          group == TiedSteps.NONE
              ? pin.machineId()
              : ties.dedicatedMachines(lot.history()).get(step);
      if (bound == null
          && ties.group(group).stream()
              .allMatch(tied -> index.canRun(pin.machineId(), tied, lot.quantity()))) {
        bound = dedicated.computeIfAbsent(new StepId(lot.id(), group), unused -> pin.machineId());
      }
      if (pin.machineId().equals(bound)) {
        possible.add(pin);
      }
    }
    return new Problem(shop, now, lots, fixed, conditions, possible, readiness, expedited);
  }
}
