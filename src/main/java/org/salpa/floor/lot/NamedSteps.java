package org.salpa.floor.lot;

import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.IntPredicate;
import org.salpa.model.shop.Step;

/** The steps of each route whose past a dedication or a queue-time limit needs to know. */
public final class NamedSteps {
  private final IdentityHashMap<List<Step>, BitSet> routes = new IdentityHashMap<>();

  public IntPredicate of(List<Step> route) {
    return routes.computeIfAbsent(route, NamedSteps::find)::get;
  }

  private static BitSet find(List<Step> steps) {
    BitSet named = new BitSet();
    for (int number = 1; number <= steps.size(); number++) {
      Step step = steps.get(number - 1);
      if (step.sameMachineAs() != null) {
        named.set(step.sameMachineAs());
        named.set(number);
      }
      if (step.maxWaitFrom() != null) {
        named.set(step.maxWaitFrom());
      }
    }
    return named;
  }
}
