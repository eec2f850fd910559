package org.salpa.model.shop;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.salpa.model.EnergyObjective;
import org.salpa.model.Preference;

/**
 * How the service plans one shop. {@code docs/shop-file.md} explains each setting.
 *
 * @param energyObjective null to follow the tariff: cost where there are prices, or else energy
 */
public record Policy(
    Clock clock,
    Duration solveTime,
    Preference prefer,
    @Nullable EnergyObjective energyObjective,
    long freeze,
    long horizon,
    double margin,
    double uncertainty,
    long drift,
    long period,
    long assumedDowntime,
    long retention,
    Duration arrivalWait,
    boolean learn) {

  /** Where a shop takes now from. */
  public enum Clock {
    WALL,
    EVENTS
  }

  public static final Policy DEFAULT =
      new Policy(
          Clock.WALL,
          Duration.ofSeconds(2),
          Preference.BALANCED,
          null,
          /* freeze= */ 0,
          /* horizon= */ Duration.ofHours(24).toMillis(),
          /* margin= */ 0,
          /* uncertainty= */ 0.04,
          /* drift= */ Duration.ofSeconds(20).toMillis(),
          /* period= */ Duration.ofHours(1).toMillis(),
          /* assumedDowntime= */ Duration.ofHours(1).toMillis(),
          /* retention= */ Duration.ofDays(7).toMillis(),
          /* arrivalWait= */ Duration.ofMinutes(1),
          /* learn= */ true);

  /**
   * The tardiness to expect of a lot that is planned to be this late, this far ahead. It never
   * quite reaches zero, so slack is worth keeping.
   */
  public double expectedTardiness(long lateness, long ahead) {
    double late = (double) lateness;
    double spread = uncertainty * (double) ahead;
    return (late + Math.sqrt(late * late + spread * spread)) / 2;
  }

  public Policy on(Clock other) {
    return with(other, prefer, freeze, horizon, learn);
  }

  public Policy preferring(Preference other) {
    return with(clock, other, freeze, horizon, learn);
  }

  public Policy withFreeze(long other) {
    return with(clock, prefer, other, horizon, learn);
  }

  public Policy withHorizon(long other) {
    return with(clock, prefer, freeze, other, learn);
  }

  public Policy learning(boolean other) {
    return with(clock, prefer, freeze, horizon, other);
  }

  private Policy with(
      Clock newClock, Preference newPrefer, long newFreeze, long newHorizon, boolean newLearn) {
    return new Policy(
        newClock,
        solveTime,
        newPrefer,
        energyObjective,
        newFreeze,
        newHorizon,
        margin,
        uncertainty,
        drift,
        period,
        assumedDowntime,
        retention,
        arrivalWait,
        newLearn);
  }
}
