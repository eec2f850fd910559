package org.salpa.engine.flat;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Pin;
import org.salpa.model.problem.Problem;
import org.salpa.model.problem.TiedSteps;
import org.salpa.model.shop.Shop;
import org.salpa.model.shop.Step;

/** Turns lots into {@link FlatLot}s. Each route is compiled once for each size of lot. */
final class RouteCompiler {
  private static final int[] NO_RESOURCES = {};

  /** Each holds a whole route, however little of it its lots have left. */
  private static final int MOST_VARIANTS = 1_000;

  /** The parts of a task that come from its route and its shop, and not from its own step. */
  @SuppressWarnings("ArrayRecordComponent") // Passed on, and never compared.
  record Links(
      int[] machines,
      long lag,
      long offset,
      int family,
      int[] resources,
      int dedication,
      RouteLimits.AtStep limits) {}

  private record Variant(String route, int quantity) {}

  /**
   * The tasks are compiled as they are asked for: a step that every lot has passed may be
   * impossible by now.
   */
  private static final class CompiledRoute {
    final @Nullable Task[] tasks;
    final long[] offsets;
    final RouteLimits limits;

    final TiedSteps ties;

    /** By group of tied steps, the machines that can run them all. */
    final Map<Integer, int[]> machinesOfGroup = new HashMap<>();

    CompiledRoute(Lot lot, Shop shop) {
      ties = new TiedSteps(lot.steps());
      int size = lot.steps().size();
      tasks = new Task[size + 1];
      offsets = new long[size + 1];
      for (int step = 2; step <= size; step++) {
        Step before = lot.step(step - 1);
        offsets[step] =
            offsets[step - 1]
                + Math.round(
                    before.sampling()
                        * (double)
                            (before.durationFor(lot.quantity()) + shop.lagBefore(lot.step(step))));
      }
      limits = new RouteLimits(lot, offsets);
    }
  }

  /** By station, the features of the tasks compiled so far. */
  final List<Set<Feature>> features;

  private final Problem problem;
  private final FlatMachines machines;
  private final Map<String, Integer> resourceNumbers = new HashMap<>();
  private final Map<Lot.BatchFamily, Integer> families = new HashMap<>();
  private final Map<Variant, CompiledRoute> routes = new HashMap<>();

  RouteCompiler(Problem problem, FlatMachines machines) {
    this.problem = problem;
    this.machines = machines;
    features =
        Stream.<Set<Feature>>generate(() -> EnumSet.noneOf(Feature.class))
            .limit(machines.stationCount)
            .toList();
    problem
        .shop()
        .resources()
        .forEach(resource -> resourceNumbers.put(resource.id(), resourceNumbers.size()));
  }

  int familyCount() {
    return families.size();
  }

  /** Compiles a lot that has work left, under its pins. */
  FlatLot compile(Lot lot, List<Pin> pins) {
    if (routes.size() > MOST_VARIANTS) {
      routes.clear();
    }
    String named = lot.route();
    CompiledRoute route =
        named == null
            ? new CompiledRoute(lot, problem.shop())
            : routes.computeIfAbsent(
                new Variant(named, lot.quantity()),
                unused -> new CompiledRoute(lot, problem.shop()));
    Task[] tasks = new Task[lot.remainingSteps()];
    Map<Integer, String> dedicated = route.ties.dedicatedMachines(lot.history());
    int count = 0;
    for (int step = lot.nextStep(); step <= lot.steps().size(); step++) {
      if (lot.runs(step)) {
        Task task = task(route, lot, step);
        tasks[count++] =
            task.dedication == Task.NONE && pins.isEmpty()
                ? task
                : narrowed(task, lot, dedicated.get(step), route.ties, pins);
      }
    }
    long now = problem.now();
    Long ended = lot.previousEnd();
    Long due = lot.due();
    long arrived = ended == null ? lot.release() : ended + tasks[0].lag;
    long ready = Math.max(Math.max(now, lot.release()), arrived);
    long[] deadlines = new long[route.limits.all.size()];
    for (QueueTimeLimit limit : route.limits.all) {
      Long begun = limit.to() < lot.nextStep() ? null : lot.endOf(limit.from());
      deadlines[limit.slot()] = begun == null ? FlatShop.NEVER : begun + limit.maxWait() - now;
    }
    return new FlatLot(
        lot,
        Arrays.copyOf(tasks, count),
        ready - now,
        ready == now ? now - arrived : 0,
        due == null ? FlatShop.NEVER : due - now,
        problem.expedited().contains(lot.id()),
        route.ties.groupCount(),
        deadlines);
  }

  /** The numbers of a step's resources, leaving out any that the shop has no copy of. */
  int[] resourcesOf(Step step) {
    return step.resources().isEmpty()
        ? NO_RESOURCES
        : step.resources().stream()
            .map(resourceNumbers::get)
            .filter(Objects::nonNull)
            .filter(number -> problem.shop().resources().get(number).count() > 0)
            .mapToInt(Integer::intValue)
            .toArray();
  }

  private Task task(CompiledRoute route, Lot lot, int number) {
    Task known = route.tasks[number];
    if (known != null) {
      return known;
    }
    Step step = lot.step(number);
    int group = route.ties.groupOf(number);
    int[] eligible =
        group == TiedSteps.NONE
            ? machines.eligible(step, lot.quantity())
            : route.machinesOfGroup.computeIfAbsent(
                group, unused -> machines.eligibleForAll(route.ties.group(group), lot.quantity()));
    Links links =
        new Links(
            eligible,
            problem.shop().lagBefore(step),
            route.offsets[number],
            step.batch() == null
                ? Task.NONE
                : families.computeIfAbsent(lot.batchFamily(number), family -> families.size()),
            resourcesOf(step),
            group == TiedSteps.NONE ? Task.NONE : group,
            route.limits.at(number));
    Task task = new Task(lot, number, machines, links);
    task.addFeaturesTo(features.get(task.station));
    route.tasks[number] = task;
    return task;
  }

  /** Leaves one machine to a task that the lot's past or a pin has decided. */
  private Task narrowed(
      Task task, Lot lot, @Nullable String dedicated, TiedSteps ties, List<Pin> pins) {
    String machineId = dedicated;
    long start = FlatShop.NEVER;
    for (Pin pin : pins) {
      if (ties.shareMachine(pin.step().step(), task.step)) {
        machineId = requireNonNullElse(machineId, pin.machineId());
      }
      if (pin.step().step() == task.step && pin.start() != null) {
        start = pin.start() - problem.now();
      }
    }
    if (machineId == null) {
      return task;
    }
    Task narrow =
        task.on(
            machines.numberOf(machineId),
            start,
            lot.step(task.step).durationOn(machineId, lot.quantity()));
    narrow.addFeaturesTo(features.get(task.station));
    if (narrow.isPinned()) {
      machines.reserve(narrow.machines[0], start, narrow.duration);
    }
    return narrow;
  }
}
