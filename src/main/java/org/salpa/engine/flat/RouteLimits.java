package org.salpa.engine.flat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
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

  /** By step; empty if the route has no limits. */
  private final AtStep[] steps;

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
    steps = all.isEmpty() ? new AtStep[0] : byStep(all, lot.steps().size());
  }

  AtStep at(int step) {
    return all.isEmpty() ? AtStep.NONE : steps[step];
  }

  private static AtStep[] byStep(List<QueueTimeLimit> all, int size) {
    Map<Integer, List<QueueTimeLimit>> byStart =
        all.stream()
            .collect(Collectors.groupingBy(QueueTimeLimit::from, Collectors.toUnmodifiableList()));
    int[] chainEnds = chainEnds(all, size);
    AtStep[] steps = new AtStep[size + 1];
    // Going backwards, the limit that ends soonest is on top.
    Deque<QueueTimeLimit> open = new ArrayDeque<>();
    for (int step = size, next = all.size() - 1; step >= 1; step--) {
      QueueTimeLimit own = next >= 0 && all.get(next).to() == step ? all.get(next--) : null;
      if (own != null) {
        open.push(own);
      }
      while (!open.isEmpty() && open.element().from() >= step) {
        open.pop();
      }
      List<QueueTimeLimit> opens = byStart.getOrDefault(step, List.of());
      steps[step] =
          open.isEmpty() && opens.isEmpty()
              ? AtStep.NONE
              : new AtStep(own, open.peek(), opens, chainEnds[step]);
    }
    return steps;
  }

  private static int[] chainEnds(List<QueueTimeLimit> all, int size) {
    int[] ends = new int[size + 1];
    all.forEach(limit -> ends[limit.from()] = limit.to());
    for (int step = 1; step <= size; step++) {
      ends[step] = Math.max(step, Math.max(ends[step], ends[step - 1]));
    }
    for (int step = size; step >= 1; step--) {
      ends[step] = ends[ends[step]];
    }
    return ends;
  }
}
