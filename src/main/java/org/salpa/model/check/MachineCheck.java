package org.salpa.model.check;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.salpa.model.Interval;
import org.salpa.model.plan.MachineSpan;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.Problem;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.Station;

/** Lays out all that one machine does, and checks that it does one thing at a time. */
final class MachineCheck {
  enum Activity {
    // A waking may take no time, so it sorts before what follows it at the same instant.
    SLEEP,
    WAKING,
    SETUP,
    OPERATION,
    DOWNTIME
  }

  record Use(Activity activity, long start, long end) {}

  private final Problem problem;
  private final Station station;
  private final Machine machine;
  private final long planEnd;
  private final List<String> violations;
  private final List<Interval> downtime;
  private final List<Use> uses = new ArrayList<>();

  MachineCheck(
      Problem problem, Station station, Machine machine, long planEnd, List<String> violations) {
    this.problem = problem;
    this.station = station;
    this.machine = machine;
    this.planEnd = planEnd;
    this.violations = violations;
    this.downtime = problem.downtime(machine);
    downtime.forEach(window -> uses.add(new Use(Activity.DOWNTIME, window.start(), window.end())));
  }

  void operations(List<Operation> operations, List<MachineSpan> setups, Map<String, Lot> lots) {
    NavigableMap<Long, MachineSpan> setupsByStart = new TreeMap<>();
    for (MachineSpan setup : setups) {
      setupsByStart.put(setup.start(), setup);
      uses.add(new Use(Activity.SETUP, setup.start(), setup.end()));
    }
    String recipe = problem.condition(machine).recipe();
    long freeAt = problem.now();
    for (Operation operation :
        operations.stream().sorted(Comparator.comparingLong(Operation::start)).toList()) {
      String next = requireNonNull(lots.get(operation.lotId())).step(operation.step()).recipe();
      long needed = station.setups().between(recipe, next);
      Map.Entry<Long, MachineSpan> setup = setupsByStart.ceilingEntry(freeAt);
      boolean prepared =
          setup != null
              && setup.getValue().end() <= operation.start()
              && setup.getValue().end() - setup.getKey() == needed;
      if (needed > 0 && !prepared) {
        violations.add(operation.id() + " lacks its setup on " + machine.id());
      }
      uses.add(new Use(Activity.OPERATION, operation.start(), operation.end()));
      recipe = next;
      freeAt = operation.end();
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
      if (sleep.start() < problem.now() || sleep.end() < sleep.start() || sleep.end() > planEnd) {
        violations.add(machine.id() + " sleeps outside the plan");
      }
      uses.add(new Use(Activity.SLEEP, sleep.start(), sleep.end()));
      if (sleep.end() < planEnd && !goesDownAt(sleep.end())) {
        uses.add(new Use(Activity.WAKING, sleep.end(), sleep.end() + machine.power().wakeTime()));
      }
    }
    if (asleep && !sleepsNow && planEnd > problem.now() && !goesDownAt(problem.now())) {
      violations.add(machine.id() + " is asleep, but is planned as awake");
    }
  }

  /** Reports overlaps and returns the machine's uses, earliest first. */
  List<Use> finish() {
    uses.sort(Comparator.comparingLong(Use::start).thenComparing(Use::activity));
    for (int i = 1; i < uses.size(); i++) {
      if (uses.get(i).start() < uses.get(i - 1).end()) {
        violations.add(
            "on %s, %s overlaps %s".formatted(machine.id(), uses.get(i - 1), uses.get(i)));
      }
    }
    return uses;
  }

  private boolean goesDownAt(long time) {
    return downtime.stream().anyMatch(window -> window.start() == time);
  }
}
