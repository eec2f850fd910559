package org.salpa.model.check;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.Problem;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.Resource;
import org.salpa.model.shop.ShopIndex;

/**
 * Hands out the copies of each resource, earliest operation first, and checks that none is short.
 */
final class ResourceCheck {
  private final ShopIndex shop;
  private final Violations violations;
  private final Map<String, Copies> copies = new HashMap<>();

  ResourceCheck(Problem problem, ShopIndex shop, Violations violations) {
    this.shop = shop;
    this.violations = violations;
    for (Machine machine : problem.shop().machines()) {
      problem
          .condition(machine)
          .resources()
          .forEach((id, since) -> copiesOf(id).add(machine.id(), since));
    }
  }

  void check(PlanRows plan) {
    for (int i = 0; i < plan.table().size(); i++) {
      int row = plan.table().rowAt(i);
      List<String> needed = plan.step(row).resources();
      if (!needed.isEmpty()) {
        handOut(needed, plan.table().inRow(row), plan.isFixed(row));
      }
    }
  }

  private void handOut(List<String> needed, Operation operation, boolean fixed) {
    for (String id : needed) {
      Resource resource = shop.resource(id);
      if ((resource == null || !copiesOf(id).take(resource, operation)) && !fixed) {
        violations.add(operation.id() + " has no copy of " + id + " at " + operation.machineId());
      }
    }
  }

  private Copies copiesOf(String id) {
    return copies.computeIfAbsent(id, unused -> new Copies());
  }
}
