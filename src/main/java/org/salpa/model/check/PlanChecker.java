package org.salpa.model.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.salpa.model.plan.MachineSpan;
import org.salpa.model.plan.Objectives;
import org.salpa.model.plan.Plan;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.Pin;
import org.salpa.model.problem.Problem;
import org.salpa.model.problem.StepId;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.ShopIndex;
import org.salpa.model.shop.Station;
import org.salpa.model.shop.Step;

/** Tests a plan against every rule of its problem, and recomputes its objectives. */
public final class PlanChecker {
  private final Problem problem;
  private final Plan plan;
  private final ShopIndex shop;
  private final Map<String, Lot> lots;
  private final List<String> violations = new ArrayList<>();

  private PlanChecker(Problem problem, Plan plan) {
    this.problem = problem;
    this.plan = plan;
    this.shop = new ShopIndex(problem.shop());
    this.lots = problem.lotsById();
  }

  /** What is wrong with the plan, one sentence each; empty for a valid plan. */
  public static List<String> violations(Problem problem, Plan plan) {
    PlanChecker checker = new PlanChecker(problem, plan);
    checker.checkLots();
    if (checker.violations.isEmpty()) {
      checker.checkMachinesAndObjectives();
      new ResourceCheck(problem, checker.lots, checker.violations).check(plan.operations());
    }
    return checker.violations;
  }

  /** Returns the plan if it is valid, and throws otherwise. */
  public static Plan requireValid(Problem problem, Plan plan) {
    List<String> found = violations(problem, plan);
    if (!found.isEmpty()) {
      throw new IllegalStateException(
          "invalid plan: " + String.join("; ", found.subList(0, Math.min(10, found.size()))));
    }
    return plan;
  }

  private void checkLots() {
    Map<StepId, Operation> unclaimed = new HashMap<>();
    for (Operation operation : plan.operations()) {
      if (unclaimed.put(operation.id(), operation) != null) {
        violations.add(operation.id() + " is planned twice");
      }
    }
    for (Operation fixed : problem.fixed()) {
      if (!fixed.equals(unclaimed.remove(fixed.id()))) {
        violations.add(fixed.id() + " is fixed, but was moved or dropped");
      }
    }
    for (Pin pin : problem.pins()) {
      Operation pinned = unclaimed.get(pin.step());
      Long start = pin.start();
      if (pinned != null
          && (!pinned.machineId().equals(pin.machineId())
              || (start != null && pinned.start() < start))) {
        violations.add(pin.step() + " ignores its pin");
      }
    }
    problem.lots().forEach(lot -> checkRoute(lot, unclaimed));
    unclaimed.keySet().forEach(id -> violations.add(id + " is not part of the problem"));
  }

  private void checkRoute(Lot lot, Map<StepId, Operation> unclaimed) {
    Long previousEnd = lot.previousEnd();
    Map<Integer, String> machineByRoot = new HashMap<>();
    for (int number : lot.openSteps().toArray()) {
      StepId id = new StepId(lot.id(), number);
      Operation operation = unclaimed.remove(id);
      if (operation == null) {
        violations.add(id + " is missing");
        continue;
      }
      Step step = lot.step(number);
      if (!shop.canRun(operation.machineId(), step, lot.quantity())) {
        violations.add(id + " is on " + operation.machineId() + ", which cannot run it");
      }
      String dedicated = lot.dedicatedMachine(number);
      if (dedicated == null) {
        dedicated =
            machineByRoot.computeIfAbsent(
                lot.dedicationRoot(number), root -> operation.machineId());
      }
      if (!dedicated.equals(operation.machineId())) {
        violations.add(
            id + " is on " + operation.machineId() + ", but is dedicated to " + dedicated);
      }
      if (operation.start() < Math.max(problem.now(), lot.release())) {
        violations.add(id + " starts before now or before its release");
      }
      if (previousEnd != null && operation.start() < previousEnd + problem.shop().transportTime()) {
        violations.add(id + " starts before the lot can arrive from its previous step");
      }
      if (previousEnd != null && operation.start() - previousEnd < step.minWait()) {
        violations.add(id + " starts before its minWait is over");
      }
      previousEnd = operation.end();
    }
  }

  private void checkMachinesAndObjectives() {
    long end =
        plan.operations().stream().mapToLong(Operation::end).reduce(problem.now(), Math::max);
    EnergyAudit audit = new EnergyAudit(problem, end);
    Set<Operation> fixed = new HashSet<>(problem.fixed());
    Map<String, List<Operation>> operations = plan.byMachine();
    Map<String, List<MachineSpan>> setups = byMachine(plan.setups());
    Map<String, List<MachineSpan>> sleeps = byMachine(plan.sleeps());
    for (Station station : problem.shop().stations()) {
      for (Machine machine : station.machines()) {
        MachineCheck check = new MachineCheck(problem, station, machine, end, violations);
        check.runs(
            RunCheck.group(operations.getOrDefault(machine.id(), List.of()), lots, fixed),
            setups.getOrDefault(machine.id(), List.of()));
        check.sleeps(sleeps.getOrDefault(machine.id(), List.of()));
        audit.add(machine, check.finish());
      }
    }
    Objectives stated = plan.objectives();
    compare("makespan", (double) stated.makespan(), (double) (end - problem.now()));
    compare("totalTardiness", stated.totalTardiness(), tardiness());
    compare("energy", stated.energy(), audit.energy());
    compare("energyCost", stated.energyCost(), audit.cost());
    compare("peakPower", stated.peakPower(), audit.peak());
    compare("carbon", stated.carbon(), audit.carbon());
  }

  private double tardiness() {
    Map<String, Long> completions = new HashMap<>();
    plan.operations()
        .forEach(operation -> completions.merge(operation.lotId(), operation.end(), Math::max));
    double total = 0;
    for (Lot lot : problem.lots()) {
      Long completion = completions.get(lot.id());
      Long due = lot.due();
      if (completion != null && due != null && completion > due) {
        total += lot.weight() * (double) (completion - due);
      }
    }
    return total;
  }

  private void compare(String objective, @Nullable Double stated, @Nullable Double actual) {
    boolean same =
        (stated == null || actual == null)
            ? stated == null && actual == null
            : Math.abs(stated - actual) <= 1e-6 + 1e-9 * Math.abs(actual);
    if (!same) {
      violations.add(objective + " is stated as " + stated + ", but is " + actual);
    }
  }

  private static Map<String, List<MachineSpan>> byMachine(List<MachineSpan> spans) {
    return spans.stream().collect(Collectors.groupingBy(MachineSpan::machineId));
  }
}
