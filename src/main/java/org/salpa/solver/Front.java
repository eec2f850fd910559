package org.salpa.solver;

import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.salpa.model.EnergyObjective;
import org.salpa.model.Preference;
import org.salpa.model.plan.Objectives;
import org.salpa.model.plan.Plan;

/** Plans of which none is better than another in every objective, shortest first. */
public record Front(List<Member> members, EnergyObjective energyObjective, long evaluations) {
  /** A point of the front. Its plan is built on demand, since most are never looked at. */
  public record Member(Objectives objectives, Supplier<Plan> builder) {
    public Plan plan() {
      return builder.get();
    }
  }

  public Front {
    members =
        members.stream()
            .sorted(
                Comparator.<Member>comparingLong(member -> member.objectives.makespan())
                    .thenComparingDouble(member -> member.objectives.totalTardiness()))
            .toList();
  }

  /** The index of the member that suits the preference best. */
  public int indexOfChoice(Preference prefer) {
    return prefer.choose(
        members.stream().map(member -> member.objectives.vector(energyObjective)).toList());
  }

  public Plan choose(Preference prefer) {
    return members.get(indexOfChoice(prefer)).plan();
  }
}
