package org.salpa.bench.peers.cpsat;

import static java.util.Objects.requireNonNull;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CircuitConstraint;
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
import java.util.stream.Collectors;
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
 * that may run it, and each tool has a circuit for its setups, as in CP-SAT's scheduling manual.
 * The hint is complete, so the solver can take it up at once.
 */
public final class PhotoModel {
  /** A lot's one operation, with the hint's values. */
  private record Exposure(
      Lot lot, Operation hint, IntVar start, IntVar end, IntVar tool, Map<Machine, BoolVar> on) {
    Step step() {
      return lot.step(1);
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
    station.machines().forEach(this::sequence);
    problem.shop().resources().forEach(this::shareMask);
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

  /** Node 0 of the circuit is the tool's start and end. A lot that runs elsewhere is a loop. */
  private void sequence(Machine machine) {
    List<Exposure> nodes = exposures.stream().filter(each -> each.on.containsKey(machine)).toList();
    List<Exposure> hinted =
        nodes.stream().filter(each -> each.hint.machineId().equals(machine.id())).toList();
    model.addNoOverlap(nodes.stream().map(each -> interval(each, machine)).toList());
    CircuitConstraint circuit = model.addCircuit();
    circuit.addArc(0, 0, flag(hinted.isEmpty()));
    for (int from = 1; from <= nodes.size(); from++) {
      Exposure before = nodes.get(from - 1);
      int place = hinted.indexOf(before);
      circuit.addArc(from, from, requireNonNull(before.on.get(machine)).not());
      circuit.addArc(0, from, flag(place == 0));
      circuit.addArc(from, 0, flag(place >= 0 && place == hinted.size() - 1));
      for (int to = 1; to <= nodes.size(); to++) {
        Exposure after = nodes.get(to - 1);
        if (to != from) {
          BoolVar follows = flag(place >= 0 && hinted.indexOf(after) == place + 1);
          circuit.addArc(from, to, follows);
          long setup = station.setups().between(before.step().recipe(), after.step().recipe());
          long gap = duration(before.lot, machine) + setup / unit;
          model
              .addGreaterOrEqual(after.start, LinearExpr.affine(before.start, 1, gap))
              .onlyEnforceIf(follows);
        }
      }
    }
  }

  /** Of two lots with one mask, one goes first, and the mask needs time to change tools. */
  private void shareMask(Resource mask) {
    List<Exposure> users =
        exposures.stream().filter(each -> each.step().resources().contains(mask.id())).toList();
    model.addNoOverlap(
        users.stream()
            .flatMap(each -> each.on.keySet().stream().map(machine -> interval(each, machine)))
            .toList());
    for (int i = 0; i < users.size(); i++) {
      for (Exposure later : users.subList(i + 1, users.size())) {
        Exposure earlier = users.get(i);
        BoolVar moves = flag(!earlier.hint.machineId().equals(later.hint.machineId()));
        model.addEquality(earlier.tool, later.tool).onlyEnforceIf(moves.not());
        LinearExpr move = LinearExpr.term(moves, mask.moveTime() / unit);
        BoolVar inOrder = flag(true);
        model
            .addGreaterOrEqual(later.start, LinearExpr.newBuilder().add(earlier.end).add(move))
            .onlyEnforceIf(inOrder);
        model
            .addGreaterOrEqual(earlier.start, LinearExpr.newBuilder().add(later.end).add(move))
            .onlyEnforceIf(inOrder.not());
      }
    }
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

  private IntervalVar interval(Exposure exposure, Machine machine) {
    return model.newOptionalFixedSizeIntervalVar(
        exposure.start,
        duration(exposure.lot, machine),
        requireNonNull(exposure.on.get(machine)),
        "");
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
