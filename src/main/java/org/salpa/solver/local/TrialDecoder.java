package org.salpa.solver.local;

import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.Timetable;

/**
 * Keeps a timetable and tries changes to it. Each trial is accepted or rejected before the next.
 */
public abstract class TrialDecoder {
  /** The timetable as it stands, its order sorted by start. */
  public final Timetable current;

  /** The same, but for the change being tried. Its order holds only if all of it was decoded. */
  public final Timetable trial;

  final Move move;

  TrialDecoder(FlatProblem problem) {
    current = new Timetable(problem);
    trial = new Timetable(problem);
    move = new Move(problem, current);
  }

  public abstract void load(Timetable timetable);

  /** Tries every operation as early as it can go. If false, there is no trial to settle. */
  public abstract boolean tryCompacting();

  public abstract void accept();

  public abstract void reject();
}
