package org.salpa.engine.policy;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.salpa.engine.DispatchPolicy;
import org.salpa.engine.Engine;
import org.salpa.engine.LotState;
import org.salpa.engine.MachineState;
import org.salpa.engine.Run;
import org.salpa.engine.flat.FlatShop;
import org.salpa.engine.flat.Task;
import org.salpa.model.plan.MachineSpan;
import org.salpa.model.plan.Plan;
import org.salpa.model.problem.Operation;

/**
 * Follows a plan: each machine takes its list in order, and starts an operation as soon as it can
 * unless that is deferred. An operation loses its place if its lot would keep the machine waiting
 * too long, and then goes with the {@link UnlistedWork}. So no plan, however stale, can lock the
 * line.
 */
public final class ListPolicy implements DispatchPolicy {
  /**
   * How closely the lists are kept.
   *
   * @param patience how long a machine waits for a late lot
   * @param frozenUntil for operations listed before this time it waits on, unless the lot has lost
   *     a place before
   * @param reassigns whether work that has lost its place may go to another machine
   * @param startsUnlisted whether work that is on no list is done at all
   */
  record Settings(long patience, long frozenUntil, boolean reassigns, boolean startsUnlisted) {}

  /** Gets a machine ready for its next work. A plan needs none, since it prepares in hindsight. */
  @FunctionalInterface
  interface Preparation {
    Preparation NONE = (engine, machine, next, listedAt, wantedAt) -> true;

    /**
     * Does what is due on an idle machine, and tells whether it could start now.
     *
     * @param wantedAt when the lot could start, or {@link FlatShop#NEVER} while that is unknown
     */
    boolean prepare(
        Engine engine, MachineState machine, @Nullable Task next, long listedAt, long wantedAt);
  }

  private static final int NONE = MachineLists.NONE;
  private static final long OPERATORS_PATIENCE = Duration.ofMinutes(30).toMillis();

  private final FlatShop problem;
  private final MachineLists lists;
  private final Settings settings;
  private final Preparation preparation;
  private final UnlistedWork unlisted;

  /** The lots that have lost a place. */
  private final BitSet displacedLots = new BitSet();

  @SuppressWarnings("NullAway.Init") // The engine calls begin first.
  private Engine engine;

  @SuppressWarnings("NullAway.Init")
  private Run run;

  /**
   * A floor that follows dispatch lists, with their setups and sleeps. A machine whose next lot is
   * half an hour late takes a later one that is there.
   */
  public static ListPolicy asOperators(
      FlatShop problem, List<Operation> listed, List<MachineSpan> sleeps) {
    return new ListPolicy(
        problem,
        listed,
        new Settings(
            OPERATORS_PATIENCE,
            Long.MIN_VALUE,
            /* reassigns= */ false,
            /* startsUnlisted= */ false),
        new PlannedPreparation(problem, sleeps));
  }

  /** A floor that never departs from the order of a plan. Other work goes into its gaps. */
  public static ListPolicy strictly(FlatShop problem, Plan plan) {
    return new ListPolicy(
        problem,
        plan.operations(),
        new Settings(
            FlatShop.NEVER, Long.MIN_VALUE, /* reassigns= */ false, /* startsUnlisted= */ true),
        new PlannedPreparation(problem, plan.sleeps()));
  }

  ListPolicy(
      FlatShop problem, List<Operation> operations, Settings settings, Preparation preparation) {
    this.problem = problem;
    this.settings = settings;
    this.preparation = preparation;
    lists = new MachineLists(problem, operations);
    unlisted = new UnlistedWork(problem, lists, settings);
  }

  @Override
  public void begin(Engine running) {
    engine = running;
    run = new Run(running.state);
    lists.attach(running.state);
    unlisted.begin(running);
    displacedLots.clear();
    for (int m = 0; settings.reassigns && m < problem.machines.count; m++) {
      long reopens = problem.machines.meters[m].calendar().earliestFit(0, 1);
      for (int row = lists.head(m);
          row != NONE && Math.max(0, lists.start(row)) + settings.patience < reopens;
          row = lists.head(m)) {
        displace(row);
      }
    }
  }

  @Override
  public void lotArrived(LotState lot) {
    int row = lists.rowOf(lot);
    if (row != NONE && !lists.isStruck(row) && lists.machineOf(row) != NONE) {
      MachineState machine = engine.state.machines[lists.machineOf(row)];
      if (engine.state.allows(lot, machine) && !lot.task.isPinned()) {
        if (machine.idle) {
          engine.remindMachine(machine, engine.now());
        }
        return;
      }
    }
    if (row != NONE && !lists.isStruck(row)) {
      displace(row);
    } else {
      displacedLots.set(lot.number);
      unlisted.add(lot);
    }
  }

  @Override
  public void machineFreed(MachineState machine) {
    engine.remindMachine(machine, engine.now());
  }

  /** Offers the unlisted work to the machine that suits it best, and what is left to the others. */
  @Override
  public void dispatchStation(int station) {
    MachineState best = unlisted.bestMachine(station);
    while (best != null) {
      dispatchMachine(best);
      best = best.idle ? null : unlisted.bestMachine(station);
    }
    int[] machines = problem.machines.ofStation[station];
    for (int i = 0; i < machines.length && !unlisted.isEmpty(station); i++) {
      if (engine.state.machines[machines[i]].idle) {
        dispatchMachine(engine.state.machines[machines[i]]);
      }
    }
  }

  @Override
  public void dispatchMachine(MachineState machine) {
    int row = lists.head(machine.number);
    while (row != NONE && !keepsItsPlace(row, machine)) {
      row = lists.head(machine.number);
    }
    LotState other = unlisted.bestLot(machine);
    if (other != null) {
      if (preparation.prepare(engine, machine, other.task, engine.now(), engine.now())) {
        run.open(machine, other);
        startWhenDue(0);
      }
    } else if (row == NONE) {
      preparation.prepare(engine, machine, null, FlatShop.NEVER, FlatShop.NEVER);
    } else {
      startListed(row, machine);
    }
  }

  private void startListed(int row, MachineState machine) {
    LotState lot = requireNonNull(lists.openLot(row));
    long notBefore = lists.table.isDeferred(row) ? lists.start(row) : 0;
    boolean atStep = lot.task.step == lists.table.step(row);
    long wantedAt = atStep ? Math.max(notBefore, lot.readyAt) : FlatShop.NEVER;
    Task task = atStep ? lot.task : lot.lot.tasks[lot.lot.positionOf(lists.table.step(row))];
    if (!preparation.prepare(engine, machine, task, lists.start(row), wantedAt)
        || !atStep
        || !lot.waiting) {
      return;
    }
    run.open(machine, lot);
    for (int mate = lists.nextInRun(row);
        task.family != Task.NONE && mate != NONE;
        mate = lists.nextInRun(mate)) {
      LotState other = lists.openLot(mate);
      if (other == null || !keepsItsPlace(mate, machine)) {
        continue;
      }
      if (!other.waiting || other.task.step != lists.table.step(mate)) {
        return;
      }
      if (run.admits(other)) {
        run.add(other);
      }
    }
    startWhenDue(notBefore);
  }

  /**
   * A plan may date a start back to when it became possible, so a wait in vain costs it nothing.
   */
  private void startWhenDue(long notBefore) {
    long now = engine.now();
    long start = run.earliestStart(Math.max(now, notBefore));
    if (start > now) {
      engine.remindMachine(run.machine(), start);
      return;
    }
    unlisted.fill(run);
    for (int i = 0; i < run.size(); i++) {
      int row = lists.rowOf(run.lot(i));
      if (row == NONE || lists.isStruck(row)) {
        unlisted.remove(run.lot(i));
      } else {
        lists.strike(row);
      }
    }
    engine.start(run, engine.knowsFuture() ? run.earliestStart(notBefore) : now);
  }

  /** Whether an idle machine should wait for this open row. If not, the row is struck. */
  private boolean keepsItsPlace(int row, MachineState machine) {
    LotState lot = requireNonNull(lists.openLot(row));
    int step = lists.table.step(row);
    int position = lot.task.step == step ? lot.position : lot.lot.positionOf(step);
    if (position == Task.NONE) {
      lists.strike(row);
      return false;
    }
    Task task = lot.lot.tasks[position];
    long expected = Math.max(lists.start(row), machine.freeAt);
    // A batch is worth a longer wait, since a lot that misses it may wait a whole run.
    long giveUp =
        expected + Math.max(settings.patience, task.family == Task.NONE ? 0 : task.duration / 2);
    boolean possible =
        task.allows(machine.number)
            && !task.isPinned()
            && !(settings.reassigns
                && problem
                        .machines
                        .calendar(machine.number, task)
                        .earliestFit(expected, task.durationOn(machine.number))
                    > giveUp);
    boolean frozen = lists.start(row) < settings.frozenUntil && !displacedLots.get(lot.number);
    if (possible && position == lot.position && (lot.waiting || lot.readyAt <= giveUp || frozen)) {
      return true;
    }
    long now = engine.now();
    if (possible
        && (frozen
            || (position > lot.position
                && now < giveUp
                && (now < expected || earliestArrival(lot, position, giveUp) <= giveUp)))) {
      if (settings.patience < FlatShop.NEVER) {
        engine.remindMachine(
            machine,
            now < expected ? expected : now < giveUp ? giveUp : now + settings.patience + 1);
      }
      return true;
    }
    displace(row);
    return false;
  }

  /**
   * When the lot would reach a later task if it never queued. The sum stops once it is past the
   * limit.
   */
  private long earliestArrival(LotState lot, int position, long limit) {
    long time = Math.max(engine.now(), lot.readyAt);
    for (int i = lot.position; i < position && time <= limit; i++) {
      time += lot.lot.tasks[i].duration + lot.lot.tasks[i + 1].lag;
    }
    return time;
  }

  private void displace(int row) {
    LotState lot = requireNonNull(lists.openLot(row));
    int position = lot.lot.positionOf(lists.table.step(row));
    lists.strike(row);
    if (position != Task.NONE && !lot.lot.tasks[position].isPinned()) {

      displacedLots.set(lot.number);
    }
    if (lot.waiting && position == lot.position) {
      unlisted.add(lot);
      if (lists.machineOf(row) != NONE) {
        engine.remindMachine(engine.state.machines[lists.machineOf(row)], engine.now());
      }
    }
  }
}
