package org.salpa.bench.loop;

import java.time.Duration;
import java.time.Instant;
import org.salpa.model.Preference;
import org.salpa.model.shop.Policy;
import org.salpa.simulation.ArrayLine;
import org.salpa.simulation.Conditions;
import org.salpa.simulation.Scenario;

/**
 * The array line at one load.
 *
 * @param dueFactor chosen so that the best rule leaves 20-40% of the lots late
 * @param openingLots about as many as the line holds at this load
 * @param energyWeight against 1 for tardiness, where the comparison is about energy
 */
record Setting(double load, double dueFactor, int openingLots, double energyWeight) {
  private static final long START = Instant.parse("2026-01-05T00:00:00Z").toEpochMilli();

  /** No machine sleeps, and only tardiness counts. */
  Scenario forDelivery(Duration freeze) {
    return scenario(Preference.TARDINESS, freeze, 0.02).alwaysAwake();
  }

  Scenario forEnergy() {
    return scenario(new Preference(0, 1, energyWeight), Duration.ofMinutes(15), 0.001);
  }

  private Scenario scenario(Preference prefer, Duration freeze, double margin) {
    Conditions usual = Conditions.USUAL;
    Scenario line =
        ArrayLine.scenario(
            START,
            new Conditions(load, dueFactor, usual.noise(), usual.failureShare()),
            openingLots);
    Policy own = line.shop().policy();
    return line.with(
        new Policy(
            own.clock(),
            own.solveTime(),
            prefer,
            own.energyObjective(),
            freeze.toMillis(),
            own.horizon(),
            margin,
            own.uncertainty(),
            own.drift(),
            own.period(),
            own.assumedDowntime(),
            own.retention(),
            own.arrivalWait()));
  }

  String label() {
    return Math.round(100 * load) + "%";
  }
}
