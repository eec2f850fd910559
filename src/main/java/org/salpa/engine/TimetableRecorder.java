package org.salpa.engine;

import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.Timetable;

/** Writes what an {@link Engine} starts into a timetable. */
public final class TimetableRecorder implements Engine.Listener {
  public final Timetable timetable;
  private int placed;

  public TimetableRecorder(FlatProblem problem) {
    timetable = new Timetable(problem);
  }

  @Override
  public void started(LotState lot, MachineState machine, long start, long end) {
    timetable.set(lot.op(), machine.number, start, end);
    timetable.order[placed++] = lot.op();
  }

  /** Runs the engine from its present state to the end, and returns the timetable. */
  public Timetable record(Engine engine) {
    placed = 0;
    engine.finish();
    return timetable;
  }
}
