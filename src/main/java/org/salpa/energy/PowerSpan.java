package org.salpa.energy;

import java.util.Optional;
import org.salpa.model.PowerUnit;
import org.salpa.model.shop.PowerRating;

/** A stretch in which one machine stays in one state, and the energy that it uses. */
public record PowerSpan(PowerState state, long start, long end, double energy) {
  /** A stretch at the machine's rated power. A waking is taken to be whole. */
  public static PowerSpan rated(
      PowerState state, long start, long end, PowerRating power, PowerUnit unit) {
    double periods = (double) (end - start) / (double) unit.periodMillis();
    double energy =
        switch (state) {
          case PROCESSING -> power.processing() * periods;
          case IDLE, SETUP -> power.idle() * periods;
          case SLEEP -> power.whileAsleep() * periods;
          case WAKE -> power.wakeEnergy();
        };
    return new PowerSpan(state, start, end, energy);
  }

  /** What the machine would have used in addition, had it idled instead of sleeping or waking. */
  public PowerSpan savedBySleep(PowerRating power, PowerUnit unit) {
    boolean slept = power.idle() > 0 && (state == PowerState.SLEEP || state == PowerState.WAKE);
    return new PowerSpan(
        PowerState.IDLE,
        start,
        end,
        slept ? rated(PowerState.IDLE, start, end, power, unit).energy - energy : 0);
  }

  /** What lies between the two times, if anything does. */
  public Optional<PowerSpan> part(long from, long to) {
    if (start == end) {
      return start >= from && start < to ? Optional.of(this) : Optional.empty();
    }
    long first = Math.max(start, from);
    long last = Math.min(end, to);
    return last <= first
        ? Optional.empty()
        : Optional.of(
            new PowerSpan(
                state, first, last, energy * (double) (last - first) / (double) (end - start)));
  }
}
