package org.salpa.floor.event;

import static java.util.Objects.requireNonNullElse;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A machine changed its state.
 *
 * @param expectedUntil when a machine that is down, waking or being set up will be ready
 * @param recipe what a machine on standby is set up for, or is being set up for
 * @param disqualified the recipes that it may not run from now on; null leaves them as they are
 */
public record MachineReport(
    String eventId,
    String machineId,
    EquipmentState state,
    long time,
    @Nullable Long expectedUntil,
    @Nullable String reason,
    @Nullable String recipe,
    @Nullable Set<String> disqualified)
    implements FloorEvent {
  public MachineReport(
      String eventId,
      String machineId,
      EquipmentState state,
      long time,
      @Nullable Long expectedUntil,
      @Nullable String reason) {
    this(eventId, machineId, state, time, expectedUntil, reason, null, null);
  }

  public boolean isAsleep() {
    return state == EquipmentState.SLEEPING && expectedUntil == null;
  }

  public boolean isWaking() {
    return state == EquipmentState.SLEEPING && expectedUntil != null;
  }

  public boolean isSetup() {
    return state == EquipmentState.STANDBY && recipe != null;
  }

  /** When the waking, the setup or the outage is expected to end; else the report's own time. */
  public long readyAt() {
    return Math.max(time, requireNonNullElse(expectedUntil, time));
  }
}
