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
   * @param chain for a step outside all limits, those that a lot then meets with no chance to wait
   *     between them, by their last step
   */
  public record AtStep(
      @Nullable QueueTimeLimit own,
      @Nullable QueueTimeLimit pending,
      List<QueueTimeLimit> opens,
      List<QueueTimeLimit> chain) {
    static final AtStep NONE = new AtStep(null, null, List.of(), List.of());
  }

  /** By their last step. */
  final List<QueueTimeLimit> all = new ArrayList<>();

  RouteLimits(Lot lot, FlatMachines machines, long[] offsets) {
    for (int to = 2; to <= lot.steps().size(); to++) {
      Step step = lot.step(to);
      Long maxWait = step.maxWait();
      if (maxWait != null) {
        all.add(
            new QueueTimeLimit(
                all.size(),
                step.waitsFrom(to),
                to,
                maxWait,
                machines.stationNumber(step.station()),
                (long) step.loadFor(lot.quantity()),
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
        pending != null && pending.to() == step ? pending : null,
        pending,
        opens,
        pending == null ? chainFrom(step) : List.of());
  }

  private List<QueueTimeLimit> chainFrom(int step) {
    int reach = step;
    for (QueueTimeLimit limit :
        all.stream().sorted(Comparator.comparingInt(QueueTimeLimit::from)).toList()) {
      reach = limit.from() <= reach ? Math.max(reach, limit.to()) : reach;
    }
    int last = reach;
    return all.stream().filter(limit -> limit.from() >= step && limit.to() <= last).toList();
  }
}
