package org.salpa.solver.energy;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.salpa.energy.Calendar;
import org.salpa.engine.flat.Feature;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.Task;
import org.salpa.engine.flat.Timetable;
import org.salpa.engine.queue.IndexSort;
import org.salpa.solver.local.MachineSequences;
import org.salpa.solver.search.SearchContext;

/**
 * Builds a plan for a deadline anew: the lot that needs most energy first, and each operation on
 * the machine and at the time that cost least. An operation may take free time from several gaps,
 * by pushing the work between them aside. It suits deadlines with room to spare, and fails at tight
 * ones.
 */
final class CheapestInsertion {
  /** An operation may spend this many times its even share of what slack its lot has left. */
  private static final double SLACK_SHARE = 2;

  /** A whole plan takes about as long as this many decodes. */
  private static final int EVALUATIONS = 10;

  /** What an operation asks of a machine. Lots that are alike ask the same. */
  private record Request(long length, int recipe, long from, long by, boolean spansWork) {
    /** A record's own {@code equals} is slow until it is compiled, and a search is short. */
    boolean isLike(Request other) {
      return length == other.length
          && recipe == other.recipe
          && from == other.from
          && by == other.by
          && spansWork == other.spansWork;
    }
  }

  /** The cheapest time that a machine had for it. */
  private record Offer(Request request, double cost, long start, int after) {}

  private final SearchContext context;
  private final FlatProblem problem;
  private final FreeTime free;
  private final int[] lots;
  private final boolean keepsDueDates;

  /** By operation, the least energy of its work and its lot's after it. */
  private final double[] energyLeft;

  /** By machine, its latest offer, while its work has not changed. */
  private final @Nullable Offer[] offers;

  CheapestInsertion(SearchContext context) {
    this.context = context;
    problem = context.problem;
    keepsDueDates = context.goal.weighsTardiness(context.best().score());
    free = new FreeTime(problem.machines.rates);
    offers = new Offer[problem.machines.count];
    double[] power = problem.machines.leastWorkPower();
    energyLeft = new double[problem.size];
    for (int op = problem.size - 1; op >= 0; op--) {
      energyLeft[op] =
          Math.max(0, power[problem.stationOf[op]]) * (double) problem.duration[op]
              + (problem.isLast(op) ? 0 : energyLeft[op + 1]);
    }
    lots =
        IntStream.range(0, problem.lotCount)
            .boxed()
            .sorted(
                Comparator.<Integer>comparingLong(lot -> keepsDueDates ? problem.due[lot] : 0)
                    .thenComparingDouble(lot -> -energyLeft[problem.firstOp[lot]])
                    .thenComparingLong(lot -> -problem.work(lot)))
            .mapToInt(Integer::intValue)
            .toArray();
  }

  /** Empty if an operation finds no time, or is tied to others, or the budget runs out. */
  Optional<Timetable> build(long deadline) {
    ShiftableSchedule schedule =
        new ShiftableSchedule(problem, context.best().solution(), deadline);
    if (problem.has(Feature.DEDICATION)
        || !IntStream.range(0, problem.size).allMatch(schedule::isMovable)) {
      return Optional.empty();
    }
    schedule.clear();
    Arrays.fill(offers, null);
    int placed = 0;
    for (int lot : lots) {
      for (int op = problem.firstOp[lot]; op <= problem.lastOp(lot); op++) {
        if ((placed++ % (problem.size / EVALUATIONS + 1) == 0 && !context.proceed())
            || !insert(schedule, op, deadline)) {
          return Optional.empty();
        }
      }
    }
    schedule.timetable.sortByStart(new IndexSort(problem.size));
    return Optional.of(schedule.timetable);
  }

  /** Looks within the operation's share of the slack, and then ever further. */
  private boolean insert(ShiftableSchedule schedule, int op, long deadline) {
    long ready = problem.readyAt(op, schedule.timetable);
    long soonest = ready + problem.duration[op];
    long latest = deadline - problem.tail[op];
    long wanted =
        keepsDueDates
            ? Math.min(latest, problem.due[problem.lotOf[op]] - problem.tail[op])
            : latest;
    double share =
        problem.isLast(op)
            ? 1
            : SLACK_SHARE * (1 - energyLeft[op + 1] / Math.max(Double.MIN_NORMAL, energyLeft[op]));
    long slack =
        (long)
            (Math.min(1, energyLeft[op] > 0 ? share : 0) * (double) Math.max(0, wanted - soonest));
    for (long by = soonest + slack; ; by += by - ready) {
      if (insert(schedule, op, ready, Math.min(by, latest), true)
          || insert(schedule, op, ready, Math.min(by, latest), false)) {
        return true;
      }
      if (by >= latest) {
        return false;
      }
    }
  }

  private boolean insert(
      ShiftableSchedule schedule, int op, long from, long by, boolean spansWork) {
    Task task = problem.task[op];
    Offer best = null;
    int bestMachine = Task.NONE;
    for (int option = 0; option < task.machines.length; option++) {
      int machine = task.machines[option];
      Request request = new Request(task.durationAt(option), task.recipe, from, by, spansWork);
      Offer offer = offers[machine];
      if (offer == null || !offer.request.isLike(request)) {
        offer = offer(schedule, op, machine, request);
        offers[machine] = offer;
      }
      if (offer.cost < Double.POSITIVE_INFINITY
          && (best == null
              || offer.cost < best.cost
              || (offer.cost == best.cost && offer.start < best.start))) {
        best = offer;
        bestMachine = machine;
      }
    }
    if (best == null) {
      return false;
    }
    schedule.put(op, bestMachine, best.after, best.start);
    if (!schedule.makeRoom()) {
      schedule.undo();
      return false;
    }
    for (int i = 0; i < schedule.movedCount; i++) {
      offers[schedule.timetable.machine[schedule.moved[i]]] = null;
    }
    schedule.keep();
    return true;
  }

  private Offer offer(ShiftableSchedule schedule, int op, int machine, Request request) {
    MachineSequences sequences = schedule.sequences;
    Calendar calendar = problem.machines.calendar(machine);
    free.clear();
    free.foundArea = Double.POSITIVE_INFINITY;
    int node = sequences.anchor(machine);
    do {
      int next = sequences.next[node];
      if (sequences.isAnchor(next) || schedule.timetable.start[next] > request.from) {
        long from = Math.max(request.from, schedule.startAfter(op, machine, node));
        long to = Math.min(request.by, schedule.endBefore(op, machine, next));
        while (from < to) {
          long opens = calendar.earliestFit(from, 1);
          from = Math.min(to, calendar.nextClosure(opens));
          free.add(opens, from, node);
        }
        if (!request.spansWork) {
          free.findCheapest(request.length);
          free.clear();
        }
      }
      node = next;
    } while (!sequences.isAnchor(node) && schedule.timetable.end[node] < request.by);
    free.findCheapest(request.length);
    double cost =
        free.foundArea == Double.POSITIVE_INFINITY
            ? free.foundArea
            : free.foundArea * problem.machines.meters[machine].workBeyondSleep();
    return new Offer(request, cost, free.foundStart, free.foundAfter);
  }
}
