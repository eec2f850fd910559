package org.salpa.energy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.salpa.model.Interval;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.Problem;
import org.salpa.model.shop.DailyPeriod;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.WorkCalendar;

/** A problem's calendars. Machines with the same hours share one, since it may grow to years. */
public final class Calendars {
  private record Hours(
      List<Interval> downtime, List<DailyPeriod> dailyDowntime, @Nullable WorkCalendar shifts) {}

  private final Problem problem;
  private final Set<String> busy;
  private final Map<Hours, Calendar> shared = new HashMap<>();

  public Calendars(Problem problem) {
    this.problem = problem;
    busy = problem.fixed().stream().map(Operation::machineId).collect(Collectors.toSet());
  }

  /** An outage or a running operation makes a machine's calendar its own. */
  public Calendar of(Machine machine) {
    return busy.contains(machine.id()) || problem.condition(machine).downUntil() != null
        ? Calendar.of(problem, machine)
        : shared.computeIfAbsent(
            new Hours(machine.downtime(), machine.dailyDowntime(), machine.calendar()),
            unused -> Calendar.of(problem, machine));
  }
}
