package org.salpa.model.problem;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.salpa.model.shop.Step;

/** The groups of a route's steps that {@code sameMachineAs} ties to one machine. */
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

  /**
   * By step, the machine that a lot's past binds it to. If no step up its chain was reported, the
   * group's first reported one shows where they ran, and no later work can change that.
   */
  public Map<Integer, String> dedicatedMachines(LotHistory history) {
    if (groups.isEmpty() || history.visits().isEmpty()) {
      return Map.of();
    }
    Map<Integer, String> firstOfGroup = new HashMap<>();
    Map<Integer, String> machines = new HashMap<>();
    for (int step = 1; step <= steps.size(); step++) {
      LotHistory.Visit own = groupOf[step] == NONE ? null : history.visits().get(step);
      if (own != null) {
        firstOfGroup.putIfAbsent(groupOf[step], own.machineId());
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
      String ofGroup = firstOfGroup.get(groupOf[step]);
      if (ofGroup != null && steps.get(step - 1).sameMachineAs() != null) {
        machines.putIfAbsent(step, ofGroup);
      }
    }
    return machines;
  }
}
