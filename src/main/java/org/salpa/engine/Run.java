package org.salpa.engine;

import java.util.Arrays;
import org.salpa.engine.flat.Task;
import org.salpa.engine.queue.Times;

/** The lots that a machine is about to start together: one, or a batch. It is made to be reused. */
public final class Run {
  private final ShopState state;
  private LotState[] lots = new LotState[8];
  private int size;
  private int machine;
  private int pieces;
  private int most;
  private int least;
  private long length;
  private long readyAt;
  private boolean holdsResources;
  private boolean unbroken;

  /** The lot whose rules for the machine's time hold for all: a pinned one, if there is any. */
  private int leader;

  public Run(ShopState state) {
    this.state = state;
  }

  /** Begins anew with one lot, which the machine must {@link ShopState#allows allow}. */
  public void open(MachineState on, LotState lot) {
    machine = on.number;
    size = 0;
    pieces = 0;
    most = state.problem.machines.capacity(machine);
    least = 0;
    length = 0;
    readyAt = 0;
    holdsResources = false;
    unbroken = false;
    leader = 0;
    add(lot);
  }

  /**
   * Whether the lot may join: it is of the same family, and there is room and a copy of each
   * resource.
   */
  public boolean admits(LotState lot) {
    Task task = lot.task;
    if (task.family == Task.NONE
        || task.family != lots[0].task.family
        || pieces + task.quantity > Math.min(most, task.batchMax)
        || !state.allows(lot, machine())) {
      return false;
    }
    for (int resource : task.resources) {
      if (copiesHeld(resource) == state.resources[resource].count()) {
        return false;
      }
    }
    return true;
  }

  public void add(LotState lot) {
    Task task = lot.task;
    if (size == lots.length) {
      lots = Arrays.copyOf(lots, 2 * size);
    }
    leader = task.isPinned() ? size : leader;
    lots[size++] = lot;
    pieces += task.quantity;
    most = Math.min(most, task.batchMax);
    least = Math.max(least, task.batchMin);
    length = Math.max(length, task.durationOn(machine));
    readyAt = Math.max(readyAt, lot.readyAt);
    holdsResources |= task.resources.length > 0;
    unbroken |= task.source.unbroken();
  }

  /** Adds the lot if the run {@link #admits} it and can still start by this time. */
  public boolean addIfInTime(LotState lot, long start) {
    if (!admits(lot)) {
      return false;
    }
    int others = size;
    add(lot);
    if (earliestStart(start) == start) {
      return true;
    }
    open(machine(), lots[0]);
    for (int i = 1; i < others; i++) {
      add(lots[i]);
    }
    return false;
  }

  public MachineState machine() {
    return state.machines[machine];
  }

  public int size() {
    return size;
  }

  public LotState lot(int index) {
    return lots[index];
  }

  /** The longest of the lots' times. */
  public long length() {
    return length;
  }

  /** When it ends, with its pauses. */
  public long end(long start) {
    return end(start, length);
  }

  /** The same if it takes another time. A run that must not pause works overtime then. */
  long end(long start, long actualLength) {
    return unbroken
        ? start + actualLength
        : state.problem.machines.end(machine, start, actualLength);
  }

  /** The share of the run that more lots like its first could still fill. */
  public double emptiness() {
    return most - pieces < lots[0].task.quantity ? 0 : (double) (most - pieces) / most;
  }

  public boolean isBelowMin() {
    return pieces < least;
  }

  public long earliestStart(long notBefore) {
    long ready = notBefore;
    for (int i = 0; holdsResources && i < size; i++) {
      for (int resource : lots[i].task.resources) {
        ready =
            Math.max(ready, state.resources[resource].availableAt(machine, copiesHeld(resource)));
      }
    }
    return earliestWithoutResources(ready);
  }

  /**
   * Whether this start is later than the machine and the lots need. So is one that waits for a
   * resource, since starting early would take that from another.
   */
  public boolean isDeferredAt(long start) {
    return start > Times.later(readyAt, machine().freeAt) && start > earliestWithoutResources(0);
  }

  private long earliestWithoutResources(long notBefore) {
    long start = state.startOn(lots[leader], machine(), Math.max(notBefore, readyAt), length);
    return unbroken
        ? state
            .problem
            .machines
            .calendar(machine, lots[leader].task)
            .unbroken()
            .earliestFit(start, length)
        : start;
  }

  /** Starts the lots, for their planned time. */
  public void start(long start) {
    long end = end(start);
    for (int i = 0; i < size; i++) {
      state.start(lots[i], machine(), start, end);
    }
  }

  private int copiesHeld(int resource) {
    int copies = 0;
    for (int i = 0; i < size; i++) {
      for (int held : lots[i].task.resources) {
        copies += held == resource ? 1 : 0;
      }
    }
    return copies;
  }
}
