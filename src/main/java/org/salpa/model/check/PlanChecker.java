package org.salpa.model.check;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.salpa.model.plan.MachineSpan;
import org.salpa.model.plan.Objectives;
import org.salpa.model.plan.OperationTable;
import org.salpa.model.plan.Plan;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.Problem;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.ShopIndex;
import org.salpa.model.shop.Station;

/** Tests a plan against every rule of its problem, and recomputes its objectives. */
public final class PlanChecker {
  private static final int[] NO_ROWS = {};

  private final Problem problem;
  private final Plan plan;
  private final Violations violations;

  private PlanChecker(Problem problem, Plan plan, Violations violations) {
    this.problem = problem;
    this.plan = plan;
    this.violations = violations;
  }

  /**
   * What is wrong with the plan, one sentence each and {@value Violations#MOST} at most; empty for
   * a valid plan.
   */
  public static List<String> violations(Problem problem, Plan plan) {
    return Violations.foundBy(violations -> new PlanChecker(problem, plan, violations).check());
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

  private void check() {
    ShopIndex shop = new ShopIndex(problem.shop());
    BitSet fixed = new LotCheck(problem, shop, plan.operations(), violations).check();
    if (violations.isEmpty()) {
      PlanRows rows = new PlanRows(problem, plan.operations(), fixed);
      long[] completions = completions();
      long end = Arrays.stream(completions).reduce(problem.now(), Math::max);
      EnergyAudit audit = checkMachines(rows, end);
      checkObjectives(end, tardiness(completions), audit);
      new ResourceCheck(problem, shop, violations).check(rows);
    }
  }

  private EnergyAudit checkMachines(PlanRows rows, long end) {
    EnergyAudit audit = new EnergyAudit(problem, end);
    Map<String, int[]> work = rows.byMachine();
    Map<String, List<Operation>> fixed =
        problem.fixed().stream().collect(Collectors.groupingBy(Operation::machineId));
    Map<String, List<MachineSpan>> setups = byMachine(plan.setups());
    Map<String, List<MachineSpan>> sleeps = byMachine(plan.sleeps());
    for (Station station : problem.shop().stations()) {
      for (Machine machine : station.machines()) {
        Problem own = withOnly(fixed.getOrDefault(machine.id(), List.of()));
        MachineCheck check = new MachineCheck(own, station, machine, end, violations);
        check.runs(
            rows,
            work.getOrDefault(machine.id(), NO_ROWS),
            setups.getOrDefault(machine.id(), List.of()));
        check.sleeps(sleeps.getOrDefault(machine.id(), List.of()));
        audit.add(machine, check.finish());
      }
    }
    return audit;
  }

  /** A problem scans all its fixed operations for a machine's closures, so each gets its own. */
  private Problem withOnly(List<Operation> fixed) {
    return new Problem(
        problem.shop(), problem.now(), List.of(), fixed, problem.conditions(), List.of());
  }

  private void checkObjectives(long end, double tardiness, EnergyAudit audit) {
    Objectives stated = plan.objectives();
    compare("makespan", (double) stated.makespan(), (double) (end - problem.now()));
    compare("totalTardiness", stated.totalTardiness(), tardiness);
    compare("energy", stated.energy(), audit.energy());
    compare("energyCost", stated.energyCost(), audit.cost());
    compare("peakPower", stated.peakPower(), audit.peak());
    compare("carbon", stated.carbon(), audit.carbon());
  }

  /** By the table's numbers of the lots. */
  private long[] completions() {
    OperationTable table = plan.operations();
    long[] completions = new long[table.lotIds().size()];
    Arrays.fill(completions, Long.MIN_VALUE);
    for (int row = 0; row < table.size(); row++) {
      completions[table.lot(row)] = Math.max(completions[table.lot(row)], table.end(row));
    }
    return completions;
  }

  private double tardiness(long[] completions) {
    double total = 0;
    for (Lot lot : problem.lots()) {
      int number = plan.operations().numberOf(lot.id());
      Long due = lot.due();
      if (number >= 0 && due != null && completions[number] > due) {
        total += lot.weight() * (double) (completions[number] - due);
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
