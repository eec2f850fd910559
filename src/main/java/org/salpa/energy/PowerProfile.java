package org.salpa.energy;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.salpa.model.plan.MachineSpan;
import org.salpa.model.plan.Objectives;
import org.salpa.model.plan.Plan;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.Problem;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.Shop;
import org.salpa.model.shop.Station;

/**
 * What every machine does from now to the end of a set of operations: work, setups, idling and
 * sleep.
 */
public final class PowerProfile {
  private final Problem problem;
  private final List<Operation> operations;
  private final long end;
  private final EnergyLedger ledger;
  private final Map<String, List<PowerSpan>> spans = new LinkedHashMap<>();

  /** Lays out the time around the operations, which must be given earliest first. */
  public PowerProfile(Problem problem, List<Operation> operations) {
    this.problem = problem;
    this.operations = operations;
    Shop shop = problem.shop();
    end = operations.stream().mapToLong(Operation::end).reduce(problem.now(), Math::max);
    ledger = new EnergyLedger(shop, problem.now(), end);
    RateCurve rates =
        RateCurve.of(shop, shop.energyObjective(), problem.now(), end - problem.now());
    Map<String, Lot> lots = problem.lotsById();
    Map<String, List<Operation>> byMachine =
        operations.stream().collect(Collectors.groupingBy(Operation::machineId));
    for (Station station : shop.stations()) {
      for (Machine machine : station.machines()) {
        List<Operation> work = byMachine.getOrDefault(machine.id(), List.of());
        spans.put(machine.id(), layOut(station, machine, work, lots, rates));
      }
    }
  }

  private List<PowerSpan> layOut(
      Station station,
      Machine machine,
      List<Operation> work,
      Map<String, Lot> lots,
      RateCurve rates) {
    long now = problem.now();
    List<PowerSpan> laidOut = new ArrayList<>();
    MachineMeter.Trace trace =
        (state, from, to) ->
            laidOut.add(
                PowerSpan.rated(
                    state, now + from, now + to, machine.power(), problem.shop().powerUnit()));
    MachineMeter meter = new MachineMeter(problem, machine, rates);
    String recipe = problem.condition(machine).recipe();
    long freeAt = 0;
    for (Operation operation : work) {
      String next =
          station.setups().isEmpty()
              ? null
              : requireNonNull(lots.get(operation.lotId())).step(operation.step()).recipe();
      long start = Math.max(0, operation.start() - now);
      meter.gap(freeAt, start, station.setups().between(recipe, next), trace);
      freeAt = operation.end() - now;
      trace.add(PowerState.PROCESSING, start, freeAt);
      recipe = next;
    }
    meter.tail(freeAt, end - now, trace);
    return laidOut;
  }

  public Problem problem() {
    return problem;
  }

  public long end() {
    return end;
  }

  /** The machine's stretches, earliest first. Downtime is left out. */
  public List<PowerSpan> spans(Machine machine) {
    return requireNonNull(spans.get(machine.id()));
  }

  public EnergyUse use(Station station) {
    return station.machines().stream()
        .map(machine -> ledger.sum(spans(machine)))
        .reduce(EnergyUse.NONE, EnergyUse::plus);
  }

  public EnergyUse use() {
    return problem.shop().stations().stream()
        .map(this::use)
        .reduce(EnergyUse.NONE, EnergyUse::plus);
  }

  /** The operations with their setups, sleeps and objectives. */
  public Plan toPlan() {
    Map<String, Long> completions = new HashMap<>();
    operations.forEach(operation -> completions.put(operation.lotId(), operation.end()));
    double tardiness = 0;
    for (Lot lot : problem.lots()) {
      Long completion = completions.get(lot.id());
      tardiness += completion == null ? 0 : lot.tardiness(completion);
    }
    Objectives objectives =
        use().objectives(end - problem.now(), tardiness, problem.shop().tariff());
    return new Plan(
        objectives, operations, stretches(PowerState.SETUP), stretches(PowerState.SLEEP));
  }

  private List<MachineSpan> stretches(PowerState state) {
    List<MachineSpan> found = new ArrayList<>();
    spans.forEach(
        (machineId, ofMachine) -> {
          for (PowerSpan span : ofMachine) {
            if (span.state() == state) {
              found.add(new MachineSpan(machineId, span.start(), span.end()));
            }
          }
        });
    return found;
  }
}
