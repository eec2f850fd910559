package org.salpa.model.check;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.StepId;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.Step;

/** What a machine starts at one time: one operation, or a batch. */
final class RunCheck {
  private record Member(Operation operation, Lot lot, Step step) {}

  private final List<Member> members = new ArrayList<>();
  private final Member first;
  private boolean fixed = true;

  private RunCheck(Member first) {
    this.first = first;
  }

  /** The runs of one machine's operations, which must be given earliest first. */
  static List<RunCheck> group(
      List<Operation> operations, Map<String, Lot> lots, Set<Operation> fixed) {
    List<RunCheck> runs = new ArrayList<>();
    for (Operation operation : operations) {
      Lot lot = requireNonNull(lots.get(operation.lotId()));
      Member member = new Member(operation, lot, lot.step(operation.step()));
      RunCheck run = runs.isEmpty() ? null : runs.get(runs.size() - 1);
      if (run == null
          || run.start() != operation.start()
          || run.first.step.batch() == null
          || member.step.batch() == null) {
        run = new RunCheck(member);
        runs.add(run);
      }
      run.members.add(member);
      run.fixed &= fixed.contains(operation);
    }
    return runs;
  }

  /** Whether the problem gave it, so that no plan can be blamed for it. */
  boolean isFixed() {
    return fixed;
  }

  StepId id() {
    return first.operation.id();
  }

  @Nullable String recipe() {
    return first.step.recipe();
  }

  long start() {
    return first.operation.start();
  }

  long end() {
    return first.operation.end();
  }

  /** When the machine may begin its next setup or run. */
  long freeAt(Openings shifts) {
    Step.Cascade cascade = first.step.cascade();
    return cascade == null ? end() : shifts.end(start(), cascade.intervalFor(first.lot.quantity()));
  }

  void check(Machine machine, Openings shifts, List<String> violations) {
    long longest =
        members.stream()
            .mapToLong(member -> member.step.durationOn(machine.id(), member.lot.quantity()))
            .max()
            .orElseThrow();
    long pieces = members.stream().mapToLong(member -> member.lot.quantity()).sum();
    for (Member member : members) {
      StepId id = member.operation.id();
      Step.Batch batch = member.step.batch();
      if (member.operation.end() != shifts.end(start(), longest)) {
        violations.add(id + " has the wrong duration");
      }
      if (member.step.unbroken() && !shifts.isOpenThrough(start(), start() + longest)) {
        violations.add(id + " is unbroken, but pauses");
      }
      if (batch != null && (pieces > batch.max() || !machine.holds(pieces))) {
        violations.add(
            "%s is in a batch of %d pieces, too many for it or for %s"
                .formatted(id, pieces, machine.id()));
      }
      if (batch != null
          && !member.lot.batchFamily(id.step()).equals(first.lot.batchFamily(id().step()))) {
        violations.add(id + " cannot share a batch with " + id());
      }
    }
  }
}
