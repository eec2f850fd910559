package org.salpa.model.check;

import org.jspecify.annotations.Nullable;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.StepId;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.Step;

/** What a machine starts at one time: one operation, or a batch. */
final class RunCheck {
  private final PlanRows plan;
  private final int[] rows;
  private final Step[] steps;
  private final int from;
  private final int to;
  private final int first;

  /** The run that begins at this place in one machine's rows, which must be earliest first. */
  RunCheck(PlanRows plan, int[] rows, Step[] steps, int from) {
    this.plan = plan;
    this.rows = rows;
    this.steps = steps;
    this.from = from;
    first = rows[from];
    int next = from + 1;
    while (next < rows.length && sharesBatch(next)) {
      next++;
    }
    to = next;
  }

  int size() {
    return to - from;
  }

  /** Whether the problem gave it, so that no plan can be blamed for it. */
  boolean isFixed() {
    for (int i = from; i < to; i++) {
      if (!plan.isFixed(rows[i])) {
        return false;
      }
    }
    return true;
  }

  StepId id() {
    return plan.id(first);
  }

  @Nullable String recipe() {
    return steps[from].recipe();
  }

  long start() {
    return plan.table().start(first);
  }

  long end() {
    return plan.table().end(first);
  }

  /** When the machine may begin its next setup or run. */
  long freeAt(Openings shifts) {
    Step.Cascade cascade = steps[from].cascade();
    return cascade == null
        ? end()
        : shifts.end(start(), cascade.intervalFor(plan.lot(first).quantity()));
  }

  void check(Machine machine, Openings shifts, Violations violations) {
    long longest = Long.MIN_VALUE;
    long pieces = 0;
    for (int i = from; i < to; i++) {
      int quantity = plan.lot(rows[i]).quantity();
      longest = Math.max(longest, steps[i].durationOn(machine.id(), quantity));
      pieces += quantity;
    }
    long end = shifts.end(start(), longest);
    for (int i = from; i < to; i++) {
      int row = rows[i];
      Step step = steps[i];
      Step.Batch batch = step.batch();
      if (plan.table().end(row) != end) {
        violations.add(plan.id(row) + " has the wrong duration");
      }
      if (step.unbroken() && !shifts.isOpenThrough(start(), start() + longest)) {
        violations.add(plan.id(row) + " is unbroken, but pauses");
      }
      if (batch != null && (pieces > batch.max() || !machine.holds(pieces))) {
        violations.add(
            "%s is in a batch of %d pieces, too many for it or for %s"
                .formatted(plan.id(row), pieces, machine.id()));
      }
      if (row != first && !family(row).equals(family(first))) {
        violations.add(plan.id(row) + " cannot share a batch with " + id());
      }
    }
  }

  private boolean sharesBatch(int i) {
    return steps[from].batch() != null
        && plan.table().start(rows[i]) == start()
        && steps[i].batch() != null;
  }

  private Lot.BatchFamily family(int row) {
    return plan.lot(row).batchFamily(plan.table().step(row));
  }
}
