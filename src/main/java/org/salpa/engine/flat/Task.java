package org.salpa.engine.flat;

import java.util.Arrays;
import java.util.Set;
import org.salpa.model.problem.Lot;
import org.salpa.model.shop.Step;

/**
 * One step of a route for one size of lot, in numbers. All such lots share it. Times are lengths,
 * or count from the problem's now.
 */
public final class Task {
  public static final int NONE = -1;

  /** The position in the route, from 1. */
  public final int step;

  public final Step source;
  public final int quantity;
  public final int station;
  public final StationBehaviour behaviour;

  /** The eligible machines, ascending. */
  public final int[] machines;

  /** On the fastest of them. */
  public final long duration;

  /** Kept, because a rule that ages asks for it at every decision. */
  public final double logDuration;

  /** The machine time that it takes, if its batch is full or its tool cascades. */
  public final long load;

  /** The least time from the end of the lot's previous step. */
  public final long lag;

  /** The time from the route's start to this step's, for a lot that never queues. */
  public final long offset;

  /** The recipe's number in the station's {@link SetupMatrix}. */
  public final int recipe;

  /** Tasks of one family may share a batch. {@link #NONE} without a batch. */
  public final int family;

  public final int batchMax;
  public final int batchMin;
  public final int[] resources;

  /** Where a lot keeps the machine of the steps that are tied to this one, or {@link #NONE}. */
  public final int dedication;

  /** Whether it must take that machine, as all but the first of those steps must. */
  public final boolean followsDedication;

  public final RouteLimits.AtStep limits;

  /** The start that a planner has pinned, or {@link FlatShop#NEVER}. */
  public final long pinnedStart;

  /** Whether starting it takes a resource, binds a machine or opens a limit. */
  public final boolean hasSideEffects;

  private final long interval;
  private final int firstMachine;
  private final int lastMachine;
  private final boolean sameOnAll;

  /** The times on the {@link #machines}; empty where they all take {@link #duration}. */
  private final long[] times;

  Task(Lot lot, int step, FlatMachines shop, RouteCompiler.Links links) {
    source = lot.step(step);
    Step.Batch batch = source.batch();
    Step.Cascade cascade = source.cascade();
    this.step = step;
    quantity = lot.quantity();
    station = shop.stationNumber(source.station());
    behaviour = StationBehaviour.of(source);
    machines = links.machines();
    times = shop.timesOn(machines, source, quantity);
    duration = shortest(times, source.durationOn(shop.list.get(machines[0]).id(), quantity));
    logDuration = Math.log((double) duration);
    lag = links.lag();
    offset = links.offset();
    recipe = shop.recipeNumber(station, source.recipe());
    family = links.family();
    batchMax = batch == null ? quantity : batch.max();
    batchMin = batch == null ? 1 : batch.min();
    interval = cascade == null ? 0 : cascade.intervalFor(quantity);
    load = load();
    resources = links.resources();
    dedication = links.dedication();
    followsDedication = source.sameMachineAs() != null;
    limits = links.limits();
    firstMachine = machines[0];
    lastMachine = machines[machines.length - 1];
    sameOnAll = times.length == 0 && machines.length == shop.ofStation[station].length;
    pinnedStart = FlatShop.NEVER;
    hasSideEffects = resources.length > 0 || dedication != NONE || !limits.opens().isEmpty();
  }

  private Task(Task task, int[] machines, long[] times, long lag, long pinnedStart) {
    this.machines = machines;
    this.times = times;
    this.lag = lag;
    this.pinnedStart = pinnedStart;
    duration = shortest(times, task.duration);
    logDuration = Math.log((double) duration);
    firstMachine = machines[0];
    lastMachine = machines[machines.length - 1];
    sameOnAll = task.sameOnAll && times.length == 0;
    step = task.step;
    source = task.source;
    quantity = task.quantity;
    station = task.station;
    behaviour = task.behaviour;
    offset = task.offset;
    recipe = task.recipe;
    family = task.family;
    batchMax = task.batchMax;
    batchMin = task.batchMin;
    interval = task.interval;
    load = load();
    resources = task.resources;
    dedication = task.dedication;
    // The floor may have run tied steps on two machines, and then the lot's past decides for each.
    followsDedication = task.followsDedication && machines == task.machines;
    limits = task.limits;
    hasSideEffects = task.hasSideEffects;
  }

  /** The working time after which a run of this length lets its machine begin the next. */
  public long machineTime(long length) {
    return behaviour == StationBehaviour.CASCADE ? interval : length;
  }

  public boolean isPinned() {
    return pinnedStart != FlatShop.NEVER;
  }

  /** Whether every machine of the station can run it, and in the same time. */
  public boolean isSameOnAllMachines() {
    return sameOnAll;
  }

  public boolean allows(int machine) {
    return machine >= firstMachine && machine <= lastMachine && optionOf(machine) >= 0;
  }

  /** The time on the {@code option}th of the eligible machines. */
  public long durationAt(int option) {
    return times.length == 0 ? duration : times[option];
  }

  /** The time on a machine, which must be eligible. */
  public long durationOn(int machine) {
    return times.length == 0 ? duration : times[optionOf(machine)];
  }

  /** This task with one of its machines left, and a pinned start or {@link FlatShop#NEVER}. */
  Task on(int machine, long start, long time) {
    return new Task(this, new int[] {machine}, new long[] {time}, lag, start);
  }

  Task withLag(long other) {
    return other == lag ? this : new Task(this, machines, times, other, pinnedStart);
  }

  private int optionOf(int machine) {
    return lastMachine - firstMachine < machines.length
        ? machine - firstMachine
        : Arrays.binarySearch(machines, machine);
  }

  private static long shortest(long[] times, long onAll) {
    return times.length == 0 ? onAll : Arrays.stream(times).min().orElseThrow();
  }

  private long load() {
    return behaviour == StationBehaviour.BATCH
        ? duration / (batchMax / quantity)
        : machineTime(duration);
  }

  void addFeaturesTo(Set<Feature> features) {
    QueueTimeLimit limit = limits.own();
    if (limit != null) {
      features.add(limit.from() == step - 1 ? Feature.WAIT_LIMITS : Feature.LONG_WAIT_LIMITS);
    }
    if (!isSameOnAllMachines()) {
      features.add(Feature.UNEQUAL_MACHINES);
    }
    if (isPinned()) {
      features.add(Feature.PINNED_STARTS);
    }
    if (behaviour != StationBehaviour.SINGLE) {
      features.add(behaviour == StationBehaviour.BATCH ? Feature.BATCHES : Feature.CASCADES);
    }
    if (batchMin > quantity) {
      features.add(Feature.BATCH_MINIMUMS);
    }
    if (resources.length > 0) {
      features.add(Feature.RESOURCES);
    }
    if (dedication != NONE) {
      features.add(Feature.DEDICATION);
    }
  }
}
