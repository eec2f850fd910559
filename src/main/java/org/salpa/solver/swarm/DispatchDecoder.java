package org.salpa.solver.swarm;

import org.salpa.engine.Engine;
import org.salpa.engine.ShopState;
import org.salpa.engine.TimeSource;
import org.salpa.engine.TimetableRecorder;
import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.Timetable;
import org.salpa.engine.policy.DispatchRule;
import org.salpa.engine.policy.RulePolicy;
import org.salpa.solver.search.Score;
import org.salpa.solver.search.Scorer;

/** Decodes a salp by running the engine under its {@link SalpRule}. One for each thread. */
public final class DispatchDecoder {
  private final SalpRule rule;
  private final Scorer scorer;
  private final ShopState opening;
  private final TimetableRecorder recorder;
  private final Engine engine;

  public DispatchDecoder(FlatProblem problem) {
    rule = new SalpRule(problem);
    scorer = new Scorer(problem);
    opening = new ShopState(problem);
    recorder = new TimetableRecorder(problem);
    engine =
        new Engine(opening.copy(), TimeSource.PLANNED, new RulePolicy(problem, rule), recorder);
  }

  /** How many numbers in [0, 1] a salp holds. */
  public int dimensions() {
    return opening.lots.size() + SalpRule.GENES;
  }

  /** Overwrites the {@link #timetable} with the salp's, and scores it. */
  public Score decode(double[] salp) {
    return decode(salp, Double.POSITIVE_INFINITY);
  }

  /** The same under a {@link DispatchRule#powerCap}. */
  public Score decode(double[] salp, double powerCap) {
    rule.adopt(salp);
    rule.capPowerAt(powerCap);
    engine.state.copyFrom(opening);
    return scorer.score(recorder.record(engine));
  }

  /** That of the salp decoded last. */
  public Timetable timetable() {
    return recorder.timetable;
  }
}
