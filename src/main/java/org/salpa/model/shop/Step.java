package org.salpa.model.shop;

import java.util.Collections;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.salpa.model.InvalidInputException;

/**
 * One visit of a lot to a station.
 *
 * @param duration the time on any machine; with {@code durationByMachine}, the shortest of them
 * @param durationByMachine the eligible machines and their times; empty when all are eligible
 * @param maxWait a soft limit on the time from the previous step's end to this step's start
 */
public record Step(
    String station,
    long duration,
    Map<String, Long> durationByMachine,
    @Nullable String recipe,
    @Nullable Long maxWait) {
  public Step {
    durationByMachine = Map.copyOf(durationByMachine);
    if (!durationByMachine.isEmpty()) {
      duration = Collections.min(durationByMachine.values());
    }
    if (duration <= 0) {
      throw new InvalidInputException("a step at station " + station + " must take at least 1 ms");
    }
  }

  public static Step at(String station, long duration) {
    return new Step(station, duration, Map.of(), null, null);
  }

  /** Whether a machine of this step's station may run it. */
  public boolean allows(String machineId) {
    return durationByMachine.isEmpty() || durationByMachine.containsKey(machineId);
  }

  public long durationOn(String machineId) {
    return durationByMachine.getOrDefault(machineId, duration);
  }
}
