package org.salpa.kpi;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.salpa.model.plan.OperationTable;
import org.salpa.model.plan.Plan;
import org.salpa.model.plan.WaitBreach;
import org.salpa.model.problem.MachineCondition;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.Pin;
import org.salpa.model.problem.Problem;
import org.salpa.model.problem.StepId;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.Station;
import org.salpa.model.shop.Step;

/**
 * Why a machine's next load comes first. Each reason is a fact about the lot and its rivals: the
 * other lots that the machine could start by then, and that the plan starts later. The names are
 * published.
 */
public enum NextLoad {
  PINNED,
  EXPEDITED,
  QUEUE_TIME,
  ONLY_LOT,
  HIGHEST_WEIGHT,
  LEAST_SLACK,
  FULL_BATCH,
  NO_SETUP,
  SHORTEST,
  LONGEST_WAIT,
  /** None of the others holds: the order serves the line as a whole. */
  WHOLE_LINE;

  /** Explains loads of one plan. For one thread. */
  public static final class Explainer {
    private final Problem problem;
    private final OperationTable table;
    private final Map<String, List<Visit>> visits;
    private final Set<StepId> pinned;

    // A station's machines share their rivals, so these are worked out once.
    private final Map<String, List<Visit>> readyFirst = new HashMap<>();
    private final IdentityHashMap<Visit, Double> dueStarts = new IdentityHashMap<>();

    /** The visits are those of {@link Visit#byStation}. */
    public Explainer(Problem problem, Plan plan, Map<String, List<Visit>> visits) {
      this.problem = problem;
      this.visits = visits;
      table = plan.operations();
      pinned = problem.pins().stream().map(Pin::step).collect(Collectors.toSet());
    }

    /** The load is the operations that the machine starts next, together. */
    public NextLoad why(Station station, Machine machine, List<Operation> load) {
      long start = load.get(0).start();
      List<Visit> own = new ArrayList<>();
      List<Visit> rivals = new ArrayList<>();
      List<Visit> ready = readyBy(station, start);
      for (Visit visit : ready) {
        if (visit.operation().start() == start && load.contains(visit.operation())) {
          own.add(visit);
        } else if (visit.operation().start() > start && canRun(machine, visit)) {
          rivals.add(visit);
        }
      }
      if (load.stream().map(Operation::id).anyMatch(pinned::contains)) {
        return PINNED;
      }
      if (load.stream().map(Operation::lotId).anyMatch(problem.expedited()::contains)) {
        return EXPEDITED;
      }
      return rivals.isEmpty()
          ? ONLY_LOT
          : advantage(station, machine, own, rivals, recipeOn(machine, ready));
    }

    private List<Visit> readyBy(Station station, long time) {
      return readyFirst
          .computeIfAbsent(
              station.id(),
              id ->
                  visits.getOrDefault(id, List.of()).stream()
                      .sorted(Comparator.comparingLong(Explainer::availableAt))
                      .toList())
          .stream()
          .takeWhile(visit -> availableAt(visit) <= time)
          .toList();
    }

    private NextLoad advantage(
        Station station,
        Machine machine,
        List<Visit> own,
        List<Visit> rivals,
        @Nullable String recipe) {
      if (leads(own, rivals, this::latestStart)) {
        return QUEUE_TIME;
      }
      if (leads(own, rivals, visit -> -visit.lot().weight())) {
        return HIGHEST_WEIGHT;
      }
      if (leads(
          own, rivals, visit -> dueStarts.computeIfAbsent(visit, this::latestStartForDueDate))) {
        return LEAST_SLACK;
      }
      Visit first = own.get(0);
      Step.Batch batch = first.step().batch();
      if (batch != null
          && own.size() > 1
          && own.stream().mapToInt(visit -> visit.lot().quantity()).sum() + first.lot().quantity()
              > batch.max()) {
        return FULL_BATCH;
      }
      MachineCondition condition = problem.condition(machine);
      ToLongFunction<Visit> setup =
          visit -> station.setups().between(recipe, condition.prepared(), visit.step().recipe());
      if (setup.applyAsLong(first) == 0
          && rivals.stream().mapToLong(setup).anyMatch(time -> time > 0)) {
        return NO_SETUP;
      }
      if (leads(
          own,
          rivals,
          visit -> (double) visit.step().durationOn(machine.id(), visit.lot().quantity()))) {
        return SHORTEST;
      }
      return leads(own, rivals, visit -> (double) visit.readyAt()) ? LONGEST_WAIT : WHOLE_LINE;
    }

    private @Nullable String recipeOn(Machine machine, List<Visit> ready) {
      return ready.stream()
          .filter(
              visit ->
                  visit.running()
                      && visit.operation().machineId().equals(machine.id())
                      && problem.condition(machine).keepsRecipeOf(visit.operation().start()))
          .max(Comparator.comparingLong(visit -> visit.operation().start()))
          .map(visit -> visit.step().recipe())
          .orElse(problem.condition(machine).recipe());
    }

    /** A reported start may come before the model would allow it. */
    private static long availableAt(Visit visit) {
      return Math.min(visit.readyAt(), visit.operation().start());
    }

    private static boolean canRun(Machine machine, Visit visit) {
      return visit.step().allows(machine, visit.lot().quantity())
          && (visit.step().sameMachineAs() == null
              || visit.operation().machineId().equals(machine.id()));
    }

    /** Whether a lot of the load has a lower figure than every rival. */
    private static boolean leads(
        List<Visit> own, List<Visit> rivals, ToDoubleFunction<Visit> figure) {
      double best = own.stream().mapToDouble(figure).min().orElseThrow();
      return best < Double.POSITIVE_INFINITY
          && rivals.stream().mapToDouble(figure).allMatch(other -> best < other);
    }

    private double latestStart(Visit visit) {
      Long latest = WaitBreach.latestStart(visit.lot(), visit.operation().step(), table);
      return latest == null ? Double.POSITIVE_INFINITY : (double) latest;
    }

    private double latestStartForDueDate(Visit visit) {
      Long due = visit.lot().due();
      return due == null
          ? Double.POSITIVE_INFINITY
          : (double) (due - visit.lot().at(visit.operation().step(), 0).timeLeft(problem.shop()));
    }
  }
}
