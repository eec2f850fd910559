package org.salpa.engine.flat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.salpa.model.problem.Lot;
import org.salpa.model.shop.Step;

/** The queue-time limits of one route, and what they mean at each of its steps. */
public final class RouteLimits {
  /**
   * The limits that bear on one step.
   *
   * @param own the limit on this step's start
   * @param pending the next limit to end among those that began before this step; its own, if any
   * @param opens the limits that count from this step's end
   * @param chainEnd the last step of the limits that a lot then meets with no chance to wait
   *     between them
   */
  public record AtStep(
      @Nullable QueueTimeLimit own,
      @Nullable QueueTimeLimit pending,
      List<QueueTimeLimit> opens,
      int chainEnd) {
    static final AtStep NONE = new AtStep(null, null, List.of(), 0);

    /** Whether this is the last step at which a lot can wait outside all limits. */
    public boolean isEntry() {
      return pending == null && !opens.isEmpty();
    }
  }

  /** By their last step. */
  final List<QueueTimeLimit> all = new ArrayList<>();

  RouteLimits(Lot lot, long[] offsets) {
    for (int to = 2; to <= lot.steps().size(); to++) {
      Step step = lot.step(to);
      Long maxWait = step.maxWait();
      if (maxWait != null) {
        int from = step.waitsFrom(to);
        all.add(
            new QueueTimeLimit(
                all.size(),
                from,
                to,
                maxWait,
                Math.max(
                    0,
                    maxWait
                        - offsets[to]
                        + offsets[from]
                        + lot.step(from).durationFor(lot.quantity())),
                offsets[to]));
      }
    }
  }

  AtStep at(int step) {
    if (all.isEmpty()) {
      return AtStep.NONE;
    }
    QueueTimeLimit pending =
        all.stream()
            .filter(limit -> limit.from() < step && step <= limit.to())
            .findFirst()
            .orElse(null);
    List<QueueTimeLimit> opens = all.stream().filter(limit -> limit.from() == step).toList();
    if (pending == null && opens.isEmpty()) {
      return AtStep.NONE;
    }
    return new AtStep(
        pending != null && pending.to() == step ? pending : null, pending, opens, chainEnd(step));
  }

  private int chainEnd(int step) {
    int reach = step;
    for (QueueTimeLimit limit :
        all.stream().sorted(Comparator.comparingInt(QueueTimeLimit::from)).toList()) {
      reach = limit.from() <= reach ? Math.max(reach, limit.to()) : reach;
    }
    return reach;
  }
}
