package org.salpa.model.check;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.Problem;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.Resource;
import org.salpa.model.shop.ShopIndex;

/**
 * Hands out the copies of each resource, earliest operation first, and checks that none is short.
 */
final class ResourceCheck {
  /** A copy that has been used, or seen at a machine. */
  private record Copy(String machineId, long freeAt) {
    long reaches(String machine, Resource resource) {
      return freeAt + (machineId.equals(machine) ? 0 : resource.moveTime());
    }
  }

  private final ShopIndex shop;
  private final Map<String, Lot> lots;
  private final Set<Operation> fixed;
  private final List<String> violations;
  private final Map<String, List<Copy>> copies = new HashMap<>();

  ResourceCheck(Problem problem, Map<String, Lot> lots, List<String> violations) {
    this.lots = lots;
    this.violations = violations;
    shop = new ShopIndex(problem.shop());
    fixed = new HashSet<>(problem.fixed());
    for (Machine machine : problem.shop().machines()) {
      problem
          .condition(machine)
          .resources()
          .forEach((id, since) -> copiesOf(id).add(new Copy(machine.id(), since)));
    }
  }

  void check(List<Operation> operations) {
    for (Operation operation : operations) {
      for (String id :
          requireNonNull(lots.get(operation.lotId())).step(operation.step()).resources()) {
        Resource resource = shop.resource(id);
        if ((resource == null || !take(resource, operation)) && !fixed.contains(operation)) {
          violations.add(operation.id() + " has no copy of " + id + " at " + operation.machineId());
        }
      }
    }
  }

  /**
   * A copy that could have come from another machine by now can serve any later operation too. So
   * it is never wrong to prefer the one that came free last at this machine.
   */
  private boolean take(Resource resource, Operation operation) {
    List<Copy> known = copiesOf(resource.id());
    String machine = operation.machineId();
    Optional<Copy> inTime =
        known.stream()
            .filter(copy -> copy.reaches(machine, resource) <= operation.start())
            .max(Comparator.comparingLong(Copy::freeAt));
    boolean enough = inTime.isPresent() || known.size() < resource.count();
    // Where the floor runs more than there are copies, the first to come free is the one in doubt.
    Optional<Copy> taken =
        enough
            ? inTime
            : known.stream().min(Comparator.comparingLong(copy -> copy.reaches(machine, resource)));
    taken.ifPresent(known::remove);
    known.add(
        new Copy(
            machine, Math.max(operation.end(), taken.map(Copy::freeAt).orElse(Long.MIN_VALUE))));
    return enough;
  }

  private List<Copy> copiesOf(String id) {
    return copies.computeIfAbsent(id, unused -> new ArrayList<>());
  }
}
