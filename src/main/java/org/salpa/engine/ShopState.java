package org.salpa.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.salpa.engine.flat.FlatLot;
import org.salpa.engine.flat.FlatMachines;
import org.salpa.engine.flat.FlatShop;
import org.salpa.engine.flat.QueueTimeLimit;
import org.salpa.engine.flat.Task;
import org.salpa.model.shop.Resource;

/**
 * The lots, machines and resources of a shop at one moment, and the rules for starting an operation
 * there. All else in the {@link Engine} follows from it, so a copy can run on by itself.
 */
public final class ShopState {
  public final FlatShop problem;
  public final List<LotState> lots = new ArrayList<>();
  public final MachineState[] machines;

  /** The clock, counted from the problem's now. */
  public long now;

  final ResourceState[] resources;

  /** The shop as the problem has it. */
  public ShopState(FlatShop problem) {
    this.problem = problem;
    FlatMachines flat = problem.machines;
    for (int lot = 0; lot < problem.lotCount; lot++) {
      lots.add(new LotState(lot, problem.firstOp[lot], problem.lots.get(lot)));
    }
    machines = new MachineState[flat.count];
    for (int m = 0; m < flat.count; m++) {
      machines[m] = new MachineState(m, flat.stationOf[m], flat.calendar(m));
      machines[m].freeAt = flat.freeAt[m];
      machines[m].emptyAt = flat.busyUntil[m];
      machines[m].recipe = flat.firstRecipe[m];
    }
    resources =
        problem.source.shop().resources().stream()
            .map(ResourceState::new)
            .toArray(ResourceState[]::new);
    placeResources();
  }

  public ShopState copy() {
    ShopState copy = new ShopState(problem);
    copy.lots.clear();
    lots.forEach(lot -> copy.lots.add(lot.copy()));
    copy.copyFrom(this);
    return copy;
  }

  /** Becomes like a state of the same lots, without allocating. */
  public void copyFrom(ShopState other) {
    now = other.now;
    for (int lot = 0; lot < lots.size(); lot++) {
      lots.get(lot).copyFrom(other.lots.get(lot));
    }
    for (int m = 0; m < machines.length; m++) {
      machines[m].copyFrom(other.machines[m]);
    }
    for (int r = 0; r < resources.length; r++) {
      resources[r].copyFrom(other.resources[r]);
    }
  }

  boolean hasWorkLeft() {
    for (int i = 0; i < lots.size(); i++) {
      if (!lots.get(i).isDone()) {
        return true;
      }
    }
    return false;
  }

  /** Adds a lot, in the place of one that has left if that is given. */
  public LotState admit(FlatLot lot, @Nullable LotState inPlaceOf) {
    LotState added = new LotState(inPlaceOf == null ? lots.size() : inPlaceOf.number, 0, lot);
    added.knownSince = now;
    if (inPlaceOf == null) {
      lots.add(added);
    } else {
      lots.set(added.number, added);
    }
    return added;
  }

  /** Breaks off whatever a machine does. The caller sends its lots back. */
  public void interrupt(MachineState machine) {
    machine.freeAt = now;
    machine.emptyAt = Math.min(machine.emptyAt, now);
    for (ResourceState resource : resources) {
      resource.release(machine.number, now);
    }
  }

  /**
   * Whether the machine may run the lot's task: it is eligible, and the lot is not tied to another.
   */
  public boolean allows(LotState lot, MachineState machine) {
    int bound = lot.dedicatedMachine();
    return bound == Task.NONE ? lot.task.allows(machine.number) : bound == machine.number;
  }

  public long setup(MachineState machine, Task task) {
    return problem.machines.setup(machine.number, machine.recipe, task.recipe);
  }

  /** The time that setups, a slow machine and the moves of resources would cost on this machine. */
  public long timeLost(LotState lot, MachineState machine) {
    long lost = setup(machine, lot.task) + lot.task.durationOn(machine.number) - lot.task.duration;
    for (int resource : lot.task.resources) {
      lost += resources[resource].moveTimeTo(machine.number);
    }
    return lost;
  }

  /** When the machine could be awake and set up for the lot, were nothing else in the way. */
  public long preparedAt(LotState lot, MachineState machine) {
    return awakeAt(lot, machine) + setup(machine, lot.task);
  }

  /** The earliest start of the lot's task on this machine, in a run of its own. */
  public long earliestStart(LotState lot, MachineState machine, long notBefore) {
    long ready = Math.max(notBefore, lot.readyAt);
    for (int resource : lot.task.resources) {
      ready = Math.max(ready, resources[resource].availableAt(machine.number, 1));
    }
    return startOn(lot, machine, ready, lot.task.durationOn(machine.number));
  }

  long startOn(LotState lot, MachineState machine, long ready, long length) {
    return problem.machines.startAfter(
        lot.task, machine.number, awakeAt(lot, machine), machine.recipe, ready, length);
  }

  /** Starts one operation, which may be one of a batch. */
  void start(LotState lot, MachineState machine, long start, long end) {
    Task task = lot.task;
    machine.occupy(task, start, end);
    if (task.hasSideEffects) {
      for (int resource : task.resources) {
        resources[resource].take(machine.number, start, end);
      }
      if (task.dedication != Task.NONE) {
        lot.dedicated[task.dedication] = machine.number;
      }
      List<QueueTimeLimit> opens = task.limits.opens();
      for (int i = 0; i < opens.size(); i++) {
        lot.deadlines[opens.get(i).slot()] = end + opens.get(i).maxWait();
      }
    }
    lot.advance(end);
  }

  /** When the machine could be awake and free for the lot. */
  public long awakeAt(LotState lot, MachineState machine) {
    long free = Math.max(machine.freeAt, lot.knownSince);
    // A sleeper may have been woken while a lot was on its way, but no sooner.
    return machine.asleep
        ? Math.max(free, now - lot.task.lag)
            + problem.machines.list.get(machine.number).power().wakeTime()
        : free;
  }

  private void placeResources() {
    List<Resource> listed = problem.source.shop().resources();
    if (listed.isEmpty()) {
      return;
    }
    Map<String, ResourceState> byId = new HashMap<>();
    IntStream.range(0, resources.length).forEach(r -> byId.put(listed.get(r).id(), resources[r]));
    for (MachineState machine : machines) {
      problem
          .source
          .condition(problem.machines.list.get(machine.number))
          .resources()
          .forEach(
              (id, since) ->
                  requireNonNull(byId.get(id)).place(machine.number, since - problem.source.now()));
    }
    for (FlatMachines.FixedWork fixed : problem.machines.fixedWork) {
      for (int resource : problem.resourcesOf(fixed.step())) {
        resources[resource].takeBegun(fixed.machine(), fixed.start(), fixed.end());
      }
    }
  }
}
