package org.salpa.kpi;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.salpa.floor.FloorDetails;
import org.salpa.floor.LotPast;
import org.salpa.kpi.LatenessPart.Cause;
import org.salpa.model.plan.OperationTable;
import org.salpa.model.plan.Plan;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Problem;
import org.salpa.model.shop.Step;

/**
 * Splits a lot's lateness into its causes. From now to its completion a lot either works, at the
 * least time that its steps take, or is delayed. The delays are read off the plan. What remains is
 * how late it would be with none, and that lies in its past or in its due date. For one thread.
 */
public final class Lateness {
  private static final int MOST_NAMED_QUEUES = 5;

  private final Problem problem;
  private final Plan plan;
  private final Map<String, LotPast> pasts;

  /** Most plans have no late lot, so this is worked out when the first asks. */
  private @Nullable MachineDelays delays;

  /** For a shop file, in which nothing has happened yet. */
  public Lateness(Problem problem, Plan plan) {
    this(problem, plan, FloorDetails.of(problem).pasts());
  }

  public Lateness(Problem problem, Plan plan, Map<String, LotPast> pasts) {
    this.problem = problem;
    this.plan = plan;
    this.pasts = pasts;
  }

  /** Largest first. None unless the plan completes the lot late. */
  public List<LatenessPart> of(Lot lot) {
    int number = plan.operations().numberOf(lot.id());
    if (number < 0 || !lot.isLateAt(plan.operations().completion(number))) {
      return List.of();
    }
    delays = delays == null ? new MachineDelays(problem, plan) : delays;
    return new Account(lot, number, delays).parts();
  }

  /** One lot's way through the plan. */
  private final class Account {
    private final Lot lot;
    private final MachineDelays machines;
    private final OperationTable table = plan.operations();
    private final Map<Cause, Long> byCause = new EnumMap<>(Cause.class);
    private final Map<String, Long> queues = new HashMap<>();

    /** The least time of the work that is left, with the lags between its steps. */
    private long workAhead;

    Account(Lot lot, int number, MachineDelays machines) {
      this.lot = lot;
      this.machines = machines;
      int first = table.firstEntry(number);
      long from = Visit.entersAt(problem, table, lot, number);
      long reached = from;
      for (int entry = first; entry < table.firstEntry(number + 1); entry++) {
        int row = table.rowIn(entry);
        long start = Math.max(reached, table.start(row));
        long ready =
            Math.max(reached, Math.min(start, Visit.readyAt(problem, table, lot, number, entry)));
        workAhead += ready - reached;
        addWait(row, ready, start);
        reached = Math.max(start, table.end(row));
        addRun(row, start, reached);
      }
      addPast(from, table.stepIn(first));
    }

    List<LatenessPart> parts() {
      List<LatenessPart> parts = new ArrayList<>();
      Comparator<LatenessPart> largestFirst =
          Comparator.comparingLong(LatenessPart::time).reversed();
      queues.forEach((station, time) -> parts.add(new LatenessPart(Cause.QUEUE, station, time)));
      parts.sort(largestFirst.thenComparing(LatenessPart::label));
      while (parts.size() > MOST_NAMED_QUEUES) {
        add(Cause.QUEUE, parts.remove(parts.size() - 1).time());
      }
      byCause.forEach((cause, time) -> parts.add(new LatenessPart(cause, null, time)));
      return parts.stream().filter(part -> part.time() != 0).sorted(largestFirst).toList();
    }

    private void addWait(int row, long ready, long start) {
      if (start == ready) {
        return;
      }
      Step step = lot.step(table.step(row));
      MachineDelays.Causes causes = machines.of(row);
      long closed = causes.closed().between(ready, start);
      long down = causes.orDown().between(ready, start) - closed;
      long stopped = causes.orSetUp().between(ready, start);
      add(Cause.CLOSED, closed);
      add(Cause.OUTAGE, down);
      add(Cause.SETUP, stopped - closed - down);
      long freeAt = Math.min(start, Math.max(ready, machines.freeAt(row)));
      long idle = start - freeAt - causes.orSetUp().between(freeAt, start);
      Cause whyIdle = whyIdle(row, step, causes, freeAt);
      long queue = start - ready - stopped;
      if (whyIdle != Cause.QUEUE) {
        add(whyIdle, idle);
        queue -= idle;
      }
      // With one machine in four down, a queue moves a quarter slower.
      long lostToOthers =
          Math.min(queue, Math.max(0, machines.meanDowntime(step.station(), ready, start) - down));
      add(Cause.OUTAGE, lostToOthers);
      queues.merge(step.station(), queue - lostToOthers, Long::sum);
    }

    /** Why the machine stands empty while the lot waits for it. */
    private Cause whyIdle(int row, Step step, MachineDelays.Causes causes, long freeAt) {
      long closed = causes.closed().between(freeAt, table.start(row));
      if (causes.orDown().between(freeAt, table.start(row)) > closed) {
        return Cause.OUTAGE;
      }
      if (closed > 0 && step.unbroken()) {
        return Cause.CLOSED;
      }
      if (step.batch() != null) {
        return Cause.BATCH;
      }
      if (table.isDeferred(row)) {
        return Cause.DEFERRED;
      }
      return step.resources().isEmpty() ? Cause.QUEUE : Cause.RESOURCE;
    }

    private void addRun(int row, long start, long end) {
      Step step = lot.step(table.step(row));
      long closed = machines.of(row).closed().between(start, end);
      long open = end - start - closed;
      long own =
          Math.min(
              open, step.durationOn(table.machineIds().get(table.machine(row)), lot.quantity()));
      long least = Math.min(own, step.durationFor(lot.quantity()));
      add(Cause.CLOSED, closed);
      add(Cause.SLOW_MACHINE, own - least);
      // A batch takes as long as its slowest lot, and any other run grows only by its machine's
      // stop.
      add(step.batch() == null ? Cause.OUTAGE : Cause.BATCH, open - own);
      workAhead += least;
    }

    private void addPast(long from, int step) {
      long undelayed = from + workAhead - requireNonNull(lot.due());
      LotPast past = pasts.get(lot.id());
      long lost = past == null ? 0 : Math.max(0, from - past.enteredAt() - workDone(past, step));
      long held = past == null ? 0 : Math.min(lost, past.held());
      add(Cause.HOLD, held);
      add(Cause.LOST, lost - held);
      // Of a lot that was first seen on its way, nobody can tell that it never had a chance.
      boolean seenFromItsStart = past != null && past.firstStep() == 1;
      add(
          undelayed < lost ? Cause.SLACK : seenFromItsStart ? Cause.UNREACHABLE : Cause.LOST,
          undelayed - lost);
    }

    /** The least time of all that it has run since it entered, of its present step too. */
    private long workDone(LotPast past, int present) {
      double all = 0;
      for (int number = past.firstStep(); number <= lot.steps().size(); number++) {
        Step step = lot.step(number);
        long lag = number == past.firstStep() ? 0 : problem.shop().lagBefore(step);
        double share =
            number < present
                ? step.sampling()
                : table.rowOf(table.numberOf(lot.id()), number) < 0 ? 0 : 1;
        all += share * (double) (lag + step.durationFor(lot.quantity()));
      }
      return Math.max(0, Math.round(all) - workAhead);
    }

    private void add(Cause cause, long time) {
      byCause.merge(cause, time, Long::sum);
    }
  }
}
