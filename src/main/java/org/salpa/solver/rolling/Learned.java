package org.salpa.solver.rolling;

import java.util.HashMap;
import java.util.Map;

/**
 * What the two searches have worked out about a line.
 *
 * @param rule the plain rule, as the slow search has tuned it
 * @param published the salp that the plans come from
 * @param flowFactors by station id, how many times an operation's own time a lot spends there
 * @param searchedAt when the flow factors were last measured
 * @param rounds of the slow search, since the line or the preference last changed
 * @param tunedAt when the latest of them was made
 */
public record Learned(
    Salp rule,
    Salp published,
    Map<String, Double> flowFactors,
    long searchedAt,
    int rounds,
    long tunedAt) {
  public static final Learned NOTHING = new Learned(Salp.USUAL, Salp.USUAL, Map.of(), 0, 0, 0);

  /** The flow factors follow the floor with a delay of this many windows. */
  private static final double WINDOWS_REMEMBERED = 8;

  public Learned {
    flowFactors = Map.copyOf(flowFactors);
  }

  public Learned publishing(Salp salp) {
    return new Learned(rule, salp, flowFactors, searchedAt, rounds, tunedAt);
  }

  /** With the flow factors moved towards those of one window. */
  public Learned measuring(Map<String, Double> measured, long now, long window) {
    double share =
        Math.max(
            0, Math.min(1, (double) (now - searchedAt) / (WINDOWS_REMEMBERED * (double) window)));
    Map<String, Double> factors = new HashMap<>(flowFactors);
    measured.forEach(
        (station, factor) ->
            factors.merge(station, factor, (old, seen) -> old + share * (seen - old)));
    return new Learned(rule, published, factors, now, rounds, tunedAt);
  }

  /** The lots keep their keys under the new rule. */
  public Learned tuned(Salp other, int moreRounds, long now) {
    return new Learned(
        other,
        new Salp(other.settings(), published.keys()),
        flowFactors,
        searchedAt,
        rounds + moreRounds,
        now);
  }

  /** The rule is only a start for a changed line or preference. */
  public Learned inDoubt() {
    return new Learned(rule, published, flowFactors, searchedAt, 0, tunedAt);
  }
}
