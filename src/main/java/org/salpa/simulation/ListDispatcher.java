package org.salpa.simulation;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.salpa.energy.PowerState;
import org.salpa.model.plan.MachineSpan;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Operation;
import org.salpa.model.shop.Step;

/**
 * Follows dispatch lists, as operators would. Each machine takes its list in order, and starts an
 * operation as soon as it can unless that is deferred. What has started or finished since the lists
 * were made is passed over.
 */
public final class ListDispatcher implements Dispatcher {
  private static final long USUAL_PATIENCE = Duration.ofMinutes(30).toMillis();
  private static final long ENDLESS = Long.MAX_VALUE / 2;

  /** Each by machine id, earliest first. */
  private record Lists(Map<String, Deque<Operation>> work, Map<String, List<MachineSpan>> sleeps) {}

  private final long patience;

  /** When the lots arrive that the lists know of in advance. */
  private final Map<String, Long> arrivals;

  private volatile Lists lists = new Lists(Map.of(), Map.of());

  /**
   * A machine whose next lot is half an hour overdue takes a later one that is there, so no lists,
   * however stale, can lock the line.
   */
  public ListDispatcher() {
    this(USUAL_PATIENCE, Map.of());
  }

  private ListDispatcher(long patience, Map<String, Long> arrivals) {
    this.arrivals = arrivals;
    this.patience = patience;
  }

  /** Never departs from the order of its lists, which may hold lots that have yet to arrive. */
  static ListDispatcher strict(List<Lot> coming) {
    return new ListDispatcher(
        ENDLESS, coming.stream().collect(Collectors.toMap(Lot::id, Lot::release)));
  }

  /** Replaces the plan. Any thread may call this; the line acts on it when it is next advanced. */
  public void follow(List<Operation> listed, List<MachineSpan> sleeps) {
    lists =
        new Lists(
            listed.stream()
                .sorted(Comparator.comparingLong(Operation::start))
                .collect(
                    Collectors.groupingBy(
                        Operation::machineId, Collectors.toCollection(ArrayDeque::new))),
            sleeps.stream()
                .sorted(Comparator.comparingLong(MachineSpan::start))
                .collect(Collectors.groupingBy(MachineSpan::machineId)));
  }

  @Override
  public void direct(Bay bay, Line line) {
    Lists current = lists;
    for (Tool tool : bay.tools) {
      if (tool.is(PowerState.IDLE) || tool.is(PowerState.SLEEP)) {
        Operation next = next(current.work.getOrDefault(tool.id(), new ArrayDeque<>()), tool, line);
        direct(tool, next, current.sleeps.getOrDefault(tool.id(), List.of()), line);
      }
    }
  }

  private @Nullable Operation next(Deque<Operation> list, Tool tool, Line line) {
    Operation first = null;
    for (Iterator<Operation> each = list.iterator(); each.hasNext(); ) {
      Operation operation = each.next();
      Job job = line.job(operation.lotId());
      if (job == null ? !isAwaited(operation, line) : job.nextStep > operation.step()) {
        each.remove();
      } else if (job != null && job.nextStep == operation.step()) {
        if (!job.running) {
          return operation;
        }
      } else if (first == null) {
        first = operation;
        long givesUp = Math.max(tool.since, operation.start()) + patience;
        if (line.now() < givesUp) {
          if (patience != ENDLESS) {
            line.remind(tool.bay, givesUp);
          }
          break;
        }
      }
    }
    return first;
  }

  private boolean isAwaited(Operation operation, Line line) {
    return arrivals.getOrDefault(operation.lotId(), Long.MIN_VALUE) > line.now();
  }

  private static void direct(
      Tool tool, @Nullable Operation next, List<MachineSpan> sleeps, Line line) {
    long now = line.now();
    Job job = next == null ? null : line.job(next.lotId());
    long wanted = Long.MAX_VALUE;
    if (next != null && job != null && job.nextStep == next.step()) {
      wanted = next.deferred() ? Math.max(job.readyAt, next.start()) : job.readyAt;
    }
    Step step = next == null || job == null ? null : job.lot.step(next.step());
    long setup = step == null ? 0 : tool.setupFor(step);
    MachineSpan sleep = sleepBefore(next, sleeps, now);
    if (sleep != null) {
      long wakeAt = Math.min(sleep.end(), wanted - setup - tool.machine.power().wakeTime());
      // Less than half of a planned sleep is unlikely to pay for the waking.
      if (wakeAt > now
          && (tool.is(PowerState.SLEEP) || 2 * (wakeAt - now) >= sleep.end() - sleep.start())) {
        if (tool.is(PowerState.IDLE)) {
          line.sleep(tool);
        }
        line.remind(tool.bay, wakeAt);
        return;
      }
    }
    if (next == null || job == null || step == null) {
      return;
    }
    // A setup made sooner than need be is wasted if the next plan wants another.
    long begins = setup == 0 ? wanted : Math.min(wanted, next.start()) - setup;
    if (tool.is(PowerState.SLEEP)) {
      line.wake(tool);
    } else if (begins > now) {
      if (begins != Long.MAX_VALUE) {
        line.remind(tool.bay, begins);
      }
    } else if (tool.hasTimeFor(step, now)) {
      if (setup > 0) {
        line.setUp(tool, step);
      } else {
        line.start(tool, job);
      }
    }
  }

  /** The first sleep that is not over, if it comes before the machine's next operation. */
  private static @Nullable MachineSpan sleepBefore(
      @Nullable Operation next, List<MachineSpan> sleeps, long now) {
    for (MachineSpan sleep : sleeps) {
      if (next != null && sleep.start() >= next.start()) {
        break;
      }
      if (sleep.end() > now) {
        return sleep;
      }
    }
    return null;
  }
}
