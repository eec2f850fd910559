package org.salpa.solver.search;

import org.salpa.engine.flat.FlatProblem;
import org.salpa.engine.flat.Timetable;

/** What a search has found: the front of timetables, and the front of the salps behind some. */
public record EliteArchives(ParetoArchive<Timetable> plans, ParetoArchive<double[]> salps) {
  private static final int MOST_MEMBERS = 400;
  private static final int MOST_SALPS = 100;
  private static final int FEWEST_MEMBERS = 4;

  /** Bounds the memory of a front, and the time that it takes to price one. */
  private static final int MOST_OPERATIONS = 600_000;

  public EliteArchives() {
    this(new ParetoArchive<>(), new ParetoArchive<>());
  }

  public static int capacity(FlatProblem problem) {
    return Math.max(FEWEST_MEMBERS, Math.min(MOST_MEMBERS, MOST_OPERATIONS / problem.size));
  }

  /** Takes in the other's members. The timetables are shared, and nobody changes them. */
  public void addAll(EliteArchives other, int capacity) {
    other.plans.members().forEach(member -> plans.add(member.score(), member.solution()));
    other.salps.members().forEach(member -> salps.add(member.score(), member.solution()));
    plans.thin(capacity);
    salps.thin(MOST_SALPS);
  }
}
