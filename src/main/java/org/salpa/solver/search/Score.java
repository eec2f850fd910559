package org.salpa.solver.search;

/**
 * A timetable's three objectives, and the soft limits that it breaks. Fewer breaches count before
 * anything else, and then fewer short batches.
 *
 * @param breaches queue-time limits and pinned starts that it misses
 * @param shortBatches runs below their minimum
 */
public record Score(
    long makespan, double tardiness, double energy, int breaches, int shortBatches) {
  /** Sums of the same terms in another order differ by less than this share. */
  private static final double ROUNDING = 1e-11;

  /** A score that breaks no limit. */
  public Score(long makespan, double tardiness, double energy) {
    this(makespan, tardiness, energy, 0, 0);
  }

  public double objective(int index) {
    return index == 0 ? (double) makespan : index == 1 ? tardiness : energy;
  }

  public double[] vector() {
    return new double[] {(double) makespan, tardiness, energy};
  }

  /** Whether this is at least as good in every respect. */
  public boolean covers(Score other) {
    if (breaches != other.breaches) {
      return breaches < other.breaches;
    }
    if (shortBatches != other.shortBatches) {
      return shortBatches < other.shortBatches;
    }
    return makespan <= other.makespan
        && atMost(tardiness, other.tardiness)
        && atMost(energy, other.energy);
  }

  public boolean dominates(Score other) {
    return covers(other) && !other.covers(this);
  }

  private static boolean atMost(double a, double b) {
    return a <= b + ROUNDING * Math.abs(b);
  }
}
