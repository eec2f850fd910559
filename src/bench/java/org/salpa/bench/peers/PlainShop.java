package org.salpa.bench.peers;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.salpa.bench.Instance;
import org.salpa.bench.Point;
import org.salpa.energy.PowerProfile;
import org.salpa.model.InvalidInputException;
import org.salpa.model.plan.Plan;
import org.salpa.model.problem.Lot;
import org.salpa.model.problem.Operation;
import org.salpa.model.problem.Problem;
import org.salpa.model.problem.StepId;
import org.salpa.model.shop.Machine;
import org.salpa.model.shop.Station;
import org.salpa.model.shop.Step;

/**
 * The paper's problem in whole time units, as the peers model it: identical machines at each
 * station, and everything ready at time 0. A peer answers with a start for each task.
 */
public final class PlainShop {
  /**
   * One step of one lot. A lot's tasks have consecutive indices.
   *
   * @param head the lot's work before this step
   * @param tail the lot's work after it
   */
  public record Task(
      int index, int lot, int station, long duration, long head, long tail, long due) {
    public boolean isFirst() {
      return head == 0;
    }

    public boolean isLast() {
      return tail == 0;
    }
  }

  private final Instance instance;
  private final Problem problem;
  private final long unit;
  private final List<Task> tasks = new ArrayList<>();
  private final List<StepId> steps = new ArrayList<>();

  /** Machines are numbered through the shop, station by station. One more entry ends the last. */
  private final int[] firstMachine;

  public PlainShop(Instance instance) {
    this.instance = instance;
    problem = instance.problem();
    unit = problem.shop().timeUnit().toMillis(1);
    List<String> stations = problem.shop().stations().stream().map(Station::id).toList();
    firstMachine = new int[stations.size() + 1];
    for (int station = 0; station < stations.size(); station++) {
      firstMachine[station + 1] =
          firstMachine[station] + problem.shop().stations().get(station).machines().size();
    }
    for (int number = 0; number < problem.lots().size(); number++) {
      Lot lot = problem.lots().get(number);
      Long dueAt = lot.due();
      if (dueAt == null || lot.weight() != 1) {
        throw new InvalidInputException(
            "%s: the peers need a due date and a weight of 1 for lot %s"
                .formatted(instance.path(), lot.id()));
      }
      long due = whole(dueAt - problem.now());
      long work = whole(lot.steps().stream().mapToLong(Step::duration).sum());
      long head = 0;
      for (int step = 1; step <= lot.steps().size(); step++) {
        long duration = whole(lot.step(step).duration());
        int station = stations.indexOf(lot.step(step).station());
        tasks.add(
            new Task(tasks.size(), number, station, duration, head, work - head - duration, due));
        steps.add(new StepId(lot.id(), step));
        head += duration;
      }
    }
  }

  public List<Task> tasks() {
    return tasks;
  }

  public List<Task> tasksAt(int station) {
    return tasks.stream().filter(task -> task.station == station).toList();
  }

  /** The tasks by their starts, earliest first. */
  public List<Task> inOrderOf(long[] starts) {
    return tasks.stream().sorted(Comparator.comparingLong(task -> starts[task.index])).toList();
  }

  public int lots() {
    return problem.lots().size();
  }

  public int stations() {
    return problem.shop().stations().size();
  }

  public int machines() {
    return firstMachine[stations()];
  }

  public int machines(int station) {
    return firstMachine[station + 1] - firstMachine[station];
  }

  public int firstMachine(int station) {
    return firstMachine[station];
  }

  /** The station's machine that is freed last by {@code ready}, or else the one freed first. */
  public int bestFit(int station, long[] freeAt, long ready) {
    int best = firstMachine[station];
    for (int machine = best + 1; machine < firstMachine[station + 1]; machine++) {
      boolean better =
          freeAt[best] > ready
              ? freeAt[machine] < freeAt[best]
              : freeAt[machine] > freeAt[best] && freeAt[machine] <= ready;
      if (better) {
        best = machine;
      }
    }
    return best;
  }

  /** Each task's start in the plan. */
  public long[] starts(Plan plan) {
    Map<StepId, Long> starts = new HashMap<>();
    plan.operations()
        .forEach(each -> starts.put(new StepId(each.lotId(), each.step()), each.start()));
    return steps.stream()
        .mapToLong(step -> whole(requireNonNull(starts.get(step)) - problem.now()))
        .toArray();
  }

  /** Each task's machine. Starts that respect capacity always find a free one. */
  public int[] assignMachines(long[] starts) {
    int[] machines = new int[tasks.size()];
    long[] freeAt = new long[machines()];
    for (Task task : inOrderOf(starts)) {
      machines[task.index] = bestFit(task.station, freeAt, starts[task.index]);
      freeAt[machines[task.index]] = starts[task.index] + task.duration;
    }
    return machines;
  }

  /** Makes a plan of the starts, checks it, and returns its objectives. */
  public Point check(long[] starts) {
    int[] machines = assignMachines(starts);
    List<Operation> operations = new ArrayList<>();
    for (Task task : inOrderOf(starts)) {
      StepId step = steps.get(task.index);
      Machine machine =
          problem
              .shop()
              .stations()
              .get(task.station)
              .machines()
              .get(machines[task.index] - firstMachine[task.station]);
      long start = problem.now() + starts[task.index] * unit;
      operations.add(
          new Operation(
              step.lotId(), step.step(), machine.id(), start, start + task.duration * unit));
    }
    return instance.check(new PowerProfile(problem, operations).toPlan());
  }

  private long whole(long millis) {
    if (millis % unit != 0) {
      throw new InvalidInputException(instance.path() + ": the peers need whole time units");
    }
    return millis / unit;
  }
}
