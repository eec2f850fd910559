package org.salpa.model.shop;

import java.util.IdentityHashMap;
import java.util.List;

/**
 * {@link Step#allows} for many steps. It remembers each machine's longest operation, which takes a
 * pass over two weeks of its shifts.
 */
public final class Eligibility {
  private final IdentityHashMap<Machine, Long> longest = new IdentityHashMap<>();
  private final IdentityHashMap<Machine, Long> longestUnbroken = new IdentityHashMap<>();

  public boolean allows(Step step, Machine machine, int quantity) {
    return step.isEligible(machine)
        && machine.holds(quantity)
        && step.fitsIn(longestOperation(machine, step.unbroken()), machine, quantity);
  }

  public boolean allowsAll(List<Step> steps, Machine machine, int quantity) {
    return steps.stream().allMatch(step -> allows(step, machine, quantity));
  }

  public long longestOperation(Machine machine, boolean unbroken) {
    return machine.takesAnyLength(unbroken)
        ? Long.MAX_VALUE
        : (unbroken ? longestUnbroken : longest)
            .computeIfAbsent(machine, unused -> machine.longestOperation(unbroken));
  }
}
