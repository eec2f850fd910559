package org.salpa.model.check;

import static java.util.Objects.requireNonNullElse;

import java.util.BitSet;
import org.salpa.model.plan.OperationTable;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.Pin;
import org.salpa.model.problem.Problem;
import org.salpa.model.problem.StepId;
import org.salpa.model.shop.ShopIndex;
import org.salpa.model.shop.Step;

/** Checks that a plan holds each step once, in order, and on a machine that it may use. */
final class LotCheck {
  private final Problem problem;
  private final OperationTable table;
  private final Violations violations;
  private final Unclaimed unclaimed;

  /** By the table's numbers of the machines. */
  private final Eligibility[] machines;

  LotCheck(Problem problem, ShopIndex shop, OperationTable table, Violations violations) {
    this.problem = problem;
    this.table = table;
    this.violations = violations;
    unclaimed = new Unclaimed(table, violations);
    machines =
        table.machineIds().stream()
            .map(id -> new Eligibility(shop, id))
            .toArray(Eligibility[]::new);
  }

  /** Returns the rows of the fixed operations. */
  BitSet check() {
    BitSet fixed = checkFixed();
    problem.pins().forEach(this::checkPin);
    problem.lots().forEach(this::checkRoute);
    unclaimed.reportTheRest();
    return fixed;
  }

  private BitSet checkFixed() {
    BitSet rows = new BitSet(table.size());
    for (Operation fixed : problem.fixed()) {
      int row = unclaimed.claim(fixed.lotId(), fixed.step())[0];
      if (row >= 0) {
        rows.set(row);
      }
      if (row < 0 || !fixed.equals(table.inRow(row))) {
        violations.add(fixed.id() + " is fixed, but was moved or dropped");
      }
    }
    return rows;
  }

  private void checkPin(Pin pin) {
    int row = unclaimed.find(pin.step());
    Long start = pin.start();
    if (row >= 0
        && (!machineId(row).equals(pin.machineId())
            || (start != null && table.start(row) < start))) {
      violations.add(pin.step() + " ignores its pin");
    }
  }

  private void checkRoute(Lot lot) {
    int[] steps = lot.openSteps().toArray();
    int[] rows = unclaimed.claim(lot.id(), steps);
    Dedications dedications = new Dedications(lot);
    boolean follows = lot.previousEnd() != null;
    long previousEnd = requireNonNullElse(lot.previousEnd(), 0L);
    for (int i = 0; i < steps.length; i++) {
      int row = rows[i];
      if (row < 0) {
        violations.add(new StepId(lot.id(), steps[i]) + " is missing");
        continue;
      }
      checkMachine(row, lot, dedications);
      if (table.start(row) < Math.max(problem.now(), lot.release())) {
        report(row, " starts before now or before its release");
      }
      if (follows) {
        checkLag(row, lot.step(steps[i]), previousEnd);
      }
      follows = true;
      previousEnd = table.end(row);
    }
  }

  private void checkMachine(int row, Lot lot, Dedications dedications) {
    String machineId = machineId(row);
    if (!machines[table.machine(row)].allows(lot.step(table.step(row)), lot.quantity())) {
      report(row, " is on " + machineId + ", which cannot run it");
    }
    String dedicated = dedications.bind(table.step(row), machineId);
    if (!dedicated.equals(machineId)) {
      report(row, " is on " + machineId + ", but is dedicated to " + dedicated);
    }
  }

  private void checkLag(int row, Step step, long previousEnd) {
    if (table.start(row) < previousEnd + problem.shop().transportTime()) {
      report(row, " starts before the lot can arrive from its previous step");
    }
    if (table.start(row) - previousEnd < step.minWait()) {
      report(row, " starts before its minWait is over");
    }
  }

  private String machineId(int row) {
    return table.machineIds().get(table.machine(row));
  }

  private void report(int row, String fault) {
    violations.add(table.inRow(row).id() + fault);
  }
}
