package org.salpa.bench.peers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToLongFunction;
import org.salpa.bench.peers.PlainShop.Task;

/** Dispatch rules. A free machine at once takes the waiting lot that the rule ranks first. */
public enum Rule {
  FIFO("FIFO"),
  EARLIEST_DUE_DATE("EDD"),
  CRITICAL_RATIO("critical ratio"),
  /** Vepsalainen and Morton's apparent tardiness cost. */
  APPARENT_TARDINESS_COST("ATC"),
  MOST_WORK_LEFT("most work left");

  /** ATC's k: how many mean steps of slack make a lot e times less urgent. */
  private static final double LOOK_AHEAD = 3;

  /** ATC's b: the wait that it expects at each later step, as a multiple of that step's time. */
  private static final double EXPECTED_WAIT = 2;

  private record Waiting(Task task, long since) {}

  private final String label;

  Rule(String label) {
    this.label = label;
  }

  /** The starts of the rule that does best on the goal. */
  public static long[] best(PlainShop shop, Goal goal) {
    return Arrays.stream(values())
        .map(rule -> rule.dispatch(shop))
        .min(Comparator.comparingDouble(starts -> goal.of(shop.check(starts))))
        .orElseThrow();
  }

  /** Simulates the shop under this rule, and returns each task's start. */
  public long[] dispatch(PlainShop shop) {
    long[] starts = new long[shop.tasks().size()];
    long[] freeAt = new long[shop.machines()];
    long[] stationFreeAt = new long[shop.stations()];
    ToLongFunction<Waiting> earliest =
        lot -> Math.max(lot.since, stationFreeAt[lot.task.station()]);
    List<Waiting> lots = new ArrayList<>();
    shop.tasks().stream().filter(Task::isFirst).forEach(task -> lots.add(new Waiting(task, 0)));
    while (!lots.isEmpty()) {
      Waiting soonest = Collections.min(lots, Comparator.comparingLong(earliest));
      long now = earliest.applyAsLong(soonest);
      int station = soonest.task.station();
      Waiting chosen =
          choose(
              lots.stream()
                  .filter(lot -> lot.task.station() == station && lot.since <= now)
                  .toList(),
              now);
      Task task = chosen.task;
      long end = now + task.duration();
      starts[task.index()] = now;
      freeAt[shop.bestFit(station, freeAt, now)] = end;
      stationFreeAt[station] = freeAt[shop.bestFit(station, freeAt, -1)];
      if (task.isLast()) {
        lots.remove(chosen);
      } else {
        lots.set(lots.indexOf(chosen), new Waiting(shop.tasks().get(task.index() + 1), end));
      }
    }
    return starts;
  }

  private Waiting choose(List<Waiting> queue, long now) {
    double meanStep = queue.stream().mapToLong(lot -> lot.task.duration()).average().orElseThrow();
    return Collections.min(queue, Comparator.comparingDouble(lot -> rank(lot, now, meanStep)));
  }

  /** Lowest goes first. */
  private double rank(Waiting lot, long now, double meanStep) {
    Task task = lot.task;
    double workLeft = (double) (task.duration() + task.tail());
    double timeLeft = (double) (task.due() - now);
    return switch (this) {
      case FIFO -> (double) lot.since;
      case EARLIEST_DUE_DATE -> timeLeft;
      case CRITICAL_RATIO -> timeLeft / workLeft;
      case MOST_WORK_LEFT -> -workLeft;
      case APPARENT_TARDINESS_COST -> {
        double slack = Math.max(0, timeLeft - workLeft - EXPECTED_WAIT * (double) task.tail());
        // The negated logarithm of the usual index, which would underflow on long horizons.
        yield Math.log((double) task.duration()) + slack / (LOOK_AHEAD * meanStep);
      }
    };
  }

  @Override
  public String toString() {
    return label;
  }
}
