package org.salpa.replan;

import org.salpa.model.EnergyObjective;
import org.salpa.model.Preference;
import org.salpa.model.plan.Objectives;
import org.salpa.model.plan.Plan;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Problem;
import org.salpa.model.shop.Policy;
import org.salpa.solver.Front;

/** How much better one plan is than another, as the planner's preference weighs them. */
final class Gain {
  private Gain() {}

  /** The plan's objectives, with the tardiness to expect under the policy's uncertainty. */
  static Objectives expected(Plan plan, Problem problem) {
    Policy policy = problem.shop().policy();
    if (policy.uncertainty() == 0) {
      return plan.objectives();
    }

    double tardiness = 0;
    for (Lot lot : problem.lots()) {
      int number = plan.operations().numberOf(lot.id());
      Long due = lot.due();
      if (number >= 0 && due != null) {
        long end = plan.operations().completion(number);
        tardiness += lot.weight() * policy.expectedTardiness(end - due, end - problem.now());
      }
    }
    return plan.objectives().withTardiness(tardiness);
  }

  /** Builds the member's plan only if there is uncertainty to weigh. */
  static Front.Member expected(Front.Member member, Problem problem) {
    return problem.shop().policy().uncertainty() == 0
        ? member
        : new Front.Member(expected(member.plan(), problem), member.builder());
  }

  /**
   * The weighted mean of the relative gains. Tardiness counts against at least one makespan, so
   * that values near zero do not swamp it.
   */
  static double of(
      Objectives candidate, Objectives current, Preference prefer, EnergyObjective third) {
    double[] shares = prefer.shares();
    double[] before = current.vector(third);
    double[] after = candidate.vector(third);
    double gain = 0;
    for (int objective = 0; objective < shares.length; objective++) {
      double scale = Math.max(Math.abs(before[objective]), objective == 1 ? before[0] : 0);
      gain += scale == 0 ? 0 : shares[objective] * (before[objective] - after[objective]) / scale;
    }
    return gain;
  }
}
