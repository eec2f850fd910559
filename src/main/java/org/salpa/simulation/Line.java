package org.salpa.simulation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import java.util.stream.IntStream;
import org.salpa.engine.DispatchPolicy;
import org.salpa.engine.Engine;
import org.salpa.engine.LotState;
import org.salpa.engine.MachineState;
import org.salpa.engine.ShopState;
import org.salpa.engine.flat.FlatShop;
import org.salpa.engine.flat.Task;
import org.salpa.engine.policy.ListPolicy;
import org.salpa.engine.policy.RulePolicy;
import org.salpa.floor.event.EquipmentState;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.LotReport;
import org.salpa.model.Limits;
import org.salpa.model.plan.MachineSpan;
import org.salpa.model.plan.Plan;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.Problem;
import org.salpa.model.problem.StepId;
import org.salpa.model.shop.Machine;

/**
 * A production line as a simulation: the {@link Engine} with random times, and the arrivals,
 * outages and rework that disturb it. It follows a plan or a rule, and reports what happens. Time
 * passes only in {@link #advanceTo}. For one thread.
 */
public final class Line {
  /** An operation that the engine has started, perhaps after a setup that is not over yet. */
  private record Work(LotState lot, int step, long start, long leastCompletion) {
    Lot source() {
      return lot.lot.source;
    }

    StepId id() {
      return new StepId(source().id(), step);
    }
  }

  private final Scenario scenario;
  private final FlatShop problem;
  private final Engine engine;
  private final Disturbances disturbances;
  private final EventCalendar calendar;
  private final MesReporter reporter;
  private final ObjLongConsumer<Lot> completions;
  private final List<Tool> tools = new ArrayList<>();

  /** The places of completed lots in the engine's state, for new ones to take. */
  private final Deque<LotState> vacant = new ArrayDeque<>();

  private final Set<StepId> reworked = new HashSet<>();
  private DispatchPolicy policy;
  private int limitsBroken;

  /** Whether the state or the policy has changed behind the engine's back. */
  private boolean disturbed = true;

  /**
   * The first {@link #advanceTo} reports the model and the opening lots, at the scenario's start.
   */
  public Line(Scenario scenario, long seed, Consumer<FloorEvent> listener) {
    this(scenario, seed, listener, (lot, time) -> {}, Long.MIN_VALUE);
  }

  /** The lots that are released until {@code knownUntil} are on the line from the start. */
  Line(
      Scenario scenario,
      long seed,
      Consumer<FloorEvent> listener,
      ObjLongConsumer<Lot> completions,
      long knownUntil) {
    this.scenario = scenario;
    this.completions = completions;
    problem = new FlatShop(Problem.of(scenario.shop(), scenario.start(), scenario.lots()));
    disturbances = new Disturbances(scenario, seed);
    calendar = new EventCalendar(scenario.start());
    reporter = new MesReporter(listener, calendar);
    policy = ListPolicy.asOperators(problem, List.of(), List.of());
    engine = new Engine(new ShopState(problem), this::actualTime, policy, new Recorder());
    Arrays.stream(engine.state.machines).forEach(machine -> tools.add(new Tool(machine)));
    calendar.at(now(), () -> open(knownUntil));
  }

  public long now() {
    return calendar.now();
  }

  /** How many lots are in process. */
  public int wip() {
    return engine.state.lots.size() - vacant.size();
  }

  /**
   * Follows these dispatch lists from now on, as operators would. What has started since they were
   * made is skipped.
   */
  public void follow(List<Operation> listed, List<MachineSpan> sleeps) {
    follow(ListPolicy.asOperators(problem, listed, sleeps));
  }

  /** Runs by this rule from now on, with no plan. */
  public void follow(Rule rule) {
    follow(new SleepTimer(new RulePolicy(problem, rule.on(problem)), rule.sleepAfter()));
  }

  /** Never departs from the order of this plan. Rework goes into its gaps. */
  void followStrictly(Plan plan) {
    follow(ListPolicy.strictly(problem, plan));
  }

  /** Acts on any new orders, and then runs up to and including this time. */
  public void advanceTo(long time) {
    runInstant(now());
    while (nextChange() <= time) {
      runInstant(nextChange());
    }
    calendar.moveTo(Math.max(now(), time));
  }

  int limitsBroken() {
    return limitsBroken;
  }

  /** When something next happens by itself. */
  long nextChange() {
    long next = engine.nextTime();
    return Math.min(
        calendar.next(), next >= FlatShop.NEVER ? Long.MAX_VALUE : scenario.start() + next);
  }

  /** Moves to a time no later than {@link #nextChange}, and does all that is due then. */
  void runInstant(long time) {
    do {
      engine.state.now = time - scenario.start();
      calendar.moveTo(time);
      if (disturbed) {
        disturbed = false;
        engine.resume(policy);
      }
      engine.runUntil(engine.now());
    } while (calendar.next() == time);
  }

  /** Tells when each lot in process would complete, if it never queued again. */
  void forecast(ObjLongConsumer<Lot> completion) {
    Map<LotState, Work> running = new HashMap<>();
    tools.forEach(tool -> tool.work.forEach(work -> running.put(work.lot, work)));
    for (LotState lot : engine.state.lots) {
      Work work = running.get(lot);
      if (work != null) {
        completion.accept(work.source(), Math.max(now(), work.leastCompletion));
      } else if (!lot.isDone()) {
        completion.accept(
            lot.lot.source,
            Math.max(now(), scenario.start() + lot.readyAt) + lot.task.duration + lot.workAfter);
      }
    }
  }

  private void follow(DispatchPolicy other) {
    policy = other;
    disturbed = true;
  }

  private long actualTime(LotState lot, long stated) {
    return disturbances.duration(new StepId(lot.lot.source.id(), lot.task.step), stated);
  }

  private void open(long knownUntil) {
    reporter.model(scenario.shop());
    scenario.lots().forEach(reporter::arrival);
    disturbances.arrivals().forEach(arrivals -> expect(arrivals.iterator(), knownUntil));
    tools.forEach(
        tool ->
            tool.outages.begin(
                scenario.shop().stations().get(tool.state.station), scenario, disturbances));
  }

  private void expect(Iterator<Lot> arrivals, long knownUntil) {
    if (arrivals.hasNext()) {
      Lot next = arrivals.next();
      calendar.at(
          next.release() <= knownUntil ? now() : next.release(),
          () -> {
            Limits.LOTS.require(wip() + 1L);
            engine.state.admit(problem.compile(next), vacant.poll());
            disturbed = true;
            reporter.arrival(next);
            expect(arrivals, knownUntil);
          });
    }
  }

  /**
   * Takes a lot that has finished a step back, on past the steps that it is not sampled for, or off
   * the line.
   */
  private void moveOn(Work finished) {
    Lot lot = finished.source();
    for (SimulationModel.Rework rework : scenario.model().rework()) {
      if (rework.step() == finished.step
          && rework.route().equals(lot.route())
          && disturbances.needsRework(finished.id(), rework.share())
          && reworked.add(finished.id())) {
        sendBack(finished.lot, rework.to());
        reporter.about(LotReport.Type.REWORKED, new StepId(lot.id(), rework.to()));
        return;
      }
    }
    int next = finished.lot.isDone() ? lot.steps().size() + 1 : finished.lot.task.step;
    IntStream.range(finished.step + 1, next)
        .forEach(step -> reporter.about(LotReport.Type.SKIPPED, new StepId(lot.id(), step)));
    if (finished.lot.isDone()) {
      vacant.add(finished.lot);
      completions.accept(lot, now());
    }
  }

  private void sendBack(LotState lot, int step) {
    lot.redo(problem.compile(lot.lot.source.at(step, now())), engine.now());
    disturbed = true;
  }

  /** Reports what the engine decides, when its time comes. */
  private final class Recorder implements Engine.Listener {
    @Override
    public void started(LotState lot, MachineState machine, long start, long end) {
      long begins = scenario.start() + start;
      limitsBroken += lot.breachesAt(start) ? 1 : 0;
      tools
          .get(machine.number)
          .take(
              new Work(lot, lot.task.step, begins, begins + lot.task.duration + lot.workAfter),
              scenario.start() + end);
    }

    @Override
    public void settingUp(MachineState machine, Task task, long until) {
      reporter.settingUp(
          tools.get(machine.number).machine, task.source.recipe(), scenario.start() + until);
    }

    @Override
    public void slept(MachineState machine) {
      reporter.up(tools.get(machine.number).machine, EquipmentState.SLEEPING);
    }

    @Override
    public void waking(MachineState machine, long awakeAt) {
      Tool tool = tools.get(machine.number);
      reporter.waking(tool.machine, scenario.start() + awakeAt);
      calendar.at(
          scenario.start() + awakeAt,
          () -> {
            if (!tool.outages.isDown()) {
              reporter.up(tool.machine, EquipmentState.STANDBY);
            }
          });
    }
  }

  /** A machine, and the work that it has taken on. */
  private final class Tool implements Outages.Effect {
    private final MachineState state;
    private final Machine machine;
    private final Outages outages;
    private final List<Work> work = new ArrayList<>();

    /** Counts the breakdowns, so that what one has broken off is never reported as done. */
    private int failures;

    Tool(MachineState state) {
      this.state = state;
      machine = problem.machines.list.get(state.number);
      outages = new Outages(machine, calendar, reporter, this);
    }

    void take(Work next, long end) {
      work.add(next);
      unlessBroken(next.start, () -> reporter.work(LotReport.Type.STARTED, next.id(), machine));
      unlessBroken(
          end,
          () -> {
            work.remove(next);
            reporter.work(LotReport.Type.FINISHED, next.id(), machine);
            moveOn(next);
            outages.count(next.source().quantity());
          });
    }

    @Override
    public long emptyAt() {
      return scenario.start() + state.emptyAt;
    }

    /** The work is lost, and its lots queue again. */
    @Override
    public void abortWork() {
      failures++;
      for (Work lost : work) {
        if (lost.start < now()) {
          reporter.work(LotReport.Type.ABORTED, lost.id(), machine);
        }
        sendBack(lost.lot, lost.step);
      }
      work.clear();
      engine.state.interrupt(state);
    }

    @Override
    public void closeUntil(long time) {
      state.freeAt = Math.max(state.freeAt, time - scenario.start());
      state.asleep = false;
      disturbed = true;
    }

    private void unlessBroken(long time, Runnable action) {
      int before = failures;
      calendar.at(
          time,
          () -> {
            if (failures == before) {
              action.run();
            }
          });
    }
  }
}
