package org.salpa.model.shop;

import static org.salpa.model.InvalidInputException.require;

import org.jspecify.annotations.Nullable;
import org.salpa.model.PowerUnit;

/**
 * What a machine draws in each state.
 *
 * @param sleep null for a machine that is never sent to sleep
 * @param wakeEnergy all that one waking costs, spread evenly over {@code wakeTime}
 */
public record PowerRating(
    double processing, double idle, @Nullable Double sleep, long wakeTime, double wakeEnergy) {
  public static final PowerRating NONE = new PowerRating(0, 0, null, 0, 0);

  public PowerRating {
    require(
        processing >= 0 && idle >= 0 && (sleep == null || sleep >= 0),
        "power must not be negative");
    require(wakeTime >= 0 && wakeEnergy >= 0, "wakeTime and wakeEnergy must not be negative");
  }

  public boolean canSleep() {
    return sleep != null;
  }

  /** The draw while asleep. The floor may report a machine asleep that has no figure for it. */
  public double whileAsleep() {
    return sleep == null ? idle : sleep;
  }

  public boolean drawsPower() {
    return processing > 0 || idle > 0 || whileAsleep() > 0 || wakeEnergy > 0;
  }

  /** The shortest gap that costs no more asleep than idle, or 0 if sleep never pays. */
  public long breakEven(PowerUnit unit) {
    double saving = idle - whileAsleep();
    double waking = wakeEnergy * (double) unit.periodMillis() - whileAsleep() * (double) wakeTime;
    return saving > 0 ? Math.max(wakeTime, (long) (waking / saving)) : 0;
  }
}
