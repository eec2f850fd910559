package org.salpa.model.check;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.salpa.model.Interval;
import org.salpa.model.plan.MachineSpan;
import org.salpa.model.problem.MachineCondition;
import org.salpa.model.problem.Problem;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.Station;
import org.salpa.model.shop.Step;

/** Lays out all that one machine does, and checks that it does one thing at a time. */
final class MachineCheck {
  enum Activity {
    // A waking may take no time, so it sorts before what follows it at the same instant.
    SLEEP,
    WAKING,
    SETUP,
    OPERATION,
    CLOSURE
  }

  record Use(Activity activity, long start, long end) implements Comparable<Use> {
    @Override
    public int compareTo(Use other) {
      return start == other.start
          ? activity.compareTo(other.activity)
          : Long.compare(start, other.start);
    }
  }

  private final Problem problem;
  private final Station station;
  private final Machine machine;
  private final long planEnd;
  private final Violations violations;
  private final Openings shifts;
  private final Openings uptime;

  /** Downtime, and the time outside its shifts. */
  private final Openings closures;

  private final List<Use> uses = new ArrayList<>();

  MachineCheck(
      Problem problem, Station station, Machine machine, long planEnd, Violations violations) {
    this.problem = problem;
    this.station = station;
    this.machine = machine;
    this.planEnd = planEnd;
    this.violations = violations;
    List<Interval> downtime = problem.downtime(machine, planEnd + 1);
    List<Interval> pauses = problem.pauses(machine, planEnd + 1);
    shifts = new Openings(pauses);
    uptime = new Openings(downtime);
    List<Interval> closed = Interval.union(downtime, pauses);
    closures = new Openings(closed);
    closed.forEach(window -> uses.add(new Use(Activity.CLOSURE, window.start(), window.end())));
  }

  /**
   * A cascading tool may set up and start while earlier lots are in it, and draws its power once.
   */
  void runs(PlanRows plan, int[] rows, List<MachineSpan> setups) {
    NavigableMap<Long, MachineSpan> setupsByStart = new TreeMap<>();
    setups.forEach(setup -> setupsByStart.put(setup.start(), setup));
    MachineCondition condition = problem.condition(machine);
    String recipe = condition.recipe();
    boolean prepared = condition.prepared();
    long freeAt = Math.max(problem.now(), condition.readyAt());
    long emptyAt = Long.MIN_VALUE;
    Step[] steps = plan.steps(rows);
    for (int next = 0; next < rows.length; ) {
      RunCheck run = new RunCheck(plan, rows, steps, next);
      next += run.size();
      boolean running = run.isFixed() && run.start() <= problem.now();
      if (!run.isFixed()) {
        run.check(machine, shifts, violations);
        checkSpan("", run, run.start(), run.end());
      }
      if (!running && run.start() < freeAt) {
        violations.add("on %s, %s overlaps the run before it".formatted(machine.id(), run.id()));
      }
      long needed =
          running || station.setups().isEmpty()
              ? 0
              : station.setups().between(recipe, prepared, run.recipe());
      Map.Entry<Long, MachineSpan> first = needed > 0 ? setupsByStart.ceilingEntry(freeAt) : null;
      MachineSpan setup = first == null ? null : first.getValue();
      if (setup != null
          && setup.end() <= run.start()
          && setup.end() == shifts.end(setup.start(), needed)) {
        checkSpan("the setup for ", run, setup.start(), setup.end());
        setupsByStart.remove(setup.start());
        addAfter(emptyAt, Activity.SETUP, setup.start(), setup.end());
      } else if (needed > 0) {
        violations.add(run.id() + " lacks its setup on " + machine.id());
      }
      addAfter(emptyAt, Activity.OPERATION, run.start(), run.end());
      recipe = run.start() < condition.readyAt() ? recipe : run.recipe();
      prepared &= run.start() < condition.readyAt();
      freeAt = Math.max(freeAt, run.freeAt(shifts));
      emptyAt = Math.max(emptyAt, run.end());
    }
    setupsByStart
        .values()
        .forEach(spare -> uses.add(new Use(Activity.SETUP, spare.start(), spare.end())));
  }

  private void addAfter(long emptyAt, Activity activity, long start, long end) {
    for (long from = shifts.reopening(Math.max(emptyAt, start)); from < end; ) {
      long to = Math.min(end, shifts.closingAfter(from));
      uses.add(new Use(activity, from, to));
      from = shifts.reopening(to);
    }
  }

  private void checkSpan(String prefix, RunCheck run, long start, long end) {
    if (shifts.reopening(start) != start) {
      violations.add("%s starts while %s is closed".formatted(prefix + run.id(), machine.id()));
    }
    if (start < end && !uptime.isOpenThrough(start, end)) {
      violations.add("%s overlaps a downtime of %s".formatted(prefix + run.id(), machine.id()));
    }
  }

  void sleeps(List<MachineSpan> sleeps) {
    boolean asleep = problem.condition(machine).asleep();
    boolean sleepsNow = false;
    for (MachineSpan sleep : sleeps) {
      boolean continues = asleep && sleep.start() == problem.now();
      sleepsNow |= continues;
      if (!machine.power().canSleep() && !continues) {
        violations.add(machine.id() + " sleeps, but has no sleepPower");
      }
      if (sleep.start() < problem.condition(machine).readyAt()) {
        violations.add(machine.id() + " sleeps before its setup or waking is over");
      }
      if (sleep.start() < problem.now() || sleep.end() < sleep.start() || sleep.end() > planEnd) {
        violations.add(machine.id() + " sleeps outside the plan");
      }
      uses.add(new Use(Activity.SLEEP, sleep.start(), sleep.end()));
      if (sleep.end() < planEnd && !closures.closesAt(sleep.end())) {
        uses.add(new Use(Activity.WAKING, sleep.end(), sleep.end() + machine.power().wakeTime()));
      }
    }
    if (asleep && !sleepsNow && planEnd > problem.now() && !closures.closesAt(problem.now())) {
      violations.add(machine.id() + " is asleep, but is planned as awake");
    }
  }

  /** Reports overlaps and returns the machine's uses, earliest first. */
  List<Use> finish() {
    Collections.sort(uses);
    for (int i = 1; i < uses.size(); i++) {
      if (uses.get(i).start() < uses.get(i - 1).end()) {
        violations.add(
            "on %s, %s overlaps %s".formatted(machine.id(), uses.get(i - 1), uses.get(i)));
      }
    }
    return uses;
  }
}
