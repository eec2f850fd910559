package org.salpa.bench.peers.cpsat;

import static java.util.Objects.requireNonNull;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.salpa.bench.data.PhotoArea;
import org.salpa.energy.PowerProfile;
import org.salpa.model.plan.Plan;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.Problem;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.Resource;
import org.salpa.model.shop.Station;
import org.salpa.model.shop.Step;

/**
 * A {@link PhotoArea} for least weighted tardiness. A lot has an optional interval on each tool
 * that may run it. Setups are stated for each pair of lots, which is exact because no setup is
 * longer than two others. CP-SAT finds much better plans with this than with a circuit for each
 * tool. The hint is complete, so the solver can take it up at once.
 */
public final class PhotoModel {
  /** A lot's one operation, with the hint's values. */
  private record Exposure(
      Lot lot, Operation hint, IntVar start, IntVar end, IntVar tool, Map<Machine, BoolVar> on) {
    Step step() {
      return lot.step(1);
    }

    Literal isNotOn(Machine machine) {
      return requireNonNull(on.get(machine)).not();
    }

    boolean sharesHintedTool(Exposure other) {
      return hint.machineId().equals(other.hint.machineId());
    }
  }

  private final Problem problem;
  private final Plan hint;
  private final Station station;
  private final long unit;
  private final long horizon;
  private final CpModel model = CpSat.newModel();
  private final LinearExprBuilder tardiness = LinearExpr.newBuilder();

  /** In the order of the hint's starts. */
  private final List<Exposure> exposures = new ArrayList<>();

  public PhotoModel(Problem problem, Plan hint) {
    this.problem = problem;
    this.hint = hint;
    station = problem.shop().stations().get(0);
    unit = problem.shop().timeUnit().toMillis(1);
    // The least tardy plan may be longer than the hint.
    horizon = hint.objectives().makespan() / unit * 3 / 2;
    Map<String, Lot> lots = problem.lots().stream().collect(Collectors.toMap(Lot::id, lot -> lot));
    hint.operations().stream()
        .sorted(Comparator.comparingLong(Operation::start))
        .forEach(operation -> addExposure(requireNonNull(lots.get(operation.lotId())), operation));
    station.machines().forEach(tool -> forbidOverlap((each, machine) -> machine.equals(tool)));
    for (Resource mask : problem.shop().resources()) {
      forbidOverlap((each, machine) -> each.step().resources().contains(mask.id()));
    }
    for (int i = 0; i < exposures.size(); i++) {
      for (Exposure later : exposures.subList(i + 1, exposures.size())) {
        leaveSetupTime(exposures.get(i), later);
        leaveMoveTime(exposures.get(i), later);
      }
    }
    model.minimize(tardiness);
  }

  /** The best plan found in the time. It is the hint if the solver finds none. */
  public Plan solve(CpSat way, Duration time, int seed) {
    return way.solve(model, time, seed).map(this::plan).orElse(hint);
  }

  private void addExposure(Lot lot, Operation hinted) {
    IntVar start = variable(time(lot.release()), horizon, time(hinted.start()));
    IntVar end = variable(0, horizon, time(hinted.end()));
    List<String> ids = station.machines().stream().map(Machine::id).toList();
    IntVar tool = variable(0, ids.size() - 1, ids.indexOf(hinted.machineId()));
    Map<Machine, BoolVar> on = new LinkedHashMap<>();
    LinearExprBuilder endsAt = LinearExpr.newBuilder().add(start);
    LinearExprBuilder runsOn = LinearExpr.newBuilder();
    for (Machine machine : station.machines()) {
      if (lot.step(1).isEligible(machine)) {
        BoolVar chosen = flag(machine.id().equals(hinted.machineId()));
        on.put(machine, chosen);
        endsAt.addTerm(chosen, duration(lot, machine));
        runsOn.addTerm(chosen, ids.indexOf(machine.id()));
      }
    }
    model.addExactlyOne(List.<Literal>copyOf(on.values()));
    model.addEquality(end, endsAt);
    model.addEquality(tool, runsOn);
    long due = time(requireNonNull(lot.due()));
    IntVar late = variable(0, horizon, Math.max(0, time(hinted.end()) - due));
    model.addMaxEquality(late, List.of(LinearExpr.affine(end, 1, -due), LinearExpr.constant(0)));
    tardiness.addTerm(late, Math.round(lot.weight()));
    exposures.add(new Exposure(lot, hinted, start, end, tool, on));
  }

  private void forbidOverlap(BiPredicate<Exposure, Machine> counts) {
    List<IntervalVar> intervals = new ArrayList<>();
    for (Exposure each : exposures) {
      each.on.forEach(
          (machine, chosen) -> {
            if (counts.test(each, machine)) {
              intervals.add(
                  model.newOptionalFixedSizeIntervalVar(
                      each.start, duration(each.lot, machine), chosen, ""));
            }
          });
    }
    model.addNoOverlap(intervals);
  }

  private void leaveSetupTime(Exposure earlier, Exposure later) {
    List<Machine> shared = earlier.on.keySet().stream().filter(later.on::containsKey).toList();
    if (shared.isEmpty() || setup(earlier, later) + setup(later, earlier) == 0) {
      return;
    }
    BoolVar inOrder =
        follows(earlier, later, setup(earlier, later), earlier.sharesHintedTool(later));
    BoolVar reversed = follows(later, earlier, setup(later, earlier), false);
    for (Machine machine : shared) {
      model.addBoolOr(List.of(earlier.isNotOn(machine), later.isNotOn(machine), inOrder, reversed));
    }
  }

  private void leaveMoveTime(Exposure earlier, Exposure later) {
    for (Resource mask : problem.shop().resources()) {
      if (Stream.of(earlier, later).allMatch(each -> each.step().resources().contains(mask.id()))) {
        long time = mask.moveTime() / unit;
        BoolVar inOrder = follows(earlier, later, time, !earlier.sharesHintedTool(later));
        BoolVar reversed = follows(later, earlier, time, false);
        model
            .addEquality(earlier.tool, later.tool)
            .onlyEnforceIf(new Literal[] {inOrder.not(), reversed.not()});
      }
    }
  }

  /** A flag that makes the second start at least this long after the first has ended. */
  private BoolVar follows(Exposure first, Exposure second, long gap, boolean hinted) {
    BoolVar flag = flag(hinted);
    model.addGreaterOrEqual(second.start, LinearExpr.affine(first.end, 1, gap)).onlyEnforceIf(flag);
    return flag;
  }

  private long setup(Exposure first, Exposure second) {
    return station.setups().between(first.step().recipe(), second.step().recipe()) / unit;
  }

  private Plan plan(CpSolver solver) {
    List<Operation> operations =
        exposures.stream()
            .map(
                each ->
                    new Operation(
                        each.lot.id(),
                        1,
                        station.machines().get((int) solver.value(each.tool)).id(),
                        problem.now() + solver.value(each.start) * unit,
                        problem.now() + solver.value(each.end) * unit))
            .sorted(Comparator.comparingLong(Operation::start))
            .toList();
    return new PowerProfile(problem, operations).toPlan();
  }

  private IntVar variable(long least, long most, long hinted) {
    IntVar variable = model.newIntVar(least, most, "");
    model.addHint(variable, hinted);
    return variable;
  }

  private BoolVar flag(boolean hinted) {
    BoolVar flag = model.newBoolVar("");
    model.addHint(flag, hinted ? 1 : 0);
    return flag;
  }

  private long duration(Lot lot, Machine machine) {
    return lot.step(1).durationOn(machine.id(), lot.quantity()) / unit;
  }

  private long time(long instant) {
    return (instant - problem.now()) / unit;
  }
}
