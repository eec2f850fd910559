package org.salpa.replan;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.salpa.engine.Engine;
import org.salpa.engine.LotState;
import org.salpa.engine.MachineState;
import org.salpa.engine.ShopState;
import org.salpa.engine.TimeSource;
import org.salpa.engine.flat.FlatShop;
import org.salpa.engine.flat.Task;
import org.salpa.engine.policy.ListPolicy;
import org.salpa.floor.Snapshot;
import org.salpa.floor.event.EquipmentState;
import org.salpa.model.plan.MachineSpan;
import org.salpa.model.problem.Operation;
import org.salpa.model.shop.Machine;

/**
 * What a floor that follows a published plan does at one instant.
 *
 * @param setups by machine id, the recipe
 * @param askAgainAt when it may next have something to do, if nothing is reported before
 */
public record NextActions(
    Map<String, String> setups,
    List<Operation> starts,
    List<String> sleeps,
    List<String> wakes,
    OptionalLong askAgainAt) {
  /** Operators know the lots and the lists, and not how long an operation will really take. */
  private static final TimeSource STATED = (lot, stated) -> stated;

  /** The answer asks again by {@code latest}, even if it foresees nothing to do by then. */
  public static NextActions of(
      Snapshot snapshot, List<Operation> listed, List<MachineSpan> sleeps, long latest) {
    FlatShop problem = new FlatShop(snapshot.problem());
    Orders orders = new Orders(problem);
    Engine engine =
        new Engine(
            floorState(problem, snapshot),
            STATED,
            ListPolicy.asOperators(problem, listed, sleeps),
            orders);
    engine.resume();
    engine.runUntil(0);
    long next =
        engine.nextTime() >= FlatShop.NEVER
            ? latest
            : Math.min(latest, problem.source.now() + engine.nextTime());
    return new NextActions(
        orders.setups,
        orders.starts,
        orders.sleeps,
        orders.wakes,
        next == Long.MAX_VALUE ? OptionalLong.empty() : OptionalLong.of(next));
  }

  /** A plan takes a sleeper's waking and an outage's end for granted. A floor has to see them. */
  private static ShopState floorState(FlatShop problem, Snapshot snapshot) {
    ShopState state = new ShopState(problem);
    for (MachineState machine : state.machines) {
      Machine source = problem.machines.list.get(machine.number);
      if (snapshot.states().getOrDefault(source.id(), EquipmentState.STANDBY).isDown()) {
        machine.freeAt = Math.max(1, machine.freeAt);
      } else if (problem.source.condition(source).asleep()
          && problem.machines.meters[machine.number].calendar().earliestFit(0, 1) == 0) {
        machine.asleep = true;
        machine.freeAt = 0;
      }
    }
    return state;
  }

  private static final class Orders implements Engine.Listener {
    final Map<String, String> setups = new LinkedHashMap<>();
    final List<Operation> starts = new ArrayList<>();
    final List<String> sleeps = new ArrayList<>();
    final List<String> wakes = new ArrayList<>();
    private final FlatShop problem;

    Orders(FlatShop problem) {
      this.problem = problem;
    }

    @Override
    public void started(LotState lot, MachineState machine, long start, long end) {
      long now = problem.source.now();
      starts.add(
          new Operation(lot.lot.source.id(), lot.task.step, id(machine), now + start, now + end));
    }

    @Override
    public void settingUp(MachineState machine, Task task, long until) {
      setups.put(id(machine), requireNonNull(task.source.recipe()));
    }

    @Override
    public void slept(MachineState machine) {
      sleeps.add(id(machine));
    }

    @Override
    public void waking(MachineState machine, long awakeAt) {
      wakes.add(id(machine));
    }

    private String id(MachineState machine) {
      return problem.machines.list.get(machine.number).id();
    }
  }
}
