package org.salpa.model.check;

import java.util.HashMap;
import java.util.Map;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.LotHistory.Visit;

/**
 * The machines that {@code sameMachineAs} binds one lot's steps to, from one pass over its route.
 */
final class Dedications {
  /** By step: the first of those that it is tied to, or 0. Empty if no ties lie ahead. */
  private final int[] roots;

  /** By step: the nearest visit up its chain. */
  private final Map<Integer, Visit> nearestVisits = new HashMap<>();

  /** By root: the first visit of any step that is tied to it. */
  private final Map<Integer, Visit> firstVisits = new HashMap<>();

  /** By root: where the plan put the first of its steps that the past leaves free. */
  private final Map<Integer, String> chosen = new HashMap<>();

  Dedications(Lot lot) {
    Map<Integer, Visit> visits = lot.history().visits();
    roots = new int[hasTiesAhead(lot) ? lot.steps().size() + 1 : 0];
    for (int step = 1; step < roots.length; step++) {
      Integer earlier = lot.step(step).sameMachineAs();
      if (earlier == null) {
        continue;
      }
      if (roots[earlier] == 0) {
        roots[earlier] = earlier;
      }
      roots[step] = roots[earlier];
      Visit nearest =
          visits.containsKey(earlier) ? visits.get(earlier) : nearestVisits.get(earlier);
      if (nearest != null) {
        nearestVisits.put(step, nearest);
      }
      Visit own = visits.get(step);
      if (own != null) {
        firstVisits.putIfAbsent(roots[step], own);
      }
    }
  }

  /** The machine that a step must use: the planned one, unless it is bound. Ask in step order. */
  String bind(int step, String planned) {
    int root = roots.length == 0 ? 0 : roots[step];
    if (root == 0) {
      return planned;
    }
    Visit past = root == step ? null : nearestVisits.getOrDefault(step, firstVisits.get(root));
    return past == null ? chosen.computeIfAbsent(root, unused -> planned) : past.machineId();
  }

  private static boolean hasTiesAhead(Lot lot) {
    for (int step = lot.nextStep(); step <= lot.steps().size(); step++) {
      if (lot.step(step).sameMachineAs() != null) {
        return true;
      }
    }
    return false;
  }
}
