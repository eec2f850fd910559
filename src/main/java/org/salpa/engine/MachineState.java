package org.salpa.engine;

import org.jspecify.annotations.Nullable;
import org.salpa.energy.Calendar;
import org.salpa.engine.flat.StationBehaviour;
import org.salpa.engine.flat.Task;
import org.salpa.engine.queue.Times;

/** How one machine stands after all that it has been given. */
public final class MachineState {
  public final int number;
  public final int station;

  /** When it can begin its next setup or run. */
  public long freeAt;

  /** When its last lot leaves. On a cascading tool that is after {@link #freeAt}. */
  public long emptyAt;

  public int recipe;

  /**
   * Only a simulated floor puts machines to sleep. A plan decides that afterwards, from its gaps.
   */
  public boolean asleep;

  /** When its latest waking ends. */
  public long awakeAt;

  /** Whether it is free, and the policy knows. */
  public boolean idle;

  /** The first of the lots that reach their stations at the instant at which it is free. */
  @Nullable LotState leaving;

  private final Calendar calendar;

  MachineState(int number, int station, Calendar calendar) {
    this.calendar = calendar;
    this.number = number;
    this.station = station;
  }

  /** Takes a run of this task. */
  public void occupy(Task task, long start, long end) {
    freeAt =
        task.behaviour == StationBehaviour.CASCADE ? calendar.end(start, task.machineTime(0)) : end;
    emptyAt = Times.later(emptyAt, end);
    recipe = task.recipe;
    asleep = false;
    idle = false;
  }

  public void copyFrom(MachineState other) {
    freeAt = other.freeAt;
    emptyAt = other.emptyAt;
    recipe = other.recipe;
    asleep = other.asleep;
    awakeAt = other.awakeAt;
  }
}
