package org.salpa.replan;

import org.salpa.model.plan.BatchRun;
import org.salpa.model.plan.Plan;
import org.salpa.model.plan.WaitBreach;
import org.salpa.model.problem.Problem;

/**
 * The soft limits that a plan breaks. As in the search, fewer breaches count before fewer short
 * batches.
 */
record BrokenLimits(int breaches, int shortBatches) implements Comparable<BrokenLimits> {
  static final BrokenLimits NONE = new BrokenLimits(0, 0);

  static BrokenLimits of(Plan plan, Problem problem) {
    return new BrokenLimits(
        WaitBreach.in(plan, problem).size(), BatchRun.belowMin(plan, problem).size());
  }

  BrokenLimits plusBreaches(int more) {
    return new BrokenLimits(breaches + more, shortBatches);
  }

  @Override
  public int compareTo(BrokenLimits other) {
    return breaches == other.breaches
        ? Integer.compare(shortBatches, other.shortBatches)
        : Integer.compare(breaches, other.breaches);
  }
}
