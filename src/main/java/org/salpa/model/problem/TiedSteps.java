package org.salpa.model.problem;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.salpa.model.shop.Step;

/**
 * The groups of a route's steps that {@code sameMachineAs} ties to one machine. It answers for all
 * steps in one pass, where {@link Lot} follows the chain of a single one.
 */
public final class TiedSteps {
  /** Stands for the group of a step that is tied to no other. */
  public static final int NONE = -1;

  private final List<Step> steps;

  /** By step, from 1. Empty if there are no groups. */
  private final int[] groupOf;

  private final List<List<Step>> groups = new ArrayList<>();

  public TiedSteps(List<Step> steps) {
    this.steps = steps;
    groupOf =
        new int
            [steps.stream().anyMatch(step -> step.sameMachineAs() != null) ? steps.size() + 1 : 0];
    for (int step = 1; step < groupOf.length; step++) {
      Integer earlier = steps.get(step - 1).sameMachineAs();
      if (earlier != null && groupOf[earlier] == NONE) {
        groupOf[earlier] = groups.size();
        groups.add(new ArrayList<>(List.of(steps.get(earlier - 1))));
      }
      groupOf[step] = earlier == null ? NONE : groupOf[earlier];
      if (earlier != null) {
        groups.get(groupOf[step]).add(steps.get(step - 1));
      }
    }
  }

  public int groupCount() {
    return groups.size();
  }

  /** From 0, or {@link #NONE}. */
  public int groupOf(int step) {
    return groups.isEmpty() ? NONE : groupOf[step];
  }

  public List<Step> group(int number) {
    return groups.get(number);
  }

  /** Whether the two are one step, or of one group. */
  public boolean shareMachine(int step, int other) {
    return step == other || (groupOf(step) != NONE && groupOf(step) == groupOf(other));
  }

  /** By step, each {@link Lot#dedicatedMachine} of a lot with this past. */
  public Map<Integer, String> dedicatedMachines(LotHistory history) {
    if (groups.isEmpty() || history.visits().isEmpty()) {
      return Map.of();
    }
    Map<Integer, String> lastOfGroup = new HashMap<>();
    Map<Integer, String> machines = new HashMap<>();
    for (int step = 1; step <= steps.size(); step++) {
      LotHistory.Visit own = groupOf[step] == NONE ? null : history.visits().get(step);
      if (own != null) {
        lastOfGroup.put(groupOf[step], own.machineId());
      }
      Integer earlier = steps.get(step - 1).sameMachineAs();
      if (earlier != null) {
        LotHistory.Visit visit = history.visits().get(earlier);
        String machine = visit == null ? machines.get(earlier) : visit.machineId();
        if (machine != null) {
          machines.put(step, machine);
        }
      }
    }
    for (int step = 1; step <= steps.size(); step++) {
      String ofGroup = lastOfGroup.get(groupOf[step]);
      if (ofGroup != null && steps.get(step - 1).sameMachineAs() != null) {
        machines.putIfAbsent(step, ofGroup);
      }
    }
    return machines;
  }
}
